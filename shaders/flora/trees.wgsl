// Draws trees, bushes and boulders: as meshes near by, and as impostors further off and for the light.
import constants::{CASCADES, CASTER_LIST, IMPOSTOR_LIST, PORTRAIT_COLUMNS, PORTRAIT_VIEWS, SPRAY_OCTAVE};
import package::common::colours::MOSS_COLOUR;
import package::common::frame::frame;
import package::common::math::{PI, TINY, between, dither, heading, ramp, square, turned, wave};
import package::common::surfels::{LEAF, STONE, Surfel, WOOD, pack_surfel};
import package::flora::cascades::in_ball;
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

/// 1 for a stone, the mesh's share, the plant's radius, and the shift of the dither between mesh and impostor.
fn form_of(plant: Plant) -> vec4f {
    return vec4f(f32(model_of(plant) == BOULDER), plant.form.w, size_of(plant).x, frame.stagger);
}

/// Neighbours hide the sky from the low parts of a plant, up to this share of its height.
const CROWDED_BELOW = 0.85;
/// The best lit leaves reach this many radii towards the light, and those in the crown's heart none.
const LEAF_REACH = 1.1;
const EXPOSED_LEAF = vec2f(0.12, 0.8);

/// Leaves that get little light also look darker, down to this share.
const DEEP_LEAF = 0.55;

/// `light` is the brightness of the texture times the open share of the sky.
fn surfel_of(coat: Coat, is_stone: bool, is_wood: bool, light: f32, normal: vec3f, height: f32, radius_m: f32) -> vec2u {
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
    @location(5) @interpolate(flat) form: vec4f,
    /// The most that moss covers, and how well the spot suits it.
    @location(6) moss: vec2f,
}

/// The open share of the sky at which a plant starts to stand under a closed roof, and does.
const ROOFED_OPENNESS = vec2f(0.85, 0.55);
/// Moss grows there. It climbs this far up a trunk, and higher on the north side and in furrows.
const MOSS_CLIMB_M = vec2f(0.5, 3.5);
const MOSS_ON_NORTH = 0.45;
const MOSS_IN_FURROWS = 0.6;
const MOSS_EDGE = vec2f(-1.1, 0.1);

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
    let climb = sqrt(max(height * plant.foot.w, 0.0) / between(MOSS_CLIMB_M, plant.stance.w));
    let moss = vec2f(ramp(ROOFED_OPENNESS, plant.wood.w) * plant.form.w, -MOSS_ON_NORTH * normal.y - climb);
    return OnMesh(frame.clip_from_world * vec4f(position, 1.0), facing, vertex.spray, height, coat.leaf, coat.wood, form_of(plant), moss);
}

@fragment
fn mark_mesh(on: OnMesh) -> @location(0) vec2u {
    let leaf = leaf_at(on.spray, on.facing.xyz);
    if !leaf.is_there || dither(on.clip.xy, on.form.w) >= on.form.y {
        discard;
    }
    let is_stone = on.form.x > 0.0;
    let normal = select(leaf.normal, on.facing.xyz, is_stone);
    let moss = on.moss.x * ramp(MOSS_EDGE, on.moss.y + MOSS_IN_FURROWS * (1.0 - leaf.brightness));
    let wood = vec4f(mix(on.wood.rgb, MOSS_COLOUR, moss * f32(!is_stone)), on.wood.w);
    return surfel_of(Coat(on.leaf, wood), is_stone, leaf.is_wood, leaf.brightness * on.facing.w, normal, on.height, on.form.z);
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

/// The two portraits that a billboard lies between.
struct Likeness {
    /// For each: the factors from across the billboard to within it, and its middle on the sheet.
    scales: vec4f,
    middles: vec4f,
    /// The second one's share, the mip level, the cosine of the viewer's elevation, and the plant's own number.
    choice: vec4f,
}

/// Beyond this level, neighbouring portraits would run together.
const COARSEST_PORTRAIT = SPRAY_OCTAVE - 3.0;
/// Two portraits blend in patches, this many to a unit of the model.
const BLENDING_PATCHES = 14.0;
/// A portrait from another elevation is stretched by no more than this to keep its trunk in place.
const STRETCH = vec2f(0.8, 1.25);

fn portrait_scale(plant: Plant, board: Billboard, view: u32) -> vec2f {
    let elevation = portrait_elevation(view);
    let stretch = clamp(elevation.x / (board.view.z + TINY), STRETCH.x, STRETCH.y);
    return vec2f(select(-1.0, 1.0, plant.form.y < 0.5), stretch) / portrait_extent(elevation);
}

fn likeness_of(plant: Plant, board: Billboard, texel_m: f32) -> Likeness {
    let view = atan2(board.view.w, board.view.z) / (0.5 * PI) * f32(PORTRAIT_VIEWS - 1);
    let views = min(u32(view) + vec2u(0u, 1u), vec2u(PORTRAIT_VIEWS - 1));
    let level = log2(texel_m / (plant.foot.w * sqrt(2.0 * WIDEST * plant.form.z))) + SPRAY_OCTAVE;
    return Likeness(
        vec4f(portrait_scale(plant, board, views.x), portrait_scale(plant, board, views.y)),
        vec4f(portrait_uv(model_of(plant), views.x, vec2f(0.0)), portrait_uv(model_of(plant), views.y, vec2f(0.0))),
        vec4f(fract(view), clamp(level, 0.0, COARSEST_PORTRAIT), board.view.z, plant.stance.w),
    );
}

/// Normal (x, y) and tone; then whether anything is there.
fn portrait_at(across: vec2f, likeness: Likeness) -> vec4f {
    let choice = likeness.choice;
    let piece = floor(BLENDING_PATCHES * across);
    let is_second = dither(piece * piece.yx + piece, choice.w) < choice.x;
    let widening = mix(1.0 - WAIST, girth(choice.w, across.x, 0.5 + 0.5 * across.y), choice.z);
    let within = vec2f(across.x / widening, across.y) * select(likeness.scales.xy, likeness.scales.zw, is_second);
    let uv = select(likeness.middles.xy, likeness.middles.zw, is_second) + within * (vec2f(0.5, -0.5) / PORTRAIT_COLUMNS);
    let texel = textureSampleLevel(portraits, spray_sampler, uv, 0, choice.y);
    return vec4f(texel.xyz / (texel.a + TINY), f32(texel.a > cover_bar(0.5 * choice.y) && max(abs(within.x), abs(within.y)) < 1.0));
}

struct OnImpostor {
    @builtin(position) clip: vec4f,
    /// Across the billboard, and up the plant.
    @location(0) across: vec3f,
    @location(1) @interpolate(flat) view: vec4f,
    @location(2) @interpolate(flat) scales: vec4f,
    @location(3) @interpolate(flat) middles: vec4f,
    @location(4) @interpolate(flat) choice: vec4f,
    @location(5) @interpolate(flat) leaf: vec4f,
    @location(6) @interpolate(flat) wood: vec4f,
    @location(7) @interpolate(flat) form: vec4f,
}

@vertex
fn place_impostor(@builtin(vertex_index) index: u32) -> OnImpostor {
    let plant = listed_plant(lists[IMPOSTOR_LIST].x, index >> 2u);
    let middle = foot_from_eye(plant.foot.xyz) + vec3f(0.0, 0.5 * plant.foot.w, 0.0);
    let board = billboard(plant, index, -middle);
    let coat = coat_of(plant);
    let likeness = likeness_of(plant, board, length(middle) * frame.pixel_rad);
    let clip = frame.clip_from_world * vec4f(board.position, 1.0);
    return OnImpostor(clip, vec3f(board.across, board.height), board.view, likeness.scales, likeness.middles, likeness.choice, coat.leaf, coat.wood, form_of(plant));
}

/// The leaves that show lie about this share of the crown's radius in front of its middle.
const BULGE = 0.6;
/// Between wood and leaf, filtering passes through a tone that would be black.
const DARKEST_TONE = 0.12;

@fragment
fn mark_impostor(on: OnImpostor) -> @location(0) vec2u {
    let texel = portrait_at(on.across.xy, Likeness(on.scales, on.middles, on.choice));
    if texel.a == 0.0 || dither(on.clip.xy, on.form.w) < on.form.y {
        discard;
    }
    let seen = (2.0 * texel.xy - 1.0) * vec2f(sign(on.scales.x), 1.0);
    let facing = sqrt(saturate(1.0 - dot(seen, seen)));
    let flat = seen.x * vec2f(on.view.y, -on.view.x) + (facing * on.view.z - seen.y * on.view.w) * on.view.xy;
    let normal = vec3f(flat.x, seen.y * on.view.z + facing * on.view.w, flat.y);
    let is_wood = texel.z < LEAF_TONES.x;
    let tones = select(LEAF_TONES, WOOD_TONES, is_wood);
    let light = clamp(BRIGHTEST_TONE * (texel.z - tones.x) / (tones.y - tones.x), DARKEST_TONE, BRIGHTEST_TONE);
    let height = on.across.z + 0.5 * BULGE * facing * on.view.w;
    return surfel_of(Coat(on.leaf, on.wood), on.form.x > 0.0, is_wood, light, normal, height, on.form.z);
}

struct OnCaster {
    @builtin(position) clip: vec4f,
    /// Across the billboard, and the bar for its gaps.
    @location(0) across: vec3f,
    @location(1) @interpolate(flat) scales: vec4f,
    @location(2) @interpolate(flat) middles: vec4f,
    @location(3) @interpolate(flat) choice: vec4f,
}

@vertex
fn place_caster(@builtin(vertex_index) index: u32) -> OnCaster {
    let plant = listed_plant(select(lists[CASTER_LIST].x, lists[IMPOSTOR_LIST].x, cascade == CASCADES - 1), index >> 2u);
    let board = billboard(plant, index, frame.key);
    let ball = frame.flora.cascades[cascade];
    let clip = in_ball(board.position, ball);
    let likeness = likeness_of(plant, board, ball.w * frame.flora.shadow_texel);
    let gap_bar = between(GAP_BARS, ramp(ROOFED_OPENNESS, plant.wood.w) * f32(cascade < CASCADES - 1));
    return OnCaster(vec4f(clip.xy, saturate(clip.z), 1.0), vec3f(board.across, gap_bar), likeness.scales, likeness.middles, likeness.choice);
}

/// Impostors are denser than crowns, so in a closed forest the near maps have gaps, for flecks of light.
const GAP_WAVES = mat3x2f(1.9, 0.7, -1.1, 2.3, 3.7, -2.9);
const GAP_WINDING = 0.3;
/// The sum of the waves above which there is a gap, in the open and under a closed roof.
const GAP_BARS = vec2f(2.0, 0.35);

@fragment
fn mark_caster(on: OnCaster) {
    let texel = portrait_at(on.across.xy, Likeness(on.scales, on.middles, on.choice));
    let turns = on.across.xy * GAP_WAVES + on.choice.w;
    let gaps = wave(turns.x + GAP_WINDING * wave(turns.z)) + wave(turns.y);
    if texel.a == 0.0 || (texel.z > LEAF_TONES.x && gaps > on.across.z) {
        discard;
    }
}
