// The ground is the lowest of the slopes that rise from all valley floors: ridges stand where two
// slopes meet, and every point has a way down.
import package::common::math::{TINY, between, square};
import package::common::noise::Place;
import package::world::land::channel::from_channel_m;
import package::world::land::region::Region;
import package::world::land::shortlist::blocks;
import package::world::land::valley::{BANK_RANGE_M, NOWHERE_M, bank_range, floor_height, foot_of, slope_rise, valleys};

/// Height above the nearest floor is known up to the rise over this distance.
const CLEARANCE_RUN_M = 24.0;

/// Slopes further than this above the lowest have no say.
fn margin_for(region: Region) -> f32 {
    return max(region.rounding_m, CLEARANCE_RUN_M * region.steepness);
}

struct Carving {
    /// The lowest slope. It falls along every river, whose surface follows it.
    height_m: f32,
    /// How far rounding the ridges lowers that.
    rounding_m: f32,
    /// 0 on a valley's floor, 1 well above it.
    clearance: f32,
    lake_m: f32,
    bank_m: f32,
    /// 1 at a river, falling to 0 further out the wider the river is.
    riverside: f32,
    /// How deep the beds of rivers are cut.
    channel_m: f32,
    /// The same for their water, which is shallower or gone where the climate is dry.
    wet_channel_m: f32,
    river_cover: f32,
}

/// Depth of a river 2 m wide; it grows with the square root of the width.
const CHANNEL_DEPTH_M = 0.55;
/// How far the water stands below the banks.
const FREEBOARD_M = 0.3;
const ROUNDING_PER_CLEARANCE = 1.6;

/// `dry_below_m` is the half-width below which a river's bed lies dry.
fn carve(block: u32, place: Place, region: Region, grain_m: f32, dry_below_m: f32) -> Carving {
    var carving: Carving;
    // The four lowest slopes, in order.
    var lowest = vec4f(NOWHERE_M);
    carving.bank_m = BANK_RANGE_M;
    var twice_risen = NOWHERE_M;
    let count = blocks[block].count;
    for (var i = 0u; i < count; i++) {
        let valley = valleys[blocks[block].members[i]];
        let foot = foot_of(valley, place);
        let rise = slope_rise(valley, foot, region.steepness);
        let height = floor_height(valley, foot.along) + rise;
        twice_risen = min(twice_risen, height + rise);
        if height < lowest.x {
            carving.lake_m = valley.lake_m;
        }
        lowest = min(lowest, max(vec4f(height), vec4f(-NOWHERE_M, lowest.xyz)));
    }
    // The list runs from coarse to fine, so its rivers come first.
    for (var i = 0u; i < count && valleys[blocks[block].members[i]].river_m.y > 0.0; i++) {
        let valley = valleys[blocks[block].members[i]];
        let foot = foot_of(valley, place);
        let half_width = between(valley.river_m, foot.along);
        let away = from_channel_m(valley, foot);
        let bank = away - half_width;
        let nearness = saturate(1.0 - bank / bank_range(half_width));
        let flow = saturate(2.0 * (half_width / dry_below_m - 1.0));
        let depth = CHANNEL_DEPTH_M * sqrt(half_width);
        let bowl = 1.0 - square(away / half_width);
        // A river narrower than a sample still tints it, so that it never breaks into dots.
        let cover = (min(away + grain_m, half_width) - max(away - grain_m, -half_width)) / (2.0 * grain_m);
        carving.bank_m = min(carving.bank_m, mix(BANK_RANGE_M, bank, saturate(4.0 * nearness)));
        carving.riverside = max(carving.riverside, nearness);
        carving.channel_m = max(carving.channel_m, FREEBOARD_M * saturate(2.0 + 2.0 * bowl / (1.0 + 1.0 / half_width)));
        carving.wet_channel_m = max(carving.wet_channel_m, flow * depth * bowl);
        carving.river_cover = max(carving.river_cover, saturate(cover) * saturate(4.0 * flow));
    }

    carving.height_m = lowest.x;
    // Unlike the winner's own rise, this has no step at a ridge.
    let clearance_m = twice_risen - carving.height_m;
    carving.clearance = saturate(clearance_m / (CLEARANCE_RUN_M * region.steepness));
    let softness = min(ROUNDING_PER_CLEARANCE * clearance_m, region.rounding_m) + TINY;
    // A soft minimum whose weights reach zero, so that unlisted valleys truly have no say.
    let nearness = saturate(1.0 - (lowest - lowest.x) / softness);
    carving.rounding_m = 0.25 * softness * log(dot(nearness * nearness, nearness * nearness));
    return carving;
}
