// The lie of the land without its valleys. It stands in for the first picture, while the passes that
// grow the valleys are still to be compiled.
import constants::BLOCK;
import package::world::job::{Ground, batch, field, grounds, sample_index, sample_place};
import package::world::land::climate::{LAPSE_C_PER_M, MEAN_HUMIDITY, HUMIDITY_SPREAD, moistened, sea_level_temperature};
import package::world::land::region::region_at;
import package::world::land::valley::BANK_RANGE_M;

const RIDGE_OCTAVE = 13;
const RIDGE_SALT = 50u;
/// Slopes climb for about this far where the noise is one.
const RIDGE_RUN_M = 4000.0;

@compute @workgroup_size(BLOCK, BLOCK)
fn sketch_land(@builtin(global_invocation_id) id: vec3u) {
    if any(id.xy >= vec2u(batch.jobs[id.z].side)) {
        return;
    }
    let place = sample_place(id.z, id.xy);
    let region = region_at(place);
    var ground: Ground;
    ground.height_m = (region.base_m + region.steepness * RIDGE_RUN_M * abs(field(place, RIDGE_OCTAVE, RIDGE_SALT).x)) * batch.relief;
    ground.water_m = batch.sea_m;
    ground.bank_m = BANK_RANGE_M;
    ground.shore_m = ground.height_m - batch.sea_m;
    ground.temperature_c = sea_level_temperature(place, region) - LAPSE_C_PER_M * max(ground.shore_m, 0.0);
    ground.humidity = saturate(moistened(MEAN_HUMIDITY - HUMIDITY_SPREAD * region.dryness));
    ground.uplift = region.uplift;
    grounds[sample_index(id.z, id.xy)] = ground;
}
