// The one definition of the land: valleys, landforms, water and climate put together.
import constants::NETWORK_LEVELS;
import package::common::math::{between, ramp, square};
import package::common::noise::Place;
import package::world::job::{Ground, Job, batch};
import package::world::land::carve::{FREEBOARD_M, carve};
import package::world::land::climate::{LAPSE_C_PER_M, air_humidity, sea_level_temperature};
import package::world::land::landforms::{sculpted, with_profile};
import package::world::land::region::Region;
import package::world::land::valley::{NOWHERE_M, cell_width_m};

/// Rivers narrower than this (half-width) lie dry, in a desert and in a wet climate.
const DRY_BELOW_M = vec2f(7.0, 0.3);
const FLOWING_HUMIDITY = vec2f(0.1, 0.5);
/// Landforms fade in over this distance from a river's bank.
const BANK_CALM_M = vec2f(0.5, 45.0);
/// Levels that are left out would have cut this deep, as a share of the rise across one cell.
const MISSING_CUT = 0.035;
const RIVERSIDE_HUMIDITY = 0.3;
const LAKESIDE_M = vec2f(6.0, 0.0);
/// River beds fade out on the sea floor.
const DROWNED_M = vec2f(-6.0, -1.0);
const SANDSTONE_PLATEAU = vec2f(0.0, 0.3);
const SANDSTONE_DRYNESS = vec2f(0.35, 0.9);

/// `place` is in the world, and `valley_place` is the same point in the valleys' plane.
fn ground_at(job: Job, block: u32, place: Place, valley_place: Place, region: Region) -> Ground {
    let humidity = air_humidity(place, region);
    let dry_below = between(DRY_BELOW_M, ramp(FLOWING_HUMIDITY, humidity));
    let carving = carve(block, valley_place, region, 0.5 * job.grain_m, dry_below);

    var height = sculpted(place, region, carving, job.grain_m);
    if job.network_levels < NETWORK_LEVELS {
        height -= MISSING_CUT * cell_width_m(job.network_levels) * region.steepness * region.uplift * carving.clearance;
    }
    height = with_profile(mix(carving.height_m, height, ramp(BANK_CALM_M, carving.bank_m)));
    let above_sea = ramp(DROWNED_M, height);
    height -= (carving.channel_m + carving.wet_channel_m) * above_sea;

    let lake = (with_profile(carving.lake_m) - FREEBOARD_M) * batch.relief;
    let river = (with_profile(carving.height_m) - FREEBOARD_M) * batch.relief;
    let still_water = max(lake, batch.sea_m);

    var ground: Ground;
    ground.height_m = height * batch.relief;
    ground.water_m = select(still_water, max(still_water, river), carving.wet_channel_m > 0.0);
    ground.river_cover = carving.river_cover * f32(river >= still_water - FREEBOARD_M);
    ground.bank_m = carving.bank_m;
    ground.shore_m = ground.height_m - still_water;
    ground.lake = f32(lake > batch.sea_m);
    ground.temperature_c = sea_level_temperature(place, region) - LAPSE_C_PER_M * max(ground.height_m - batch.sea_m, 0.0);
    let waterside = max(square(carving.riverside) * saturate(humidity + 0.5), ground.lake * ramp(LAKESIDE_M, ground.shore_m));
    ground.humidity = saturate(mix(saturate(humidity), 1.0, RIVERSIDE_HUMIDITY * waterside));
    ground.uplift = region.uplift;
    ground.sandstone = max(ramp(SANDSTONE_PLATEAU, region.plateau), ramp(SANDSTONE_DRYNESS, region.dryness));
    ground.dunes = region.dunes * (1.0 - carving.riverside);
    ground.hollow = 1.0 - carving.clearance;
    return ground;
}
