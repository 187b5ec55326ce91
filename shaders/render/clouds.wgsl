// Marches through the cloud layer, at a fraction of the picture's resolution.
import constants::{CLOUD_BASE_M, CLOUD_THICKNESS_M};
import package::common::air::{PLANET_M, forward_phase};
import package::common::cloud::{cloud_pattern, cloud_top};
import package::common::frame::{NEAR_M, Screen, altitude_m, frame, light, planet_drop_m, ray_through, repeating};
import package::common::haze::through_air;
import package::common::lighting::{key_at, sky_light};
import package::common::math::{PI, TINY, between, dither, ramp, square};
import package::render::cloud_cover::pixel_of_cloud_texel;
import package::render::targets::depth_buffer;

@group(2) @binding(0) var billows: texture_3d<f32>;

/// How far bases rise and fall, as a share of the layer.
const BASE_UNEVENNESS = 0.16;
const BASE_SHARPNESS = 4.5;
/// Clouds narrow with the square of the height, which rounds their tops.
const DOME = 1.35;

/// How deep within a smooth cloud a point lies, in shares of the layer; negative outside.
fn smooth_depth(point: vec3f, pattern: vec4f) -> f32 {
    let height = (point.y - CLOUD_BASE_M) / CLOUD_THICKNESS_M - BASE_UNEVENNESS * pattern.y;
    return min(cloud_top(pattern.x) - DOME * height * abs(height), max(BASE_SHARPNESS * height, height));
}

/// Two sizes of billows, and how deep each bites into the smooth cloud. Both divide the clouds' period.
const BILLOW_PERIODS_M = vec2f(4096.0, 1024.0);
const BILLOW_BITES = vec2f(0.25, 0.15);
const MEAN_BILLOW = 0.48;
/// The depth over which a cloud's edge thickens, near by and, to stay smooth under long steps, far off.
const EDGE = vec2f(0.09, 0.18);
const EDGE_STEP_M = vec2f(30.0, 600.0);
const EXTINCTION_PER_M = 0.016;

fn drifted(point: vec3f) -> vec3f {
    return point + vec3f(frame.weather.cloud_origin_m.x, 0.0, frame.weather.cloud_origin_m.y);
}

fn billowed(point: vec3f, depth: f32) -> f32 {
    let at = drifted(point);
    let large = textureSampleLevel(billows, repeating, at / BILLOW_PERIODS_M.x, 0.0).x;
    let small = textureSampleLevel(billows, repeating, at.zxy / BILLOW_PERIODS_M.y, 0.0).x;
    return depth - dot(BILLOW_BITES, vec2f(large, small));
}

/// The smallest billows only fray the edge.
const FRAY_PERIOD_M = 256.0;
const FRAY_BITE = 0.085;

fn frayed(point: vec3f, depth: f32) -> f32 {
    return depth - FRAY_BITE * textureSampleLevel(billows, repeating, drifted(point).yzx / FRAY_PERIOD_M, 0.0).x;
}

/// Towards the light, one near sample feels the billows and one far sample the cloud's bulk.
const LIGHT_STEPS_M = vec2f(150.0, 520.0);
const LIGHT_EDGES = vec2f(0.08, 0.2);

fn depth_towards_light(point: vec3f) -> f32 {
    let near = point + frame.key * LIGHT_STEPS_M.x;
    let far = point + frame.key * LIGHT_STEPS_M.y;
    let depths = vec2f(
        billowed(near, smooth_depth(near, cloud_pattern(near.xz))),
        smooth_depth(far, cloud_pattern(far.xz)) - MEAN_BILLOW * BILLOW_BITES.x,
    );
    return EXTINCTION_PER_M * dot(LIGHT_STEPS_M, saturate(depths / LIGHT_EDGES));
}

/// Light scattered once makes the bright rim. Light scattered many times reaches deeper, and is taken
/// as two terms that fade more slowly.
const RIM_FORWARDNESS = 0.72;
const RIM_GAIN = 0.8;
const DIFFUSE_GAINS = vec2f(0.125, 0.04);
const DIFFUSE_FADES = vec2f(0.55, 0.12);
/// The share of the sky's light at the layer's base and top, and of the sun's that the land sends back.
const AMBIENT_SHARE = vec2f(0.75, 1.2);
const LAND_BOUNCE = 0.06;
/// The ambient light left under a thick cloud.
const THICK_SHADE = 0.55;

/// Under a closed sky, the base is this bright where the cloud above is thin, and where it is thick.
const BASE_GLOW = vec2f(3.4, 0.45);
const BASE_GLOW_TOPS = vec2f(0.3, 0.85);

const FURTHEST_M = 90000.0;
const FADE_OUT_M = vec2f(90000.0, 55000.0);
/// Within a cloud, a step is this share of the way come and at least this long, over the preset's steps.
const STEP_SHARE_TIMES_STEPS = 0.5;
const SHORTEST_STEP_M_TIMES_STEPS = 2400.0;
/// A cloud at the eye fills the picture, where its steps would show as grain. So they start shorter.
const NEAR_STEPS_M = vec2f(-100.0, 260.0);
/// Outside, a ray leaps this far for each share of the layer between it and the smooth cloud, or its
/// billows. So it slows down as it nears the surface, and finds it with little noise.
const LEAP_M = vec2f(1700.0, 900.0);
/// Billows nearly always bite this deep.
const LEAST_BITE = 0.05;
const OPAQUE = 0.02;

/// The distances at which a ray crosses an altitude, on the planet's curve; the same where it never does.
fn crossings(sine: f32, altitude: f32) -> vec2f {
    let lead = PLANET_M * sine;
    return -lead + vec2f(-1.0, 1.0) * sqrt(max(lead * lead + 2.0 * PLANET_M * (altitude - altitude_m()), 0.0));
}

/// Light scattered towards the eye, and the share of what lies behind that shows through.
@fragment
fn march_clouds(screen: Screen) -> @location(0) vec4f {
    let size = vec2f(textureDimensions(depth_buffer));
    let pixel = pixel_of_cloud_texel(floor(screen.position.xy), size);
    let ray = ray_through(((pixel + 0.5) / size - 0.5) * vec2f(2.0, -2.0) - frame.jitter);
    let direction = normalize(ray);
    let land_m = length(ray) * NEAR_M / (textureLoad(depth_buffer, vec2u(pixel), 0) + square(TINY));

    let top = crossings(direction.y, CLOUD_BASE_M + CLOUD_THICKNESS_M);
    let base = crossings(direction.y, CLOUD_BASE_M);
    let dips_under = base.x > 0.0 && base.x < base.y;
    let start = max(top.x, select(0.0, base.y, altitude_m() < CLOUD_BASE_M));
    let end = min(min(select(top.y, base.x, dips_under), land_m), FURTHEST_M);

    let cosine = dot(direction, frame.key);
    let rim = RIM_GAIN * forward_phase(cosine, RIM_FORWARDNESS);
    let stagger = dither(screen.position.xy, frame.stagger);
    let steps = f32(frame.weather.cloud_steps);
    var through = 1.0;
    // Sums, weighted by what each sample adds: the key light's share, the sky's share, and the distance.
    var sums = vec3f(0.0);
    var distance = start;
    for (var i = 0u; i < frame.weather.cloud_steps && distance < end && through > OPAQUE; i++) {
        // The last steps stretch, so that every ray reaches its end.
        let shortest = SHORTEST_STEP_M_TIMES_STEPS * ramp(NEAR_STEPS_M, distance);
        let step = max(max(distance * STEP_SHARE_TIMES_STEPS, shortest) / steps, (end - distance) * square(square(f32(i + 1u) / steps)) / (steps - f32(i)));
        let span = min(step, end - distance);
        let along = distance + stagger * span;
        var point = direction * along;
        point.y += altitude_m() + planet_drop_m(point.xz);
        let pattern = cloud_pattern(point.xz);
        let depth = smooth_depth(point, pattern);
        var leap = (LEAST_BITE - depth) * LEAP_M.x;
        if depth > 0.0 {
            let carved = billowed(point, depth);
            leap = -carved * LEAP_M.y;
            let density = saturate(frayed(point, carved) / between(EDGE, ramp(EDGE_STEP_M, step))) * ramp(FADE_OUT_M, along);
            if density > 0.0 {
                let shade = depth_towards_light(point);
                let height = saturate((point.y - CLOUD_BASE_M) / CLOUD_THICKNESS_M);
                let lit = rim * exp(-shade) + dot(DIFFUSE_GAINS, exp(-DIFFUSE_FADES * shade));
                let ambient = between(AMBIENT_SHARE, height) * mix(THICK_SHADE, 1.0, exp(-DIFFUSE_FADES.y * shade))
                    * mix(1.0, between(BASE_GLOW, ramp(BASE_GLOW_TOPS, cloud_top(pattern.x) - (depth - carved) + MEAN_BILLOW * BILLOW_BITES.x)), frame.weather.shelter);
                let caught = through * (1.0 - exp(-EXTINCTION_PER_M * density * span));
                sums += caught * vec3f(lit * (1.0 - frame.weather.shelter), ambient, along);
                through -= caught;
            }
        }
        distance += max(step, leap);
    }
    if through >= 1.0 {
        return vec4f(0.0, 0.0, 0.0, 1.0);
    }

    let means = sums / (1.0 - through);
    let position = direction * max(means.z, 1.0);
    let altitude = altitude_m() + position.y + planet_drop_m(position.xz);
    let key = key_at(position.xz, altitude);
    let bounce = LAND_BOUNCE * key * max(frame.key.y, 0.0) / PI * (1.0 - frame.weather.overcast);
    let colour = key * means.x + (sky_light(vec3f(0.0, 1.0, 0.0)) + bounce) * means.y;
    let cover = saturate((1.0 - through) / (1.0 - OPAQUE));
    return vec4f(through_air(colour, position, altitude, 0.0) * light.exposure * cover, 1.0 - cover);
}
