// Stream compaction within a workgroup. Its threads give a block of candidates a quick test, and then share out those
// that pass, so that the placement rules run with every lane of the GPU at work.
import constants::{SCATTER_BLOCK_SIDE, WORKGROUP_SIDE};
import package::lib::globals::frame;

struct Block {
    /// z is the index of the scatter patch.
    @builtin(workgroup_id) id: vec3u,
    @builtin(num_workgroups) counts: vec3u,
    @builtin(local_invocation_index) thread: u32,
}

const BLOCK_THREADS = WORKGROUP_SIDE * WORKGROUP_SIDE;
const BLOCK_CANDIDATES = SCATTER_BLOCK_SIDE * SCATTER_BLOCK_SIDE;

var<workgroup> kept: array<u32, BLOCK_CANDIDATES>;
var<workgroup> kept_count: atomic<u32>;

/// Where a block's nth candidate lies in the patch's grid. Blocks and candidates run roughly in order, and so do their
/// plants' draws. The grid is mirrored to run away from the eye, so that the depth test rejects more of what is hidden.
fn grid_position(block: Block, n: u32) -> vec2u {
    let position = block.id.xy * SCATTER_BLOCK_SIDE + vec2u(n % SCATTER_BLOCK_SIDE, n / SCATTER_BLOCK_SIDE);
    return select(position, block.counts.xy * SCATTER_BLOCK_SIDE - 1u - position, frame.forward.xz < vec2f());
}

fn keep_if(passes: bool, position: vec2u) {
    if passes {
        kept[atomicAdd(&kept_count, 1u)] = position.x | (position.y << 16u);
    }
}

/// Waits for all threads to finish their tests.
fn count_kept() -> u32 {
    workgroupBarrier();
    return atomicLoad(&kept_count);
}

fn kept_position(n: u32) -> vec2u {
    return vec2u(kept[n] & 0xffffu, kept[n] >> 16u);
}
