// Cascaded shadow maps (CSM). See Pettineo 2013, Shadows sample, https://github.com/TheRealMJP/Shadows
// Here the three cascades are ever larger bounding spheres in front of the eye, which the CPU snaps to whole texels.
// Only plants and boulders are drawn into them: the terrain's shadows come from horizon maps.
import package::lib::globals::frame;

/// The one that is being drawn.
@group(2) @binding(0) var<uniform> cascade: i32;

/// Casters up to this far outside a cascade, towards the light, keep their depth order.
const CASTER_MARGIN_M = 150.0;

/// `sphere` is a cascade's centre and radius. Returns x and y from -1 to 1, and z from 0 to 1 towards the light.
fn cascade_position(position: vec3f, sphere: vec4f) -> vec3f {
    let light_space = (position - sphere.xyz)
        * mat3x3f(frame.shadows.light_right, cross(frame.key, frame.shadows.light_right), frame.key);
    return vec3f(light_space.xy / sphere.w, 0.5 + 0.5 * light_space.z / (sphere.w + CASTER_MARGIN_M));
}

/// What lies beyond the margin is flattened onto it, and still casts its shadow.
fn caster_clip(position: vec3f) -> vec4f {
    let clip = cascade_position(position, frame.shadows.cascades[cascade]);
    return vec4f(clip.xy, saturate(clip.z), 1.0);
}
