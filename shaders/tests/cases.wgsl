// What the reference tests read and write.

/// Each case goes in as its arguments, and comes out as the result and the reference.
@group(3) @binding(7) var<storage, read_write> cases: array<vec4f>;
