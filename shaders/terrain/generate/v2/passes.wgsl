// The passes over a batch's samples, in the order in which they run. The valleys are built after the first. As one
// pass they would need so many registers that a GPU could run only one wave of it at a time.
import constants::WORKGROUP_SIDE;
import package::terrain::generate::job::{batch, grounds, sample_index, sample_pos};
import package::terrain::generate::v2::candidates::candidates_of;
import package::terrain::generate::v2::carve::{LowestSlopes, carve};
import package::terrain::generate::v2::culling::{GROUP_THREADS, fill_bins, sample_of_thread};
import package::terrain::generate::v2::ground::ground_at;
import package::terrain::generate::v2::hillslope::hillslope_at;
import package::terrain::generate::v2::rivers::{detail_weight, rivers_at};
import package::terrain::generate::v2::samples::{extent_at, samples, warped_at};
import package::terrain::generate::v2::volcano::volcano_at;
import package::terrain::generate::v2::warp::to_valley_plane;

fn is_sample(id: vec3u) -> bool {
    return all(id.xy < vec2u(batch.jobs[id.z].side));
}

@compute @workgroup_size(WORKGROUP_SIDE, WORKGROUP_SIDE)
fn cs_warp(@builtin(global_invocation_id) id: vec3u) {
    if is_sample(id) {
        let warped = to_valley_plane(id.z, sample_pos(id.z, id.xy));
        samples[sample_index(id.z, id.xy)].offset_m = warped.pos.offset;
        samples[sample_index(id.z, id.xy)].region = warped.region;
    }
}

@compute @workgroup_size(GROUP_THREADS)
fn cs_fill_bins(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) thread: u32) {
    let at = group.xy * WORKGROUP_SIDE + sample_of_thread(thread);
    // Threads beyond the job's edge still help.
    fill_bins(group.z, at, extent_at(group.z, min(at, vec2u(batch.jobs[group.z].side - 1u))), thread);
}

@compute @workgroup_size(WORKGROUP_SIDE, WORKGROUP_SIDE)
fn cs_rivers(@builtin(global_invocation_id) id: vec3u) {
    if is_sample(id) {
        let pos = warped_at(id.z, id.xy).pos;
        let cone_m = volcano_at(id.z, pos).height_m;
        samples[sample_index(id.z, id.xy)].rivers =
            rivers_at(candidates_of(id.z, id.xy, pos), pos, cone_m, batch.jobs[id.z].band_limit_m);
    }
}

@compute @workgroup_size(WORKGROUP_SIDE, WORKGROUP_SIDE)
fn cs_carve(@builtin(global_invocation_id) id: vec3u) {
    if is_sample(id) {
        let sample = &samples[sample_index(id.z, id.xy)];
        let warped = warped_at(id.z, id.xy);
        var lowest: LowestSlopes;
        let carving = carve(
            candidates_of(id.z, id.xy, warped.pos), warped.pos, warped.region, detail_weight((*sample).rivers),
            batch.jobs[id.z].band_limit_m, &lowest,
        );
        (*sample).carving = carving;
        (*sample).hillslope = hillslope_at(
            batch.jobs[id.z], sample_pos(id.z, id.xy), warped.pos, warped.region, carving, lowest,
            volcano_at(id.z, warped.pos), (*sample).rivers.riverside,
        );
    }
}

@compute @workgroup_size(WORKGROUP_SIDE, WORKGROUP_SIDE)
fn cs_ground(@builtin(global_invocation_id) id: vec3u) {
    if is_sample(id) {
        let index = sample_index(id.z, id.xy);
        grounds[index] = ground_at(id.z, sample_pos(id.z, id.xy), samples[index]);
    }
}
