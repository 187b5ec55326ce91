// Water is shaded over the bed that was shaded in the same pixel. So a far shore cannot z-fight, and a
// stream narrower than the mesh still shows.
import constants::{CLOCK_PERIOD_S, WAVE_TRAINS};
import package::common::frame::{LIGHTING, Screen, TEXTURES, frame, light, shows};
import package::common::haze::{shaded_air, veil_before};
import package::common::lighting::{fresnel, highlight, key_at, sky_light};
import package::common::material::RIPPLES;
import package::common::math::{LUMA, PI, TINY, between, ramp, square};
import package::common::tile::{FASTEST_FLOW_M_S, FLOW_LAYER, SHAPE_LAYER, TRAIT_LAYER, unpack_depth, unpack_horizon, unpack_signed};
import package::common::waves::waves_at;
import package::render::cloud_cover::blurred_clouds;
import package::render::depths::{DEEP_FRESH, DEEP_SEA, FRESH_ABSORPTION, SEA_ABSORPTION, daylight_at, under_water};
import package::render::lookup::{Lookup, instances, look_up, read_horizon, read_layer, shading_atlas, trait_atlas, water_share};
import package::render::mirror::mirrored;
import package::render::targets::{point_under, shaded, surfels};
import package::render::texel::{Spot, projected, spot_at};

/// A body of water at one point.
struct Body {
    /// Of the pixel.
    share: f32,
    depth_m: f32,
    /// The sine of the bed's slope.
    shelving: f32,
    /// 1 on open sea, 0 on lakes and rivers.
    sea: f32,
    flow_m_s: vec2f,
    rapids: f32,
}

fn body_at(lookup: Lookup) -> Body {
    let shape = read_layer(shading_atlas, SHAPE_LAYER, lookup.texel_uv, lookup.share);
    let traits = read_layer(trait_atlas, TRAIT_LAYER, lookup.vertex_uv, lookup.share);
    let flow = read_layer(trait_atlas, FLOW_LAYER, lookup.vertex_uv, lookup.share);
    return Body(water_share(shape), unpack_depth(shape.w), length(unpack_signed(shape.xy)), saturate(2.0 * traits.z - 1.0), FASTEST_FLOW_M_S * unpack_signed(flow.xy), flow.z);
}

/// Trains of ripples: period, direction, periods drifted per turn of the clock, and steepness. The
/// first two take turns, each carried a short way by the current while it shows.
const RIPPLE_PERIODS_M = vec4f(16.0, 16.0, 128.0, 1024.0);
const RIPPLE_TURNS = array(vec2f(3.0, 1.0), vec2f(3.0, 2.0), vec2f(2.0, -1.0), vec2f(3.0, 2.0));
const RIPPLE_LAPS = vec4f(16.0, 22.0, 9.0, 2.0);
const SEA_RIPPLES = vec4f(0.2, 0.2, 0.26, 0.1);
const CALM_RIPPLES = vec4f(0.05, 0.05, 0.018, 0.003);
const CARRY_S = 2.0;
/// A current of 1 m/s steepens the ripples by this share.
const CHURN = 2.0;
/// The wind for which the ripples' steepness is given, and the least share of it that is left in a calm.
const BREEZE_M_S = 6.0;
const CALM = 0.15;

/// One train's gradient, a pattern with fine detail, and a smooth one.
fn ripple_train(spot: Spot, carried_m: vec2f, period_m: f32, laps: f32, turn: vec2f) -> vec4f {
    let shift = -vec3f(carried_m.x + period_m * fract(laps * frame.clock_s / CLOCK_PERIOD_S), 0.0, carried_m.y);
    let texel = projected(RIPPLES, spot, shift, 1.0, period_m, vec3f(turn.x, 0.0, turn.y), vec3f(-turn.y, 0.0, turn.x));
    return vec4f(texel.slope.xz, 0.5 * (texel.tone - 1.0), texel.height - 0.5);
}

/// Each train's part in the fine pattern, and in the coarse one.
const FINE_PATTERN = vec4f(1.0, 1.0, 0.45, 0.0);
const COARSE_PATTERN = vec4f(0.0, 0.0, 0.15, 1.0);

/// The gradient of the ripples, and a fine and a coarse pattern that average zero.
fn ripples_at(spot: Spot, body: Body) -> vec4f {
    let ages = fract(frame.clock_s / CARRY_S + vec2f(0.0, 0.5)) - 0.5;
    let shares = vec4f(sqrt(1.0 - 2.0 * abs(ages)), 1.0, 1.0) * f32(shows(TEXTURES));
    let trains = mat4x4f(
        ripple_train(spot, body.flow_m_s * ages.x * CARRY_S, RIPPLE_PERIODS_M.x, RIPPLE_LAPS.x, RIPPLE_TURNS[0]),
        ripple_train(spot, body.flow_m_s * ages.y * CARRY_S, RIPPLE_PERIODS_M.y, RIPPLE_LAPS.y, RIPPLE_TURNS[1]),
        ripple_train(spot, vec2f(0.0), RIPPLE_PERIODS_M.z, RIPPLE_LAPS.z, RIPPLE_TURNS[2]),
        ripple_train(spot, vec2f(0.0), RIPPLE_PERIODS_M.w, RIPPLE_LAPS.w, RIPPLE_TURNS[3]),
    );
    let windiness = max(sqrt(length(frame.weather.wind_m_s) / BREEZE_M_S), CALM);
    let slope = (trains * (shares * mix(CALM_RIPPLES, SEA_RIPPLES, body.sea))).xy;
    return vec4f(slope * (windiness + CHURN * length(body.flow_m_s)), (trains * (shares * FINE_PATTERN)).z, (trains * (shares * COARSE_PATTERN)).w);
}

/// Surf reaches out to water this deep, and this much more for each metre of the waves' height.
const SURF_DEPTH_M = vec2f(0.5, 1.3);
/// Lines of surf between there and the shore, on a gentle bed and a steep one, and how many pass per turn of the clock.
const SURF_LINES = vec2f(6.0, 1.7);
const STEEP_BED = vec2f(0.025, 0.06);
const SURF_LAPS = 140.0;
/// How far the fine and the coarse pattern bend a line, and how much the coarse one breaks it up.
const SURF_RAGGEDNESS = vec2f(0.08, 0.16);
const SURF_GAPS = 0.6;
const SURF_FRONT = vec2f(0.0, 0.06);
/// The foam that the last line has left.
const SPENT_FOAM = 0.31;
/// The wash along the shore reaches this share of the surf's depth, and this many times as deep by a cliff.
const WASH = vec2f(0.08, 0.0);
const CLIFF_WASH = 16.0;
const WASH_FOAM = 0.7;
/// A wave's face darkens the water before it, from this many times as deep as it breaks.
const WAVE_FACE = vec2f(0.7, 0.97);
const FACE_SHADE = -0.45;
const FEELING_GROUND = vec2f(2.2, 0.6);

/// Foam and face, at a share of the way behind a line. It has a sharp front towards the shore, and trails off.
fn surf_line(behind: f32) -> vec2f {
    let front = ramp(SURF_FRONT, behind);
    return vec2f(mix(SPENT_FOAM, 1.0, front * square(1.0 - behind) * (1.0 - behind)), max(ramp(WAVE_FACE, behind), 1.0 - front));
}

/// The surf's foam, and the logarithm of the shade of its waves' faces.
fn surf_at(body: Body, pattern: vec2f) -> vec2f {
    let outwards = body.depth_m / (SURF_DEPTH_M.x + SURF_DEPTH_M.y * frame.sea.height_m);
    let behind = fract(SURF_LINES * sqrt(outwards) + dot(SURF_RAGGEDNESS, pattern) + SURF_LAPS * frame.clock_s / CLOCK_PERIOD_S);
    let line = mix(surf_line(behind.x), surf_line(behind.y), ramp(STEEP_BED, body.shelving));
    let broken = sqrt(saturate(1.0 - outwards * exp(SURF_GAPS * pattern.y)));
    let wash = WASH_FOAM * ramp(WASH, outwards / mix(1.0, CLIFF_WASH, body.shelving));
    return vec2f(max(line.x * broken, wash), FACE_SHADE * body.sea * line.y * ramp(FEELING_GROUND, outwards) * saturate(body.depth_m));
}

/// Crests break above this share of the waves' height, in a breeze and in a storm.
const BREAKING = vec2f(0.8, 0.02);
/// How far the coarse pattern gathers them in groups.
const CAP_GROUPS = 0.5;
const BREAKING_WIND_M_S = vec2f(7.0, 24.0);
const WHITEST_CAPS = 0.66;
const FOAM_EDGE = vec2f(0.45, 1.15);
/// Even a calm river carries flecks of foam, which show its current.
const FLECKS = 0.38;
/// Even the steepest river shows some of its water, or from afar it would look like a road.
const WHITEST_RAPIDS = 0.8;
const FOAM_ALBEDO = 0.72;

/// Foam dissolves into a lace, along the lines where the fine pattern is zero.
const LACE = 2.2;
const LACE_GAIN = 1.6;
/// Over a level shoal the surf has no lines of its own, and follows the waves' crests.
const SURF_ON_CRESTS = 2.0;

fn foam_at(body: Body, surf: f32, rise_m: f32, pattern: vec2f) -> f32 {
    let breaking = between(BREAKING, ramp(BREAKING_WIND_M_S, length(frame.weather.wind_m_s)));
    let crest = rise_m / (frame.sea.height_m + TINY);
    let caps = WHITEST_CAPS * saturate(2.0 * (crest + pattern.y * CAP_GROUPS - breaking));
    let stream = max(WHITEST_RAPIDS * body.rapids, FLECKS * saturate(length(body.flow_m_s)));
    let at_sea = saturate(max(surf * (1.0 + SURF_ON_CRESTS * crest), caps));
    return ramp(FOAM_EDGE, mix(stream * (1.0 + pattern.x + pattern.y), at_sea * LACE_GAIN * (1.0 - LACE * (1.0 - at_sea) * abs(pattern.x)), body.sea));
}

/// Light passes the depth twice, and at a slant.
const PATH_PER_DEPTH = 2.3;
/// Ripples too small to see roughen the surface instead.
const ROUGHNESS = vec2f(0.13, 0.34);
const ROUGHENING_M = vec2f(0.0, 3000.0);
const CALM_ROUGHENING = 0.3;
/// At a grazing angle the faces that lean towards the eye are the ones that show; on lakes and at sea.
const LEAN = vec2f(0.002, 0.1);
/// Of the ripples' slope, this share bends reflections; more would only shred them.
const MIRROR_RIPPLES = vec2f(0.3, 0.6);
const MOST_MIRRORING = 0.9;
/// Waves are shaded down to this many pixels' footprint.
const SHORTEST_WAVE = 5.0;
/// Light that passes through a crest, for each metre of its rise.
const CREST_GLOW = vec3f(0.001, 0.011, 0.01);
/// More light enters a face that leans to it, and more shows of one that leans away from the eye.
const RELIEF = 0.65;

/// Ripples focus the sun into a net of lines on the bed.
const CAUSTICS = 0.9;
const CAUSTIC_SHARPNESS = 4.0;
const MEAN_FOCUS = 0.25;
const CAUSTIC_FADE_M = vec2f(70.0, 15.0);

/// A factor on the light of the bed.
fn caustics(body: Body, spot: Spot, pattern: f32, key: vec3f) -> f32 {
    let focus = max(1.0 - CAUSTIC_SHARPNESS * abs(pattern), 0.0);
    let sunlit = saturate(dot(key, LUMA) * light.exposure);
    return 1.0 + CAUSTICS * sunlit * (focus * focus - MEAN_FOCUS) * saturate(body.depth_m) * ramp(CAUSTIC_FADE_M, spot.distance_m + body.depth_m);
}

struct Water {
    /// The share of the bed's light that comes through, and the water's own.
    through: vec3f,
    colour: vec3f,
    /// The normal that it mirrors by, and the mirror's share.
    facet: vec3f,
    mirroring: f32,
}

fn water_at(body: Body, spot: Spot, key: vec3f) -> Water {
    let to_eye = spot.to_eye;
    let ripples = ripples_at(spot, body);
    let waves = body.sea * waves_at(spot.position.xz, body.depth_m, select(0, WAVE_TRAINS, body.sea > 0.0), SHORTEST_WAVE * spot.blur_m);
    let surf = surf_at(body, ripples.zw);
    let slope = ripples.xy + waves.yz;
    let lean = to_eye.xz * between(LEAN, body.sea);
    let tilt = clamp(lean - ripples.xy * between(MIRROR_RIPPLES, body.sea) - waves.yz, vec2f(-1.0), vec2f(1.0));
    let facet = normalize(vec3f(tilt.x, 1.0, tilt.y));

    let is_lit = f32(shows(LIGHTING));
    let daylight = select(vec3f(1.0 / light.exposure), key * max(frame.key.y, 0.0) / PI + sky_light(vec3f(0.0, 1.0, 0.0)), shows(LIGHTING));
    let clear = exp(-mix(FRESH_ABSORPTION, SEA_ABSORPTION, body.sea) * PATH_PER_DEPTH * body.depth_m);
    let deep = (mix(DEEP_FRESH, DEEP_SEA, body.sea) + CREST_GLOW * saturate(waves.x)) * daylight * (1.0 - clear);
    let relief = exp(is_lit * (surf.y - RELIEF * dot(slope, frame.key.xz - to_eye.xz)));
    let foam = is_lit * foam_at(body, surf.x, waves.x, ripples.zw);
    let mirroring = is_lit * min(fresnel(dot(facet, to_eye)), MOST_MIRRORING) * (1.0 - foam);
    let roughness = between(ROUGHNESS, ramp(ROUGHENING_M, spot.distance_m) * mix(CALM_ROUGHENING, 1.0, body.sea));
    let glitter = key * (is_lit * highlight(normalize(vec3f(-slope.x, 1.0, -slope.y)), to_eye, roughness) / (1.0 - mirroring));
    return Water(clear * (caustics(body, spot, ripples.z, key) * relief * (1.0 - foam)), mix(deep * relief + glitter, FOAM_ALBEDO * daylight, foam), facet, mirroring);
}

/// A low sun on calm water would overflow a half float.
const BRIGHTEST_GLINT = 1000.0;

@fragment
fn shade_water(screen: Screen) -> @location(0) vec4f {
    let pixel = vec2u(screen.position.xy);
    let point = point_under(pixel, screen.clip);
    let spot = spot_at(point);
    let behind = textureLoad(shaded, pixel, 0);
    if behind.a == 0.0 {
        return behind;
    }
    let lookup = look_up(instances[textureLoad(surfels, pixel, 0).y], point);
    let body = body_at(lookup);
    let altitude = point.w - frame.sea_m;
    let water = water_at(body, spot, key_at(point.xz, altitude) * (behind.a - 1.0));

    // The bed lies in the picture with the air and the clouds before it, which must stay as they are.
    let veil = veil_before(point.xyz, altitude, shaded_air(point.xyz, unpack_horizon(read_horizon(lookup)) - frame.key.y));
    let cloud = blurred_clouds(screen.position.xy);
    let exposure = light.exposure * cloud.a;
    let bed = max(behind.rgb - cloud.rgb - veil.glow * exposure, vec3f(0.0));
    let seen = behind.rgb + body.share * (water.colour * veil.through * exposure - (1.0 - water.through) * bed);
    let bounce = reflect(-spot.to_eye, water.facet);
    let mirror = mirrored(point.xyz, vec3f(bounce.x, abs(bounce.y), bounce.z)) * cloud.a + cloud.rgb;
    return vec4f(min(mix(seen, mirror, body.share * water.mirroring), vec3f(BRIGHTEST_GLINT)), 0.0);
}

/// The whole picture, for an eye under water.
@fragment
fn dive(screen: Screen) -> @location(0) vec4f {
    let pixel = vec2u(screen.position.xy);
    let point = point_under(pixel, screen.clip);
    let spot = spot_at(point);
    var behind = textureLoad(shaded, pixel, 0);
    if behind.a > 0.0 {
        let body = body_at(look_up(instances[textureLoad(surfels, pixel, 0).y], point));
        let focus = caustics(body, spot, ripples_at(spot, body).z, key_at(point.xz, point.w - frame.sea_m) * (behind.a - 1.0));
        behind *= vec4f(mix(vec3f(1.0), focus * daylight_at(body.depth_m), body.share), 0.0);
    }
    return vec4f(under_water(behind.rgb, -spot.to_eye, spot.distance_m), 0.0);
}
