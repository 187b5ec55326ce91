// A job is a square window of samples: a tile, or part of a survey.
import constants::{BATCH_JOBS, JOB_SAMPLES};
import package::common::noise::{Place, noise2};

struct Job {
    origin_m: vec2i,
    origin_offset_m: vec2f,
    /// Where a tile goes in the atlas.
    slot: vec2u,
    spacing_m: f32,
    /// Features narrower than this are left out.
    grain_m: f32,
    side: u32,
    network_levels: i32,
    /// Samples along the side of a block, which shares a list of valleys.
    block_side: u32,
    /// Blocks along the side of a square: 1 or 2.
    square_side: u32,
}

struct Batch {
    seed: u32,
    sea_m: f32,
    relief: f32,
    warmth_c: f32,
    wetness: f32,
    drained: u32,
    /// As `WorldSettings` has them. A generator past the last is the user's heightmap.
    shape: vec2f,
    generator: u32,
    @size(12) padding: u32,
    jobs: array<Job, BATCH_JOBS>,
}

/// What the land tells everything else about one point.
struct Ground {
    height_m: f32,
    /// The surface of the nearest water, which may lie below the ground.
    water_m: f32,
    /// The share of the sample that a river covers.
    river_cover: f32,
    /// Distance to the bank of a river bed, negative within it.
    bank_m: f32,
    temperature_c: f32,
    humidity: f32,
    /// 0 in lowlands, 1 in the heart of a range.
    uplift: f32,
    /// 0 on hard grey rock, 1 on layered red rock.
    sandstone: f32,
    plateau: f32,
    dunes: f32,
    /// 1 on the floor of a valley or gully, 0 on open slopes.
    hollow: f32,
    /// Height above the level of a lake or the sea.
    shore_m: f32,
    /// 1 under a lake.
    lake: f32,
    /// How much the nearest river foams, and its current.
    rapids: f32,
    flow_m_s: vec2f,
    /// The sRGB of a user's colour map, or zero.
    paint: u32,
}

@group(0) @binding(0) var<uniform> batch: Batch;
@group(0) @binding(1) var<storage, read_write> grounds: array<Ground>;

fn sample_index(job: u32, at: vec2u) -> u32 {
    return (job * JOB_SAMPLES + at.y) * JOB_SAMPLES + at.x;
}

fn sample_place(job: u32, at: vec2u) -> Place {
    let offset = batch.jobs[job].origin_offset_m + vec2f(at) * batch.jobs[job].spacing_m;
    return Place(batch.jobs[job].origin_m + vec2i(floor(offset)), fract(offset));
}

/// This world's noise.
fn field(place: Place, octave: i32, salt: u32) -> vec2f {
    return noise2(place, octave, batch.seed + salt);
}

/// How much of an octave a sampling of this grain can hold without aliasing.
fn resolved(octave: i32, grain_m: f32) -> f32 {
    return saturate(exp2(f32(octave)) / grain_m - 1.0);
}

/// A sum of octaves from `octaves.x` down to `octaves.y`, each `gain` times the last.
fn fractal(place: Place, octaves: vec2i, gain: f32, grain_m: f32, salt: u32) -> vec2f {
    var sum = vec2f(0.0);
    var amplitude = 1.0;
    for (var octave = octaves.x; octave >= octaves.y; octave--) {
        let share = resolved(octave, grain_m);
        if share <= 0.0 {
            break;
        }
        sum += amplitude * share * field(place, octave, salt);
        amplitude *= gain;
    }
    return sum;
}
