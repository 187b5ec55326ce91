// A plant's skeleton, one unit tall: a trunk, limbs and their branches.
// Compare Weber and Penn 1995, as told by tcyla, https://tcyla.github.io/internship-report-2023/Report/1/tg_wp.html
// Here there is no recursion: limbs are aimed at the crown's outline, so every model fills its bounds, and each part
// follows from its index alone.
import package::lib::math::{GOLDEN_TURN, UP, between, heading, horizontal, sin_turns, square};
import package::lib::noise::random4;
import package::render::scatter::species::species;

fn signed_random(model: u32, n: u32, salt: u32) -> vec4f {
    return 2.0 * random4(vec2i(vec2u(model, n)), salt) - 1.0;
}

/// In x and in z.
const TRUNK_BEND_FREQUENCIES = vec2f(0.8, 1.3);

fn trunk_axis_at(model: u32, height: f32) -> vec3f {
    let phases = TRUNK_BEND_FREQUENCIES * height + signed_random(model, 0u, 0u).xy;
    return height * (UP + species[model].trunk_bend * horizontal(vec2f(sin_turns(phases.x), sin_turns(phases.y))));
}

/// A limb or a branch: a quadratic Bézier curve, with one period of a sine added.
struct Limb {
    base: vec3f,
    control: vec3f,
    tip: vec3f,
    /// Roughly horizontal, and perpendicular to the limb.
    across: vec3f,
    /// The sine's amplitude.
    wiggle: vec3f,
    /// Its reach, as a fraction of the longest's.
    size: f32,
}

fn limb_axis_at(limb: Limb, t: f32) -> vec3f {
    return mix(mix(limb.base, limb.control, t), mix(limb.control, limb.tip, t), t) + limb.wiggle * sin_turns(t);
}

fn limb_tangent(limb: Limb, t: f32) -> vec3f {
    return normalize(mix(limb.control - limb.base, limb.tip - limb.control, t));
}

/// A round crown's limbs run between these latitudes, as sines.
const CROWN_SINES = vec2f(-0.6, 0.99);
const CONE_TIP_SIZE = 0.05;
/// The shortest limb against the longest, in a round crown and in a pointed one.
const MIN_LIMB_SCALES = vec2f(0.5, 0.62);
const LIMB_JITTER_TURNS = 0.09;
/// Any limb is crooked, and more so on a crooked trunk.
const WIGGLE = vec2f(0.04, 1.8);
const TIP_JITTER = 0.22;
/// Branches and leaves reach this fraction of their length beyond a limb's tip.
const OVERHANG = vec2f(0.25, 0.55);

fn limb_of(model: u32, n: u32) -> Limb {
    let params = species[model];
    let random = signed_random(model, n, 1u);
    let rank = (f32(n) + 0.5) / f32(params.limbs);
    let radial = horizontal(heading(f32(n) * GOLDEN_TURN + LIMB_JITTER_TURNS * random.x));
    let size = mix(sqrt(1.0 - square(between(CROWN_SINES, rank))), mix(1.0, CONE_TIP_SIZE, rank), params.cone)
        * mix(between(MIN_LIMB_SCALES, params.cone), 1.0, sqrt(0.5 + 0.5 * random.y));
    let reach = size * (params.radius - dot(OVERHANG, vec2f(params.branch_length, params.card.y)));
    let base = trunk_axis_at(model, between(params.forks, rank));
    let tip = vec3f(base.x, between(params.tips, rank) + TIP_JITTER * random.z * reach, base.z) + reach * radial;
    let across = cross(UP, radial);
    let control = 0.5 * (base + tip) + params.arch * distance(base, tip) * UP
        + reach * (params.elbow * radial + TIP_JITTER * random.w * across);
    let wiggle = dot(WIGGLE, vec2f(1.0, params.trunk_bend)) * distance(base, tip) * signed_random(model, n, 2u).xyz;
    return Limb(base, control, tip, across, wiggle, size);
}

/// A limb's first branch is its own end, from this far along. A limb with no tube is all branch.
const LEADER_START = 0.6;
const LAST_FORK = 0.92;
/// A branch's direction keeps this much of its limb's.
const BRANCH_SWEEP = 0.75;
const BRANCH_LENGTHS = vec2f(0.6, 1.25);
const BRANCH_CURL = 0.3;

/// The branches of all limbs are numbered in turn.
fn branch_of(model: u32, n: u32) -> Limb {
    let params = species[model];
    let limb = limb_of(model, n % params.limbs);
    let order = n / params.limbs;
    if order == 0u {
        let start = select(LEADER_START, 0.0, params.limb_grid.x == 0u);
        let base = limb_axis_at(limb, start);
        return Limb(base, mix(limb.control, limb.tip, start), limb.tip, limb.across, vec3f(), limb.size);
    }
    let random = signed_random(model, n, 3u);
    let t = mix(params.bare_limb, LAST_FORK, (f32(order) - 0.5 + 0.5 * random.x) / f32(params.branches - 1u));
    let tangent = limb_tangent(limb, t);
    let around = heading(0.5 * f32(order) + 0.25 * params.roll * random.y);
    let direction = normalize(BRANCH_SWEEP * tangent + around.x * limb.across + around.y * cross(tangent, limb.across));
    let span = params.branch_length * between(BRANCH_LENGTHS, 0.5 + 0.5 * random.z) * mix(1.0, limb.size, params.cone);
    let base = limb_axis_at(limb, t);
    var tip = base + span * (direction - params.droop * UP);
    tip.y = min(tip.y, 1.0 - OVERHANG.y * params.card.y);
    let control = base + span * (0.5 * direction + BRANCH_CURL * signed_random(model, n, 4u).xyz);
    return Limb(base, control, tip, normalize(cross(UP, direction)), vec3f(), limb.size);
}

/// Dead branches stand between these fractions of the bare trunk's height, and the upper ones are longer.
const STUB_HEIGHTS = vec2f(0.16, 1.0);
const STUB_LENGTHS = vec2f(0.012, 0.085);
const STUB_SAG = 0.3;

fn stub_of(model: u32, n: u32) -> Limb {
    let random = signed_random(model, n, 5u);
    let rank = (f32(n) + 0.5 + 0.5 * random.x) / f32(species[model].stubs);
    let base = trunk_axis_at(model, species[model].forks.x * between(STUB_HEIGHTS, rank));
    let radial = horizontal(heading(f32(n) * GOLDEN_TURN + LIMB_JITTER_TURNS * random.y));
    let span = between(STUB_LENGTHS, sqrt(rank) * (0.5 + 0.5 * random.z));
    let tip = base + span * (radial + STUB_SAG * (random.w - 1.0) * UP);
    return Limb(base, base + 0.5 * span * radial, tip, cross(UP, radial), vec3f(), 1.0);
}
