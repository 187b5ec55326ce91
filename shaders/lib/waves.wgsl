// Adds up the sea's wave cascades, whose maps `render/water/wave_fft.wgsl` fills. Waves that are too short for a
// footprint count as roughness instead (Bruneton et al. 2010, https://hal.science/inria-00443630).
import constants::{FAR_PERIOD_M, WAVE_CASCADES, WAVE_CASCADE_RATIO, WAVE_MAP_SIDE, WAVE_MAP_WAVELENGTHS};
import package::lib::globals::{frame, repeat_sampler};
import package::lib::math::{TAU, heading, rotated, square};
import package::lib::noise_texture::world_noise;

/// Height, slope along u and v, and foam.
@group(0) @binding(12) var wave_maps: texture_2d_array<f32>;

/// A cascade leaves waves shorter than a quarter of its texels to the next. This many of those cross its map.
const SHORTEST_WAVES = f32(WAVE_MAP_SIDE) / 4.0;
/// A map holds heights and slopes that have a standard deviation of about one, within plus and minus these.
const WAVE_MAP_RANGES = vec3f(3.0, 5.0, 5.0);

/// How many of its highest waves cross a cascade's map.
fn main_waves(layer: u32) -> f32 {
    return select(SHORTEST_WAVES / WAVE_CASCADE_RATIO, WAVE_MAP_WAVELENGTHS, layer == 0u);
}

fn main_wavelength_m() -> f32 {
    return frame.water.cascades[0].width_m / WAVE_MAP_WAVELENGTHS;
}

struct Waves {
    height_m: f32,
    slope: vec2f,
    foam: f32,
    /// Of the slopes that are left out, along one axis.
    variance: f32,
}

/// Filtering takes out a cascade's waves over this many mip levels.
const CASCADE_OCTAVES = 3.4;
/// Noise shares the longest waves between the two copies of their cascade, by up to this many turns of a phasor.
const COPY_BLEND_TURNS = 0.4;
const COPY_BLEND_PERIOD_M = FAR_PERIOD_M / 2.0;

/// `gains` has a factor for each cascade, and one of zero is not read.
fn waves_at(from_eye_m: vec2f, gains: vec3f, footprint_m: f32) -> Waves {
    let shares = heading(0.125 + COPY_BLEND_TURNS * world_noise(from_eye_m, COPY_BLEND_PERIOD_M).y);
    var left = vec4f(gains.x * shares.x, gains.yz, gains.x * shares.y);
    var sum = Waves();
    for (var n = 0u; n <= WAVE_CASCADES; n++) {
        let gain = left.x;
        left = left.yzwx;
        if gain != 0.0 {
            let cascade = frame.water.cascades[n];
            let layer = n % WAVE_CASCADES;
            let mip = log2(footprint_m * WAVE_MAP_SIDE / cascade.width_m);
            let uv = rotated(from_eye_m, cascade.axis) / cascade.width_m + cascade.origin;
            let texel = textureSampleLevel(wave_maps, repeat_sampler, uv, layer, mip);
            let lost = saturate(mip / CASCADE_OCTAVES);
            let wave = gain * cascade.steepness * WAVE_MAP_RANGES * (2.0 * texel.xyz - 1.0)
                * saturate(CASCADE_OCTAVES + 1.0 - mip);
            sum.height_m += wave.x * cascade.width_m / (TAU * main_waves(layer));
            sum.slope += rotated(wave.yz, cascade.axis * vec2f(1.0, -1.0));
            sum.foam += texel.w * abs(gain);
            sum.variance += lost * square(gain * cascade.steepness);
        }
    }
    return sum;
}
