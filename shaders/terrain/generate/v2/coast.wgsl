// What the sea makes of the land near its level: cliffs and stacks on headlands, and beaches.
import package::lib::math::{between, ramp, square};
import package::lib::noise::WorldPos;
import package::terrain::generate::job::fbm;
import package::terrain::generate::v2::region::Region;

const COAST_SALT = 410u;
const STACK_SALT = 411u;
/// The coast's work ends this far under the sea, and this far above it.
const COAST_ZONE_M = vec2f(-30.0, 260.0);

const CLIFF_HARDNESS = vec2f(-0.35, 0.15);
const CLIFF_STEEPNESS = vec2f(0.05, 0.16);
const CLIFF_HEIGHT_M = vec2f(12.0, 85.0);
/// The heights that are stretched into a cliff's face.
const CLIFF_FACE_M = vec2f(0.2, 2.2);
/// Noise moves the waterline by this much height, which cuts coves and points into a cliff.
const COVE_OCTAVES = vec2i(7, 3);
const COVE_GAIN = 0.72;
const COVE_M = 7.5;
const COVE_ZONE_M = 16.0;
/// Off a cliff, in water less deep than this, a stack rises where another noise peaks.
const STACK_DEPTHS_M = vec2f(-29.0, -12.0);
const STACK_OCTAVES = vec2i(6, 3);
const STACK_GAIN = 0.45;
const STACK_SIDES = vec2f(0.42, 0.72);
const STACK_FOOT_M = 12.0;
/// Cliffs stand this far up the spurs, so that the valleys between them end in pocket beaches.
const HEADLAND_CLEARANCE = vec2f(0.12, 0.6);

const CLIFF_TOP_OCTAVES = vec2i(10, 7);
const OPEN_COAST = vec2f(0.15, 0.35);

/// `clearance` is 0 on a valley's floor, and 1 well above it.
fn with_coast(height_m: f32, pos: WorldPos, region: Region, clearance: f32, band_limit_m: f32) -> f32 {
    if height_m < COAST_ZONE_M.x || height_m > COAST_ZONE_M.y || region.marine <= 0.0 {
        return height_m;
    }
    let cliffs = ramp(OPEN_COAST, region.marine) * ramp(CLIFF_HARDNESS, region.hardness)
        * ramp(CLIFF_STEEPNESS, region.steepness) * ramp(HEADLAND_CLEARANCE, clearance);
    if cliffs <= 0.0 {
        return height_m;
    }
    let coves = fbm(pos, COVE_OCTAVES, COVE_GAIN, band_limit_m, COAST_SALT).x;
    let top = fbm(pos, CLIFF_TOP_OCTAVES, 0.5, band_limit_m, COAST_SALT).y;
    let cliff_m = cliffs * between(CLIFF_HEIGHT_M, saturate(0.5 + top));
    let coast_m = height_m + cliffs * COVE_M * coves * ramp(vec2f(COVE_ZONE_M, 0.0), abs(height_m));
    var raised = ramp(CLIFF_FACE_M, coast_m) * cliff_m * ramp(vec2f(COAST_ZONE_M.y, 0.0), height_m);
    if coast_m < CLIFF_FACE_M.y {
        let peak = fbm(pos, STACK_OCTAVES, STACK_GAIN, band_limit_m, STACK_SALT).x * ramp(STACK_DEPTHS_M, height_m);
        let stack = ramp(STACK_SIDES, peak * sqrt(cliffs)) * (cliff_m + STACK_FOOT_M);
        raised = max(raised, stack * ramp(CLIFF_FACE_M.yx, coast_m));
    }
    return coast_m + raised;
}

/// Beaches flatten this much height on either side of the waterline, to this fraction of its slope.
const BEACH_BAND_M = 6.0;
const BEACH_SLOPE = 0.4;

/// It is the same everywhere and monotonic, so it applies to water as well.
fn with_beach(height_m: f32) -> f32 {
    return height_m * (1.0 - (1.0 - BEACH_SLOPE) * exp(-square(height_m / BEACH_BAND_M)));
}
