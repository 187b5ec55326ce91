// A patch is a quarter of a tile. Its data fades into the parent tile's with distance.
import package::common::frame::frame;
import package::common::math::ramp;

struct Instance {
    /// The patch's corner from the eye's whole metres, the width of a quad, the depth of the skirt.
    @location(0) placing: vec4f,
    /// The slots of the tile and of its parent.
    @location(1) slots: vec4f,
    /// The patch's corner within each, in their quads.
    @location(2) corners: vec4f,
    /// The distances between which the parent takes over, its least share, and log2 of the mesh's stride.
    @location(3) blending: vec4f,
}

/// `flat_position` is from the eye, without the planet's curve.
fn parent_share(instance: Instance, flat_position: vec3f) -> f32 {
    return max(ramp(instance.blending.xy, distance(flat_position, frame.choosing_eye_m)), instance.blending.z);
}
