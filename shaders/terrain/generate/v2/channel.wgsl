// A river's course over its flood plain: meanders, oxbow lakes, braids and tarns. Each bend is a biarc, two circular
// arcs that share a tangent, so that it can loop back on itself and still has an exact distance.
import package::lib::math::{TAU, TINY, between, heading, ramp, sin_turns, square};
import package::lib::noise::random4;
import package::terrain::generate::v2::valley::{MEANDER_BELT, Station, Valley, plunge_along};

/// The nearest water of one valley, in that valley's sheared plane.
struct Channel {
    /// Distance to the bank, negative within it.
    bank_m: f32,
    half_width_m: f32,
    nearest_m: vec2f,
    /// The fraction of the valley's length that the water has come. It only grows along the course.
    along: f32,
    /// Zero in still water.
    direction: vec2f,
    /// 1 on the inside of a tight bend, where a point bar lies, and -1 outside it, at a cut bank.
    inside: f32,
}

const MIN_HALF_WIDTH_M = 0.05;

fn half_width_at(valley: Valley, along: f32) -> f32 {
    return max(sqrt(between(valley.river_m * valley.river_m, saturate(along))), MIN_HALF_WIDTH_M);
}

/// Under a waterfall a river is wider by this many times, over this many of its half-widths.
const PLUNGE_POOL = vec2f(1.3, 3.5);

fn pool_widening(valley: Valley, along: f32) -> f32 {
    let radii = (along - plunge_along(valley)) * valley.length_m / (PLUNGE_POOL.y * valley.river_m.y) - 0.8;
    return 1.0 + f32(valley.step_m > 0.0) * PLUNGE_POOL.x * sqrt(saturate(1.0 - radii * radii));
}

/// The distance between two crossings of the axis, in half-widths of the river.
const BEND_LENGTH = 11.5;
/// A crossing's openness is the cotangent of half its angle to the axis. Under 1, the river doubles back.
const OPENNESS = vec2f(0.55, 40.0);
const OPENNESS_VARIETY = 4.5;
/// Steep streams run straight, as their banks could not hold a loop.
const MEANDER_GRADE = vec2f(0.004, 0.1);
const STEEP_OPENNESS = 3.5;
const BRAIDED_OPENNESS = 2.0;
/// A river must cross a step squarely, or it would run along the lip.
const WATERFALL_OPENNESS = 7.0;
const CROSSING_JITTER = 0.45;
const WIDTH_VARIETY = vec2f(0.72, 1.2);
const APEX_WIDENING = 0.22;

struct Meanders {
    /// Even, so that the river leaves one valley and enters the next to the same side.
    bends: i32,
    bend_m: f32,
    least_openness: f32,
}

fn meanders_of(valley: Valley) -> Meanders {
    let bends = 2.0 * ceil(valley.length_m / (2.0 * BEND_LENGTH * half_width_at(valley, 0.75)));
    let bend_m = valley.length_m / bends;
    let room_m = MEANDER_BELT * min(valley.floodplain_m.x, valley.floodplain_m.y) - WIDTH_VARIETY.y * valley.river_m.y;
    let grade = (valley.head_height_m - valley.mouth_height_m) / valley.length_m;
    let openness = max(
        0.5 * (1.0 + CROSSING_JITTER) * bend_m / max(room_m, TINY),
        select(
            max(STEEP_OPENNESS * ramp(MEANDER_GRADE, grade), BRAIDED_OPENNESS * valley.braiding),
            WATERFALL_OPENNESS,
            valley.step_m > 0.0,
        ),
    );
    return Meanders(i32(bends), bend_m, clamp(openness, OPENNESS.x, OPENNESS.y));
}

struct Crossing {
    down_m: f32,
    openness: f32,
    width: f32,
    chance: f32,
}

/// At a valley's ends, where it meets others, a river crosses gently and at its mean width.
const END_OPENNESS = 2.0;

fn nth_crossing(valley: Valley, meanders: Meanders, n: i32) -> Crossing {
    if n == 0 || n == meanders.bends {
        return Crossing(f32(n) * meanders.bend_m, max(meanders.least_openness, END_OPENNESS), 1.0, 1.0);
    }
    let random = random4(valley.head_m, u32(n));
    return Crossing(
        (f32(n) + CROSSING_JITTER * (random.x - 0.5)) * meanders.bend_m,
        meanders.least_openness * pow(OPENNESS_VARIETY, square(random.y)),
        between(WIDTH_VARIETY, random.z),
        random.w,
    );
}

/// A distance in the sheared plane, as the valleys' plane has it.
fn unsheared_m(way_m: vec2f, shear: f32) -> f32 {
    return dot(way_m, way_m) / (length(vec2f(way_m.x - shear * way_m.y, way_m.y)) + TINY);
}

/// The bend between two crossings, to the right of the axis if `side` is 1, and to the left if it is -1.
fn bend_channel(valley: Valley, station: Station, first: Crossing, second: Crossing, side: f32) -> Channel {
    let amplitude_m = (second.down_m - first.down_m) / (first.openness + second.openness);
    let apex_m = first.down_m + amplitude_m * first.openness;
    // Mirrored, so that the arc runs from its apex on the y axis down to its crossing on the x axis.
    let is_past_apex = station.at_m.x > apex_m;
    let mirror = vec2f(select(-1.0, 1.0, is_past_apex), side);
    let openness = select(first.openness, second.openness, is_past_apex);
    let at_m = mirror * (station.at_m - vec2f(apex_m, 0.0));
    let radius_m = 0.5 * amplitude_m * (1.0 + square(openness));
    let centre_m = vec2f(0.0, amplitude_m - radius_m);
    let end_m = vec2f(amplitude_m * openness, 0.0);
    let end_normal = (end_m - centre_m) / radius_m;
    let is_beyond_end = dot(at_m - end_m, vec2f(end_normal.y, -end_normal.x)) > 0.0;
    let normal = select(normalize(at_m - centre_m + TINY), end_normal, is_beyond_end);
    let nearest_m = centre_m + radius_m * normal;
    let from_apex = saturate(distance(nearest_m, vec2f(0.0, amplitude_m)) / length(vec2f(end_m.x, amplitude_m)));

    var channel: Channel;
    channel.along = (apex_m + mirror.x * from_apex * end_m.x) / valley.length_m;
    let tightness = (1.0 - square(from_apex)) * saturate(2.0 / (first.openness + second.openness));
    let width = mix(first.width, second.width, 0.5 + 0.5 * mirror.x * from_apex) + APEX_WIDENING * tightness;
    channel.half_width_m = width * half_width_at(valley, channel.along) * pool_widening(valley, channel.along);
    channel.bank_m = unsheared_m(mirror * (at_m - nearest_m), station.shear) - channel.half_width_m;
    channel.nearest_m = mirror * nearest_m + vec2f(apex_m, 0.0);
    channel.direction = vec2f(normal.y, -normal.x * mirror.x * side);
    channel.inside = tightness * clamp(dot(nearest_m - at_m, normal) / channel.half_width_m, -1.0, 1.0);
    return channel;
}

/// The inverse of `bend_channel`: the point of the main course's centre line where the water has come this far.
fn centre_line_at(valley: Valley, along: f32) -> vec2f {
    let meanders = meanders_of(valley);
    let down_m = along * valley.length_m;
    var n = clamp(i32(round(down_m / meanders.bend_m)), 0, meanders.bends - 1);
    n -= i32(nth_crossing(valley, meanders, n).down_m > down_m);
    let first = nth_crossing(valley, meanders, n);
    let second = nth_crossing(valley, meanders, n + 1);
    let amplitude_m = (second.down_m - first.down_m) / (first.openness + second.openness);
    let apex_m = first.down_m + amplitude_m * first.openness;
    let openness = select(first.openness, second.openness, down_m > apex_m);
    let from_apex = saturate(abs(down_m - apex_m) / (amplitude_m * openness));
    let run_m = amplitude_m * from_apex * sqrt(1.0 + square(openness) - square(from_apex));
    let side = f32(1 - 2 * (n & 1));
    return vec2f(apex_m + sign(down_m - apex_m) * run_m, side * amplitude_m * (1.0 - square(from_apex)));
}

fn nearer(a: Channel, b: Channel) -> Channel {
    if b.bank_m < a.bank_m {
        return b;
    }
    return a;
}

/// An oxbow lake lies beyond a bend this open, which is the cut-off that left it there.
const CUT_OFF_OPENNESS = 2.2;
const OXBOW_CHANCE = 0.602;
const OXBOW_LEAST_OPENNESS = 0.7;
/// Its centre's distance from the axis and its radius, in bends' lengths.
const OXBOW_SHAPE = vec2f(0.92, 0.4);
/// It thins out towards the river, between these cosines.
const OXBOW_TIPS = vec2f(-1.5, 0.7);
const OXBOW_WIDTH = 0.8;
const FAR_BANK_M = 1e4;

fn oxbow(valley: Valley, station: Station, meanders: Meanders, down_m: f32, side: f32) -> Channel {
    let shape_m = OXBOW_SHAPE * meanders.bend_m;
    let from_centre_m = station.at_m - vec2f(down_m, side * shape_m.x);
    let outwards = normalize(from_centre_m + TINY);
    var lake: Channel;
    lake.along = saturate((down_m + shape_m.y) / valley.length_m);
    lake.half_width_m = OXBOW_WIDTH * half_width_at(valley, lake.along);
    let thickness = 2.0 * ramp(OXBOW_TIPS, side * from_centre_m.y / shape_m.y) - 1.0;
    lake.bank_m = unsheared_m(from_centre_m - shape_m.y * outwards, station.shear) - thickness * lake.half_width_m;
    return lake;
}

/// The main course alone, or with the oxbow lakes beside it.
fn meandering_channel(valley: Valley, station: Station, has_oxbows: bool) -> Channel {
    let meanders = meanders_of(valley);
    let middle = clamp(i32(floor(station.at_m.x / meanders.bend_m)), 0, meanders.bends - 1);
    var channel: Channel;
    channel.bank_m = FAR_BANK_M;
    var first = nth_crossing(valley, meanders, max(middle - 1, 0));
    for (var n = max(middle - 1, 0); n <= min(middle + 1, meanders.bends - 1); n++) {
        let second = nth_crossing(valley, meanders, n + 1);
        let side = f32(1 - 2 * (n & 1));
        channel = nearer(channel, bend_channel(valley, station, first, second, side));
        let is_cut_off = first.openness + second.openness > CUT_OFF_OPENNESS && first.chance < OXBOW_CHANCE;
        if has_oxbows && is_cut_off && meanders.least_openness < OXBOW_LEAST_OPENNESS {
            channel = nearer(channel, oxbow(valley, station, meanders, 0.5 * (first.down_m + second.down_m), side));
        }
        first = second;
    }
    return channel;
}

/// Half the width of a braid plain, in half-widths of the river.
const BRAID_PLAIN = 7.0;
const BRAID_THREADS = 4u;
/// Each thread is the sum of two sines: their wavelengths in half-widths of the plain, and their weights.
const BRAID_WAVELENGTHS = vec2f(7.0, 2.7);
const BRAID_WEIGHTS = vec2f(0.62, 0.3);
const BRAID_VARIETY = vec2f(0.7, 1.4);
const THREAD_WIDTH = vec2f(0.06, 0.4);
const MAIN_THREAD_LOSS = 0.8;
/// The threads gather at a valley's ends, over this fraction of its length.
const BRAID_GATHERING = vec2f(0.0, 0.12);

fn braid_plain_m(valley: Valley, along: f32) -> f32 {
    let room_m = MEANDER_BELT * between(valley.floodplain_m, along);
    return valley.braiding * min(BRAID_PLAIN * valley.river_m.y, room_m)
        * ramp(BRAID_GATHERING, min(along, 1.0 - along));
}

fn braid_thread(valley: Valley, station: Station, n: u32) -> Channel {
    let random = random4(valley.head_m, ~n);
    let plain_m = braid_plain_m(valley, station.along);
    let wavelengths_m = BRAID_WAVELENGTHS * BRAID_PLAIN * valley.river_m.y * between(BRAID_VARIETY, random.z);
    let turns = station.at_m.x / wavelengths_m + random.xy;
    let waves = mat2x2f(heading(turns.x), heading(turns.y));
    let offset_m = plain_m * (waves * BRAID_WEIGHTS).y;
    let slope = TAU * plain_m * (waves * (BRAID_WEIGHTS / wavelengths_m)).x;
    var thread: Channel;
    thread.along = station.along;
    thread.direction = normalize(vec2f(1.0, slope));
    thread.half_width_m = valley.river_m.y * between(THREAD_WIDTH, 0.5 + 0.5 * sin_turns(turns.y - turns.x + random.w));
    let way_m = vec2f(station.from_axis_m.x, (station.at_m.y - offset_m) * thread.direction.x);
    thread.bank_m = length(way_m) - thread.half_width_m;
    return thread;
}

/// A tarn's shore has this many lobes, of these depths.
const TARN_LOBES = vec2f(2.0, 3.0);
const TARN_LOBE_DEPTHS = vec2f(0.16, 0.11);

fn tarn(valley: Valley, station: Station) -> Channel {
    let turns = TARN_LOBES * atan2(station.at_m.y, station.at_m.x + TINY) / TAU + random4(valley.head_m, 0u).xy;
    let lobes = dot(TARN_LOBE_DEPTHS, vec2f(sin_turns(turns.x), sin_turns(turns.y)) + 1.0);
    var lake: Channel;
    lake.half_width_m = valley.tarn_m;
    lake.bank_m = length(station.at_m) * (1.0 + lobes) - valley.tarn_m;
    return lake;
}

/// This many bends' lengths beyond the widest loop, the bank's distance is that from the axis. Only the three nearest
/// bends are tried, so the true one would jump there.
const FAR_FROM_BENDS = vec2f(0.2, 1.2);

/// Meanders straighten out between these sizes of a sample, in the widest loop's amplitudes.
const UNSEEN_LOOPS = vec2f(1.0, 2.0);

fn channel_at(valley: Valley, station: Station, sample_m: f32) -> Channel {
    let meanders = meanders_of(valley);
    let from_axis_m = length(station.from_axis_m);
    let loop_m = 0.5 * (1.0 + CROSSING_JITTER) * meanders.bend_m / meanders.least_openness;
    let farness = max(
        ramp(FAR_FROM_BENDS, (from_axis_m - loop_m) / meanders.bend_m),
        ramp(UNSEEN_LOOPS, sample_m / max(loop_m, valley.river_m.y)),
    );
    var channel = Channel(0.0, half_width_at(valley, station.along), vec2f(0.0), station.along, vec2f(1.0, 0.0), 0.0);
    if farness < 1.0 {
        channel = meandering_channel(valley, station, true);
    }
    channel.bank_m = mix(channel.bank_m, from_axis_m - half_width_at(valley, station.along), farness);
    // The main course gives up water to the threads.
    let narrowing_m = channel.half_width_m * MAIN_THREAD_LOSS * braid_plain_m(valley, station.along)
        / (BRAID_PLAIN * valley.river_m.y + TINY);
    channel.half_width_m -= narrowing_m;
    channel.bank_m += narrowing_m;
    for (var n = 0u; n < BRAID_THREADS && valley.braiding > 0.0; n++) {
        channel = nearer(channel, braid_thread(valley, station, n));
    }
    if valley.tarn_m > 0.0 {
        channel = nearer(channel, tarn(valley, station));
    }
    return channel;
}
