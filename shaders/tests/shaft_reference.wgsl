// A reference test of the light shafts, which traces a ray to the light from every point along a view ray.
import package::lib::globals::{altitude_m, frame, planet_drop_m, view_ray};
import package::render::sky::cloud_layer::cloud_shadow;
import package::render::sky::light_shafts::{haze_per_m, shafts_at_clip};
import package::render::sky::shadow_heights::near_eye;
import package::terrain::stream::page_table::surface_at;
import package::tests::cases::cases;

const VIEW_STEPS = 128u;
const LIGHT_STEPS = 400;
const LIGHT_STEP_M = 60.0;

var<workgroup> lit: array<vec2f, VIEW_STEPS>;

fn altitude_of(position: vec3f) -> f32 {
    return altitude_m() + position.y + planet_drop_m(position.xz);
}

/// A point of the screen, and a distance. Both results have 1 added, as the tolerance is a fraction.
@compute @workgroup_size(VIEW_STEPS)
fn shadowed_haze(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) thread: u32) {
    let args = cases[group.x];
    let position = normalize(view_ray(args.xy)) * args.z * (f32(thread) + 0.5) / f32(VIEW_STEPS);
    var visibility = cloud_shadow(position.xz, altitude_of(position));
    for (var n = 1; n <= LIGHT_STEPS; n++) {
        let point = position + frame.key * LIGHT_STEP_M * f32(n);
        visibility *= f32(altitude_of(point) + frame.sea_m > surface_at(near_eye(point.xz), 0));
    }
    lit[thread] = vec2f(haze_per_m(altitude_of(position)) * args.z / f32(VIEW_STEPS), visibility);
    workgroupBarrier();
    if thread == 0u {
        var opacities = vec2f();
        for (var n = 0u; n < VIEW_STEPS; n++) {
            opacities += (1.0 - opacities.x) * (1.0 - exp(-lit[n].x)) * vec2f(1.0, 1.0 - lit[n].y);
        }
        cases[group.x] = 1.0 + vec4f(shafts_at_clip(args.xy, args.z).x, opacities.y / opacities.x, 0.0, 0.0);
    }
}
