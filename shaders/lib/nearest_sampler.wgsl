// For gathers, which need a sampler but no filter.

@group(1) @binding(5) var nearest_sampler: sampler;
