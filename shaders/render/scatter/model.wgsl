// The format of the baked models' vertices.
// A model's coarse LOD is its first quads, enlarged to cover as much as all of them do (stochastic simplification:
// Cook, Halstead, Planck and Ryu 2007). Here the rest shrink away gradually, and there are only two levels.
import constants::NEAR_TREE_QUADS;

struct ModelVertex {
    /// x and z from -1 to 1, y from 0 to 1.
    position: vec3f,
    /// From the middle of its card or the axis of its tube, and the factor on that in the coarse LOD.
    from_middle: vec3f,
    coarse_scale: f32,
    /// Bent towards the open sky; w: sky visibility.
    normal: vec4f,
    /// xy: uv; z: the layer of `plant_textures`; w: a random number for its card, from 0 to 1.
    texcoord: vec4f,
}

alias PackedVertex = array<u32, 5>;

@group(1) @binding(0) var<storage, read> model_vertices: array<PackedVertex>;

const MODEL_VERTICES = 4u * NEAR_TREE_QUADS;
/// What a byte of 1 stands for: in the layer, the card's random number and the coarse scale.
const VERTEX_BYTE_RANGES = vec4f(255.0, 1.0, 2.55, 1.0);

fn pack_vertex(vertex: ModelVertex) -> PackedVertex {
    return PackedVertex(
        pack2x16float(vertex.position.xy),
        pack2x16float(vec2f(vertex.position.z, vertex.texcoord.y)),
        pack4x8snorm(vec4f(sign(vertex.from_middle) * sqrt(abs(vertex.from_middle)), 0.0)),
        pack4x8snorm(vertex.normal),
        pack4x8unorm(vec4f(vertex.texcoord.zw, vertex.coarse_scale, vertex.texcoord.x) / VERTEX_BYTE_RANGES),
    );
}

fn model_vertex(model: u32, index: u32) -> ModelVertex {
    let words = model_vertices[model * MODEL_VERTICES + index];
    let halves = vec4f(unpack2x16float(words[0]), unpack2x16float(words[1]));
    let root = unpack4x8snorm(words[2]).xyz;
    let bytes = unpack4x8unorm(words[4]) * VERTEX_BYTE_RANGES;
    let texcoord = vec4f(bytes.w, halves.w, bytes.xy);
    return ModelVertex(halves.xyz, root * abs(root), bytes.z, unpack4x8snorm(words[3]), texcoord);
}
