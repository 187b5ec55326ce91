// Waterfalls, where a river crosses a step of hard rock.
import package::lib::math::{between, square};
import package::lib::noise::{WorldPos, random4};
import package::terrain::generate::job::{batch, fbm};
import package::terrain::generate::v2::region::Region;
import package::terrain::generate::v2::valley::Valley;

const WATERFALL_SALT = 440u;
/// In soft rock, and in hard rock.
const WATERFALL_CHANCE = vec2f(0.0, 0.45);
const WATERFALL_HEIGHT_M = vec2f(9.0, 90.0);
/// A step takes at most this fraction of its valley's fall.
const MOST_OF_THE_FALL = 0.55;
/// Where it may lie, in the sloping part of its valley.
const WATERFALL_PLACE = vec2f(0.45, 0.85);
/// Its length, as a fraction of its height.
const WATERFALL_RUN = 0.7;

fn with_waterfall(valley: Valley, region: Region) -> Valley {
    let random = random4(valley.head_m, batch.seed + WATERFALL_SALT);
    let fall_m = valley.head_height_m - valley.mouth_height_m;
    let step_m = min(between(WATERFALL_HEIGHT_M, square(random.y)), MOST_OF_THE_FALL * fall_m);
    var stepped = valley;
    if random.x < between(WATERFALL_CHANCE, saturate(0.5 + region.hardness)) && step_m >= WATERFALL_HEIGHT_M.x {
        let lip = mix(valley.flats.x, 1.0 - valley.flats.y, between(WATERFALL_PLACE, random.z));
        stepped.step_span = lip + vec2f(0.0, WATERFALL_RUN * step_m / valley.length_m);
        stepped.step_m = step_m;
    }
    return stepped;
}

const BUTTRESS_OCTAVES = vec2i(6, 1);
const BUTTRESS_GAIN = 0.62;
/// The furthest that a buttress stands out from a step's cliff: at the lip, and at the foot.
const BUTTRESS_M = vec2f(40.0, 130.0);
/// Any more noise than this would break the cliff into towers.
const BUTTRESS_NOISE = 0.26;

/// The valley with its step moved downstream, by a fraction of the deepest buttress. That only ever raises the ground.
fn with_buttress(valley: Valley, fraction: f32) -> Valley {
    var moved = valley;
    let room = 0.5 * saturate(1.0 - valley.step_span.y);
    moved.step_span += min(fraction * BUTTRESS_M / valley.length_m, vec2f(room));
    return moved;
}

fn buttress_at(pos: WorldPos, band_limit_m: f32) -> f32 {
    let noise = fbm(pos, BUTTRESS_OCTAVES, BUTTRESS_GAIN, band_limit_m, WATERFALL_SALT).x;
    return saturate(1.0 + BUTTRESS_NOISE * (noise - 1.0));
}
