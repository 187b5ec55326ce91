// Gullies that follow the fall line. Each octave's slopes are added to the gradient that steers the next, so that small
// gullies branch from the sides of large ones.
import package::lib::math::{between, ramp};
import package::lib::noise::WorldPos;
import package::terrain::generate::job::band_weight;
import package::terrain::generate::v2::carve::{Carving, LowestSlopes, blended_gradient, neighbourhood_m};
import package::terrain::generate::v2::phasor::{MEAN_PROFILE, rill_at};
import package::terrain::generate::v2::region::Region;
import package::terrain::generate::v2::volcano::VolcanoSample;

struct Gullies {
    height_m: f32,
    /// Rise over run, with the larger gullies.
    slope: f32,
    /// 1 on a gully's floor.
    hollow: f32,
    /// The weight of loose rock, in the cones at a steep slope's foot.
    talus: f32,
}

const GULLY_OCTAVES = vec2i(8, 2);
/// A gully's depth as a fraction of its cell's rise: in soil, and in bare or steep rock.
const GULLY_DEPTH = vec2f(0.06, 0.125);
/// Soil creep fills the gullies between these octaves.
const CREEP_OCTAVES = vec2f(3.0, 7.0);
const ROCKY_SLOPE = vec2f(0.45, 0.85);
const MOST_SLOPE = 1.1;
/// How far one octave's sides turn the gullies of the next.
const BRANCHING = 3.0;
/// Slopes are blended over this fraction of a cell.
const FALL_LINE_BLEND = 0.7;
/// A gully is full size where it lies this many of its depths above the valley's floor.
const GULLY_CLEARANCE = 2.0;
/// In the foot of a steep slope a gully turns into a cone of this fraction of its size.
const TALUS_CONE = 0.8;
const TALUS_OCTAVE = 8;
const TALUS_BETWEEN_CONES = vec2f(0.35, 1.0);
const TALUS_SLOPE = vec2f(0.75, 0.5);
const TALUS_FOOT = vec2f(0.1, 0.35);
const TALUS_CLEARANCE = vec2f(1.0, 0.55);

/// `bareness` is 1 where no soil holds the slopes, and `vigour` varies the depth from place to place.
fn gullies_at(
    pos: WorldPos,
    region: Region,
    carving: Carving,
    lowest: LowestSlopes,
    volcano: VolcanoSample,
    bareness: f32,
    vigour: f32,
    band_limit_m: f32,
) -> Gullies {
    let base_slope = length(blended_gradient(lowest, neighbourhood_m(region)) + volcano.gradient);
    let rockiness = max(bareness, ramp(ROCKY_SLOPE, base_slope));
    let clearance_m = carving.clearance_m + volcano.height_m;
    var gullies = Gullies(0.0, base_slope, 0.0, 0.0);
    gullies.talus = ramp(TALUS_SLOPE, base_slope) * ramp(TALUS_FOOT, base_slope)
        * max(region.glaciation, region.plateau)
        * ramp(TALUS_CLEARANCE, clearance_m / neighbourhood_m(region));
    var cones = 1.0 - MEAN_PROFILE;
    var steering = volcano.gradient;
    for (var octave = GULLY_OCTAVES.x; octave >= GULLY_OCTAVES.y; octave--) {
        let weight = band_weight(octave - 2, band_limit_m);
        if weight <= 0.0 {
            break;
        }
        let cell_m = exp2(f32(octave));
        let blend_m = min(FALL_LINE_BLEND * cell_m * region.steepness, neighbourhood_m(region));
        let gradient = steering + blended_gradient(lowest, blend_m);
        let slope = length(gradient);
        let rill = rill_at(pos, octave, gradient);

        let fraction =
            between(GULLY_DEPTH, rockiness) * max(rockiness, ramp(CREEP_OCTAVES, f32(octave))) * vigour * weight;
        let full_m = fraction * cell_m * min(slope, MOST_SLOPE) * (1.0 - volcano.crater);
        let depth_m = min(full_m, clearance_m / GULLY_CLEARANCE) * rill.coherence
            * mix(1.0, -TALUS_CONE * ramp(CREEP_OCTAVES, f32(octave)), gullies.talus);
        // Less the mean, so that an octave which fades in does not move the slope.
        gullies.height_m += depth_m * (rill.profile - MEAN_PROFILE);
        if octave == TALUS_OCTAVE {
            cones = rill.coherence * (1.0 - rill.profile);
        }
        gullies.hollow = max(gullies.hollow, saturate(depth_m / (GULLY_DEPTH.x * cell_m)) * (1.0 - 2.0 * rill.profile));
        steering += BRANCHING * depth_m / cell_m * rill.side;
    }
    gullies.talus *= between(TALUS_BETWEEN_CONES, cones);
    return gullies;
}
