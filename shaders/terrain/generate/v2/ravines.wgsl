// The relief of a volcano's flanks: branching ravines in its old sectors, and lobes of lava on its young ones.
// All of it stands on the smooth cone, so a river on that cone lies in a valley.
import package::lib::math::{TAU, TINY, between, ramp, square};
import package::lib::noise::{WorldPos, periodic_noise};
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
const OLD_SECTORS = vec2f(-0.45, 0.35);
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
const RAVINE_DEPTH = vec2f(0.08, 0.42);
const RAVINE_SLOPE = vec2f(0.08, 0.3);
const RAVINE_WANDER_M = 45.0;
const RAVINE_BRANCHING = 1.6;

const LAVA_FLOWS = 3;
const LAVA_CELLS = vec2i(17, 7);
const LAVA_EDGE = vec2f(0.05, 0.2);
const LAVA_THICKNESS_M = 24.0;
const LAVA_RAGGEDNESS = 0.3;
/// In the volcano's radii.
const LAVA_REACH = vec2f(0.9, 0.35);
const LAVA_VENTS = vec2f(0.03, 0.15);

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
        let lobes = periodic_noise(polar, LAVA_CELLS * (n + 2) / 2, volcano.bits + u32(n));
        let flow = lobes.x + LAVA_RAGGEDNESS * ragged[n & 1] + ramp(LAVA_REACH, volcano.radii) - 1.0;
        flank.height_m += LAVA_THICKNESS_M * ramp(LAVA_EDGE, flow) * saturate(0.7 + lobes.y)
            * ramp(LAVA_VENTS, volcano.radii) * (1.0 - volcano.crater);
    }

    let cut = between(RAVINE_DEPTH, flank.age) * min(slope, between(RAVINE_SLOPE, saturate(slope / RAVINE_SLOPE.y)));
    for (var octave = RAVINE_OCTAVES.x; octave >= RAVINE_OCTAVES.y; octave--) {
        let rill = rill_at(WorldPos(pos.metres, pos.offset + RAVINE_WANDER_M * ragged), octave, flank.gradient);
        let has_room = saturate(length(volcano.from_summit_m) * exp2(-f32(octave)));
        let weight = rill.coherence * has_room * (1.0 - volcano.crater) * band_weight(octave - 2, band_limit_m);
        flank.height_m += cut * exp2(f32(octave)) * mix(MEAN_PROFILE, rill.profile, weight);
        flank.gradient += RAVINE_BRANCHING * cut * weight * rill.side;
        flank.hollow = max(flank.hollow, flank.age * volcano.presence * weight * (1.0 - 2.0 * rill.profile));
    }
    return flank;
}
