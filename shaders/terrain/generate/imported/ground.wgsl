// The land of a user's heightmap, set into the sea, with its own lakes and streams.
import constants::WORKGROUP_SIDE;
import package::lib::math::{between, ramp, square};
import package::lib::noise::WorldPos;
import package::terrain::generate::imported::drainage::{
    STREAM_REACH_CELLS, StillWater, Stream, cell_m, still_water_at, stream_at,
};
import package::terrain::generate::imported::heights::{detail_m, map_height};
import package::terrain::generate::imported::map::{imported, on_map, pixel_at, pixel_m};
import package::terrain::generate::job::{Ground, batch, fbm, grounds, sample_index, sample_pos};
import package::terrain::generate::plain_ground::plain_ground;
import package::terrain::tile::CURRENT_M_S;

@group(1) @binding(2) var colour_map: texture_2d<f32>;
@group(1) @binding(3) var colour_map_sampler: sampler;

/// An sRGB colour, or zero where there is none.
fn given_colour(pixel: vec2f) -> u32 {
    let uv = pixel / vec2f(imported.size - 1u);
    let size = vec2f(textureDimensions(colour_map));
    let colour = textureSampleLevel(colour_map, colour_map_sampler, (uv * (size - 1.0) + 0.5) / size, 0.0).rgb;
    return select(0u, pack4x8unorm(vec4f(colour, 1.0)), imported.colours_size.x != 0u && all(uv == saturate(uv)));
}

/// Beyond its edge the land falls to the sea floor about this steeply, along a ragged line.
const BORDER_SLOPE = 0.3;
const SEA_FLOOR_M = -80.0;
const BORDER_SALT = 60u;
const BORDER_OCTAVES = vec2i(11, 3);
const BORDER_RAGGEDNESS = 0.5;
/// Dry land below the sea first rises to a dike this high.
const DIKE_M = 2.0;
/// Where the cells of a lake or of dry land end, the ground stands out of the water by this much. It may lie this deep
/// in their midst.
const RIM_M = 0.05;
const DEEPEST_M = 20000.0;
/// Land that is kept dry is this far from any shore.
const INLAND_M = 50.0;
/// Ground counts as a hollow where it lies this many pixels under its mean over this many.
const HOLLOW_DEPTHS = vec2f(0.0, 0.45);
const HOLLOW_PIXELS = 4.0;

fn with_still_water(pos: WorldPos, height_m: f32, beyond_m: f32, water: StillWater, band_limit_m: f32) -> Ground {
    let ragged = exp(BORDER_RAGGEDNESS * fbm(pos, BORDER_OCTAVES, 0.5, band_limit_m, BORDER_SALT).x);
    let fall_m = BORDER_SLOPE * beyond_m * ragged;
    let sea_m = batch.sea_m / batch.relief;
    let rise_m = select(0.0, min(fall_m, max(DIKE_M - height_m, 0.0)), water.dry > 0.0);
    let is_dry = water.dry > 0.0 && rise_m == fall_m && batch.sea_m <= 0.0;
    let is_lake = water.lake > 0.0 && beyond_m == 0.0 && (water.level_m > sea_m || is_dry);
    var ground_m = max(height_m + 2.0 * rise_m - fall_m, min(SEA_FLOOR_M, height_m));
    if is_lake {
        ground_m = max(ground_m, water.level_m + RIM_M - DEEPEST_M * square(water.lake));
    } else if is_dry {
        ground_m = max(ground_m, sea_m + RIM_M - DEEPEST_M * square(water.dry));
    }
    var ground = plain_ground(pos, ground_m);
    ground.lake = f32(is_lake);
    if is_lake || is_dry {
        ground.water_m = select(ground.height_m - INLAND_M, water.level_m * batch.relief, is_lake);
        ground.shore_m = ground.height_m - ground.water_m;
    }
    return ground;
}

/// The depth of a stream 2 m wide, which grows with the square root of its width. Its banks are as high.
const CHANNEL_DEPTH_M = 0.45;
/// A bank rises over this many of its heights.
const BANK_RUN = 2.5;
/// The map's own ground takes over this far from the bank, and further by these factors on the stream's half-width and
/// on the height between the two.
const VALLEY_FLOOR_M = vec3f(5.0, 3.0, 2.5);
/// The distance to a bank fades to "far" over this outer part of the range in which it is known.
const BANK_FADE = vec2f(0.7, 1.0);
const FAR_BANK_M = 200.0;
/// A stream comes to rest over this last part of its fall.
const MOUTH_M = vec2f(0.0, 0.3);
const RAPID_GRADE = vec2f(0.02, 0.3);
/// A sample this many cells wide would miss some of the streams in it, so they fade.
const STREAM_FADE_CELLS = vec2f(3.5, 1.5);

fn with_stream(before: Ground, stream: Stream, band_limit_m: f32) -> Ground {
    var ground = before;
    let level_m = stream.level_m * batch.relief;
    let depth_m = CHANNEL_DEPTH_M * sqrt(stream.half_width_m);
    let distance_m = max(stream.bank_m + stream.half_width_m, 0.0);
    let known_m = STREAM_REACH_CELLS * cell_m() - stream.half_width_m;
    let floor_m = min(dot(VALLEY_FLOOR_M, vec3f(1.0, stream.half_width_m, abs(ground.height_m - level_m))), known_m);
    let bed_m = level_m - depth_m * (1.0 - square(distance_m / stream.half_width_m));
    let channel_m = select(level_m + min(stream.bank_m / BANK_RUN, depth_m), bed_m, stream.bank_m < 0.0);
    let carved_m = mix(channel_m, ground.height_m, ramp(vec2f(0.0, floor_m), stream.bank_m));
    // No bank is built up out of a lake or the sea.
    let running = ramp(MOUTH_M, level_m - ground.water_m);
    ground.height_m = mix(min(ground.height_m, carved_m), carved_m, running);
    ground.shore_m = ground.height_m - ground.water_m;

    // A stream narrower than a sample still tints it, so that it never breaks into dots.
    let radius_m = 0.5 * band_limit_m;
    let covered_m = min(distance_m + radius_m, stream.half_width_m) - max(distance_m - radius_m, -stream.half_width_m);
    let coverage = saturate(covered_m / band_limit_m) * ramp(STREAM_FADE_CELLS, band_limit_m / cell_m());
    if coverage > 0.0 {
        ground.river_coverage = coverage * f32(level_m >= ground.water_m);
        ground.water_m = max(ground.water_m, select(min(level_m, ground.height_m), level_m, stream.bank_m < 0.0));
    }
    let farness = ramp(BANK_FADE, stream.bank_m / known_m);
    ground.bank_m = mix(stream.bank_m, FAR_BANK_M, farness);
    ground.rapids = (1.0 - farness) * running * ramp(RAPID_GRADE, stream.grade * batch.relief);
    ground.flow_m_s = (1.0 - farness) * running * stream.downstream * between(CURRENT_M_S, ground.rapids);
    return ground;
}

@compute @workgroup_size(WORKGROUP_SIDE, WORKGROUP_SIDE)
fn cs_imported(@builtin(global_invocation_id) id: vec3u) {
    let job = batch.jobs[id.z];
    if any(id.xy >= vec2u(job.side)) {
        return;
    }
    let pos = sample_pos(id.z, id.xy);
    let pixel = pixel_at(pos);
    let nearest = on_map(pixel);
    let beyond_m = length((pixel - nearest) * imported.spacing_m);
    // Past the edge its detail blurs away, or each ridge would run on as a straight line.
    let blur_m = max(job.band_limit_m, beyond_m);
    var filtered: array<vec2f, 2>;
    for (var n = 0; n < 2; n++) {
        filtered[n] = map_height(nearest, max(blur_m, f32(n) * HOLLOW_PIXELS * pixel_m()));
    }
    let height_m = filtered[0].x + detail_m(pixel, filtered[0].y, job.band_limit_m);
    var ground = with_still_water(pos, height_m, beyond_m, still_water_at(nearest), job.band_limit_m);
    let stream = stream_at(pos, pixel);
    if stream.half_width_m > 0.0 {
        ground = with_stream(ground, stream, job.band_limit_m);
    }
    ground.hollow = ramp(HOLLOW_DEPTHS, (filtered[1].x - filtered[0].x) / pixel_m());
    ground.given_colour = given_colour(pixel);
    // The seed's geothermal fields are no part of the user's land.
    ground.vent_absence = 1.0;
    grounds[sample_index(id.z, id.xy)] = ground;
}
