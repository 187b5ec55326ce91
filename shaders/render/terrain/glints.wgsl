// The sparkle of snow: a few of its crystals mirror the key light, and which ones do changes with the view.
import package::lib::globals::frame;
import package::lib::noise::{hash, random4};
import package::render::terrain::material_sample::Footprint;

const GLINT_ROUGHNESS = 0.24;
const GLINT_RANGE_M = 24.0;
/// The fraction of the crystals that mirror the light near by, and the steps in which the view's direction picks them.
const GLINT_FRACTION = 0.002;
const GLINT_VIEW_STEPS = 12.0;

/// Whether a crystal of snow mirrors the key light. Crystals are about a pixel wide at any distance.
fn glints_at(footprint: Footprint) -> bool {
    let size_m = exp2(floor(log2(footprint.distance_m * frame.pixel_rad)));
    let crystal = vec2i(floor((footprint.position.xz + frame.near_origin_m) / size_m));
    let view = bitcast<u32>(i32(floor(GLINT_VIEW_STEPS * dot(footprint.to_eye, vec3f(1.0)) + random4(crystal, 0u).x)));
    return unpack2x16unorm(hash(crystal, view)).x < GLINT_FRACTION * (1.0 - footprint.distance_m / GLINT_RANGE_M);
}
