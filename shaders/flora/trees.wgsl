// Draws trees, bushes and boulders: as meshes near by, and as impostors further off and for the light.
import constants::{CASCADES, CASTER_LIST, IMPOSTOR_LIST, PORTRAIT_COLUMNS, PORTRAIT_VIEWS};
import package::common::frame::frame;
import package::common::math::{PI, TINY, dither, heading, ramp, square, turned, wave};
import package::common::noise::random4;
import package::common::surfels::{LEAF, STONE, Surfel, WOOD, pack_surfel};
import package::flora::cascades::in_cascade;
import package::flora::lists::{listed_plant, lists};
import package::flora::model::{
    BRIGHTEST_TONE, LEAF_TONES, WOOD_TONES, cover_bar, leaf_at, model_vertex, portrait_elevation, portrait_extent, portrait_uv, spray_sampler,
};
import package::flora::plant::{Plant, WIDEST, beat, foot_from_eye, gust_at, model_of};
import package::flora::species::{BOULDER, FURROWED_BARK};

@group(1) @binding(3) var portraits: texture_2d_array<f32>;
@group(2) @binding(0) var<uniform> cascade: i32;

/// The top's travel in a full gust, in heights, and the share of it that swings to and fro.
const SWAY = 0.06;
const SWING = 0.45;
const SWING_HERTZ = vec2f(0.22, 0.4);
const FLUTTER_M = 0.16;
const FLUTTER_HERTZ = 1.1;
const MOST_LEAN = 0.25;

/// How far the top stands from over the foot, in heights.
fn bend_of(plant: Plant, gust: vec2f) -> vec3f {
    let swing = 1.0 + SWING * beat(mix(SWING_HERTZ.x, SWING_HERTZ.y, plant.stance.w), plant.form.y);
    let bend = MOST_LEAN * (2.0 * plant.stance.xy - 1.0) + SWAY * plant.leaf.w * swing * gust;
    return vec3f(bend.x, 0.0, bend.y);
}

fn size_of(plant: Plant) -> vec3f {
    return plant.foot.w * vec3f(WIDEST * plant.form.z, 1.0, WIDEST * plant.form.z);
}

/// Each crown swells and narrows in its own way, differently on each side, so that no two look alike.
const WAIST = 0.17;
const WAISTS = 1.7;
const LOPSIDEDNESS = 0.2;

fn girth(own: f32, side: f32, height: f32) -> f32 {
    return 1.0 - WAIST * (1.0 + wave(WAISTS * height + own + LOPSIDEDNESS * side));
}

/// What is the same all over a plant: leaves' colour and overshadowing, wood's colour and openness.
struct Coat {
    leaf: vec4f,
    wood: vec4f,
}

fn coat_of(plant: Plant) -> Coat {
    return Coat(vec4f(plant.leaf.rgb * plant.leaf.rgb, plant.stance.z), vec4f(plant.wood.rgb * plant.wood.rgb, plant.wood.w));
}

/// Neighbours hide the sky from the low parts of a plant, up to this share of its height.
const CROWDED_BELOW = 0.85;
/// The best lit leaves reach this many radii towards the light, and those in the crown's heart none.
const LEAF_REACH = 1.1;
const EXPOSED_LEAF = vec2f(0.12, 0.8);

/// Leaves that get little light also look darker, down to this share.
const DEEP_LEAF = 0.55;

/// `light` is the brightness of the texture times the open share of the sky.
fn surfel_of(coat: Coat, model: u32, is_wood: bool, light: f32, normal: vec3f, height: f32, radius_m: f32) -> vec2u {
    let is_stone = model == BOULDER;
    let albedo = select(coat.leaf.rgb, coat.wood.rgb, is_wood || is_stone) * select(mix(select(DEEP_LEAF, 0.0, is_wood), 1.0, light), 1.0, is_stone);
    let kind = select(select(LEAF, WOOD, is_wood), STONE, is_stone);
    let crowding = mix(coat.wood.w, 1.0, square(saturate(height / CROWDED_BELOW)));
    let reach_m = radius_m * select(LEAF_REACH * ramp(EXPOSED_LEAF, light), f32(is_stone), is_wood);
    return pack_surfel(Surfel(kind, albedo, normal, saturate(light) * crowding, coat.leaf.w, reach_m));
}

struct OnMesh {
    @builtin(position) clip: vec4f,
    @location(0) facing: vec4f,
    @location(1) spray: vec4f,
    @location(2) height: f32,
    @location(3) @interpolate(flat) leaf: vec4f,
    @location(4) @interpolate(flat) wood: vec4f,
    /// The model, the mesh's share, and the plant's radius.
    @location(5) @interpolate(flat) form: vec3f,
}

@vertex
fn place_mesh(plant: Plant, @builtin(vertex_index) index: u32) -> OnMesh {
    let vertex = model_vertex(model_of(plant), index);
    let turn = heading(plant.form.y);
    let flat = turned(vertex.position.xz, turn) * girth(plant.stance.w, vertex.position.x, vertex.position.y);
    let normal = turned(vertex.facing.xz, turn);
    let gust = gust_at(plant.foot.xz);
    let height = vertex.position.y;
    let flutter = FLUTTER_M * plant.leaf.w * length(gust) * length(flat) * f32(vertex.spray.z < f32(FURROWED_BARK))
        * beat(FLUTTER_HERTZ, dot(vertex.position, vec3f(PI)) + plant.stance.w);
    let position = foot_from_eye(plant.foot.xyz) + size_of(plant) * vec3f(flat.x, height, flat.y)
        + plant.foot.w * height * bend_of(plant, gust * height) + flutter * vec3f(vertex.facing.y, 1.0, vertex.facing.x);
    let coat = coat_of(plant);
    let facing = vec4f(normal.x, vertex.facing.y, normal.y, vertex.facing.w);
    return OnMesh(frame.clip_from_world * vec4f(position, 1.0), facing, vertex.spray, height, coat.leaf, coat.wood, vec3f(f32(model_of(plant)), plant.form.w, size_of(plant).x));
}

@fragment
fn mark_mesh(on: OnMesh) -> @location(0) vec2u {
    let leaf = leaf_at(on.spray, on.facing.xyz);
    if !leaf.is_there || dither(on.clip.xy, frame.stagger) >= on.form.y {
        discard;
    }
    let model = u32(on.form.x);
    let normal = select(leaf.normal, on.facing.xyz, model == BOULDER);
    return surfel_of(Coat(on.leaf, on.wood), model, leaf.is_wood, leaf.brightness * on.facing.w, normal, on.height, on.form.z);
}

/// A quad through the outline of a plant, as seen from one side.
struct Billboard {
    position: vec3f,
    /// In the squeezed model's units, mirrored for some plants.
    across: vec2f,
    /// The level direction of the viewer, and the cosine and sine of its elevation over the squeezed model.
    view: vec4f,
    height: f32,
}

fn billboard(plant: Plant, index: u32, to_viewer: vec3f) -> Billboard {
    let size = size_of(plant) * vec3f(1.0, 0.5, 1.0);
    let squeezed = normalize(vec3f(to_viewer.x + TINY, max(to_viewer.y, 0.0), to_viewer.z) / size);
    let level = normalize(squeezed.xz);
    let elevation = vec2f(length(squeezed.xz), squeezed.y);
    let across = (2.0 * vec2f(vec2u(index & 1u, (index >> 1u) & 1u)) - 1.0) * portrait_extent(elevation);
    let flat = across.x * vec2f(level.y, -level.x) - across.y * elevation.y * level;
    let height = 0.5 + 0.5 * across.y * elevation.x;
    let position = foot_from_eye(plant.foot.xyz) + size * vec3f(flat.x, 2.0 * height, flat.y)
        + plant.foot.w * height * bend_of(plant, gust_at(plant.foot.xz));
    return Billboard(position, across, vec4f(level, elevation), height);
}

/// Which portrait to read, with the next one's share as its fraction; the mip level; the model; the plant's
/// own number plus one, negated to mirror.
fn portrait_choice(plant: Plant, board: Billboard, texel_m: f32) -> vec4f {
    let view = atan2(board.view.w, board.view.z) / (0.5 * PI) * f32(PORTRAIT_VIEWS - 1);
    let side_m = plant.foot.w * sqrt(2.0 * WIDEST * plant.form.z);
    let level = log2(texel_m * f32(textureDimensions(portraits).x) / (PORTRAIT_COLUMNS * side_m));
    let coarsest = f32(textureNumLevels(portraits)) - FINEST_UNUSED_LEVEL;
    return vec4f(view, clamp(level, 0.0, coarsest), f32(model_of(plant)), select(-1.0, 1.0, plant.form.y < 0.5) * (1.0 + plant.stance.w));
}

/// Counted from the coarsest: from here on, neighbouring portraits would run together.
const FINEST_UNUSED_LEVEL = 7.0;
/// Two portraits blend in patches, this many to a unit of the model.
const BLENDING_PATCHES = 14.0;
/// A portrait from another elevation is stretched by no more than this to keep its trunk in place.
const STRETCH = vec2f(0.8, 1.25);

/// Normal (x, y) and tone; then whether anything is there.
fn portrait_at(across: vec2f, cosine: f32, choice: vec4f) -> vec4f {
    let view = min(u32(choice.x + random4(vec2i(floor(BLENDING_PATCHES * across)), 0u).x), PORTRAIT_VIEWS - 1u);
    let elevation = portrait_elevation(view);
    let widening = mix(1.0 - WAIST, girth(abs(choice.w), across.x, 0.5 + 0.5 * across.y), cosine);
    let within = across * vec2f(sign(choice.w) / widening, clamp(elevation.x / (cosine + TINY), STRETCH.x, STRETCH.y)) / portrait_extent(elevation);
    let texel = textureSampleLevel(portraits, spray_sampler, portrait_uv(u32(choice.z), view, within), 0, choice.y);
    return vec4f(texel.xyz / (texel.a + TINY), f32(texel.a > cover_bar(0.5 * choice.y) && all(abs(within) < vec2f(1.0))));
}

struct OnImpostor {
    @builtin(position) clip: vec4f,
    /// Across the billboard, and up the plant.
    @location(0) across: vec3f,
    @location(1) @interpolate(flat) view: vec4f,
    @location(2) @interpolate(flat) choice: vec4f,
    @location(3) @interpolate(flat) leaf: vec4f,
    @location(4) @interpolate(flat) wood: vec4f,
    /// The plant's radius, and its mesh's share.
    @location(5) @interpolate(flat) form: vec2f,
}

@vertex
fn place_impostor(@builtin(vertex_index) index: u32) -> OnImpostor {
    let plant = listed_plant(lists[IMPOSTOR_LIST].x, index >> 2u);
    let middle = foot_from_eye(plant.foot.xyz) + vec3f(0.0, 0.5 * plant.foot.w, 0.0);
    let board = billboard(plant, index, -middle);
    let coat = coat_of(plant);
    let choice = portrait_choice(plant, board, length(middle) * frame.pixel_rad);
    let form = vec2f(size_of(plant).x, plant.form.w);
    return OnImpostor(frame.clip_from_world * vec4f(board.position, 1.0), vec3f(board.across, board.height), board.view, choice, coat.leaf, coat.wood, form);
}

/// The leaves that show lie about this share of the crown's radius in front of its middle.
const BULGE = 0.6;

@fragment
fn mark_impostor(on: OnImpostor) -> @location(0) vec2u {
    let texel = portrait_at(on.across.xy, on.view.z, on.choice);
    if texel.a == 0.0 || dither(on.clip.xy, frame.stagger) < on.form.y {
        discard;
    }
    let seen = (2.0 * texel.xy - 1.0) * vec2f(sign(on.choice.w), 1.0);
    let facing = sqrt(saturate(1.0 - dot(seen, seen)));
    let flat = seen.x * vec2f(on.view.y, -on.view.x) + (facing * on.view.z - seen.y * on.view.w) * on.view.xy;
    let normal = vec3f(flat.x, seen.y * on.view.z + facing * on.view.w, flat.y);
    let is_wood = texel.z < LEAF_TONES.x;
    let tones = select(LEAF_TONES, WOOD_TONES, is_wood);
    let light = BRIGHTEST_TONE * saturate((texel.z - tones.x) / (tones.y - tones.x));
    let height = on.across.z + 0.5 * BULGE * facing * on.view.w;
    return surfel_of(Coat(on.leaf, on.wood), u32(on.choice.z), is_wood, light, normal, height, on.form.x);
}

struct OnCaster {
    @builtin(position) clip: vec4f,
    /// Across the billboard, and the cosine of the light's elevation.
    @location(0) across: vec3f,
    @location(1) @interpolate(flat) choice: vec4f,
}

@vertex
fn place_caster(@builtin(vertex_index) index: u32) -> OnCaster {
    let plant = listed_plant(select(lists[CASTER_LIST].x, lists[IMPOSTOR_LIST].x, cascade == CASCADES - 1), index >> 2u);
    let board = billboard(plant, index, frame.key);
    let clip = in_cascade(board.position, cascade);
    let texel_m = frame.flora.cascades[cascade].w * frame.flora.shadow_texel;
    return OnCaster(vec4f(clip.xy, saturate(clip.z), 1.0), vec3f(board.across, board.view.z), portrait_choice(plant, board, texel_m));
}

@fragment
fn mark_caster(on: OnCaster) {
    if portrait_at(on.across.xy, on.across.z, on.choice).a == 0.0 {
        discard;
    }
}
