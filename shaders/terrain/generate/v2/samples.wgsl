// What one pass over a job's samples leaves for the next.
import package::lib::noise::WorldPos;
import package::terrain::generate::job::{sample_index, sample_pos};
import package::terrain::generate::v2::carve::{Carving, carving_margin_m};
import package::terrain::generate::v2::culling::Extent;
import package::terrain::generate::v2::hillslope::Hillslope;
import package::terrain::generate::v2::region::Region;
import package::terrain::generate::v2::rivers::Rivers;
import package::terrain::generate::v2::warp::Warped;

struct Sample {
    carving: Carving,
    hillslope: Hillslope,
    rivers: Rivers,
    region: Region,
    /// In the valleys' plane, from the sample's whole metres.
    offset_m: vec2f,
}

@group(1) @binding(5) var<storage, read_write> samples: array<Sample>;

fn warped_at(job: u32, at: vec2u) -> Warped {
    let index = sample_index(job, at);
    return Warped(WorldPos(sample_pos(job, at).metres, samples[index].offset_m), samples[index].region);
}

fn extent_at(job: u32, at: vec2u) -> Extent {
    let warped = warped_at(job, at);
    let metres = warped.pos.metres + vec2i(floor(warped.pos.offset));
    return Extent(metres, metres + 1, vec2f(warped.region.steepness), carving_margin_m(warped.region));
}
