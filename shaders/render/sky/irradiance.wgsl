// The light that reaches a point from the sky and from the key light.
import package::lib::globals::{frame, light};
import package::lib::math::{LUMA, UP};
import package::render::sky::atmosphere::{PLANET_M, transmittance_from};

fn sky_ambient(normal: vec3f) -> vec3f {
    return max(light.ambient + light.ambient_tilt * normal, vec3f(0.0));
}

/// The key light as it arrives at a point, whose x and z are `from_eye_m`.
fn key_light_at(from_eye_m: vec2f, altitude: f32) -> vec3f {
    return light.key_colour * transmittance_from(altitude, frame.key.y + dot(from_eye_m, frame.key.xz) / PLANET_M);
}

/// The part of the ambient light on foam and spray that has come by way of their surroundings, and is no longer blue.
const BOUNCED_AMBIENT = 0.6;

fn white_ambient() -> vec3f {
    return mix(sky_ambient(UP), vec3f(dot(sky_ambient(UP), LUMA)), BOUNCED_AMBIENT);
}
