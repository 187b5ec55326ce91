// Marches through the cloud layer, at a fraction of the picture's resolution. A ray samples how deep it is
// within a cloud, and integrates the density exactly between samples, so that its steps leave no grain.
import constants::{CLOUD_BASE_M, CLOUD_THICKNESS_M};
import package::common::air::{PLANET_M, forward_phase};
import package::common::cloud::{cloud_pattern, cloud_top};
import package::common::frame::{NEAR_M, Screen, altitude_m, frame, light, planet_drop_m, ray_through, repeating};
import package::common::haze::through_air;
import package::common::lighting::{key_at, sky_light};
import package::common::math::{PI, TINY, between, mean_of_saturated, ramp, square};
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

/// Three sizes of billows, and how deep each bites into the smooth cloud. All divide the clouds' period.
const BILLOW_PERIODS_M = vec3f(4096.0, 1024.0, 256.0);
const BILLOW_BITES = vec3f(0.25, 0.15, 0.085);
const MEAN_BILLOW = 0.48;
const MEAN_BITE = MEAN_BILLOW * (BILLOW_BITES.x + BILLOW_BITES.y + BILLOW_BITES.z);
/// Billows nearly always bite this deep.
const LEAST_BITE = 0.08;
/// The smallest billows fade with distance, before they would sparkle.
const FRAY_M = vec2f(9000.0, 3000.0);

/// How much deeper than usual the billows bite at a point. `fraying` is the share of the smallest.
fn extra_bite(point: vec3f, fraying: f32) -> f32 {
    let at = point + vec3f(frame.weather.cloud_origin_m.x, 0.0, frame.weather.cloud_origin_m.y);
    var sizes = vec3f(
        textureSampleLevel(billows, repeating, at / BILLOW_PERIODS_M.x, 0.0).x,
        textureSampleLevel(billows, repeating, at.zxy / BILLOW_PERIODS_M.y, 0.0).x,
        MEAN_BILLOW,
    );
    if fraying > 0.0 {
        sizes.z = mix(MEAN_BILLOW, textureSampleLevel(billows, repeating, at.yzx / BILLOW_PERIODS_M.z, 0.0).x, fraying);
    }
    return dot(BILLOW_BITES, sizes - MEAN_BILLOW);
}

/// The depth over which a cloud's edge thickens.
const EDGE = 0.06;
const EXTINCTION_PER_M = 0.026;
/// Light goes deeper than sight, since most of it scatters straight on.
const DIMMING_PER_M = 0.016;
/// Where a texel is this wide, clouds are half as dense and their edges twice as deep, so that no edge is jagged.
const SOFTENING_M = 45.0;

/// Towards the light, one near sample feels the billows and one far sample the cloud's bulk.
const LIGHT_STEPS_M = vec2f(150.0, 520.0);
const LIGHT_EDGES = vec2f(0.08, 0.2);
/// The light's samples leave out this much of the bite.
const LIGHT_SWELLING = vec2f(0.04, 0.11);

/// A face turned to the light leaves the cloud this fast, and is brighter than one that it grazes.
const FACING_DEPTHS = vec2f(0.1, -0.2);
const FACING_LIGHT = vec2f(0.62, 1.0);

/// The optical depth towards the light, and a factor on what arrives.
fn towards_light(point: vec3f) -> vec2f {
    let near = point + frame.key * LIGHT_STEPS_M.x;
    let far = point + frame.key * LIGHT_STEPS_M.y;
    let depths = vec2f(smooth_depth(near, cloud_pattern(near.xz)) - extra_bite(near, 0.0), smooth_depth(far, cloud_pattern(far.xz)));
    let thickness = DIMMING_PER_M * dot(LIGHT_STEPS_M, saturate((depths - MEAN_BITE + LIGHT_SWELLING) / LIGHT_EDGES));
    return vec2f(thickness, between(FACING_LIGHT, ramp(FACING_DEPTHS, depths.x - MEAN_BITE)));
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

/// Less light reaches the creases between billows.
const CREASE_SHADE = vec2f(1.0, 2.2);

/// Under a closed sky, the base is this bright where the cloud above is thin, and where it is thick.
const BASE_GLOW = vec2f(3.4, 0.45);
const BASE_GLOW_TOPS = vec2f(0.3, 0.85);
/// Single clouds show this share of that, up to these heights in the layer.
const OPEN_BASE_GLOW = 0.4;
const BASE_HEIGHTS = vec2f(0.35, 0.1);

const FURTHEST_M = 90000.0;
const FADE_OUT_M = vec2f(90000.0, 55000.0);
/// Rays take their samples on shells around the eye, which neighbours share, and which stay behind in the
/// clouds as the eye moves ahead. Samples that slid along the rays would show as streaks, and boil in flight.
/// The gap between shells is this share of the way from this far behind the eye, over the preset's steps.
const GAP_TIMES_STEPS = 2.2;
const SHELLS_FROM_M = 2200.0;
/// Gaps are powers of two. Over this part of an octave, every other shell slides onto the next.
const SHELLS_MERGING = vec2f(0.6, 1.0);

/// The shell that a leap, or else a number of gaps, leads to: its distance, and that once it has slid.
fn next_shell(from_m: f32, leap_m: f32, gaps: f32) -> vec2f {
    let octave = log2((SHELLS_FROM_M + from_m + leap_m) * GAP_TIMES_STEPS / f32(frame.weather.cloud_steps));
    let gap_m = exp2(floor(octave));
    let number = floor((from_m + frame.weather.cloud_travel_m + max(leap_m, gaps * gap_m)) / gap_m + 0.25);
    let shell_m = number * gap_m - frame.weather.cloud_travel_m;
    let own_octave = log2((SHELLS_FROM_M + shell_m) * GAP_TIMES_STEPS / f32(frame.weather.cloud_steps));
    return shell_m + vec2f(0.0, gap_m * 2.0 * fract(0.5 * number) * ramp(SHELLS_MERGING, own_octave - floor(octave)));
}

/// Steps grow by this factor as the cloud before them hides what they find.
const HIDDEN_STEP = 3.5;
/// Outside, a ray leaps this far for each share of the layer between it and the smooth cloud, or its billows.
const LEAP_M = vec2f(1700.0, 600.0);
const OPAQUE = 0.02;

/// The distances at which a ray crosses an altitude, on the planet's curve; the same where it never does.
fn crossings(sine: f32, altitude: f32) -> vec2f {
    let lead = PLANET_M * sine;
    return -lead + vec2f(-1.0, 1.0) * sqrt(max(lead * lead + 2.0 * PLANET_M * (altitude - altitude_m()), 0.0));
}

fn point_along(direction: vec3f, distance: f32) -> vec3f {
    let point = direction * distance;
    return vec3f(point.x, point.y + altitude_m() + planet_drop_m(point.xz), point.z);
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
    let steps = f32(frame.weather.cloud_steps);
    let softening = frame.pixel_rad * frame.weather.cloud_pixels / SOFTENING_M;
    var through = 1.0;
    // Sums, weighted by what each stretch adds: the key light's share, the sky's share, and the distance.
    var sums = vec3f(0.0);
    var shell_m = vec2f(start);
    var distance = start;
    // The last sample's depth within the billowed cloud, the extra bite there, and the smooth cloud's top.
    var before = vec3f(0.0);
    for (var i = 1.0; i <= steps && distance < end && through > OPAQUE; i += 1.0) {
        let come = distance;
        distance = clamp(shell_m.y, come, end);
        let span = distance - come;
        let point = point_along(direction, distance);
        let pattern = cloud_pattern(point.xz);
        let depth = smooth_depth(point, pattern);
        var bite = 0.0;
        if depth > 0.0 {
            bite = extra_bite(point, ramp(FRAY_M, distance)) * saturate(depth / LEAST_BITE);
        }
        let here = vec3f(depth - MEAN_BITE - bite, bite, cloud_top(pattern.x));
        let crispness = 1.0 / (1.0 + distance * softening);
        let ends = vec2f(before.x, here.x) * (crispness / EDGE);
        let thickness = EXTINCTION_PER_M * crispness * span * mean_of_saturated(ends) * ramp(FADE_OUT_M, distance);
        if thickness > 0.0 {
            // The light comes from the part of the stretch that is in cloud, and from its front if it is thick.
            let outside = max(-ends, vec2f(0.0)) / (abs(ends.x) + abs(ends.y) + TINY);
            let share = mix(outside.x, 1.0 - outside.y, inverseSqrt(4.0 + thickness));
            let along = distance - span * (1.0 - share);
            let seen = point_along(direction, along);
            let there = mix(before, here, share);
            let lighting = towards_light(seen);
            let shade = lighting.x * sqrt(crispness);
            let lit = rim * exp(-shade) + lighting.y * dot(DIFFUSE_GAINS, exp(-DIFFUSE_FADES * shade));
            let height = saturate((seen.y - CLOUD_BASE_M) / CLOUD_THICKNESS_M);
            let glow = between(BASE_GLOW, ramp(BASE_GLOW_TOPS, there.z - there.y)) * mix(OPEN_BASE_GLOW, 1.0, frame.weather.shelter);
            let ambient = between(AMBIENT_SHARE, height)
                * mix(THICK_SHADE, 1.0, exp(-DIFFUSE_FADES.y * shade))
                * mix(1.0, glow, max(frame.weather.shelter, ramp(BASE_HEIGHTS, height)));
            let caught = through * (1.0 - exp(-thickness));
            sums += caught * vec3f(vec2f(lit * (1.0 - frame.weather.shelter), ambient) * exp(-CREASE_SHADE * there.y), along);
            through -= caught;
        }
        before = here;
        let leap = max((LEAST_BITE - depth) * LEAP_M.x, -here.x * LEAP_M.y);
        // The last steps stretch, so that every ray reaches its end.
        let stretched = (end - distance) * square(square(i / steps)) / max(steps - i, 1.0);
        shell_m = next_shell(shell_m.x, max(leap, stretched), mix(HIDDEN_STEP, 1.0, through));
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
