// A stroke of lightning: the flash that brightens the clouds around it, and its branching bolt.
import constants::CLOUD_BASE_M;
import package::lib::globals::{altitude_m, frame};
import package::lib::math::{TINY, ramp, square};
import package::lib::noise::random4;

/// The flash multiplies the picture's light by so much more: everywhere, and at the stroke's top.
const FLASH_GAINS = vec2f(0.25, 2.6);
const FLASH_RADIUS_M = 1700.0;
/// The stroke begins this far up within the cloud.
const STROKE_TOP_M = CLOUD_BASE_M + 250.0;

fn flash_gain(direction: vec3f) -> f32 {
    let top = vec3f(frame.weather.strike_m.x, STROKE_TOP_M - altitude_m(), frame.weather.strike_m.y);
    let miss_m = distance(direction * length(top), top);
    return 1.0 + frame.weather.flash * (FLASH_GAINS.x + FLASH_GAINS.y / square(1.0 + square(miss_m / FLASH_RADIUS_M)));
}

/// The bolt is a fractal of straight pieces: the longest, how far they stray, and how many sizes there are.
const BOLT_PIECE_M = 700.0;
const BOLT_STRAY = 0.5;
const BOLT_OCTAVES = 5;
const BOLT_LACUNARITY = 2.3;

fn bolt_offset_m(fallen_m: f32, branch: i32) -> f32 {
    var sum = 0.0;
    var piece_m = BOLT_PIECE_M;
    for (var octave = 0; octave < BOLT_OCTAVES; octave++) {
        let piece = vec2i(i32(fallen_m / piece_m), branch * BOLT_OCTAVES + octave);
        let salt = frame.weather.strike_number;
        let ends = vec2f(random4(piece, salt).x, random4(piece + vec2i(1, 0), salt).x);
        sum += BOLT_STRAY * piece_m * (mix(ends.x, ends.y, fract(fallen_m / piece_m)) - 0.5);
        piece_m /= BOLT_LACUNARITY;
    }
    return sum;
}

const BOLT_BRANCHES = 4;
/// Each branch leaves this much lower than the one before, at this slope, and dies out over this length.
const BRANCH_SPACING_M = 380.0;
const BRANCH_SLOPE = 0.6;
const BRANCH_LENGTH_M = 1000.0;
const BRANCH_BRIGHTNESS = 0.16;
const BOLT_HALF_WIDTH_M = 5.0;
/// Nothing of it lies further aside.
const BOLT_REACH_M = 1200.0;
/// Pre-exposed, as it outshines everything at any hour.
const BOLT_COLOUR = vec3f(5.0, 4.8, 6.5);
/// It comes out of the cloud over these lengths.
const BOLT_EMERGENCE_M = vec2f(0.0, 350.0);

/// `land_m` is the distance to what the ray meets.
fn bolt_light(direction: vec3f, land_m: f32) -> vec3f {
    let strike_m = frame.weather.strike_m;
    let distance_m = dot(strike_m, strike_m) / max(dot(direction.xz, strike_m), TINY);
    let aside_m = distance_m * dot(direction.xz, normalize(vec2f(-strike_m.y, strike_m.x)));
    let fallen_m = STROKE_TOP_M - altitude_m() - distance_m * direction.y;
    if distance_m > land_m || abs(aside_m) > BOLT_REACH_M || fallen_m < 0.0 || frame.weather.shelter <= 0.0 {
        return vec3f();
    }
    let half_width_m = max(BOLT_HALF_WIDTH_M, distance_m * frame.render_pixel_rad);
    let off_trunk_m = aside_m - bolt_offset_m(fallen_m, 0);
    var sum = saturate(1.0 - abs(off_trunk_m) / half_width_m);
    for (var branch = 1; branch <= BOLT_BRANCHES; branch++) {
        let along_m = max(fallen_m - BRANCH_SPACING_M * f32(branch), 0.0);
        let course_m = BRANCH_SLOPE * along_m * f32(1 - 2 * (branch & 1))
            + bolt_offset_m(along_m, branch) * saturate(along_m / BRANCH_SPACING_M);
        sum += BRANCH_BRIGHTNESS * saturate(1.0 - abs(off_trunk_m - course_m) / half_width_m)
            * saturate(1.0 - along_m / BRANCH_LENGTH_M);
    }
    let coverage = sum * ramp(BOLT_EMERGENCE_M, fallen_m) * BOLT_HALF_WIDTH_M / half_width_m;
    return BOLT_COLOUR * frame.weather.flash * coverage;
}
