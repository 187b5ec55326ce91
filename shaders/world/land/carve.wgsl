// The ground is the lowest of the slopes that rise from all valley floors: ridges stand where two
// slopes meet, and every point has a way down.
import package::common::math::{TINY, ramp};
import package::common::noise::Place;
import package::world::land::region::Region;
import package::world::land::shortlist::blocks;
import package::world::land::valley::{NOWHERE_M, floor_height, foot_of, slope_rise, valleys};

/// Height above the nearest floor is known up to the rise over this distance.
const CLEARANCE_RUN_M = 24.0;

/// Slopes further than this above the lowest have no say.
fn margin_for(region: Region) -> f32 {
    return max(region.rounding_m, CLEARANCE_RUN_M * region.steepness);
}

struct Carving {
    /// The lowest slope.
    height_m: f32,
    /// How far rounding the ridges lowers that.
    rounding_m: f32,
    /// 0 on a valley's floor, 1 well above it.
    clearance: f32,
    lake_m: f32,
    /// The level of a lake whose basin ends nearby, and how near: 1 on the divide.
    rim_m: f32,
    rim: f32,
}

const ROUNDING_PER_CLEARANCE = 1.6;

fn carve(block: u32, place: Place, region: Region) -> Carving {
    // The four lowest slopes, in order.
    var lowest = vec4f(NOWHERE_M);
    var twice_risen = NOWHERE_M;
    // The height and the lake of the lowest slope, and of the lowest in another lake's basin or in none.
    var basin = vec2f(NOWHERE_M, -NOWHERE_M);
    var rival = basin;
    for (var i = 0u; i < blocks[block].count; i++) {
        let valley = valleys[blocks[block].members[i]];
        let foot = foot_of(valley, place);
        let rise = slope_rise(valley, foot, region.steepness);
        let slope = vec2f(floor_height(valley, foot.along) + rise, valley.lake_m);
        lowest = min(lowest, max(slope.xxxx, vec4f(-NOWHERE_M, lowest.xyz)));
        twice_risen = min(twice_risen, slope.x + rise);
        let loser = select(slope, basin, slope.x < basin.x);
        rival = select(rival, loser, slope.y != basin.y && loser.x < rival.x);
        basin = select(basin, slope, slope.x < basin.x);
    }

    // Unlike the winner's own rise, this has no step at a ridge.
    let clearance_m = twice_risen - lowest.x;
    let softness = min(ROUNDING_PER_CLEARANCE * clearance_m, region.rounding_m) + TINY;
    // A soft minimum whose weights reach zero, so that unlisted valleys truly have no say.
    let nearness = saturate(1.0 - (lowest - lowest.x) / softness);
    return Carving(
        lowest.x,
        0.25 * softness * log(dot(nearness * nearness, nearness * nearness)),
        saturate(clearance_m / (CLEARANCE_RUN_M * region.steepness)),
        basin.y,
        max(basin.y, rival.y),
        ramp(vec2f(margin_for(region), 0.0), rival.x - basin.x),
    );
}
