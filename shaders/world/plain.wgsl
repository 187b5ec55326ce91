// The lands that have no valleys of their own: two classic generators, and a user's heightmap.
import constants::BLOCK;
import package::common::math::ramp;
import package::common::noise::Place;
import package::world::diamond::diamond_square;
import package::world::imported::{imported_height_m, imported_paint};
import package::world::job::{Ground, batch, fractal, grounds, sample_index, sample_place};
import package::world::land::climate::{LAPSE_C_PER_M, moistened};

// The numbers follow `Generator` in src/scene.
const PERLIN = 1u;
const DIAMOND = 2u;

const PERLIN_SALT = 40u;
const CLIMATE_SALT = 41u;
const PERLIN_OCTAVE = 13;
/// The height of a noise of zero, and of one more than that.
const NOISE_HEIGHT_M = vec2f(520.0, 1500.0);
const CLIMATE_OCTAVES = vec2i(15, 13);
const MILD_C = vec2f(16.0, 2.0);
const MILD_HUMIDITY = vec2f(0.56, 0.18);
const MOUNTAINS_M = vec2f(300.0, 1200.0);
const NO_BANK_M = 1e4;

fn plain_height_m(place: Place, grain_m: f32) -> f32 {
    var noise: f32;
    switch batch.generator {
        case PERLIN { noise = fractal(place, vec2i(PERLIN_OCTAVE, PERLIN_OCTAVE + 1 - i32(batch.shape.x)), batch.shape.y, grain_m, PERLIN_SALT).x; }
        case DIAMOND { noise = diamond_square(place, batch.shape.x, batch.shape.y, grain_m); }
        default { return imported_height_m(place, grain_m); }
    }
    return NOISE_HEIGHT_M.x + NOISE_HEIGHT_M.y * noise;
}

@compute @workgroup_size(BLOCK, BLOCK)
fn shape_plain(@builtin(global_invocation_id) id: vec3u) {
    let job = batch.jobs[id.z];
    if any(id.xy >= vec2u(job.side)) {
        return;
    }
    let place = sample_place(id.z, id.xy);
    let climate = fractal(place, CLIMATE_OCTAVES, 0.5, 1.0, CLIMATE_SALT);
    var ground: Ground;
    ground.height_m = plain_height_m(place, job.grain_m) * batch.relief;
    ground.water_m = batch.sea_m;
    ground.bank_m = NO_BANK_M;
    ground.shore_m = ground.height_m - batch.sea_m;
    ground.temperature_c = MILD_C.x + MILD_C.y * climate.x + batch.warmth_c - LAPSE_C_PER_M * max(ground.shore_m, 0.0);
    ground.humidity = saturate(moistened(MILD_HUMIDITY.x + MILD_HUMIDITY.y * climate.y));
    ground.uplift = ramp(MOUNTAINS_M, ground.shore_m);
    ground.paint = select(0u, imported_paint(place), batch.generator > DIAMOND);
    grounds[sample_index(id.z, id.xy)] = ground;
}
