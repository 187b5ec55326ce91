// Casts the baked materials on the ground: soft ones from above, rock and crowns on three planes.
import package::common::material::{CANOPY, GRANITE, SOIL};
import package::common::math::{ramp, turned};
import package::render::texel::{Axes, Spot, Tap, axes_at, from_above, texel_at};

/// A material at one spot.
struct Grain {
    /// A factor on its colour.
    tone: f32,
    /// Over its mean height.
    rise: f32,
    /// The gradient of its bumps, in the world.
    slope: vec3f,
}

// Soft ground is read at two sizes, whose angles share no beat. As the smaller one nears the size at
// which it would be seen repeating, it fades, and one eight times as large as the other comes in.
const SOFT_TURNS = vec4f(3.0, 1.0, 2.0, -3.0);
const TURN_LENGTHS = vec2f(length(SOFT_TURNS.xy), length(SOFT_TURNS.zw));
/// The finest period is 2^3 lengths of its turn.
const FINEST_OCTAVE = 3;
const SOFT_OCTAVES = 3;
/// The distance at which the first step begins, and the parts of a step in which sizes come and go.
const SOFT_FROM_M = 5.6;
const SOFT_COMING = vec2f(0.0, 0.4);
const SOFT_GOING = vec2f(1.0, 0.4);
/// How strongly each size shows alone, and the share of that under a finer one.
const SOFT_STRENGTHS = vec4f(1.0, 0.72, 0.45, 0.0);
const LAST_SOFT_STEP = 2.0;
const UNDER_FINER = 0.45;
/// Blades and ripples any larger would look like scratches, so soil stands in for them.
const LARGEST_BLADES_OCTAVE = 6;
/// How far the larger size's height pushes the smaller one about, in its periods, which breaks up its rows.
const SHUFFLE = 0.02;

/// What all soft materials share at a spot. Pairs hold the large size and the small one.
struct SoftCast {
    large: Tap,
    small: Tap,
    weights: vec2f,
    /// Of length one.
    turns: vec4f,
    shuffle: vec2f,
    is_enlarged: vec2<bool>,
}

/// `strength` is 0 with the textures off.
fn soft_cast(spot: Spot, blur: f32, strength: f32) -> SoftCast {
    let step = max(log2(spot.distance_m / SOFT_FROM_M) / SOFT_OCTAVES, 0.0);
    let finer = min(floor(step), LAST_SOFT_STEP);
    let staying = ramp(SOFT_GOING, step - finer);
    let coming = mix(1.0, UNDER_FINER * select(ramp(SOFT_COMING, step - finer), 1.0, finer == 0.0), staying);
    let is_second = finer == 1.0;
    let strengths = select(select(SOFT_STRENGTHS.wz, SOFT_STRENGTHS.zy, is_second), SOFT_STRENGTHS.yx, finer == 0.0);
    let octaves = FINEST_OCTAVE + SOFT_OCTAVES * i32(finer) + vec2i(SOFT_OCTAVES, 0);
    let turns = select(SOFT_TURNS.zwxy, SOFT_TURNS, is_second);
    let turn_octaves = select(log2(TURN_LENGTHS.yx), log2(TURN_LENGTHS), is_second);
    return SoftCast(
        from_above(axes_at(spot, vec2f(0.0), octaves.x, blur), turns.xy, turn_octaves.x),
        from_above(axes_at(spot, vec2f(0.0), octaves.y, blur), turns.zw, turn_octaves.y),
        strength * strengths * vec2f(coming, staying),
        select(SOFT_TURNS.zwxy / TURN_LENGTHS.yyxx, SOFT_TURNS / TURN_LENGTHS.xxyy, is_second),
        SHUFFLE * vec2f(turns.z + turns.w, turns.z - turns.w),
        octaves > vec2i(LARGEST_BLADES_OCTAVE),
    );
}

fn two_sizes(soft: SoftCast, layers: vec2i, weights: vec2f) -> Grain {
    let large = texel_at(layers.x, soft.large, weights.x);
    var shuffled = soft.small;
    shuffled.u.x += soft.shuffle.x * large.y;
    shuffled.v.x += soft.shuffle.y * large.y;
    let small = texel_at(layers.y, shuffled, weights.y);
    let slope = turned(large.zw, soft.turns.xy) + turned(small.zw, soft.turns.zw);
    return Grain((1.0 + large.x) * (1.0 + small.x), large.y + small.y, vec3f(slope.x, 0.0, slope.y));
}

fn soft_grain(soft: SoftCast, material: i32) -> Grain {
    return two_sizes(soft, vec2i(material), soft.weights);
}

/// For a material that cannot be enlarged. The soil in its place shows by `far_share`.
fn fine_grain(soft: SoftCast, material: i32, far_share: f32) -> Grain {
    return two_sizes(soft, select(vec2i(material), vec2i(SOIL), soft.is_enlarged), select(soft.weights, far_share * soft.weights, soft.is_enlarged));
}

/// Planes that a face turns away from by more than this are skipped.
const PLANE_CUTOFF = 0.45;

/// Weights whose squares sum to one keep the contrast steady through a blend.
fn plane_weights(facing: vec3f) -> vec3f {
    return normalize(max(abs(facing) - PLANE_CUTOFF, vec3f(0.0)));
}

/// Rock looks alike at every size, so its texture grows with distance in steps of four, and is never
/// small enough on screen to be seen repeating.
const ROCK_PERIOD_PER_M = 0.5;
const ROCK_STEPS = vec2f(0.3, 5.0);
const ROCK_OCTAVES = 2;

fn rock_of_one_size(material: i32, axes: Axes, weights: vec3f) -> Grain {
    let east = texel_at(material, Tap(axes.z, axes.y, axes.level), weights.x);
    // Strata show on faces, not on tops.
    let top = texel_at(GRANITE, Tap(axes.x, axes.z, axes.level), weights.y);
    let south = texel_at(material, Tap(axes.x, axes.y, axes.level), weights.z);
    return Grain((1.0 + east.x) * (1.0 + top.x) * (1.0 + south.x), east.y + top.y + south.y, vec3f(top.z + south.z, east.w + south.w, east.z + top.w));
}

fn rock_grain(material: i32, spot: Spot, normal: vec3f, blur: f32, strength: f32) -> Grain {
    let step = min(max(log2(spot.distance_m * ROCK_PERIOD_PER_M) / ROCK_OCTAVES, ROCK_STEPS.x), ROCK_STEPS.y);
    let octave = ROCK_OCTAVES * i32(step);
    let planes = strength * plane_weights(normal);
    let large = rock_of_one_size(material, axes_at(spot, vec2f(0.0), octave + ROCK_OCTAVES, blur), planes * sqrt(fract(step)));
    let small = rock_of_one_size(material, axes_at(spot, vec2f(0.0), octave, blur), planes * sqrt(1.0 - fract(step)));
    return Grain(large.tone * small.tone, large.rise + small.rise, large.slope + small.slope);
}

const CANOPY_OCTAVE = 9;
/// Crowns stand up, and so are not foreshortened as the ground is. From the side their texture is cast
/// on planes that lean back by one in this many.
const CANOPY_UPRIGHT = 3.0;
const CANOPY_PLANES = vec3f(1.0, 1.4, 1.0);

fn canopy_grain(spot: Spot, shift_m: vec2f, blur: f32, strength: f32) -> Grain {
    let weights = strength * plane_weights(spot.to_eye * CANOPY_PLANES);
    let lean = select(vec2f(-1.0), vec2f(1.0), spot.to_eye.xz < vec2f(0.0));
    let axes = axes_at(spot, shift_m, CANOPY_OCTAVE, blur);
    let level = axes.level + log2(CANOPY_UPRIGHT);
    let east = texel_at(CANOPY, Tap(CANOPY_UPRIGHT * axes.z, CANOPY_UPRIGHT * axes.y + lean.x * axes.x, level), weights.x);
    let top = texel_at(CANOPY, from_above(axes, SOFT_TURNS.zw, log2(TURN_LENGTHS.y)), weights.y);
    let south = texel_at(CANOPY, Tap(CANOPY_UPRIGHT * axes.x, CANOPY_UPRIGHT * axes.y + lean.y * axes.z, level), weights.z);
    let flat = turned(top.zw, SOFT_TURNS.zw / TURN_LENGTHS.y) + vec2f(south.z, east.z) + lean / CANOPY_UPRIGHT * vec2f(east.w, south.w);
    return Grain((1.0 + east.x) * (1.0 + top.x) * (1.0 + south.x), east.y + top.y + south.y, vec3f(flat.x, east.w + south.w, flat.y));
}
