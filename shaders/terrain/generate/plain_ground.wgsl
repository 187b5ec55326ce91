// Sea and a mild climate for the generators that give only a height.
import constants::LAPSE_C_PER_M;
import package::lib::math::ramp;
import package::lib::noise::WorldPos;
import package::terrain::generate::climate::with_wetness;
import package::terrain::generate::job::{Ground, batch, fbm};

const CLIMATE_SALT = 41u;
const CLIMATE_OCTAVES = vec2i(15, 13);
/// The mean, and the amplitude of the noise.
const MILD_C = vec2f(16.0, 2.0);
const MILD_HUMIDITY = vec2f(0.56, 0.18);
const MOUNTAINS_M = vec2f(300.0, 1200.0);
const NO_BANK_M = 1e4;

fn plain_ground(pos: WorldPos, height_m: f32) -> Ground {
    let climate = fbm(pos, CLIMATE_OCTAVES, 0.5, 1.0, CLIMATE_SALT);
    var ground: Ground;
    ground.height_m = height_m * batch.relief;
    ground.water_m = batch.sea_m;
    ground.bank_m = NO_BANK_M;
    ground.shore_m = ground.height_m - batch.sea_m;
    ground.temperature_c = MILD_C.x + MILD_C.y * climate.x + batch.warmth_c - LAPSE_C_PER_M * max(ground.shore_m, 0.0);
    ground.humidity = saturate(with_wetness(MILD_HUMIDITY.x + MILD_HUMIDITY.y * climate.y));
    ground.uplift = ramp(MOUNTAINS_M, ground.shore_m);
    return ground;
}
