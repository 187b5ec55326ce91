// A stratovolcano: a concave cone with a crater, laid on top of the valleys and their water.
import package::lib::math::{TINY, between, ramp, square};
import package::lib::noise::WorldPos;
import package::terrain::generate::v2::region::{trunk_node_under, trunk_nodes};

struct VolcanoSample {
    height_m: f32,
    /// Of the flank, uphill.
    gradient: vec2f,
    /// Rise over run of the flank, or in the crater that at its rim.
    slope: f32,
    /// 1 on the cone, and 0 from the edge of its apron.
    presence: f32,
    /// 1 in the crater.
    crater: f32,
    /// From the summit, in the volcano's radii.
    radii: f32,
    radius_m: f32,
    from_summit_m: vec2f,
    /// Random bits for its shape.
    bits: u32,
}

/// As a fraction of the radius.
const CONE_HEIGHT = vec2f(0.125, 0.175);
/// A flank is the sum of a broad apron and a steep cone, each a power of the distance from the edge.
const FLANK_POWERS = vec2f(2.0, 5.0);
const FLANK_WEIGHTS = vec2f(0.42, 0.58);
const CRATER_RADIUS_M = vec2f(300.0, 900.0);
const CRATER_DEPTH = 0.42;
/// The wall, in the crater's radii. The floor lies within it.
const CRATER_WALL = vec2f(0.3, 1.0);
/// The crater lies off the summit by up to this fraction of its radius, so that one side of its rim is the higher.
const CRATER_OFFSET = 0.3;
const APRON = vec2f(1.0, 0.55);
const NO_VOLCANO_RADII = 8.0;

fn volcano_at(job: u32, pos: WorldPos) -> VolcanoSample {
    let cone = trunk_nodes[trunk_node_under(job, pos)].volcano;
    var volcano: VolcanoSample;
    volcano.radii = NO_VOLCANO_RADII;
    if cone.radius_m > 0.0 {
        let random = unpack4x8unorm(cone.bits);
        let to_summit_m = vec2f(cone.centre_m - pos.metres) - pos.offset;
        let crater_m = between(CRATER_RADIUS_M, square(random.y));
        let from_crater = length(to_summit_m / crater_m + CRATER_OFFSET * (2.0 * random.zw - 1.0));
        volcano.radii = length(to_summit_m) / cone.radius_m;
        // Within the crater, the flank is that of the rim.
        let inwards = max(1.0 - mix(crater_m / cone.radius_m, volcano.radii, saturate(from_crater)), TINY);
        let terms = between(CONE_HEIGHT, random.x) * FLANK_WEIGHTS * pow(vec2f(inwards), FLANK_POWERS - 1.0);
        volcano.crater = 1.0 - square(saturate((from_crater - CRATER_WALL.x) / (CRATER_WALL.y - CRATER_WALL.x)));
        volcano.height_m = cone.radius_m * dot(terms, vec2f(inwards - TINY)) - CRATER_DEPTH * crater_m * volcano.crater;
        volcano.slope = dot(terms, FLANK_POWERS);
        volcano.gradient = volcano.slope * to_summit_m / (length(to_summit_m) + crater_m);
        volcano.from_summit_m = -to_summit_m;
        volcano.radius_m = cone.radius_m;
        volcano.bits = cone.bits;
        volcano.presence = ramp(APRON, volcano.radii);
    }
    return volcano;
}
