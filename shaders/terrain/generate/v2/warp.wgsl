// Domain warping (Quilez 2002; see https://github.com/patriciogonzalezvivo/thebookofshaders/blob/HEAD/13/README.md).
// The valleys are laid out in a plane of their own, and wind in the world. Here the octaves are applied one after
// another, each too weak to fold the plane, so what drains in one drains in the other.
import package::lib::math::{between, ramp};
import package::lib::noise::{WorldPos, translated};
import package::terrain::generate::job::{band_weight, batch, seeded_noise};
import package::terrain::generate::v2::region::{Region, region_at};

const WARP_SALT = 332u;
const COARSEST_WARP_OCTAVE = 13;
/// From this octave down the warp makes spurs interlock. It would crumple a great river, so it is weaker near one.
const SPUR_OCTAVE = 9;
const FINEST_WARP_OCTAVE = 5;
/// Displacement as a fraction of the octave's width.
const COARSE_WARP = 0.125;
const SPUR_WARP = vec2f(0.125, 0.05);
const GREAT_RIVER_M = vec2f(15.0, 45.0);
/// All the octaves together move a point by less than this.
const MOST_WARP_M = 3200;

struct Warped {
    pos: WorldPos,
    region: Region,
}

fn spur_warp(region: Region) -> f32 {
    return between(SPUR_WARP, ramp(GREAT_RIVER_M, region.river_m));
}

fn to_valley_plane(job: u32, world_pos: WorldPos) -> Warped {
    var warped = Warped(world_pos, Region());
    var strength = COARSE_WARP;
    for (var octave = COARSEST_WARP_OCTAVE; octave >= FINEST_WARP_OCTAVE; octave--) {
        if octave == SPUR_OCTAVE {
            warped.region = region_at(job, warped.pos);
            strength = spur_warp(warped.region);
        }
        let amplitude_m = strength * exp2(f32(octave)) * band_weight(octave, batch.jobs[job].band_limit_m);
        if amplitude_m > 0.0 {
            warped.pos = translated(warped.pos, amplitude_m * seeded_noise(warped.pos, octave, WARP_SALT));
        }
    }
    return warped;
}

const UNWARP_ITERATIONS = 12;

/// Undoes the octaves from `octaves.x` up to `octaves.y`. Each is a contraction, so fixed-point iteration inverts it.
fn unwarped(warped: WorldPos, octaves: vec2i, strength: f32) -> WorldPos {
    var pos = warped;
    for (var octave = octaves.x; octave <= octaves.y; octave++) {
        let after = pos;
        for (var n = 0; n < UNWARP_ITERATIONS; n++) {
            pos = translated(after, -strength * exp2(f32(octave)) * seeded_noise(pos, octave, WARP_SALT));
        }
    }
    return pos;
}

/// The inverse of `to_valley_plane`, with no band limit.
fn from_valley_plane(job: u32, valley_pos: WorldPos) -> WorldPos {
    var pos = valley_pos;
    // The strength of the fine octaves depends on where they started.
    for (var n = 0; n < 2; n++) {
        pos = unwarped(valley_pos, vec2i(FINEST_WARP_OCTAVE, SPUR_OCTAVE), spur_warp(region_at(job, pos)));
    }
    return unwarped(pos, vec2i(SPUR_OCTAVE + 1, COARSEST_WARP_OCTAVE), COARSE_WARP);
}
