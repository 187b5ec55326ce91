// A point of a surface, as the materials hand it to the lighting.

struct Surface {
    albedo: vec3f,
    normal: vec3f,
    roughness: f32,
    /// The fraction of the sky that is not occluded.
    sky_visibility: f32,
    /// A factor on the ambient light, for the cracks and bumps of its texture.
    cavity: f32,
    /// 1 for leaves, which transmit light.
    translucency: f32,
    /// The albedo of what hides the sky from it, whose bounce light fills its shade.
    surroundings: vec3f,
}
