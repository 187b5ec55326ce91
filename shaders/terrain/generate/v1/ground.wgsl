// The one definition of the terrain: valleys, landforms, water and climate put together.
import constants::{LAPSE_C_PER_M, NETWORK_LEVELS};
import package::lib::math::{between, ramp, square};
import package::lib::noise::WorldPos;
import package::terrain::generate::climate::with_wetness;
import package::terrain::generate::job::{Ground, Job, batch};
import package::terrain::generate::v1::carve::carve;
import package::terrain::generate::v1::climate::{air_humidity, sea_level_temperature};
import package::terrain::generate::v1::landforms::{with_landforms, with_profile};
import package::terrain::generate::v1::region::Region;
import package::terrain::generate::v1::rivers::{FREEBOARD_M, rivers_at};
import package::terrain::generate::v1::valley::cell_width_m;
import package::terrain::tile::CURRENT_M_S;

/// Landforms fade in over this distance from a river's bank.
const LANDFORM_FADE_M = vec2f(0.5, 45.0);
const OUTLET_M = vec2f(0.5, 4.0);
/// A river comes to rest over this last part of its fall.
const MOUTH_M = vec2f(0.0, 0.15);
const RAPID_GRADE = vec2f(0.01, 0.2);
const LEVEE_M = vec2f(14.0, 1.5);
/// Levels that are left out would have cut this deep, as a fraction of the rise across one cell.
const MISSING_CUT = 0.035;
const RIVERSIDE_HUMIDITY = 0.3;
const LAKESIDE_M = vec2f(6.0, 0.0);
/// River beds fade out under lakes and the sea, where they would show through the shallows as dark lines.
const SUBMERGED_BED_M = vec2f(-1.2, -0.2);
const SANDSTONE_PLATEAU = vec2f(0.0, 0.3);
const SANDSTONE_DRYNESS = vec2f(0.35, 0.9);

/// `pos` is in the world, and `valley_pos` is the same point in the valleys' plane.
fn ground_at(job: Job, bin: u32, pos: WorldPos, valley_pos: WorldPos, region: Region) -> Ground {
    let humidity = with_wetness(air_humidity(pos, region));
    let carving = carve(bin, valley_pos, region);
    let rivers = rivers_at(bin, valley_pos, carving.height_m, carving.lake_m, 0.5 * job.band_limit_m);

    var height = with_landforms(pos, region, carving, rivers.riverside, job.band_limit_m);
    if job.network_levels < NETWORK_LEVELS {
        height -= MISSING_CUT * cell_width_m(job.network_levels) * region.steepness * region.uplift * carving.clearance;
    }
    // Where another valley has cut into a lake's rim or under a river, the ground is built up again.
    let embanked = carving.height_m + ramp(LEVEE_M, rivers.bank_m) * max(rivers.level_m - carving.height_m, 0.0);
    height = mix(embanked, height, ramp(LANDFORM_FADE_M, rivers.bank_m));
    let rim = max(carving.rim * (carving.rim_m - height), 0.0);
    let built_up = max(rim, rivers.flank_m - height);
    // A river's outlet is left open, but only from the water up.
    let silted = clamp(carving.lake_m - FREEBOARD_M - height, 0.0, rim);
    height = with_profile(height + mix(silted, built_up, ramp(OUTLET_M, rivers.bank_m)));
    let lake_level = with_profile(carving.lake_m) - FREEBOARD_M;
    height -= (rivers.bed_m + rivers.depth_m) * ramp(SUBMERGED_BED_M, height - max(lake_level, 0.0));

    let lake = lake_level * batch.relief;
    let river = (with_profile(embanked) - FREEBOARD_M) * batch.relief;
    let still_water = max(lake, batch.sea_m);

    var ground: Ground;
    ground.height_m = height * batch.relief;
    let beside_river = select(still_water, min(river, ground.height_m), rivers.coverage > 0.0);
    ground.water_m = max(still_water, select(beside_river, river, rivers.depth_m > 0.0));
    ground.river_coverage = rivers.coverage * f32(river >= still_water - FREEBOARD_M);
    ground.bank_m = rivers.bank_m;
    ground.shore_m = ground.height_m - still_water;
    ground.lake = f32(lake > batch.sea_m);
    ground.temperature_c = sea_level_temperature(pos, region) - LAPSE_C_PER_M * max(ground.height_m - batch.sea_m, 0.0);
    let waterside = max(
        square(rivers.watered) * saturate(humidity + 0.5),
        ground.lake * ramp(LAKESIDE_M, ground.shore_m),
    );
    ground.humidity = saturate(mix(saturate(humidity), 1.0, RIVERSIDE_HUMIDITY * waterside));
    ground.uplift = region.uplift;
    ground.sandstone = max(
        ramp(SANDSTONE_PLATEAU, region.plateau + region.dunes),
        ramp(SANDSTONE_DRYNESS, region.dryness),
    );
    ground.plateau = region.plateau;
    ground.dunes = region.dunes * (1.0 - rivers.riverside);
    ground.hollow = 1.0 - carving.clearance;
    let running = rivers.watered * ramp(MOUTH_M, river - still_water);
    ground.rapids = running * ramp(RAPID_GRADE, rivers.grade * batch.relief);
    ground.flow_m_s = rivers.downstream * running * between(CURRENT_M_S, ground.rapids);
    return ground;
}
