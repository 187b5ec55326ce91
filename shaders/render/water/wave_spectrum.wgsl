// The sea's spectrum: JONSWAP (Hasselmann et al. 1973) with a cosine-2s spreading, for a steepness of one. Each wave
// has its exact amplitude and a random phase, so the sea's height does not depend on chance.
import constants::{CLOCK_PERIOD_S, GRAVITY_M_S2, WAVE_CASCADES};
import package::lib::globals::frame;
import package::lib::math::{PI, TAU, TINY, heading, square};
import package::lib::noise::random4;
import package::lib::waves::{SHORTEST_WAVES, main_wavelength_m, main_waves};

const LONG_WAVE_CUTOFF = 1.25;
/// JONSWAP's gamma and sigma.
const PEAK_ENHANCEMENT = 2.0;
const PEAK_WIDTH = 0.08;
/// The spreading's s, at the peak and at its least.
const SPREADING = vec2f(12.0, 1.8);
/// The last cascade has none to leave its shortest waves to.
const LAST_CASCADE_REACH = 1.3;

/// The complex amplitude of the wave that crosses a cascade's map so many times along each axis.
fn wave_amplitude(layer: u32, crossings: vec2i, clock_s: f32) -> vec2f {
    let cascade = frame.water.cascades[layer];
    let count = length(vec2f(crossings));
    let fewest = select(main_waves(layer), 1.0, layer == 0u);
    if count < fewest || count >= SHORTEST_WAVES * select(1.0, LAST_CASCADE_REACH, layer == WAVE_CASCADES - 1u) {
        return vec2f();
    }
    let over_peak = count * main_wavelength_m() / cascade.width_m;
    let peak = exp(-0.5 * square((sqrt(over_peak) - 1.0) / PEAK_WIDTH));
    let shape = exp(-LONG_WAVE_CUTOFF / square(over_peak)) * pow(PEAK_ENHANCEMENT, peak);
    let s = max(SPREADING.x / max(over_peak, 1.0), SPREADING.y);
    let downwind = 0.5 + 0.5 * dot(vec2f(crossings), cascade.axis) / count;
    let spread = pow(max(downwind, TINY), s) * 0.5 * sqrt((s + 0.25) / PI);
    // Whole waves in a turn of the clock, so that none leaps when it wraps.
    let laps = round(CLOCK_PERIOD_S * sqrt(GRAVITY_M_S2 * count / (TAU * cascade.width_m)));
    let phase = random4(crossings, layer).x - fract(laps * (clock_s / CLOCK_PERIOD_S));
    return main_waves(layer) * sqrt(2.0 * shape * spread) / (count * count) * heading(phase);
}
