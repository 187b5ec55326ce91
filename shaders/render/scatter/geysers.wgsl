// A geyser's plume, as stateless soft particles: each one's position follows from its index and the clock.
// A plume is a `Plant` whose model is its kind, with its opacity in `form.w` and randoms in `leaf`. A waterfall's spray
// is one that has only steam, and a splash is a wide one that erupts with each wave of the surf.
import constants::{
    CLOCK_PERIOD_S, GEYSER_PARTICLES, GRAVITY_M_S2, NEAR_PLANE_M, PLUME_GREAT_GEYSER, PLUME_LISTED_GEYSER, PLUME_SPLASH,
    PLUME_SPRAY,
};
import package::lib::gbuffer::HORIZON_EXCESS_RANGE;
import package::lib::globals::{frame, light};
import package::lib::math::{PI, TINY, between, heading, ramp};
import package::lib::noise::random4;
import package::lib::noise_texture::noise_at;
import package::lib::surf::{passing_wave, surf_hertz};
import package::lib::targets::depth_buffer;
import package::render::lighting::brdf::terrain_shadow;
import package::render::scatter::buckets::{plant_in_bucket, quad_corner};
import package::render::scatter::plant::{Plant, foot_from_eye, model_of};
import package::render::sky::aerial_perspective::with_aerial_perspective;
import package::render::sky::atmosphere::{henyey_greenstein, transmittance_from};
import package::render::sky::cloud_layer::cloud_shadow;
import package::render::sky::irradiance::white_ambient;
import package::render::sky::light_shafts::shafts_at;

struct ParticleVaryings {
    @builtin(position) clip: vec4f,
    /// xy: across the quad, from -1 to 1; zw: in the noise of wisps, in metres.
    @location(0) coords: vec4f,
    @location(1) colour: vec4f,
    @location(2) radius_m: f32,
}

/// Eruptions in one period of the clock, and the fraction of the time that they last.
const ERUPTIONS = vec2f(7.0, 26.0);
const GREAT_ERUPTIONS = vec2f(7.0, 10.0);
const DUTY_CYCLE = vec2f(0.15, 0.45);
const GREAT_DUTY_CYCLE = vec2f(0.55, 0.7);
/// An eruption starts at once, and tapers off.
const ERUPTION_ONSET = vec2f(0.0, 0.04);
const ERUPTION_DECLINE = vec2f(1.0, 0.5);
/// A great geyser is this far into an eruption when the clock starts, so that a link shows it.
const GREAT_START_PHASE = 0.2;

/// A splash ends over these fractions of its wave.
const SPLASH_DECLINE = vec2f(0.26, 0.08);

fn eruption_strength(geyser: Plant, time_s: f32) -> f32 {
    if model_of(geyser) == PLUME_SPLASH {
        let wave = passing_wave(geyser.foot.xz, 0.0);
        let passed = wave.x - surf_hertz() * (frame.clock_s - time_s);
        return wave.y * ramp(ERUPTION_ONSET, passed) * ramp(SPLASH_DECLINE, passed);
    }
    let is_great = model_of(geyser) == PLUME_GREAT_GEYSER;
    var duty_cycle = between(select(DUTY_CYCLE, GREAT_DUTY_CYCLE, is_great), geyser.leaf.z);
    var eruptions = round(between(select(ERUPTIONS, GREAT_ERUPTIONS, is_great), geyser.leaf.y));
    if model_of(geyser) == PLUME_LISTED_GEYSER {
        duty_cycle = geyser.leaf.z * geyser.leaf.z;
        eruptions = round(255.0 * geyser.leaf.y);
    }
    let phase = fract(
        eruptions * time_s / CLOCK_PERIOD_S + select(geyser.leaf.w, GREAT_START_PHASE * duty_cycle, is_great),
    ) / duty_cycle;
    return ramp(ERUPTION_ONSET, phase) * ramp(ERUPTION_DECLINE, phase);
}

/// The fraction of the particles that are steam; they come first, and the water is drawn over them.
const STEAM_FRACTION = 0.3;
const STEAM_LIFE_S = 8.0;
/// Water lives for this many times its climb, and is thrown to between these fractions of the full height.
const WATER_LIFE_CLIMBS = 1.7;
const THROW_HEIGHTS = vec2f(0.25, 1.0);
/// Of a geyser, and of a splash.
const JET_CONE_SLOPES = vec2f(0.07, 0.5);
/// The fraction of the wind's speed at which water and steam drift.
const WIND_DRIFT = vec2f(0.16, 0.45);
/// Spray lies in its cliff's shelter. With more wind, it would vanish into the rock.
const SPRAY_DRIFT = 0.05;
const STEAM_RISE_M_S = vec2f(0.9, 2.2);
// Radii at birth and at death, in heights of the geyser.
const WATER_RADIUS = vec2f(0.014, 0.05);
const STEAM_RADIUS = vec2f(0.035, 0.2);
/// A vent steams at least as if it threw this high.
const IDLE_HEIGHT_M = 11.0;
const WATER_OPACITY = 0.9;
const STEAM_OPACITY = vec2f(0.1, 0.55);
/// Many plumes of spray overlap at a fall's foot.
const SPRAY_OPACITY = 0.55;
/// How far it spreads and rises, in its own size.
const SPRAY_SPREAD = 0.55;
const SPRAY_RISE = 0.8;
/// Slow water and fast water are drawn this many times as long as wide.
const WATER_STRETCH = vec2f(1.7, 5.0);
/// Henyey-Greenstein g.
const STEAM_G = 0.5;
const STEAM_ALBEDO = 0.7;
/// Factors on the sky's light: at a particle's bottom and top, and for steam against water.
const PARTICLE_SKY_GAIN = vec2f(0.7, 3.0);
const STEAM_SKY_GAIN = 0.8;
/// The fraction of the light that reaches the far side of a particle, and the most shaded particles of the plume.
const PARTICLE_TRANSMITTANCE = 0.15;
const PLUME_TRANSMITTANCE = 0.4;
/// In the noise of wisps: the radius of a particle of water and of one of steam, their random offset, and the period.
const WISP_SCALE_M = vec2f(1500.0, 1500.0);
const WISP_OFFSET_M = 40000.0;
const WISP_PERIOD_M = 65536.0;

@vertex
fn vs_particle(@builtin(instance_index) instance: u32, @builtin(vertex_index) index: u32) -> ParticleVaryings {
    let geyser = plant_in_bucket(instance);
    let particle = index / 4u;
    let is_steam = f32(particle) < STEAM_FRACTION * GEYSER_PARTICLES && model_of(geyser) != PLUME_SPLASH;
    let seed = vec2i(i32(particle), i32(255.0 * geyser.stance.w));
    let random_a = random4(seed, 0u);
    let random_b = random4(seed, 1u);
    let climb_s = sqrt(2.0 * geyser.foot.w * between(THROW_HEIGHTS, random_a.x) / GRAVITY_M_S2);
    let lives = round(CLOCK_PERIOD_S / select(WATER_LIFE_CLIMBS * climb_s, STEAM_LIFE_S, is_steam));
    let age = fract(lives * (frame.clock_s / CLOCK_PERIOD_S) + random_a.y);
    let age_s = age * CLOCK_PERIOD_S / lives;
    let is_spray = model_of(geyser) == PLUME_SPRAY;
    let is_splash = model_of(geyser) == PLUME_SPLASH;
    let strength = eruption_strength(geyser, frame.clock_s - age_s) * f32(!is_spray);

    let radial = heading(random_a.z) * random_a.w;
    var height = GRAVITY_M_S2 * age_s * (climb_s - 0.5 * age_s) * strength;
    var offset_xz = radial * JET_CONE_SLOPES[u32(is_splash)] * GRAVITY_M_S2 * climb_s * age_s * strength
        + frame.weather.wind_m_s * WIND_DRIFT.x * age_s * age;
    var radius = max(geyser.foot.w, 2.0 * IDLE_HEIGHT_M) * strength * between(WATER_RADIUS, age);
    var opacity = WATER_OPACITY * (1.0 - age) * (1.0 - age);
    var stretch = between(WATER_STRETCH, abs(1.0 - age_s / climb_s) * (1.0 - age));
    if is_steam {
        let size_m = select(max(geyser.foot.w * strength, IDLE_HEIGHT_M), geyser.foot.w, is_spray);
        radius = size_m * between(STEAM_RADIUS, age);
        height = geyser.foot.w * strength * random_a.x * sqrt(age) + age_s * between(STEAM_RISE_M_S, random_b.x);
        let drift = select(WIND_DRIFT.y, SPRAY_DRIFT, is_spray);
        offset_xz = radial * radius + frame.weather.wind_m_s * drift * age_s * sqrt(age);
        opacity = between(STEAM_OPACITY, strength) * sqrt(age) * (1.0 - age) * 2.0;
        if is_spray {
            // It is blown out from the foot, and thins as it climbs.
            offset_xz += radial * size_m * SPRAY_SPREAD * sqrt(age);
            height *= SPRAY_RISE * random_b.x * size_m / STEAM_LIFE_S / STEAM_RISE_M_S.y;
            opacity *= SPRAY_OPACITY;
        }
        stretch = 1.0;
    }

    let centre = foot_from_eye(geyser.foot.xyz) + vec3f(offset_xz.x, height, offset_xz.y);
    let corner = 2.0 * quad_corner(index) - 1.0;
    let to_corner = corner.x * normalize(frame.right) + corner.y * normalize(frame.up);
    let position = centre + radius * (to_corner + vec3f(0.0, (stretch - 1.0) * to_corner.y, 0.0));
    let altitude = geyser.foot.y + height - frame.sea_m;
    let key_visibility = terrain_shadow(between(HORIZON_EXCESS_RANGE, geyser.stance.z))
        * cloud_shadow(centre.xz, altitude);
    let diffuse = saturate(0.5 + 0.4 * dot(to_corner + vec3f(radial.x, 0.0, radial.y), frame.key))
        * mix(PLUME_TRANSMITTANCE, 1.0, random_b.w);
    let key = light.key_colour * transmittance_from(altitude, frame.key.y) * key_visibility
        * (mix(PARTICLE_TRANSMITTANCE, 1.0, diffuse) / PI
            + henyey_greenstein(dot(normalize(centre), frame.key), STEAM_G));
    let sky_gain = between(PARTICLE_SKY_GAIN, 0.5 + 0.5 * to_corner.y)
        * mix(PLUME_TRANSMITTANCE, 1.0, sqrt(random_b.w))
        * select(1.0, STEAM_SKY_GAIN, is_steam);
    let colour = with_aerial_perspective(
        STEAM_ALBEDO * (key + sky_gain * white_ambient()),
        centre,
        altitude,
        shafts_at(centre),
    ) * light.exposure;
    let wisp_coords_m = WISP_SCALE_M[u32(is_steam)] * corner + WISP_OFFSET_M * random_b.yz;
    return ParticleVaryings(
        frame.clip_from_world * vec4f(position, 1.0),
        vec4f(corner, wisp_coords_m),
        vec4f(colour, opacity * geyser.form.w),
        radius,
    );
}

const WISP_EROSION = 2.6;
/// The densities that a particle's edge spans: it softens as the particle fades.
const FAINT_PARTICLE_EDGE = vec2f(0.05, 1.25);
const OPAQUE_PARTICLE_EDGE = vec2f(0.25, 0.6);
/// Dense parts catch more light.
const WISP_CONTRAST = 0.9;

@fragment
fn fs_particle(in: ParticleVaryings) -> @location(0) vec4f {
    let wisps = noise_at(in.coords.zw / WISP_PERIOD_M).z;
    let falloff = saturate(1.0 - dot(in.coords.xy, in.coords.xy));
    let behind_m = NEAR_PLANE_M / (textureLoad(depth_buffer, vec2u(in.clip.xy), 0) + TINY * TINY)
        - NEAR_PLANE_M / in.clip.z;
    // A particle fades where it meets the ground, and where the eye is within it.
    let depth_fade = saturate(min(behind_m, NEAR_PLANE_M / in.clip.z) / in.radius_m);
    let density = falloff * (1.0 + WISP_EROSION * (wisps - 0.5)) - WISP_EROSION * max(0.5 - wisps, 0.0);
    let opacity = in.colour.a * depth_fade
        * ramp(mix(FAINT_PARTICLE_EDGE, OPAQUE_PARTICLE_EDGE, saturate(in.colour.a)), density);
    return vec4f(in.colour.rgb * (1.0 + WISP_CONTRAST * (wisps - 0.5)), 1.0) * opacity;
}
