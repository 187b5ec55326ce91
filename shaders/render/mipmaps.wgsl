import constants::BLOCK;

@group(0) @binding(0) var finer: texture_2d_array<f32>;
@group(0) @binding(1) var coarser: texture_storage_2d_array<rgba8unorm, write>;

@compute @workgroup_size(BLOCK, BLOCK)
fn halve(@builtin(global_invocation_id) id: vec3u) {
    if any(id.xy >= textureDimensions(coarser)) {
        return;
    }
    var sum = vec4f(0.0);
    for (var corner = 0u; corner < 4u; corner++) {
        sum += textureLoad(finer, 2u * id.xy + vec2u(corner & 1u, corner >> 1u), id.z, 0);
    }
    textureStore(coarser, id.xy, id.z, sum / 4.0);
}
