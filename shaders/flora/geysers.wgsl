// A geyser's plume. Each particle's place follows from its number and the clock, so nothing is stored.
import constants::{CLOCK_PERIOD_S, GEYSER_PARTICLES};
import package::common::air::{forward_phase, transmittance_from};
import package::common::cloud::{cloud_pattern, under_clouds};
import package::common::frame::{NEAR_M, frame, light};
import package::common::haze::through_air;
import package::common::lighting::{past_land, sky_light};
import package::common::math::{PI, TINY, between, heading, ramp};
import package::common::noise::random4;
import package::common::surfels::OVERSHADOWING;
import package::flora::plant::{Plant, foot_from_eye, model_of};
import package::render::targets::depth_buffer;

struct OnPuff {
    @builtin(position) clip: vec4f,
    /// From -1 to 1, and in the pattern of wisps.
    @location(0) across: vec4f,
    @location(1) colour: vec4f,
    @location(2) radius_m: f32,
}

/// Eruptions in a turn of the clock, and the share of the time that they last.
const ERUPTIONS = vec2f(7.0, 26.0);
const GREAT_ERUPTIONS = vec2f(7.0, 10.0);
const DURATION = vec2f(0.15, 0.45);
const GREAT_DURATION = vec2f(0.55, 0.7);
/// An eruption starts at once, and tapers off.
const ONSET = vec2f(0.0, 0.04);
const DECLINE = vec2f(1.0, 0.5);
/// A great geyser is this far into an eruption when the clock starts, so that a link shows it.
const OPENING_PHASE = 0.2;

fn strength_at(geyser: Plant, time_s: f32) -> f32 {
    let is_great = model_of(geyser) == 1u;
    let duration = between(select(DURATION, GREAT_DURATION, is_great), geyser.leaf.z);
    let eruptions = round(between(select(ERUPTIONS, GREAT_ERUPTIONS, is_great), geyser.leaf.y));
    let phase = fract(eruptions * time_s / CLOCK_PERIOD_S + select(geyser.leaf.w, OPENING_PHASE * duration, is_great)) / duration;
    return ramp(ONSET, phase) * ramp(DECLINE, phase);
}

const GRAVITY_M_S2 = 9.81;
/// The share of the particles that are steam; they come first, and the water is drawn over them.
const STEAM_SHARE = 0.3;
const STEAM_LIFE_S = 8.0;
/// Water lives for this many times its climb, and is thrown to between these shares of the full height.
const WATER_LIFE = 1.7;
const THROWS = vec2f(0.25, 1.0);
/// The cone's slope.
const CONE = 0.07;
/// The share of the wind that carries water and steam.
const WINDAGE = vec2f(0.16, 0.45);
const STEAM_RISE_M_S = vec2f(0.9, 2.2);
// Radii at birth and at death, in heights of the geyser.
const WATER_RADIUS = vec2f(0.014, 0.05);
const STEAM_RADIUS = vec2f(0.035, 0.2);
/// A vent steams at least as if it threw this high.
const IDLE_M = 11.0;
const WATER_OPACITY = 0.9;
const STEAM_OPACITY = vec2f(0.1, 0.55);
/// Slow water and fast water are drawn this many times as long as wide.
const STREAKING = vec2f(1.7, 5.0);
const STEAM_FORWARDNESS = 0.5;
const STEAM_ALBEDO = 0.7;
/// The sky's light on the underside of a puff and on its top, and the share of that for steam against water.
const PUFF_SKY = vec2f(0.7, 3.0);
const STEAM_SKY = 0.8;
/// The share of the sun that reaches the far side of a puff, and of the plume.
const FAR_SIDE = 0.15;
const SELF_SHADE = 0.4;
/// How much of the pattern of wisps a puff of water and one of steam span.
const WISP_SCALE_M = vec2f(1500.0, 1500.0);
const WISP_SPREAD_M = 40000.0;

@vertex
fn place_puff(geyser: Plant, @builtin(vertex_index) index: u32) -> OnPuff {
    let number = index / 4u;
    let is_steam = f32(number) < STEAM_SHARE * GEYSER_PARTICLES;
    let own = vec2i(i32(number), i32(255.0 * geyser.stance.w));
    let dice = random4(own, 0u);
    let more = random4(own, 1u);
    let climb_s = sqrt(2.0 * geyser.foot.w * between(THROWS, dice.x) / GRAVITY_M_S2);
    let lives = round(CLOCK_PERIOD_S / select(WATER_LIFE * climb_s, STEAM_LIFE_S, is_steam));
    let age = fract(lives * (frame.clock_s / CLOCK_PERIOD_S) + dice.y);
    let age_s = age * CLOCK_PERIOD_S / lives;
    let strength = strength_at(geyser, frame.clock_s - age_s);

    let out = heading(dice.z) * dice.w;
    var height = GRAVITY_M_S2 * age_s * (climb_s - 0.5 * age_s) * strength;
    var flat = out * CONE * GRAVITY_M_S2 * climb_s * age_s * strength + frame.weather.wind_m_s * WINDAGE.x * age_s * age;
    var radius = max(geyser.foot.w, 2.0 * IDLE_M) * strength * between(WATER_RADIUS, age);
    var opacity = WATER_OPACITY * (1.0 - age) * (1.0 - age);
    var stretch = between(STREAKING, abs(1.0 - age_s / climb_s) * (1.0 - age));
    if is_steam {
        let size_m = max(geyser.foot.w * strength, IDLE_M);
        radius = size_m * between(STEAM_RADIUS, age);
        height = geyser.foot.w * strength * dice.x * sqrt(age) + age_s * between(STEAM_RISE_M_S, more.x);
        flat = out * radius + frame.weather.wind_m_s * WINDAGE.y * age_s * sqrt(age);
        opacity = between(STEAM_OPACITY, strength) * sqrt(age) * (1.0 - age) * 2.0;
        stretch = 1.0;
    }

    let middle = foot_from_eye(geyser.foot.xyz) + vec3f(flat.x, height, flat.y);
    let corner = 2.0 * vec2f(vec2u(index & 1u, (index >> 1u) & 1u)) - 1.0;
    let side = corner.x * normalize(frame.right) + corner.y * normalize(frame.up);
    let position = middle + radius * (side + vec3f(0.0, (stretch - 1.0) * side.y, 0.0));
    let altitude = geyser.foot.y + height - frame.sea_m;
    let sunlit = past_land(between(OVERSHADOWING, geyser.stance.z)) * under_clouds(middle.xz, altitude);
    let facing = saturate(0.5 + 0.4 * dot(side + vec3f(out.x, 0.0, out.y), frame.key)) * mix(SELF_SHADE, 1.0, more.w);
    let key = light.key_colour * transmittance_from(altitude, frame.key.y) * sunlit
        * (mix(FAR_SIDE, 1.0, facing) / PI + forward_phase(dot(normalize(middle), frame.key), STEAM_FORWARDNESS));
    let skyward = between(PUFF_SKY, 0.5 + 0.5 * side.y) * mix(SELF_SHADE, 1.0, sqrt(more.w)) * select(1.0, STEAM_SKY, is_steam);
    let colour = through_air(STEAM_ALBEDO * (key + skyward * sky_light(vec3f(0.0, 1.0, 0.0))), middle, altitude, 0.0) * light.exposure;
    let wisps = WISP_SCALE_M[u32(is_steam)] * corner + WISP_SPREAD_M * more.yz;
    return OnPuff(frame.clip_from_world * vec4f(position, 1.0), vec4f(corner, wisps), vec4f(colour, opacity * geyser.form.w), radius);
}

const WISP_BITE = 2.6;
/// Billows have an edge, which softens as they fade, and their thick parts catch more light.
const FAINT_EDGE = vec2f(0.05, 1.25);
const BILLOW_EDGE = vec2f(0.25, 0.6);
const WISP_SHADING = 0.9;

@fragment
fn shade_puff(on: OnPuff) -> @location(0) vec4f {
    let wisps = cloud_pattern(on.across.zw - frame.weather.cloud_origin_m).w;
    let body = saturate(1.0 - dot(on.across.xy, on.across.xy));
    let behind_m = NEAR_M / (textureLoad(depth_buffer, vec2u(on.clip.xy), 0) + TINY * TINY) - NEAR_M / on.clip.z;
    // A puff thins where it meets the ground, and where the eye is within it.
    let clear = saturate(min(behind_m, NEAR_M / on.clip.z) / on.radius_m);
    let billow = body * (1.0 + WISP_BITE * (wisps - 0.5)) - WISP_BITE * max(0.5 - wisps, 0.0);
    let opacity = on.colour.a * clear * ramp(mix(FAINT_EDGE, BILLOW_EDGE, saturate(on.colour.a)), billow);
    return vec4f(on.colour.rgb * (1.0 + WISP_SHADING * (wisps - 0.5)), 1.0) * opacity;
}
