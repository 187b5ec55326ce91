// Water is shaded over the bed that was shaded in the same pixel. So a far shore cannot z-fight, and a
// stream narrower than the mesh still shows.
import constants::{CLOCK_PERIOD_S, WAVE_TRAINS};
import package::common::cloud::standing_noises;
import package::common::frame::{LIGHTING, Screen, TEXTURES, frame, light, shows};
import package::common::haze::{shaded_air, veil_before};
import package::common::lighting::{fresnel, highlight, key_at, sky_light};
import package::common::material::RIPPLES;
import package::common::math::{LUMA, PI, between, ramp, turned};
import package::common::tile::unpack_horizon;
import package::common::waves::waves_at;
import package::render::body::{Body, body_at};
import package::render::cloud_cover::blurred_clouds;
import package::render::depths::{DEEP_FRESH, DEEP_SEA, FRESH_ABSORPTION, SEA_ABSORPTION, daylight_at, under_water};
import package::render::foam::{foam_at, rapids_at, surf_at};
import package::render::lookup::{instances, look_up, read_horizon};
import package::render::mirror::mirrored;
import package::render::targets::{point_under, shaded, surfels};
import package::render::texel::{Spot, axes_at, from_above, spot_at, texel_at};

/// Trains of ripples: log2 of the period, direction, periods drifted per turn of the clock, and steepness. The
/// first two take turns, each carried a short way by the current while it shows.
const RIPPLE_OCTAVES = vec4i(4, 4, 7, 10);
const RIPPLE_TURNS = array(vec2f(3.0, 1.0), vec2f(3.0, 2.0), vec2f(2.0, -1.0), vec2f(3.0, 2.0));
const RIPPLE_LAPS = vec4f(16.0, 22.0, 9.0, 2.0);
const SEA_RIPPLES = vec4f(0.23, 0.23, 0.3, 0.11);
const CALM_RIPPLES = vec4f(0.05, 0.05, 0.018, 0.003);
const CARRY_S = 2.0;
/// A current of 1 m/s steepens the ripples by this share.
const CHURN = 2.0;
/// The wind for which the ripples' steepness is given, and the least share of it that is left in a calm.
const BREEZE_M_S = 6.0;
const CALM = 0.15;

/// Gusts ruffle the water in patches, whose pattern drifts one period downwind in a turn of the clock.
const GUST_PERIOD_M = 4096.0;
const GUST_NOISES = vec2f(1.0, 0.35);
/// A patch begins and is whole at these values of its noise, to which a breeze adds this.
const GUST_EDGE = vec2f(0.33, 0.56);
const GUST_IN_BREEZE = 0.36;
/// The pattern has no mipmaps, so it fades as a pixel outgrows it.
const GUST_BLUR_M = vec2f(90.0, 15.0);
/// Shallow water lies in the shelter of its shore.
const OPEN_DEPTH_M = vec2f(0.5, 7.0);
/// Within a patch a lake's ripples come this share of the way to the sea's; outside, the sea's to a lake's.
const RUFFLING = vec2f(0.55, 0.25);

fn windiness() -> f32 {
    return max(sqrt(length(frame.weather.wind_m_s) / BREEZE_M_S), CALM);
}

fn gust_at(spot: Spot, body: Body) -> f32 {
    let drift_m = vec2f(GUST_PERIOD_M * frame.clock_s / CLOCK_PERIOD_S, 0.0);
    let noise = dot(standing_noises(spot.position.xz - drift_m, GUST_PERIOD_M), GUST_NOISES) * ramp(GUST_BLUR_M, spot.blur_m);
    return ramp(GUST_EDGE, noise + GUST_IN_BREEZE * windiness()) * ramp(OPEN_DEPTH_M, body.depth_m) * f32(shows(TEXTURES));
}

/// One train's gradient, a pattern with fine detail, and a smooth one.
fn ripple_train(spot: Spot, carried_m: vec2f, octave: i32, laps: f32, turn: vec2f) -> vec4f {
    let drift_m = f32(1i << u32(octave)) * fract(laps * frame.clock_s / CLOCK_PERIOD_S);
    let axes = axes_at(spot, -vec2f(carried_m.x + drift_m, carried_m.y), octave, 0.0);
    let texel = texel_at(RIPPLES, from_above(axes, turn, log2(length(turn))), 1.0);
    return vec4f(turned(texel.zw, normalize(turn)), 0.5 * texel.x, texel.y);
}

/// Each train's part in the fine pattern, and in the coarse one.
const FINE_PATTERN = vec4f(1.0, 1.0, 0.45, 0.0);
const COARSE_PATTERN = vec4f(0.0, 0.0, 0.15, 1.0);

/// The gradient of the ripples, and a fine and a coarse pattern that average zero. `chop` is 0 on a
/// sheltered lake and 1 on a windswept sea.
fn ripples_at(spot: Spot, body: Body, chop: f32) -> vec4f {
    let ages = fract(frame.clock_s / CARRY_S + vec2f(0.0, 0.5)) - 0.5;
    let shares = vec4f(sqrt(1.0 - 2.0 * abs(ages)), 1.0, 1.0) * f32(shows(TEXTURES));
    let trains = mat4x4f(
        ripple_train(spot, body.flow_m_s * ages.x * CARRY_S, RIPPLE_OCTAVES.x, RIPPLE_LAPS.x, RIPPLE_TURNS[0]),
        ripple_train(spot, body.flow_m_s * ages.y * CARRY_S, RIPPLE_OCTAVES.y, RIPPLE_LAPS.y, RIPPLE_TURNS[1]),
        ripple_train(spot, vec2f(0.0), RIPPLE_OCTAVES.z, RIPPLE_LAPS.z, RIPPLE_TURNS[2]),
        ripple_train(spot, vec2f(0.0), RIPPLE_OCTAVES.w, RIPPLE_LAPS.w, RIPPLE_TURNS[3]),
    );
    let slope = (trains * (shares * mix(CALM_RIPPLES, SEA_RIPPLES, chop))).xy;
    return vec4f(slope * (windiness() + CHURN * length(body.flow_m_s)), (trains * (shares * FINE_PATTERN)).z, (trains * (shares * COARSE_PATTERN)).w);
}

/// Light passes the depth twice, and at a slant.
const PATH_PER_DEPTH = 2.3;
/// Ripples too small to see roughen the surface instead.
const ROUGHNESS = vec2f(0.13, 0.34);
const ROUGHENING_M = vec2f(0.0, 3000.0);
const CALM_ROUGHENING = 0.3;
/// At a grazing angle the faces that lean towards the eye are the ones that show; in a calm and in a chop.
const LEAN = vec2f(0.002, 0.115);
const RUFFLED_LEAN = 0.07;
/// Of the ripples' slope, this share bends reflections; more would only shred them.
const MIRROR_RIPPLES = vec2f(0.3, 0.6);
const MOST_MIRRORING = 0.9;
const FOAM_ALBEDO = 0.72;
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
    blurring: f32,
}

fn water_at(body: Body, spot: Spot, key: vec3f) -> Water {
    let to_eye = spot.to_eye;
    let gust = gust_at(spot, body);
    let chop = mix(RUFFLING.x * gust, 1.0 - RUFFLING.y * (1.0 - gust), body.sea);
    let ripples = ripples_at(spot, body, chop);
    let waves = body.sea * waves_at(spot.position.xz, body.depth_m, select(0, WAVE_TRAINS, body.sea > 0.0), SHORTEST_WAVE * spot.blur_m);
    let surf = surf_at(body, ripples.zw);
    let slope = ripples.xy + waves.yz;
    // On a lake a patch only blurs and dims the mirror, as a lean would bend it.
    let lean = to_eye.xz * between(LEAN, chop * body.sea);
    let tilt = clamp(lean - ripples.xy * between(MIRROR_RIPPLES, body.sea) - waves.yz, vec2f(-1.0), vec2f(1.0));
    let facet = normalize(vec3f(tilt.x, 1.0, tilt.y));

    let is_lit = f32(shows(LIGHTING));
    let daylight = select(vec3f(1.0 / light.exposure), key * max(frame.key.y, 0.0) / PI + sky_light(vec3f(0.0, 1.0, 0.0)), shows(LIGHTING));
    let clear = exp(-mix(FRESH_ABSORPTION, SEA_ABSORPTION, body.sea) * PATH_PER_DEPTH * body.depth_m);
    let deep = (mix(DEEP_FRESH, DEEP_SEA, body.sea) + CREST_GLOW * saturate(waves.x)) * daylight * (1.0 - clear);
    let relief = exp(is_lit * (surf.y - RELIEF * dot(slope, frame.key.xz - to_eye.xz)));
    let foam = is_lit * foam_at(body, surf.x, rapids_at(body, spot.position.y), waves.x, ripples.zw);
    let blurring = gust * (1.0 - body.sea);
    let mirroring = is_lit * min(fresnel(dot(facet, to_eye) + RUFFLED_LEAN * blurring), MOST_MIRRORING) * (1.0 - foam);
    let roughness = between(ROUGHNESS, ramp(ROUGHENING_M, spot.distance_m) * mix(CALM_ROUGHENING, 1.0, chop));
    let glitter = key * (is_lit * highlight(normalize(vec3f(-slope.x, 1.0, -slope.y)), to_eye, roughness) / (1.0 - mirroring));
    return Water(clear * (caustics(body, spot, ripples.z, key) * relief * (1.0 - foam)), mix(deep * relief + glitter, FOAM_ALBEDO * daylight, foam), facet, mirroring, blurring);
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
    let mirror = mirrored(point.xyz, vec3f(bounce.x, abs(bounce.y), bounce.z), water.blurring) * cloud.a + cloud.rgb;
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
        let focus = caustics(body, spot, ripples_at(spot, body, 0.0).z, key_at(point.xz, point.w - frame.sea_m) * (behind.a - 1.0));
        behind *= vec4f(mix(vec3f(1.0), focus * daylight_at(body.depth_m), body.share), 0.0);
    }
    return vec4f(under_water(behind.rgb, -spot.to_eye, spot.distance_m), 0.0);
}
