// Draws each crown as a soft disc into the map of `lighting/crown_occlusion.wgsl`. An occluder is a `Plant` whose
// height is the disc's radius, with its opacity in `form.w`.
import package::lib::math::square;
import package::render::lighting::crown_occlusion::occlusion_map_position;
import package::render::scatter::buckets::{plant_in_bucket, quad_corner};

struct OccluderVaryings {
    @builtin(position) clip: vec4f,
    /// xy: across the disc, from -1 to 1; z: its opacity.
    @location(0) coords: vec3f,
}

@vertex
fn vs_occluder(@builtin(vertex_index) index: u32) -> OccluderVaryings {
    let crown = plant_in_bucket(index >> 2u);
    let corner = 2.0 * quad_corner(index) - 1.0;
    let clip = occlusion_map_position(crown.foot.xz + crown.foot.w * corner);
    return OccluderVaryings(vec4f(clip, 0.0, 1.0), vec3f(corner, crown.form.w));
}

@fragment
fn fs_occluder(in: OccluderVaryings) -> @location(0) vec4f {
    return vec4f(in.coords.z * square(saturate(1.0 - dot(in.coords.xy, in.coords.xy))));
}
