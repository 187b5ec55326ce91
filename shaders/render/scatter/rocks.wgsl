// Draws pebbles, boulders and outcrops. Each is a convex polyhedron of its own: a block whose faces are tilted and
// whose corners are chipped at random. A cube's grid is projected onto it, and each pixel finds its own facet, so that
// edges stay sharp on a coarse mesh. Deferred shading gives it the terrain's rock.
// A rock is a `Plant` whose height is its width; see `emit_rock` for its fields.
import constants::{ROCK_GRID, STONE_STRIDE};
import package::lib::gbuffer::{GBufferTexel, SURFACE_STONE, pack_gbuffer};
import package::lib::globals::frame;
import package::lib::math::{TINY, UP, between, heading, horizontal, ramp};
import package::lib::noise::hash;
import package::render::lighting::cascades::caster_clip;
import package::render::lighting::crown_occlusion::crown_occlusion_at;
import package::render::scatter::buckets::plant_in_bucket;
import package::render::scatter::plant::{MAX_PLANT_RADIUS, Plant, foot_from_eye, ground_normal_of};

const BLOCK_FACES = 6u;
const ROCK_FACETS = 14u;
/// How far the normals of faces and of chipped corners stray, and the corners' inverse distance and its variation.
const FACET_JITTER = vec2f(0.24, 0.5);
const CORNER_NEARNESS = vec2f(0.47, 0.12);
/// The exponent of the smooth maximum that rounds the edges of a fresh rock, and of a worn one.
const EDGE_SHARPNESS = vec2f(60.0, 7.0);

/// For a point in the block's own space: the facets' normal, and in w how far out it lies, which is 1 on the surface.
fn polyhedron_at(point: vec3f, seed: u32, wear: f32) -> vec4f {
    let sharpness = 1.0 / between(1.0 / EDGE_SHARPNESS, wear);
    var sum = vec4f();
    for (var n = 0u; n < ROCK_FACETS; n++) {
        let random = unpack4x8snorm(hash(vec2i(i32(n), 0), seed));
        let face = vec3f(vec3u(n >> 1u) == vec3u(0u, 1u, 2u)) * (2.0 * f32(n & 1u) - 1.0) + FACET_JITTER.x * random.xyz;
        let corner = (2.0 * vec3f((vec3u(n) >> vec3u(0u, 1u, 2u)) & vec3u(1u)) - 1.0 + FACET_JITTER.y * random.xyz)
            * (CORNER_NEARNESS.x + CORNER_NEARNESS.y * random.w);
        let plane = select(corner, face, n < BLOCK_FACES);
        sum += pow(max(dot(point, plane), TINY), sharpness) * vec4f(plane, 1.0);
    }
    return vec4f(sum.xyz / sum.w, pow(sum.w, 1.0 / sharpness));
}

/// A point of a face's grid. Every face runs the same way round.
fn cube_point(face: u32, grid: vec2f) -> vec3f {
    let uv = 2.0 * grid / ROCK_GRID - 1.0;
    let point = select(vec3f(uv, 1.0), vec3f(uv.yx, -1.0), face >= 3u);
    return select(select(point, point.yzx, face % 3u == 1u), point.zxy, face % 3u == 2u);
}

fn shape_seed(rock: Plant) -> u32 {
    return pack4x8unorm(vec4f(rock.form.yz, rock.leaf.xy));
}

const MIN_ROCK_DEPTH = 0.5;
const MAX_ROCK_TILT = 0.8;

/// The block's half-axes in the world.
fn rock_axes(rock: Plant) -> mat3x3f {
    let up = normalize(UP + MAX_ROCK_TILT * horizontal(2.0 * rock.leaf.xy - 1.0));
    let across = normalize(cross(up, horizontal(heading(rock.form.y))));
    let half_size = 0.5 * rock.foot.w
        * vec3f(1.0, MAX_PLANT_RADIUS * rock.form.z, mix(MIN_ROCK_DEPTH, 1.0, rock.leaf.z));
    return mat3x3f(half_size.x * across, half_size.y * up, half_size.z * cross(across, up));
}

/// As the finer mesh fades, each of its vertices slides to the nearest one of the coarse mesh.
fn rock_point(rock: Plant, index: u32) -> vec3f {
    let row = ROCK_GRID + 1u;
    let grid = vec2f(vec2u(index, index / row) % row);
    let coarse = STONE_STRIDE * round(grid / STONE_STRIDE);
    let direction = cube_point(index / (row * row), mix(coarse, grid, rock.form.w));
    return direction / polyhedron_at(direction, shape_seed(rock), rock.leaf.w).w;
}

struct RockVaryings {
    @builtin(position) clip: vec4f,
    /// In the block's own space; w: how far it stands out of the ground, in widths.
    @location(0) point: vec4f,
    /// The matrix that turns a facet's normal into the world. The w hold the wear, the sky visibility and the packed
    /// horizon excess.
    @location(1) @interpolate(flat) normal_x: vec4f,
    @location(2) @interpolate(flat) normal_y: vec4f,
    @location(3) @interpolate(flat) normal_z: vec4f,
    /// As `SURFACE_STONE` has it.
    @location(4) @interpolate(flat) albedo: vec3f,
    @location(5) @interpolate(flat) seed: u32,
    /// w: the rock's width in metres.
    @location(6) @interpolate(flat) ground_normal: vec4f,
}

@vertex
fn vs_rock(@builtin(instance_index) instance: u32, @builtin(vertex_index) index: u32) -> RockVaryings {
    let rock = plant_in_bucket(instance);
    let point = rock_point(rock, index);
    let axes = rock_axes(rock);
    let offset_m = axes * point;
    let sky_visibility = rock.wood.w * (1.0 - crown_occlusion_at(rock.foot.xz));
    return RockVaryings(
        frame.clip_from_world * vec4f(foot_from_eye(rock.foot.xyz) + offset_m, 1.0),
        vec4f(point, dot(offset_m, ground_normal_of(rock)) / rock.foot.w),
        vec4f(axes[0] / dot(axes[0], axes[0]), rock.leaf.w),
        vec4f(axes[1] / dot(axes[1], axes[1]), sky_visibility),
        vec4f(axes[2] / dot(axes[2], axes[2]), rock.stance.z),
        rock.wood.rgb,
        shape_seed(rock),
        vec4f(ground_normal_of(rock), rock.foot.w),
    );
}

/// The ground hides the sky from a rock's foot, over these heights in widths.
const ROCK_FOOT_SHADE = vec2f(-0.22, 0.15);
/// Up to this height it takes the ground's normal, and with that its snow or moss, so that it looks bedded in.
const ROCK_BEDDING = vec2f(-0.01, 0.09);
/// Textures are projected along that normal and smear, so the band is no higher than this, and this for each metre off.
const MAX_BEDDING_M = vec2f(0.06, 0.01);
/// What shows further under the ground's plane juts out of a ridge or a cliff, and is in the open again.
const ROCK_DEEPEST_FOOT = -0.06;

@fragment
fn fs_rock(in: RockVaryings) -> @location(0) vec2u {
    let facet = polyhedron_at(in.point.xyz, in.seed, in.normal_x.w).xyz;
    let own = normalize(mat3x3f(in.normal_x.xyz, in.normal_y.xyz, in.normal_z.xyz) * facet);
    let height = ROCK_DEEPEST_FOOT + abs(in.point.w - ROCK_DEEPEST_FOOT);
    let band_m = MAX_BEDDING_M.x + MAX_BEDDING_M.y / in.clip.w;
    let above_band = saturate(abs(in.point.w) * in.ground_normal.w / band_m);
    let normal = mix(in.ground_normal.xyz, own, max(ramp(ROCK_BEDDING, height), above_band));
    let sky_visibility = in.normal_y.w * ramp(ROCK_FOOT_SHADE, height);
    return pack_gbuffer(GBufferTexel(SURFACE_STONE, in.albedo, normal, sky_visibility, in.normal_z.w, 0.0), vec2f());
}

@vertex
fn vs_shadow(@builtin(instance_index) instance: u32, @builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
    let rock = plant_in_bucket(instance);
    return caster_clip(foot_from_eye(rock.foot.xyz) + rock_axes(rock) * rock_point(rock, index));
}

@fragment
fn fs_shadow() {}
