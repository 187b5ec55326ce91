// The one definition of the terrain: valleys, slopes, ice, water and climate put together.
import constants::{COLOURS_BASINS, LAPSE_C_PER_M, PLAYA_FLOODING_WETNESS};
import package::lib::math::{between, ramp, square};
import package::lib::noise::{WorldPos, random4};
import package::terrain::generate::climate::with_wetness;
import package::terrain::generate::job::{Ground, batch};
import package::terrain::generate::v2::barrier::with_barriers;
import package::terrain::generate::v2::carve::neighbourhood_m;
import package::terrain::generate::v2::coast::{with_beach, with_coast};
import package::terrain::generate::v2::delta::{delta_plume, with_delta};
import package::terrain::generate::v2::glacier::ice_surface;
import package::terrain::generate::v2::rivers::{detail_weight, lowered_to_shore, river_level_m};
import package::terrain::generate::v2::samples::Sample;
import package::terrain::generate::v2::valley::valleys;
import package::terrain::generate::v2::volcano::volcano_at;
import package::terrain::generate::vents::vent_cone_m;
import package::terrain::tile::CURRENT_M_S;

/// A lake's rim stands this far out of its water.
const RIM_HEIGHT_M = 0.3;
/// A salt flat is white where its lake would be this deep.
const SALT_CRUST_M = vec2f(0.0, 2.5);
const COASTAL = vec2f(0.05, 0.25);
const SHELTERED_COAST = vec2f(0.45, 0.15);
/// A river comes to rest over this last part of its fall.
const MOUTH_M = vec2f(0.0, 0.15);
const RAPID_GRADE = vec2f(0.01, 0.2);
const RIVERSIDE_HUMIDITY = 0.3;
const LAKESIDE_M = vec2f(6.0, 0.0);
const SANDSTONE_COUNTRY = vec2f(0.0, 0.3);
const SANDSTONE_HUMIDITY = vec2f(0.36, 0.1);
/// Ice of this thickness hides the rock and the river under it.
const ICE_COVER_M = vec2f(0.0, 1.5);
/// In a volcano's radii, beyond one of which a sample may not know of it.
const GEOTHERMAL_RANGE = vec2f(0.97, 1.0);
/// The rest has settled.
const LAKE_FLOUR = 0.4;
/// Plants grow over talus where it is warmer.
const BARE_TALUS_C = vec2f(10.0, 2.0);
/// The floods of lowlands carry silt, on which plants grow at once.
const BARE_WASH_UPLIFT = vec2f(0.2, 0.45);

/// Each channel of a basin's colour lies between these.
const BASIN_SRGB = vec2f(0.45, 0.95);

fn basin_colour(basin: u32) -> u32 {
    return pack4x8unorm(mix(BASIN_SRGB.xxxx, BASIN_SRGB.yyyy, random4(vec2i(i32(basin)), batch.seed)));
}

fn ground_at(job_index: u32, pos: WorldPos, sample: Sample) -> Ground {
    let job = batch.jobs[job_index];
    let valley_pos = WorldPos(pos.metres, sample.offset_m);
    let region = sample.region;
    let carving = sample.carving;
    let hillslope = sample.hillslope;
    let volcano = volcano_at(job_index, valley_pos);
    var rivers = lowered_to_shore(sample.rivers, carving.height_m, ramp(COASTAL, region.marine));

    var ground: Ground;
    ground.vent_absence = ramp(GEOTHERMAL_RANGE, volcano.radii);
    let headland = square(1.0 - rivers.riverside) * carving.clearance_m / neighbourhood_m(region);
    var rough_m = hillslope.height_m + (1.0 - ground.vent_absence) * vent_cone_m(pos, batch.seed);
    rough_m = with_coast(rough_m + volcano.height_m, pos, region, headland, job.band_limit_m);
    rough_m = with_barriers(rough_m, job_index, pos, region, job.band_limit_m) - volcano.height_m;
    var height_m = mix(carving.height_m, rough_m, detail_weight(rivers));
    // Where another valley has cut into a lake's rim or under a river, the ground is built up again.
    height_m += max(carving.rim * (carving.rim_m + RIM_HEIGHT_M - height_m), 0.0);
    height_m = min(max(height_m, rivers.flank_m), rivers.bank_top_m);
    let silted_m = with_delta(height_m, job_index, valley_pos, job.band_limit_m);
    ground.shelter = max(ramp(SHELTERED_COAST, region.marine), saturate(silted_m - height_m));
    height_m = silted_m;
    var debris = 0.0;
    if carving.ice_depth_m > 0.0 {
        let surface =
            ice_surface(carving.ice, carving.ice_depth_m, carving.height_m, height_m, pos, region, job.band_limit_m);
        ground.ice = ramp(ICE_COVER_M, carving.ice_depth_m);
        height_m = surface.height_m;
        debris = ground.ice * surface.debris;
        rivers.coverage = 0.0;
        rivers.depth_m = 0.0;
    }

    var lake_m = with_beach(carving.lake_m) * batch.relief;
    if valleys[carving.valley].salt > 0.0 && batch.wetness < PLAYA_FLOODING_WETNESS {
        ground.salt = ramp(SALT_CRUST_M, carving.lake_m - height_m);
        height_m = max(height_m, carving.lake_m);
        lake_m = batch.sea_m;
    }
    let river_m = with_beach(river_level_m(rivers) + volcano.height_m) * batch.relief;
    var still_m = max(lake_m, batch.sea_m);
    ground.lake = f32(lake_m > batch.sea_m);
    if rivers.depth_m > 0.0 && all(rivers.downstream == vec2f(0.0)) {
        // An oxbow lake or a tarn.
        ground.lake = f32(river_m > batch.sea_m);
        still_m = max(still_m, river_m);
    }
    ground.height_m = with_beach(height_m + volcano.height_m) * batch.relief;
    if rivers.bank_m < 0.0 && ground.ice + ground.salt == 0.0 {
        ground.height_m = min(ground.height_m, river_m - rivers.depth_m * batch.relief);
    }
    let beside_river_m = select(still_m, min(river_m, ground.height_m), rivers.coverage > 0.0);
    ground.water_m = max(still_m, select(beside_river_m, river_m, rivers.depth_m > 0.0));
    ground.river_coverage = rivers.coverage * f32(river_m >= still_m);
    ground.bank_m = rivers.bank_m;
    ground.shore_m = ground.height_m - still_m;
    let running = rivers.watered * ramp(MOUTH_M, river_m - still_m);
    let grade = unpack2x16float(rivers.grade_and_plunge).x;
    let plunge = unpack2x16float(rivers.grade_and_plunge).y;
    ground.rapids = running * ramp(RAPID_GRADE, (grade + length(volcano.gradient)) * batch.relief);
    ground.flow_m_s = rivers.downstream * running * between(CURRENT_M_S, ground.rapids * (1.0 - plunge));
    ground.rapids = max(ground.rapids, running * plunge);

    let humidity = with_wetness(region.humidity);
    let waterside =
        max(square(rivers.watered) * saturate(humidity + 0.5), ground.lake * ramp(LAKESIDE_M, ground.shore_m));
    ground.humidity = mix(saturate(humidity), 1.0, RIVERSIDE_HUMIDITY * waterside);
    ground.temperature_c =
        region.temperature_c + batch.warmth_c - LAPSE_C_PER_M * max(ground.height_m - batch.sea_m, 0.0);
    ground.uplift = max(region.uplift, volcano.presence);
    ground.sandstone = (1.0 - volcano.presence)
        * max(ramp(SANDSTONE_COUNTRY, region.plateau + region.dunes), ramp(SANDSTONE_HUMIDITY, region.humidity));
    ground.plateau = region.plateau;
    ground.dunes = region.dunes * (1.0 - rivers.riverside);
    ground.volcano = saturate(1.0 - volcano.radii);
    ground.waterfall_m = rivers.waterfall_m * f32(rivers.coverage > 0.0) * batch.relief;
    ground.rock_flour = region.glaciation * max(rivers.watered, LAKE_FLOUR * ground.lake);
    ground.plume = max(delta_plume(job_index, valley_pos, job.band_limit_m), rivers.watered);
    ground.hollow = hillslope.hollow;
    let talus = hillslope.talus * ramp(BARE_TALUS_C, ground.temperature_c);
    let wash = hillslope.wash * ramp(BARE_WASH_UPLIFT, region.uplift + region.plateau);
    ground.sediment = mix(max(max(rivers.bars, talus), wash), debris, ground.ice);
    if (batch.options & COLOURS_BASINS) != 0u {
        ground.given_colour = basin_colour(valleys[carving.valley].basin);
    }
    return ground;
}
