// Draws tufts of blades, some with a flower or a reed's head in place of their last blade.
import constants::{BLADE_VERTICES, TUFT_BLADES, TUFT_LIST};
import package::common::frame::frame;
import package::common::math::{TINY, between, heading, square, turned};
import package::common::noise::random4;
import package::common::surfels::{LEAF, Surfel, pack_surfel};
import package::flora::lists::{listed_plant, lists};
import package::flora::plant::{FLOWERS, HERBS, REEDS, beat, foot_from_eye, gust_at, model_of};

struct OnBlade {
    @builtin(position) clip: vec4f,
    /// And the open share of the sky.
    @location(0) albedo: vec4f,
    /// And the overshadowing.
    @location(1) normal: vec4f,
}

/// How far up its blade the middle pair of vertices lies, and how wide it is there.
const KNEE = vec2f(0.58, 0.78);
const HALF_WIDTH_M = 0.0042;
const REED_WIDENING = 2.2;
const TUFT_RADIUS_M = 0.1;
const BLADE_HEIGHTS = vec2f(0.45, 1.15);
/// How far a tip leans out by itself and in a gust, in heights.
const ARCHING = vec2f(0.1, 0.85);
const BOWING = 0.75;
const QUIVER = 0.14;
const QUIVER_HERTZ = 1.6;
/// Blades turn this far towards the eye, so that few are seen edge on.
const FACING = 0.9;
/// They are lit mostly as the ground is, so that they end in it unseen.
const OWN_NORMAL = 0.45;
const ROOT_TO_TIP = vec2f(0.55, 1.3);
const ROOT_OPENNESS = 0.25;
const BLADE_SHADES = vec2f(0.75, 1.25);
/// The ground's colour is the mean of living blades and dry ones.
const LIVING = vec3f(0.78, 0.92, 0.85);
const STRAW = vec3f(0.24, 0.19, 0.1);
const STRAW_SHARE = 0.12;
const ROOT_DEPTH_M = 0.03;
/// The half-width and half-height of a flower, and its corners in the order of a blade's vertices.
const FLOWER_M = vec2f(0.017, 0.013);
const FLOWER_TURNS = array(0.65, 0.85, 0.45, 0.05, 0.25);
/// The corners of a reed's head, from its stalk's tip.
const REED_HEAD_M = array(vec2f(-0.008, -0.2), vec2f(0.008, -0.2), vec2f(-0.0095, -0.045), vec2f(0.0095, -0.045), vec2f(0.0, -0.033));
/// A head is shaded as a cylinder, whose normals lean this far to the eye. One edge of it and of a
/// blade is this much darker, and the other as much lighter.
const HEAD_BULGE = 0.5;
const HEAD_EDGES = 0.55;
const BLADE_EDGES = 0.25;
/// A herb's leaf: its length, its corners, and how far it slopes at most.
const HERB_LEAF_M = 0.11;
const HERB_OUTLINE = array(vec2f(0.0, -0.14), vec2f(0.0, 0.14), vec2f(0.42, -0.34), vec2f(0.42, 0.34), vec2f(1.0, 0.0));
const HERB_DROOP = 0.8;

@vertex
fn place_blade(@builtin(vertex_index) vertex: u32) -> OnBlade {
    let tuft = listed_plant(lists[TUFT_LIST].x, vertex / (BLADE_VERTICES * TUFT_BLADES));
    let index = vertex % (BLADE_VERTICES * TUFT_BLADES);
    let kind = model_of(tuft);
    let corner = index % BLADE_VERTICES;
    let is_herb = kind == HERBS;
    let has_head = kind == FLOWERS || kind == REEDS;
    let is_head = has_head && index / BLADE_VERTICES == TUFT_BLADES - 1u;
    let blade = select(index / BLADE_VERTICES, 0u, is_head);
    let is_stalk = has_head && blade == 0u;
    let own = vec2i(vec2u(255.0 * vec2f(tuft.form.y, tuft.stance.w) + 0.5));
    let dice = random4(own, blade);
    let more = random4(own, ~blade);

    let foot = foot_from_eye(tuft.foot.xyz);
    // Further off there are fewer tufts, and each stands in for more.
    let widening = max(length(foot) / frame.flora.full_grass_m, 1.0);
    let along = select(select(0.0, KNEE.x, corner >= 2u), 1.0, corner == 4u || is_head);
    let height = tuft.foot.w * between(BLADE_HEIGHTS, select(dice.x, 1.0, is_stalk));
    let out = heading(dice.y);
    let gust = gust_at(tuft.foot.xz) * (1.0 + QUIVER * beat(QUIVER_HERTZ, more.x));
    let lean = tuft.leaf.w * (out * between(ARCHING, select(dice.z * dice.z, 0.0, is_stalk)) + BOWING * gust);
    let bow = vec3f(lean.x * along, 1.0, lean.y * along);

    let tilt = 2.0 * tuft.stance.xy - 1.0;
    let ground = vec3f(tilt.x, sqrt(saturate(1.0 - dot(tilt, tilt))), tilt.y);
    let root = heading(more.y) * TUFT_RADIUS_M * widening * sqrt(dice.w);
    let sideways = normalize(vec2f(-foot.z, foot.x) + TINY);
    let across = normalize(vec2f(-out.y, out.x) * sign(dot(vec2f(-out.y, out.x), sideways)) + FACING * sideways);
    let side = select(select(-1.0, 1.0, corner % 2u == 1u), 0.0, corner == 4u);
    let half_width = HALF_WIDTH_M * widening * tuft.form.w * select(1.0, REED_WIDENING, kind == REEDS) * select(1.0, KNEE.y, corner >= 2u) * side;
    var position = foot + vec3f(root.x, -dot(root, ground.xz) - ROOT_DEPTH_M, root.y) + normalize(bow) * height * along;
    let colour = select(tuft.leaf.rgb * tuft.leaf.rgb * LIVING, STRAW, more.w < STRAW_SHARE);
    var albedo = colour * between(ROOT_TO_TIP, along) * between(BLADE_SHADES, more.z);
    var normal = ground + OWN_NORMAL * vec3f(out.x + lean.x, 0.0, out.y + lean.y) * (0.5 + along);
    if is_herb {
        // The leaf lies level, on a stalk too thin to draw.
        let flat = turned(HERB_OUTLINE[corner], out) * HERB_LEAF_M * between(BLADE_HEIGHTS, dice.z) * widening * tuft.form.w;
        position += normalize(bow) * height * (1.0 - along) + vec3f(flat.x, -dot(flat, HERB_DROOP * more.w * out + ground.xz), flat.y);
        normal = ground + HERB_DROOP * more.w * vec3f(out.x, 0.0, out.y);
        albedo = tuft.leaf.rgb * tuft.leaf.rgb * square(between(BLADE_SHADES, more.z));
    } else if is_head && kind == REEDS {
        let rim = REED_HEAD_M[corner] * sqrt(widening) * tuft.form.w;
        let outwards = vec3f(sideways.x, 0.0, sideways.y);
        position += rim.x * outwards + rim.y * normalize(bow + KNEE.x * vec3f(lean.x, 0.0, lean.y));
        normal = side * outwards - HEAD_BULGE * normalize(foot);
        albedo = tuft.wood.rgb * tuft.wood.rgb * between(BLADE_SHADES, more.z) * (1.0 + HEAD_EDGES * side * dot(outwards, frame.key));
    } else if is_head {
        let rim = heading(FLOWER_TURNS[corner]) * FLOWER_M * sqrt(widening) * tuft.form.w;
        position += rim.x * normalize(frame.right) + rim.y * normalize(frame.up);
        albedo = tuft.wood.rgb * tuft.wood.rgb;
    } else {
        position += half_width * vec3f(across.x, 0.0, across.y);
        albedo *= 1.0 + BLADE_EDGES * side * sign(dice.w - 0.5);
    }
    let openness = tuft.wood.w * mix(mix(ROOT_OPENNESS, 1.0, select(along, dice.x, is_herb)), 1.0, 1.0 - inverseSqrt(widening));
    return OnBlade(frame.clip_from_world * vec4f(position, 1.0), vec4f(albedo, openness), vec4f(normal, tuft.stance.z));
}

@fragment
fn mark_blade(on: OnBlade) -> @location(0) vec2u {
    return pack_surfel(Surfel(LEAF, on.albedo.rgb, on.normal.xyz, on.albedo.a, on.normal.w, 0.0));
}
