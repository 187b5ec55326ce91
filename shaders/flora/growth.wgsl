// Grows each model, one unit tall, as quads: the trunk's, the limbs', and then cards of leaves.
// Limbs are aimed at points on the crown's outline, so every model fills its bounds.
import constants::BLOCK;
import package::common::math::{PI, TINY, between, heading, ramp, square, wave};
import package::common::noise::random4;
import package::flora::species::{BOULDER, FROND, Species, SpeciesTable};

@group(0) @binding(0) var<uniform> species: SpeciesTable;
/// Three rows a model, read by `model_vertex`.
@group(0) @binding(1) var models_out: texture_storage_2d<rgba16float, write>;

struct Grown {
    position: vec3f,
    normal: vec3f,
    uv: vec2f,
    layer: u32,
    shade: f32,
    /// The share of the sky that its own clump leaves open.
    exposure: f32,
}

const UP = vec3f(0.0, 1.0, 0.0);
const GOLDEN_TURN = 0.381966;
const TRUNK_SIDES = 8u;
const TRUNK_SEGMENTS = 8u;
/// Trunks go on under the ground, for slopes and for coarse meshes.
const ROOT_DEPTH = 0.06;
const ROOT_FLARE = 0.9;
const BUTTRESSES = 0.6;
const FLARE_HEIGHT = vec2f(0.06, -0.02);
const TRUNK_WINDING = vec2f(0.8, 1.3);
/// A tile of bark is this many radii long, and goes round a limb this many times.
const BARK_RADII = 3.5;
const BARK_LAPS = 2.0;

fn stray(model: u32, n: u32, salt: u32) -> vec4f {
    return 2.0 * random4(vec2i(vec2u(model, n)), salt) - 1.0;
}

fn level(way: vec2f) -> vec3f {
    return vec3f(way.x, 0.0, way.y);
}

fn trunk_at(kind: Species, height: f32) -> vec3f {
    return vec3f(kind.trunk_bend * wave(TRUNK_WINDING.x * height) * height, height, 0.5 * kind.trunk_bend * wave(TRUNK_WINDING.y * height));
}

fn trunk_radius_at(kind: Species, height: f32) -> f32 {
    return kind.trunk_radius * mix(1.0, kind.trunk_taper, saturate(height / kind.forks.y)) * (1.0 + ROOT_FLARE * ramp(FLARE_HEIGHT, height) * (1.0 - kind.trunk_taper));
}

fn on_tube(kind: Species, axis: vec3f, tangent: vec3f, across: vec3f, radius: f32, uv: vec2f) -> Grown {
    let around = heading(uv.x);
    let normal = around.x * across + around.y * cross(tangent, across);
    return Grown(axis + radius * normal, normal, uv * vec2f(BARK_LAPS, 1.0), kind.bark, 1.0, 1.0);
}

/// A trunk that ends in the open, as a cactus's does, stands this much above its last fork.
const OPEN_TOP = 0.98;
const CAP = 1.3;

fn on_trunk(kind: Species, at: vec2u) -> Grown {
    let top = select(kind.forks.y, OPEN_TOP, kind.clumps == 0u);
    let share = saturate(f32(at.y) / f32(TRUNK_SEGMENTS - 1u));
    let is_cap = at.y == TRUNK_SEGMENTS;
    let height = select(top * share * share, -ROOT_DEPTH, at.y == 0u);
    let buttress = BUTTRESSES * ramp(FLARE_HEIGHT, height) * (1.0 - kind.trunk_taper) * stray(kind.limbs, at.x % TRUNK_SIDES, 6u).x;
    let radius = trunk_radius_at(kind, height) * (1.0 + buttress);
    let uv = vec2f(f32(at.x) / f32(TRUNK_SIDES), height / (BARK_RADII * kind.trunk_radius));
    return on_tube(kind, trunk_at(kind, height) + f32(is_cap) * radius * UP / CAP, UP, vec3f(1.0, 0.0, 0.0), radius * f32(!is_cap), uv);
}

/// A quadratic Bézier curve, with a kink.
struct Limb {
    base: vec3f,
    control: vec3f,
    tip: vec3f,
    /// Level, and square to the limb.
    across: vec3f,
    /// How far it winds to either side of the curve.
    crook: vec3f,
    /// Its reach, as a share of the longest's.
    size: f32,
}

/// A round crown's limbs run between these latitudes, as sines.
const CROWN_SINES = vec2f(-0.7, 0.98);
const CONE_TIP = 0.06;
const SHORTEST_LIMB = 0.55;
const LIMB_STRAY_TURNS = 0.07;
/// A crooked trunk has crooked limbs.
const CROOKEDNESS = 3.0;
const TIP_STRAY = 0.2;
/// Leaves reach this share of their card beyond a limb's tip.
const CARD_REACH = 0.5;

fn limb_of(kind: Species, model: u32, n: u32) -> Limb {
    let dice = stray(model, n, 1u);
    let rank = (f32(n) + 0.5) / f32(kind.limbs);
    let out = level(heading(f32(n) * GOLDEN_TURN + LIMB_STRAY_TURNS * dice.x));
    let size = mix(sqrt(1.0 - square(between(CROWN_SINES, rank))), mix(1.0, CONE_TIP, rank), kind.cone) * mix(SHORTEST_LIMB, 1.0, 0.5 + 0.5 * dice.y);
    let reach = size * (kind.radius - CARD_REACH * kind.card.y - 0.5 * kind.scatter);
    let base = trunk_at(kind, between(kind.forks, rank));
    let tip = vec3f(base.x, between(kind.tips, rank) + TIP_STRAY * dice.z * reach, base.z) + reach * out;
    let across = cross(UP, out);
    let control = 0.5 * (base + tip) + kind.arch * distance(base, tip) * UP + reach * (kind.elbow * out + TIP_STRAY * dice.w * across);
    return Limb(base, control, tip, across, CROOKEDNESS * kind.trunk_bend * distance(base, tip) * stray(model, n, 5u).xyz, size);
}

fn along_limb(limb: Limb, share: f32) -> vec3f {
    return mix(mix(limb.base, limb.control, share), mix(limb.control, limb.tip, share), share) + limb.crook * wave(share);
}

fn limb_tangent(limb: Limb, share: f32) -> vec3f {
    return normalize(mix(limb.control - limb.base, limb.tip - limb.control, share));
}

const TWIG_THICKNESS = 0.2;

fn on_limb(kind: Species, limb: Limb, at: vec2u) -> Grown {
    // An arm without leaves keeps its girth, and ends in a cap.
    let is_arm = kind.clumps == 0u;
    let share = saturate(f32(at.y) / f32(kind.segments - u32(is_arm)));
    let is_cap = is_arm && at.y == kind.segments;
    let radius = kind.limb_radius * select(mix(1.0, TWIG_THICKNESS, share) * sqrt(limb.size), 1.0, is_arm);
    let tangent = limb_tangent(limb, share);
    let uv = vec2f(f32(at.x) / f32(kind.sides), share * distance(limb.base, limb.tip) / (BARK_RADII * kind.trunk_radius));
    return on_tube(kind, along_limb(limb, share) + f32(is_cap) * radius * tangent / CAP, tangent, limb.across, radius * f32(!is_cap), uv);
}

/// A leaf is shaded as part of its clump and of the whole crown, and leans to the sky.
const CLUMP_ROUNDING = 1.2;
const OWN_FACING = 0.5;
/// A clump's inner and lower side lies in its own shade.
const CLUMP_SHADE = 0.22;
const CLUMP_SKIN = vec2f(-0.35, 0.6);
const SKYWARD = 0.3;
const CARD_VARIETY = 0.25;
const CLUMP_SHADES = 0.13;
const SMALLEST_CARD = 0.45;

fn from_crown(kind: Species, position: vec3f) -> vec3f {
    let middle = mix(0.5 * (kind.tips.x + kind.tips.y), position.y - SKYWARD * kind.radius, kind.cone);
    let half = 0.5 * (kind.tips.y - kind.tips.x) + kind.card.y;
    let radius = kind.radius * mix(1.0, max(1.0 - (position.y - kind.tips.x) / (2.0 * half), SKYWARD), kind.cone);
    return (position - middle * UP) / vec3f(radius, half, radius);
}

fn on_card(kind: Species, model: u32, n: u32, corner: vec2f) -> Grown {
    let limb = limb_of(kind, model, n % kind.limbs);
    let clump = n % (kind.limbs * kind.clumps);
    let share = mix(1.0, kind.bare_limb, f32(clump / kind.limbs) / f32(kind.clumps));
    let clump_dice = stray(model, clump, 2u);
    let middle = along_limb(limb, share) + kind.scatter * clump_dice.xyz * vec3f(1.0, 0.5, 1.0);
    let dice = stray(model, n, 3u);
    let way = normalize(mix(limb_tangent(limb, share), dice.xyz * vec3f(1.0, kind.roll, 1.0), kind.spread) - kind.droop * (1.0 + dice.y) * UP + TINY);
    let side = normalize(cross(way, mix(UP, stray(model, n, 4u).xyz, kind.roll)) + TINY);
    let size = kind.card * (1.0 + CARD_VARIETY * dice.w) * mix(1.0, mix(SMALLEST_CARD, 1.0, limb.size), kind.cone);
    let position = middle + (corner.x - 0.5) * size.x * side + corner.y * size.y * way;
    let from_clump = (position - middle) / size.y;
    let outwards = normalize(from_crown(kind, position));
    let face = cross(side, way) * sign(dot(cross(side, way), outwards + UP));
    let normal = outwards + CLUMP_ROUNDING * from_clump + OWN_FACING * face + SKYWARD * UP;
    let exposure = mix(CLUMP_SHADE, 1.0, ramp(CLUMP_SKIN, dot(from_clump, normalize(outwards + UP))));
    return Grown(position, normalize(normal), corner, kind.spray, 1.0 + CLUMP_SHADES * (clump_dice.w + stray(model, n, 4u).w), exposure);
}

const FROND_SWELL = vec2f(0.12, 0.87);

/// A frond is two rows of cards along its limb, which hang down from it like a roof.
fn on_frond(kind: Species, model: u32, n: u32, corner: vec2f) -> Grown {
    let limb = limb_of(kind, model, n % kind.limbs);
    let row = n / kind.limbs;
    let along = f32(row / 2u) + corner.y;
    let share = along / f32(kind.clumps);
    let side = corner.x * select(-1.0, 1.0, row % 2u == 0u);
    let width = 0.5 * kind.card.x * sqrt(sin(PI * (FROND_SWELL.x + FROND_SWELL.y * share)));
    let top = cross(limb_tangent(limb, share), limb.across);
    let position = along_limb(limb, mix(kind.bare_limb, 1.0, share)) + width * (side * limb.across - kind.droop * corner.x * top);
    let normal = normalize(top + kind.droop * side * limb.across + SKYWARD * UP);
    return Grown(position, normal, vec2f(0.5 + 0.5 * side, along), kind.spray, 1.0 + CLUMP_SHADES * stray(model, n % kind.limbs, 2u).w, mix(CLUMP_SHADE, 1.0, sqrt(share)));
}

const STONE_GRID = 6u;
const STONE_FACETS = 18u;
const FACET_DISTANCES = vec2f(0.62, 0.9);
const FACET_SHARPNESS = 18.0;
/// The stone's middle, and its half-height.
const STONE_SEAT = vec2f(0.25, 0.75);

/// A ball cut by planes, with its edges worn.
fn on_stone(kind: Species, quad: u32, corner: vec2f) -> Grown {
    let face = quad / (STONE_GRID * STONE_GRID);
    let uv = 2.0 * (vec2f(vec2u(quad, quad / STONE_GRID) % STONE_GRID) + corner) / f32(STONE_GRID) - 1.0;
    var way = normalize(vec3f(uv, select(-1.0, 1.0, face < 3u)));
    way = select(select(way, way.yzx, face % 3u == 1u), way.zxy, face % 3u == 2u);
    var sum = vec4f(way, 1.0);
    for (var n = 0u; n < STONE_FACETS; n++) {
        let dice = stray(BOULDER, n, 1u);
        let normal = normalize(dice.xyz);
        sum += pow(max(dot(way, normal), TINY) / between(FACET_DISTANCES, 0.5 + 0.5 * dice.w), FACET_SHARPNESS) * vec4f(normal, 1.0);
    }
    let position = way * pow(sum.w, -1.0 / FACET_SHARPNESS) * vec3f(kind.radius, STONE_SEAT.y, kind.radius) + STONE_SEAT.x * UP;
    return Grown(position, normalize(sum.xyz), corner, kind.bark, 1.0, 1.0);
}

/// How much sky reaches the heart of a crown and its skin, its underside, and the foot of a trunk or a stone.
const CROWN_DEPTH = vec2f(0.2, 0.9);
const HEART_OPENNESS = 0.4;
const UNDERSIDE = vec2f(-1.9, 0.5);
const TRUNK_OPENNESS = 0.7;
const FOOT = vec2f(-0.35, 0.45);

fn openness_at(kind: Species, vertex: Grown) -> f32 {
    if kind.clumps == 0u || kind.spray == FROND {
        return ramp(FOOT, vertex.position.y);
    }
    let from_middle = from_crown(kind, vertex.position);
    let inside = mix(HEART_OPENNESS, 1.0, ramp(CROWN_DEPTH, length(from_middle)));
    return inside * select(TRUNK_OPENNESS, ramp(UNDERSIDE, from_middle.y), vertex.layer == kind.spray);
}

@compute @workgroup_size(BLOCK * BLOCK)
fn grow(@builtin(global_invocation_id) id: vec3u) {
    let model = id.y;
    let kind = species[model];
    let quad = id.x / 4u;
    let corner = vec2u(id.x & 1u, (id.x >> 1u) & 1u);
    let trunk_quads = select(0u, TRUNK_SIDES * TRUNK_SEGMENTS, kind.trunk_radius > kind.limb_radius);
    let limb_quads = max(kind.sides * kind.segments, 1u);
    let wood_quads = trunk_quads + kind.limbs * kind.sides * kind.segments;

    var vertex: Grown;
    if quad >= kind.quads {
        // Left at the origin, where it covers nothing.
    } else if model == BOULDER {
        vertex = on_stone(kind, quad, vec2f(corner));
    } else if quad < trunk_quads {
        vertex = on_trunk(kind, vec2u(quad % TRUNK_SIDES, quad / TRUNK_SIDES) + corner);
    } else if quad < wood_quads {
        let own = (quad - trunk_quads) % limb_quads;
        vertex = on_limb(kind, limb_of(kind, model, (quad - trunk_quads) / limb_quads), vec2u(own % kind.sides, own / kind.sides) + corner);
    } else if kind.spray == FROND {
        vertex = on_frond(kind, model, quad - wood_quads, vec2f(corner));
    } else {
        vertex = on_card(kind, model, quad - wood_quads, vec2f(corner));
    }
    textureStore(models_out, vec2u(id.x, 3u * model), vec4f(vertex.position / vec3f(kind.radius, 1.0, kind.radius), 0.0));
    textureStore(models_out, vec2u(id.x, 3u * model + 1u), vec4f(vertex.normal, vertex.exposure * openness_at(kind, vertex)));
    textureStore(models_out, vec2u(id.x, 3u * model + 2u), vec4f(vertex.uv, f32(vertex.layer), vertex.shade));
}
