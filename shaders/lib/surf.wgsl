// Waves near the shore. Their phase follows the depth, so they turn to the coast as refraction would have them. They
// rise as they shoal, break in water about as deep as they are high, and run up the beach as swash.
import constants::{CLOCK_PERIOD_S, FAR_PERIOD_M, GRAVITY_M_S2};
import package::lib::globals::frame;
import package::lib::math::{TAU, TINY, between, ramp, sin_turns, square};
import package::lib::noise_texture::world_noise;
import package::lib::waves::main_wavelength_m;

/// Waves break in water this deep, and this much deeper for each metre of their height.
const BREAKER_DEPTH_M = vec2f(0.25, 1.3);
/// Crests between there and the shore.
const SURF_LINES = 2.6;
/// Surf comes of the swell, whose period is this many times that of the main waves.
const SWELL_PERIODS = 1.8;
/// Waves come in sets of this many, whose heights lie between these factors.
const SET_WAVES = 8.0;
const SET_HEIGHTS = vec2f(0.45, 1.25);
/// Noise bends the crests by so many cycles, and shifts the sets along them.
const SURF_NOISE_PERIOD_M = FAR_PERIOD_M / 4.0;
const CREST_BENDS = vec2f(1.3, 0.55);
const SET_SHIFT = 1.8;

/// The depth, over that in which waves break. `exposure` is 1 on an open coast, and 0 in shelter.
fn breaker_depths(depth_m: f32, exposure: f32) -> f32 {
    return depth_m / dot(BREAKER_DEPTH_M, vec2f(1.0, exposure * frame.water.wave_height_m));
}

/// Whole sets pass in a turn of the clock.
fn surf_hertz() -> f32 {
    let period_s = SWELL_PERIODS * sqrt(TAU * main_wavelength_m() / GRAVITY_M_S2);
    return SET_WAVES * round(CLOCK_PERIOD_S / (SET_WAVES * period_s)) / CLOCK_PERIOD_S;
}

/// The wave that is passing: the fraction of it that has passed, from the foot of its face, and a factor on its height.
fn passing_wave(from_eye_m: vec2f, depths: f32) -> vec2f {
    let noise = world_noise(from_eye_m, SURF_NOISE_PERIOD_M);
    let phase = SURF_LINES * sqrt(depths) + dot(CREST_BENDS, noise) + surf_hertz() * frame.clock_s;
    let in_set = sin_turns(3.0 * floor(phase) / SET_WAVES + SET_SHIFT * noise.y);
    return vec2f(fract(phase), between(SET_HEIGHTS, 0.5 + 0.5 * in_set));
}

/// The open sea's waves give way to the surf's over these relative depths.
const SHOALING_DEPTHS = vec2f(4.0, 1.1);
/// The fraction of a wave that its face takes, in deep water and as it breaks.
const FACE_FRACTIONS = vec2f(0.45, 0.13);
const MEAN_PROFILE = 0.3;
/// The foam that the last wave has left.
const RESIDUAL_FOAM = 0.3;
/// That of a broken wave, at the shore and where it breaks.
const BORE_FOAM = vec2f(0.62, 1.25);
const BREAKING_ONSET = vec2f(1.1, 0.85);
const BREAKER_HEIGHT = 1.15;

struct Surf {
    height_m: f32,
    /// How the height changes with the depth.
    slope_per_depth: f32,
    foam: f32,
}

fn surf_at(from_eye_m: vec2f, depth_m: f32, exposure: f32) -> Surf {
    let depths = breaker_depths(depth_m, exposure);
    if depths >= SHOALING_DEPTHS.x {
        return Surf();
    }
    let wave = passing_wave(from_eye_m, depths);
    let shoaling = ramp(SHOALING_DEPTHS, depths);
    let face = between(FACE_FRACTIONS, shoaling);
    let is_face = wave.x < face;
    let width = select(face - 1.0, face, is_face);
    // From 0 in the trough to 1 at the crest.
    let up = 1.0 + (wave.x - face) / width;
    let amplitude_m = BREAKER_HEIGHT * exposure * frame.water.wave_height_m * shoaling * saturate(depths);
    let cycles_per_m = 0.5 * SURF_LINES * sqrt(depths) / (depth_m + TINY);
    let broken = ramp(BREAKING_ONSET, depths / wave.y);
    let trail = select(square(up) * up, saturate(4.0 * up - 3.0 + 2.5 * broken), is_face);
    let bore = sqrt(broken) * trail * between(BORE_FOAM, saturate(depths / wave.y));
    return Surf(
        amplitude_m * (wave.y * up * up - MEAN_PROFILE),
        amplitude_m * wave.y * 2.0 * up * cycles_per_m / width,
        max(bore, RESIDUAL_FOAM * saturate(2.0 - 1.5 * depths)) * sqrt(exposure),
    );
}

/// The gains of the open sea's cascades. Shelter and shallows take out the longest waves first.
fn wave_gains(depth_m: f32, exposure: f32) -> vec3f {
    let depths = breaker_depths(depth_m, exposure);
    return exposure * vec3f(exposure * ramp(vec2f(0.0, SHOALING_DEPTHS.x), depths), sqrt(saturate(depths)), 1.0);
}

/// The swash climbs this fraction of the waves' height, but no higher than the tiles tell a sea's shore from others.
const RUN_UP = 0.3;
const MAX_RUN_UP_M = 0.42;
/// The fraction of a wave in which it runs up.
const UPRUSH = 0.3;

/// The height that the swash has reached, and the fraction of its cycle that has passed.
fn swash_at(from_eye_m: vec2f, exposure: f32) -> vec2f {
    let wave = passing_wave(from_eye_m, 0.0);
    let from_top = (wave.x - UPRUSH) / select(1.0 - UPRUSH, UPRUSH, wave.x < UPRUSH);
    let reach_m = min(RUN_UP * exposure * frame.water.wave_height_m * wave.y, MAX_RUN_UP_M);
    return vec2f(reach_m * (1.0 - from_top * from_top), wave.x);
}
