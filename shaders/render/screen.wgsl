// The vertex stage of every pass that covers the picture: one triangle, infinitely far away.
import package::common::frame::Screen;

@vertex
fn cover_screen(@builtin(vertex_index) index: u32) -> Screen {
    let clip = vec2f(vec2u(index & 1u, index >> 1u)) * 4.0 - 1.0;
    return Screen(vec4f(clip, 0.0, 1.0), clip);
}
