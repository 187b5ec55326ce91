// The shape and the foam of the water at a pixel: waves, surf, swash and ripples put together.
import package::lib::globals::frame;
import package::lib::math::{TINY, between, ramp, square};
import package::lib::surf::{surf_at, swash_at, wave_gains};
import package::lib::waves::waves_at;
import package::render::terrain::material_sample::Footprint;
import package::render::water::body::WaterBody;
import package::render::water::foam::{
    falling_lace, foam_coverage, free_fall, rapids_at, river_foam, river_lace, sea_lace,
};
import package::render::water::ripples::{gust_at, rain_rings, ripples_at, windiness};

struct WaterRelief {
    coverage: f32,
    depth_m: f32,
    /// 1 at sea, 0 on lakes and rivers.
    sea: f32,
    exposure: f32,
    slope: vec2f,
    /// Of the slopes that are too fine for the pixel, along one axis.
    variance: f32,
    /// The foam's coverage, and the weight of the bubbles under it.
    foam: f32,
    churn: f32,
    /// How high it stands among the waves, from 0 to about 1.
    crest: f32,
    /// Fine noise that moves with the ripples.
    pattern: f32,
}

const MIN_GRAZING_SINE = 0.004;

/// The geometric mean of a pixel's two sides on level water. TAA resolves the rest of the longer one.
fn wave_footprint_m(position: vec3f) -> f32 {
    let distance = length(position);
    return distance * frame.pixel_rad * inverseSqrt(max(abs(position.y) / distance, MIN_GRAZING_SINE));
}

/// The standard deviation of the slope of ripples in a breeze, in a calm and in a gust, and what a current of 1 m/s and
/// the heaviest rain add.
const RIPPLE_DEVIATIONS = vec2f(0.007, 0.05);
const STIRRED_DEVIATIONS = vec2f(0.02, 0.045);
/// In a smaller footprint they show one by one, all but this fraction.
const UNRESOLVED_RIPPLES_M = vec2f(0.0, 0.3);
const FINEST_RIPPLES = 0.3;
/// The sea's short waves between gusts and in them, and how choppy its ripples are.
const GUST_GAINS = vec2f(0.88, 1.15);
const SEA_CHOP = 0.6;
/// A factor on the footprint, as TAA resolves a finer mip level.
const WAVE_SHARPENING = 0.7;
/// Surf has no lines on a bed this steep, but washes to and fro at its foot.
const CLIFF_BED = vec2f(0.12, 0.4);
const MAX_SURF_SLOPE = 0.9;
/// The swash thins to nothing over this depth, and has foam along its edge down to this one.
const SWASH_FILM_M = vec2f(0.0, 0.01);
const SWASH_EDGE_M = vec2f(0.07, 0.005);
const SWASH_FOAM = vec2f(0.95, 0.1);
const SWASH_FADE_M = vec2f(6.0, 2.0);
/// How far the coarse pattern bends its edge, as a fraction of its height.
const SWASH_LOBES = 0.6;
/// Sand that it has left shines up to this height, with this coverage.
const SHEEN_M = vec2f(0.3, 0.0);
const SHEEN = 0.75;
const SHEEN_VARIANCE = 0.0015;
/// Thinner foam has few bubbles under it.
const FULL_CHURN_FOAM = 0.3;
/// A fall's strands shade each other, and are this much less fine than other lace.
const FALL_SHADING = 1.9;
const FALL_LACE_SCALE = 0.25;
/// A coarse mesh lifts the sea's edge up its shore. The water gives out between these heights.
const CLIMB_PIXELS = vec2f(0.5, 2.0);

fn water_relief_at(body: WaterBody, footprint: Footprint, position: vec3f) -> WaterRelief {
    let rapids = rapids_at(body, footprint.position.y);
    let footprint_m = wave_footprint_m(position);
    let gust = gust_at(position.xz, footprint_m, body.depth_m);
    let chop = mix(gust, SEA_CHOP, body.exposure);
    let ripples = ripples_at(footprint, body, chop);
    let deviation = between(RIPPLE_DEVIATIONS, chop) * windiness()
        + dot(STIRRED_DEVIATIONS, vec2f(length(body.flow_m_s), frame.weather.rainfall));
    var relief = WaterRelief(
        body.coverage,
        body.depth_m,
        body.sea,
        body.exposure,
        ripples.xy + rain_rings(position.xz, footprint_m),
        square(deviation * mix(FINEST_RIPPLES, 1.0, ramp(UNRESOLVED_RIPPLES_M, footprint_m))),
        river_foam(body, rapids, position, ripples.zw),
        0.0,
        0.0,
        ripples.z,
    );
    if body.exposure > 0.0 {
        let gains = wave_gains(body.depth_m, body.exposure) * vec3f(1.0, vec2f(between(GUST_GAINS, gust)));
        let waves = waves_at(position.xz, gains, WAVE_SHARPENING * footprint_m);
        let surf = surf_at(position.xz, body.depth_m, body.exposure);
        let surf_slope = surf.slope_per_depth * body.bed * (1.0 - ramp(CLIFF_BED, length(body.bed)));
        relief.slope += waves.slope + surf_slope / max(length(surf_slope) / MAX_SURF_SLOPE, 1.0);
        relief.variance += waves.variance;
        relief.crest = saturate((waves.height_m + surf.height_m) / (frame.water.wave_height_m + TINY));
        relief.foam = max(relief.foam, max(waves.foam, surf.foam));
    }
    if body.sea > 0.0 && body.coverage < 1.0 {
        let swash = swash_at(position.xz, body.exposure) * vec2f(1.0 + SWASH_LOBES * ripples.w, 1.0);
        let film_m = swash.x - max(footprint.position.y - frame.sea_m, 0.0);
        let film = max(ramp(SWASH_FILM_M, film_m), body.coverage);
        let is_seen = ramp(SWASH_FADE_M, footprint_m);
        relief.coverage = max(body.coverage, is_seen * max(film, SHEEN * body.exposure * ramp(SHEEN_M, -film_m)));
        relief.depth_m = max(body.depth_m, film_m * (1.0 - body.coverage));
        let edge = between(SWASH_FOAM, swash.y) * ramp(SWASH_EDGE_M, film_m) * (1.0 - body.coverage);
        relief.foam = film * max(relief.foam, edge * sqrt(body.exposure));
        relief.slope *= film;
        relief.variance = mix(SHEEN_VARIANCE, relief.variance, film);
    }
    relief.churn = sqrt(saturate(relief.foam)) * saturate(relief.foam / FULL_CHURN_FOAM);
    var lace = river_lace(ripples.zw);
    if body.sea > 0.5 && relief.foam > 0.0 {
        lace = sea_lace(position.xz, relief.slope);
    }
    let fall = free_fall(body);
    if fall > 0.0 {
        lace = mix(lace, falling_lace(footprint.position), fall);
        relief.pattern = mix(relief.pattern, FALL_SHADING * lace, fall);
    }
    let pixel_m = length(position) * frame.pixel_rad;
    let lace_footprint_m = mix(footprint_m, FALL_LACE_SCALE * pixel_m, fall);
    relief.foam = foam_coverage(relief.foam, lace, ripples.zw * (1.0 - fall), lace_footprint_m);
    // The rock shows between a fall's strands, and a cliff over the surf is no part of the sea.
    let over_waves_m = footprint.position.y - frame.sea_m - frame.water.wave_height_m;
    relief.coverage *= mix(1.0, relief.foam, fall) * (1.0 - body.sea * ramp(CLIMB_PIXELS, over_waves_m / pixel_m));
    return relief;
}
