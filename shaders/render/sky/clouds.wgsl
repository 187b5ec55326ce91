// Fills the cloud buffer: each texel's ray is marched through clouds and mist, or reprojected from the frame before.
import constants::{NEAR_PLANE_M, WORKGROUP_SIDE};
import package::lib::globals::{altitude_m, frame, view_ray};
import package::lib::math::{TINY, square};
import package::lib::targets::depth_buffer;
import package::render::sky::cloud_march::{CloudRay, layer_span_m, march_clouds};
import package::render::sky::cloud_reprojection::{is_due, reprojected_clouds};
import package::render::sky::cloud_upsample::{last_cloud_texel, pixel_of_cloud_texel};
import package::render::sky::mist_billows::{billow_span_m, march_billows};

@group(2) @binding(4) var clouds_out: texture_storage_2d<rgba16float, write>;
@group(2) @binding(5) var cloud_occlusion_out: texture_storage_2d<r32float, write>;

fn in_front_of(near: vec4f, far: vec4f) -> vec4f {
    return vec4f(near.rgb, 0.0) + near.a * far;
}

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
    let billows_m = min(billow_span_m(cloud_ray), vec2f(land_m));
    let is_misty = billows_m.x < billows_m.y;
    let is_occluded = is_misty || (land_m < span_m.y && span_m.x < span_m.y);
    textureStore(cloud_occlusion_out, id.xy, vec4f(f32(is_occluded)));

    if span_m.x < span_m.y && !is_occluded && !is_due(workgroup.xy, direction, span_m) {
        let reprojected = reprojected_clouds(direction, span_m);
        if reprojected.is_valid {
            textureStore(clouds_out, id.xy, reprojected.clouds);
            return;
        }
    }
    var clouds = march_clouds(cloud_ray, span_m.x, min(span_m.y, land_m));
    if is_misty {
        let mist = march_billows(cloud_ray, billows_m.x, land_m);
        clouds = select(in_front_of(clouds, mist), in_front_of(mist, clouds), billows_m.x < span_m.x);
    }
    textureStore(clouds_out, id.xy, clouds);
}
