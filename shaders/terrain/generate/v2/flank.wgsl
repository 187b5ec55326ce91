// The relief of a volcano's flanks: branching ravines in its old sectors, lobes of lava on its young ones, and side
// vents. All of it stands on the smooth cone, so a river on that cone lies in a valley.
import package::lib::math::{TAU, TINY, between, heading, ramp, square};
import package::lib::noise::{WorldPos, periodic_noise, random4};
import package::terrain::generate::job::{band_weight, fbm};
import package::terrain::generate::v2::phasor::{MEAN_PROFILE, rill_at};
import package::terrain::generate::v2::volcano::VolcanoSample;

struct Flank {
    height_m: f32,
    /// Uphill, with the ravines' sides.
    gradient: vec2f,
    /// 1 on a ravine's floor.
    hollow: f32,
    /// 0 under young lava, and 1 where the flank is most deeply cut.
    age: f32,
}

const FLANK_SALT = 450u;
/// The cells of a noise around the cone, and from its summit to twice its radius.
const SECTOR_CELLS = vec2i(5, 4);
const OLD_SECTORS = vec2f(-0.7, 0.35);
const SECTOR_SPREAD = vec2f(0.0, 0.14);
const SPUR_CELLS = vec2i(7, 7);
/// The height of the old sectors and of the spurs, for each unit of the cone's slope.
const SECTOR_RELIEF_M = vec2f(160.0, 420.0);
const RAGGED_OCTAVES = vec2i(10, 5);
const RAGGED_GAIN = 0.45;
/// How far noise moves the sectors' and the lava's edges.
const RAGGED_M = 260.0;

const RAVINE_OCTAVES = vec2i(11, 9);
/// As a fraction of a cell's rise: under young lava, and in an old sector.
const RAVINE_DEPTH = vec2f(0.12, 0.42);
const RAVINE_SLOPE = vec2f(0.08, 0.3);
const RAVINE_GAIN = 0.78;
const RAVINE_WANDER_M = 25.0;
const RAVINE_BRANCHING = 1.0;

const LAVA_FLOWS = 3;
const LAVA_CELLS = array(vec2i(17, 7), vec2i(25, 10), vec2i(34, 14));
const LAVA_EDGE = vec2f(0.03, 0.22);
const LAVA_THICKNESS_M = 26.0;
/// The fraction of that thickness that a flow has before noise is added.
const LAVA_VARIETY = 0.7;
const LAVA_RAGGEDNESS = 0.25;
/// In the volcano's radii.
const LAVA_REACH = vec2f(0.9, 0.35);
const LAVA_VENTS = vec2f(0.03, 0.15);

/// Older vents around the summit, and cinder cones on the flanks, in the volcano's radii.
const SIDE_CONES = 7;
const SIDE_CONE_DISTANCE = vec2f(0.035, 0.7);
const SIDE_CONE_RADIUS_M = vec2f(700.0, 220.0);
const SIDE_CONE_SLOPE = 0.5;
const SIDE_CONE_CRATER = vec2f(0.25, 0.5);
const SIDE_CONE_RAGGEDNESS = 0.14;

fn side_cones_m(volcano: VolcanoSample, ragged: vec2f) -> f32 {
    var highest_m = 0.0;
    for (var n = 0; n < SIDE_CONES; n++) {
        let random = random4(vec2i(n, 0), volcano.bits);
        let remoteness = square((f32(n) + random.x) / SIDE_CONES);
        let from_cone_m =
            volcano.from_summit_m - volcano.radius_m * between(SIDE_CONE_DISTANCE, remoteness) * heading(random.y);
        let size_m = between(SIDE_CONE_RADIUS_M, 0.5 * (sqrt(remoteness) + random.z));
        let radii = length(from_cone_m / size_m + SIDE_CONE_RAGGEDNESS * ragged);
        let rim = between(SIDE_CONE_CRATER, random.w);
        let cone = square(saturate(1.0 - 0.5 * max(radii, rim)));
        highest_m = max(highest_m, SIDE_CONE_SLOPE * size_m * (cone - rim * saturate(1.0 - square(radii / rim))));
    }
    return highest_m;
}

fn flank_at(volcano: VolcanoSample, pos: WorldPos, band_limit_m: f32) -> Flank {
    var flank = Flank(0.0, volcano.gradient, 0.0, 1.0);
    if volcano.radii >= 1.0 {
        return flank;
    }
    let ragged = fbm(pos, RAGGED_OCTAVES, RAGGED_GAIN, band_limit_m, FLANK_SALT);
    let from_summit_m = volcano.from_summit_m + RAGGED_M * ragged * saturate(volcano.radii / LAVA_VENTS.y);
    let polar = vec2f(atan2(from_summit_m.y, from_summit_m.x + TINY) / TAU, 0.5 * volcano.radii);
    let slope = volcano.slope;
    // All sectors meet at the summit.
    let spread = ramp(SECTOR_SPREAD, volcano.radii);
    flank.age = ramp(OLD_SECTORS, spread * periodic_noise(polar, SECTOR_CELLS, volcano.bits).x);
    let spur = 1.0 - spread * abs(periodic_noise(polar, SPUR_CELLS, volcano.bits).x);
    flank.height_m = slope * dot(SECTOR_RELIEF_M, vec2f(flank.age, square(spur)));

    for (var n = 0; n < LAVA_FLOWS; n++) {
        let lobes = periodic_noise(polar, LAVA_CELLS[n], volcano.bits + u32(n));
        let flow = lobes.x + LAVA_RAGGEDNESS * ragged[n & 1] + ramp(LAVA_REACH, volcano.radii) - 1.0;
        flank.height_m += LAVA_THICKNESS_M * ramp(LAVA_EDGE, flow) * saturate(LAVA_VARIETY + lobes.y)
            * ramp(LAVA_VENTS, volcano.radii) * ramp(vec2f(1.0, LAVA_REACH.x), volcano.radii) * (1.0 - volcano.crater);
    }

    flank.height_m += side_cones_m(volcano, ragged);

    var cut = between(RAVINE_DEPTH, flank.age) * min(slope, between(RAVINE_SLOPE, saturate(slope / RAVINE_SLOPE.y)));
    for (var octave = RAVINE_OCTAVES.x; octave >= RAVINE_OCTAVES.y; octave--) {
        let rill = rill_at(WorldPos(pos.metres, pos.offset + RAVINE_WANDER_M * ragged), octave, flank.gradient);
        let has_room = saturate(length(volcano.from_summit_m) * exp2(-f32(octave)));
        let weight = rill.coherence * has_room * (1.0 - volcano.crater) * band_weight(octave - 2, band_limit_m);
        flank.height_m += cut * exp2(f32(octave)) * mix(MEAN_PROFILE, rill.profile, weight);
        flank.gradient += RAVINE_BRANCHING * cut * weight * rill.side;
        flank.hollow = max(flank.hollow, flank.age * volcano.presence * weight * (1.0 - 2.0 * rill.profile));
        cut *= RAVINE_GAIN;
    }
    return flank;
}
