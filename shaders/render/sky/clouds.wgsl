// Fills the cloud buffer: each texel's ray is marched, or reprojected from the frame before.
import constants::{NEAR_PLANE_M, WORKGROUP_SIDE};
import package::lib::globals::{altitude_m, frame, view_ray};
import package::lib::math::{TINY, square};
import package::lib::targets::depth_buffer;
import package::render::sky::cloud_march::{CloudRay, layer_span_m, march_clouds};
import package::render::sky::cloud_reprojection::{is_due, reprojected_clouds};
import package::render::sky::cloud_upsample::{last_cloud_texel, pixel_of_cloud_texel};

@group(2) @binding(4) var clouds_out: texture_storage_2d<rgba16float, write>;
@group(2) @binding(5) var cloud_occlusion_out: texture_storage_2d<r32float, write>;

@compute @workgroup_size(WORKGROUP_SIDE, WORKGROUP_SIDE)
fn cs_march(@builtin(global_invocation_id) id: vec3u, @builtin(workgroup_id) workgroup: vec3u) {
    if any(vec2f(id.xy) > last_cloud_texel()) {
        return;
    }
    let pixel = pixel_of_cloud_texel(vec2f(id.xy));
    let ray = view_ray(((pixel + 0.5) / frame.render_size - 0.5) * vec2f(2.0, -2.0));
    let direction = normalize(ray);
    let land_m = length(ray) * NEAR_PLANE_M / (textureLoad(depth_buffer, vec2u(pixel), 0) + square(TINY));
    let cloud_ray = CloudRay(direction, altitude_m(), f32(frame.weather.cloud_steps), true);
    let span_m = layer_span_m(cloud_ray);
    let is_occluded = land_m < span_m.y && span_m.x < span_m.y;
    textureStore(cloud_occlusion_out, id.xy, vec4f(f32(is_occluded)));

    if span_m.x < span_m.y && !is_occluded && !is_due(workgroup.xy, direction, span_m) {
        let reprojected = reprojected_clouds(direction, span_m);
        if reprojected.is_valid {
            textureStore(clouds_out, id.xy, reprojected.clouds);
            return;
        }
    }
    textureStore(clouds_out, id.xy, march_clouds(cloud_ray, span_m.x, min(span_m.y, land_m)));
}
