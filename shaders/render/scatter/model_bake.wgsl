// Bakes each model's skeleton into quads: tubes for its wood, and cards for its twigs and leaves. The coarse LOD has
// the trunk, the limbs and some cards. The near LOD adds the branches, the dead stubs and the other cards.
import constants::{
    BRANCH_SEGMENTS, BRANCH_SIDES, MAX_BRANCHES, MODEL_LOG, TEXTURE_FERN_FROND, TEXTURE_PALM_FROND, TREE_QUADS,
    TRUNK_SEGMENTS, TRUNK_SIDES, WORKGROUP_SIDE,
};
import package::lib::math::{GOLDEN_TURN, PI, TINY, UP, between, heading, horizontal, ramp, square};
import package::render::scatter::model::{MODEL_VERTICES, ModelVertex, PackedVertex, pack_vertex};
import package::render::scatter::skeleton::{
    Limb, branch_of, limb_axis_at, limb_of, limb_tangent, signed_random, stub_of, trunk_axis_at,
};
import package::render::scatter::species::species;

@group(0) @binding(0) var<storage, read_write> model_vertices_out: array<PackedVertex>;

/// The bark texture repeats after this many radii along a tube.
const BARK_LENGTH_RADII = 4.0;

fn tube_vertex(model: u32, axis: vec3f, tangent: vec3f, across: vec3f, radius: f32, uv: vec2f) -> ModelVertex {
    let around = heading(uv.x);
    let normal = around.x * across + around.y * cross(tangent, across);
    let texcoord = vec4f(uv, f32(species[model].bark), 0.5);
    return ModelVertex(axis + radius * normal, radius * normal, 1.0, vec4f(normal, 1.0), texcoord);
}

/// Trunks go on under the ground, for slopes and for coarse meshes.
const ROOT_DEPTH = 0.05;
/// Rings crowd towards the foot by this exponent.
const RING_CROWDING = 2.7;
/// At the ground the trunk widens by this much, more on its roots and less between them. That falls by e over so many
/// of its radii.
const ROOT_FLARE = vec2f(0.15, 1.25);
const FLARE_RADII = 1.3;
/// A trunk with no leaves goes on past its last fork to this height.
const BARE_TRUNK_HEIGHT = 0.94;
/// The height of an end cap, in radii, and how far dead wood splinters.
const CAP_HEIGHT = 0.7;
const SPLINTER_RADII = 0.9;

/// `grid` counts vertices around the tube, and along it.
fn trunk_vertex(model: u32, grid: vec2u) -> ModelVertex {
    let params = species[model];
    let is_log = model == MODEL_LOG;
    let is_bare = params.card.x == 0.0;
    let top = select(params.forks.y, BARE_TRUNK_HEIGHT, is_bare);
    let t = saturate((f32(grid.y) - 1.0) / f32(TRUNK_SEGMENTS - 2u));
    let is_cap = grid.y == TRUNK_SEGMENTS || (is_log && grid.y == 0u);
    let random = signed_random(model, grid.x % TRUNK_SIDES, 6u);
    let is_fleshy = params.trunk_taper == 1.0;
    let splinter = SPLINTER_RADII * params.trunk_radius * random.y * f32(t == 1.0 && is_bare && !is_fleshy && !is_cap);
    let height = top * pow(t + TINY, select(RING_CROWDING, 1.0, is_log)) + splinter
        - ROOT_DEPTH * f32(grid.y == 0u && !is_log);
    let root = 0.5 * f32(grid.x & 1u) * (1.0 + abs(random.x));
    let flare = between(ROOT_FLARE, root) * exp(-max(height, 0.0) / (FLARE_RADII * params.trunk_radius));
    let radius = params.trunk_radius * mix(1.0, params.trunk_taper, saturate(height / top))
        * (1.0 + flare * f32(!is_fleshy && !is_log));
    let uv = vec2f(f32(grid.x) / TRUNK_SIDES, height / (BARK_LENGTH_RADII * params.trunk_radius));
    let axis = trunk_axis_at(model, height) + f32(is_cap && is_fleshy) * CAP_HEIGHT * radius * UP;
    var vertex = tube_vertex(model, axis, UP, vec3f(1.0, 0.0, 0.0), radius * f32(!is_cap), uv);
    if is_cap {
        vertex.normal = vec4f(0.0, sign(t - 0.5), 0.0, 1.0);
    }
    return vertex;
}

/// The tip's radius over the base's.
const LIMB_TAPER = 0.22;

/// `shape` is the tube's sides and segments.
fn limb_vertex(model: u32, limb: Limb, base_radius: f32, shape: vec2u, quad: u32, corner: vec2u) -> ModelVertex {
    let grid = vec2u(quad % shape.x, quad / shape.x % shape.y) + corner;
    // A cactus's arm keeps its radius, and ends in a cap.
    let is_arm = species[model].trunk_taper == 1.0;
    let t = saturate(f32(grid.y) / f32(shape.y - u32(is_arm)));
    let is_cap = is_arm && grid.y == shape.y;
    let radius = base_radius * select(mix(1.0, LIMB_TAPER, t) * sqrt(limb.size), 1.0, is_arm);
    let tangent = limb_tangent(limb, t);
    let along = t * distance(limb.base, limb.tip) / (BARK_LENGTH_RADII * species[model].trunk_radius);
    let axis = limb_axis_at(limb, t) + f32(is_cap) * CAP_HEIGHT * radius * tangent;
    let across = normalize(limb.across - tangent * dot(limb.across, tangent));
    return tube_vertex(model, axis, tangent, across, radius * f32(!is_cap), vec2f(f32(grid.x) / f32(shape.x), along));
}

const CARD_SIZE_JITTER = 0.2;
const MIN_CARD_SCALE = 0.25;
/// Cards stand on a branch from this far along.
const BARE_BRANCH = 0.2;
const CARD_FAN = 1.6;

fn card_vertex(model: u32, n: u32, corner: vec2f) -> ModelVertex {
    let params = species[model];
    let branches = params.limbs * params.branches;
    let branch = branch_of(model, n % branches);
    let t = mix(1.0, BARE_BRANCH, fract(f32(n / branches) * GOLDEN_TURN));
    let random = signed_random(model, n, 7u);
    let twist = signed_random(model, n, 8u);
    let stray = CARD_FAN * params.spread * random.xyz * vec3f(1.0, params.roll, 1.0);
    let along = normalize(limb_tangent(branch, t) + stray - params.droop * (1.0 + twist.w) * UP);
    let across = normalize(cross(along, mix(UP, twist.xyz, params.roll)) + TINY);
    let size = params.card * (1.0 + CARD_SIZE_JITTER * random.w)
        * mix(1.0, mix(MIN_CARD_SCALE, 1.0, sqrt(branch.size)), params.cone);
    let from_middle = (corner.x - 0.5) * size.x * across + (corner.y - 0.5) * size.y * along;
    let normal = cross(across, along);
    return ModelVertex(
        limb_axis_at(branch, t) + 0.5 * size.y * along + from_middle,
        from_middle,
        1.0,
        vec4f(normal * sign(normal.y), 1.0),
        vec4f(corner, f32(params.card_texture), 0.5 + 0.5 * signed_random(model, n, 9u).x),
    );
}

/// A frond is two rows of cards along its limb, which slope down from it to either side.
fn frond_vertex(model: u32, n: u32, cards: u32, corner: vec2f) -> ModelVertex {
    let params = species[model];
    let limb = limb_of(model, n % params.limbs);
    let card = n / params.limbs;
    let t = (f32(card / 2u) + corner.y) / f32(cards / (2u * params.limbs));
    let side = corner.x * select(-1.0, 1.0, card % 2u == 0u);
    let limb_up = cross(limb_tangent(limb, t), limb.across);
    let from_middle = 0.5 * params.card.x * (side * limb.across - params.droop * corner.x * limb_up);
    return ModelVertex(
        limb_axis_at(limb, t) + from_middle,
        from_middle,
        1.0,
        vec4f(normalize(limb_up + params.droop * side * limb.across), 1.0),
        vec4f(0.5 + 0.5 * side, t, f32(params.card_texture), 0.5 + 0.5 * signed_random(model, n % params.limbs, 9u).x),
    );
}

/// The middle of each branch's foliage.
var<workgroup> clumps: array<vec3f, MAX_BRANCHES>;
const CLUMP_ALONG_BRANCH = 0.85;
/// The fraction of a card that its leaves cover, averaged over all directions.
const CARD_CROSS_SECTION = 0.2;
/// Most light comes from above: a direction's weight is the first, plus the second times the cube of its y.
const SKY_WEIGHTS = vec2f(0.45, 4.4);
/// The optical depth on a crown's very top, which is taken for none.
const OUTER_DEPTH = 0.14;
/// Light comes through the thinnest parts of a crown, so it falls far more slowly than the mean depth would have it.
const DEPTH_DARKENING = 2.2;
const CLUMP_RADIUS_CARDS = 0.4;

/// Ambient occlusion and a bent normal, from the clumps as soft spheres: the direction away from them, and the sky
/// visibility.
fn crown_visibility(model: u32, position: vec3f, cards: u32) -> vec4f {
    let params = species[model];
    let count = params.limbs * params.branches;
    let card_area = params.card.x * params.card.y * mix(1.0, 0.5, params.cone);
    let solid_angle = CARD_CROSS_SECTION * card_area * f32(cards) / (4.0 * PI * f32(count));
    var away = vec3f(0.0, TINY, 0.0);
    var depth = 0.0;
    for (var n = 0u; n < count; n++) {
        let to_clump = clumps[n] - position;
        let nearness = inverseSqrt(dot(to_clump, to_clump) + square(CLUMP_RADIUS_CARDS * params.card.y));
        let direction = to_clump * nearness;
        let sky_weight = dot(SKY_WEIGHTS, vec2f(1.0, saturate(direction.y) * square(direction.y)));
        depth += solid_angle * nearness * nearness * sky_weight;
        away -= direction * nearness * nearness * nearness;
    }
    return vec4f(normalize(away), 1.0 / (1.0 + DEPTH_DARKENING * max(depth - OUTER_DEPTH, 0.0)));
}

/// A card's normal is the bent normal, with its own and the zenith at these weights.
const CARD_NORMAL_WEIGHTS = vec2f(0.7, 0.15);
/// A card is in the sun or in shade, with its visibility as the probability: its light either way, and the edge.
const CARD_LIGHT = vec2f(0.25, 1.0);
const CARD_SHADOW_EDGE = vec2f(-0.35, 0.2);
/// Sky visibility rises over these heights on a model with no branches.
const FOOT_HEIGHT_SPAN = vec2f(-0.5, 0.5);
/// Cards overlap, so the coarse ones need to grow by less than the square root of the ratio of their numbers.
const COARSE_GROWTH_EXPONENT = 0.3;
/// A branch's radius over its limb's, and a stub's over the trunk's.
const BRANCH_THINNING = 0.36;
const STUB_THINNING = 0.075;
const BRANCH_SHAPE = vec2u(BRANCH_SIDES, BRANCH_SEGMENTS);
const BRANCH_QUADS = BRANCH_SIDES * BRANCH_SEGMENTS;
/// A log lies this many of its radii above the ground.
const LOG_CLEARANCE = 0.55;
const THREADS = WORKGROUP_SIDE * WORKGROUP_SIDE;

/// Turns an upright vector to lie along x.
fn felled(v: vec3f) -> vec3f {
    return vec3f(v.y, -v.x, v.z);
}

@compute @workgroup_size(THREADS)
fn cs_bake(
    @builtin(workgroup_id) group: vec3u,
    @builtin(global_invocation_id) id: vec3u,
    @builtin(local_invocation_index) thread: u32,
) {
    let model = group.y;
    let params = species[model];
    let branches = params.limbs * params.branches;
    for (var n = thread; n < branches; n += THREADS) {
        clumps[n] = limb_axis_at(branch_of(model, n), CLUMP_ALONG_BRANCH);
    }
    workgroupBarrier();

    let is_near = id.x >= 4u * TREE_QUADS;
    let quad = id.x / 4u - TREE_QUADS * u32(is_near);
    if quad >= select(params.quads.x, params.quads.y, is_near) {
        return;
    }
    let corner = vec2u(id.x & 1u, (id.x >> 1u) & 1u);
    let trunk_quads = select(0u, TRUNK_SIDES * TRUNK_SEGMENTS, params.trunk_radius > params.limb_radius);
    let limb_quads = params.limb_grid.x * params.limb_grid.y;
    let wood_quads = vec2u(trunk_quads + params.limbs * limb_quads, (branches + params.stubs) * BRANCH_QUADS);
    let cards = max(params.quads, wood_quads) - wood_quads;
    let is_card = quad >= select(wood_quads.x, wood_quads.y, is_near);

    var vertex: ModelVertex;
    if is_card && (params.card_texture == TEXTURE_PALM_FROND || params.card_texture == TEXTURE_FERN_FROND) {
        vertex = frond_vertex(model, quad - wood_quads.x, cards.x, vec2f(corner));
    } else if is_card {
        vertex = card_vertex(model, select(quad - wood_quads.x, cards.x + quad - wood_quads.y, is_near), vec2f(corner));
        vertex.coarse_scale = pow(f32(cards.x + cards.y) / f32(cards.x), COARSE_GROWTH_EXPONENT);
    } else if is_near && quad < branches * BRANCH_QUADS {
        let branch = branch_of(model, quad / BRANCH_QUADS);
        vertex = limb_vertex(model, branch, BRANCH_THINNING * params.limb_radius, BRANCH_SHAPE, quad, corner);
    } else if is_near {
        let stub = stub_of(model, quad / BRANCH_QUADS - branches);
        vertex = limb_vertex(model, stub, STUB_THINNING * params.trunk_radius, BRANCH_SHAPE, quad, corner);
    } else if quad < trunk_quads {
        vertex = trunk_vertex(model, vec2u(quad % TRUNK_SIDES, quad / TRUNK_SIDES) + corner);
    } else {
        let limb = limb_of(model, (quad - trunk_quads) / limb_quads);
        vertex = limb_vertex(model, limb, params.limb_radius, params.limb_grid, quad - trunk_quads, corner);
    }
    vertex.coarse_scale *= f32(!is_near);

    if model == MODEL_LOG {
        vertex.position = felled(vertex.position) + vec3f(-0.5, LOG_CLEARANCE * params.trunk_radius, 0.0);
        vertex.normal = vec4f(felled(vertex.normal.xyz), 1.0);
    } else if branches == 0u {
        vertex.normal.w = ramp(FOOT_HEIGHT_SPAN * min(params.radius, 1.0), vertex.position.y);
    } else {
        let visibility = crown_visibility(model, vertex.position, cards.x + cards.y);
        let bent = visibility.xyz + CARD_NORMAL_WEIGHTS.x * vertex.normal.xyz + CARD_NORMAL_WEIGHTS.y * UP;
        let lit = between(CARD_LIGHT, ramp(CARD_SHADOW_EDGE, visibility.w - vertex.texcoord.w));
        vertex.normal = select(
            vec4f(vertex.normal.xyz, visibility.w),
            vec4f(normalize(bent), mix(visibility.w, 1.0, CARD_LIGHT.x) * lit),
            is_card,
        );
    }
    let half_size = UP + horizontal(vec2f(params.radius));
    vertex.position /= half_size;
    vertex.from_middle /= half_size;
    model_vertices_out[model * MODEL_VERTICES + id.x] = pack_vertex(vertex);
}
