// Places pebbles, boulders and outcrops. Their widths follow a power law, as those of broken rock do, and each is
// drawn as far off as it can be made out.
import constants::{BUCKET_ROCKS, BUCKET_ROCK_CASTERS, BUCKET_STONES, CASCADES};
import package::lib::gbuffer::stone_albedo;
import package::lib::globals::frame;
import package::lib::math::{TAU, TINY, between, ramp, square};
import package::lib::noise::noise2;
import package::render::scatter::candidates::{
    Candidate, Habitat, candidate_foot, candidate_random, candidate_threshold, horizon_terms_at, range_fraction,
    scatter_batch,
};
import package::render::scatter::culling::{
    SHRINK_OUT, append_obstacle, append_to_bucket, is_in_frustum, shadow_is_in_view,
};
import package::render::scatter::plant::{MAX_PLANT_RADIUS, Plant, foot_from_eye};
import package::render::terrain::season::seasonal_snow;
import package::terrain::tile::{CLOSED_FOREST, forest_sky_visibility};

/// A rock's range in its own widths, for each metre of the undergrowth's range.
const ROCK_RANGE_WIDTHS_PER_M = 0.8;
/// In that range, were it unlimited: a rock's finer mesh morphs into the coarse one over the first fractions, and its
/// shadow shrinks away over the others.
const FINE_ROCK_FADE = vec2f(0.055, 0.035);
const ROCK_SHADOW_FADE = vec2f(0.22, 0.15);
const MIN_CASTER_WIDTH_M = 0.25;
/// A walker steps over a rock that stands out less, and is kept from the rest by about its narrower half-width.
const MIN_OBSTACLE_HEIGHT_M = 0.35;
/// A rock this wide sees at least this much of the sky.
const OPEN_ROCK_WIDTH_M = 5.0;
const OPEN_ROCK_SKY = 0.45;
const OBSTACLE_RADIUS_WIDTHS = 0.36;
/// Heights over widths: of granite, and of the slabs that sandstone breaks into.
const GRANITE_ASPECTS = vec2f(0.4, 0.85);
const SANDSTONE_ASPECTS = vec2f(0.25, 0.55);
const BOULDER_BRIGHTNESS = vec2f(0.8, 1.5);
const OUTCROP_BRIGHTNESS = vec2f(0.85, 1.1);
/// Loose stones come from other beds too, and are less red than the cliffs.
const LOOSE_SANDSTONE = vec2f(0.3, 0.9);
/// Water wears the stones within this distance of it, and by a clear stream some are mossy.
const WORN_WATER_DISTANCE_M = vec2f(6.0, 1.0);
const ROCK_WEAR = vec2f(0.3, 0.6);
/// Snow rounds a rock as this much wear does.
const SNOW_ROUNDING = 0.8;
/// The blocks of an outcrop lie along the contour, as ledges. They share a dip, which changes over this octave and is
/// at most this steep, and they stray from both by this fraction. In snow they lie along the slope.
const DIP_OCTAVE = 9;
const MAX_DIP = 0.25;
const JOINT_SCATTER = vec3f(0.2, 0.2, 0.09);
/// The middle of a boulder lies up to this many widths under the ground, and that of an outcrop between these.
const BOULDER_BURIAL = vec2f(-0.05, 0.12);
const OUTCROP_BURIAL = vec2f(0.17, 0.32);
/// Water scours a rock free, by this fraction of its depth and at most this many widths.
const SUBMERGED_LIFT = vec2f(0.6, 0.22);

struct RockKind {
    /// The probability of one.
    density: f32,
    /// The least and the greatest.
    widths_m: vec2f,
    /// None is drawn further off.
    range_m: f32,
    is_outcrop: bool,
}

/// Returns whether there is one. A rock's `Plant` holds its aspect in place of a radius, its tilt, depth and wear in
/// `leaf`, its G-buffer albedo in `wood`, and the ground's normal in `stance`. `form.w` weighs its finer mesh.
fn emit_rock(candidate: Candidate, habitat: Habitat, kind: RockKind) -> bool {
    let is_outcrop = kind.is_outcrop;
    let threshold = candidate_threshold(candidate);
    if threshold >= kind.density {
        return false;
    }
    let width_m = min(kind.widths_m.x * sqrt(kind.density / threshold), kind.widths_m.y);
    var foot = candidate_foot(candidate);
    let centre = foot_from_eye(foot);
    let fraction = length(centre) / (width_m * ROCK_RANGE_WIDTHS_PER_M * frame.scatter.rock_range_m);
    let growth = ramp(SHRINK_OUT, max(fraction, length(centre) / (kind.range_m + TINY)) / range_fraction(candidate));
    if growth <= 0.0 {
        return true;
    }
    let shape = candidate_random(candidate, 2u);
    let look = candidate_random(candidate, 3u);
    let burial = between(select(BOULDER_BURIAL, OUTCROP_BURIAL, is_outcrop), look.w);
    foot -= width_m * burial * habitat.normal;
    foot.y += min(SUBMERGED_LIFT.x * habitat.depth_m, SUBMERGED_LIFT.y * width_m);
    let snow = max(habitat.snow, seasonal_snow(habitat.warmth_c));
    var attitude = vec3f(shape.xy, look.x);
    if is_outcrop {
        let dip = MAX_DIP * noise2(candidate.pos, DIP_OCTAVE, scatter_batch.seed) * (1.0 - habitat.sandstone);
        let downhill = atan2(habitat.normal.z, habitat.normal.x + TINY) / TAU;
        let tilt = mix(dip, 0.5 * habitat.normal.xz, habitat.snow);
        attitude = fract(vec3f(0.5 + tilt, downhill) + JOINT_SCATTER * (attitude - 0.5));
    }
    let aspect = between(mix(GRANITE_ASPECTS, SANDSTONE_ASPECTS, habitat.sandstone), shape.z);
    let worn = ramp(WORN_WATER_DISTANCE_M, habitat.water_distance_m);
    let wear = between(ROCK_WEAR * vec2f(look.z, 1.0), worn);
    let moss = max(ramp(CLOSED_FOREST, habitat.forest), worn * habitat.clear_current * habitat.moisture * look.z);
    let sandstone = habitat.sandstone * select(between(LOOSE_SANDSTONE, look.x), 1.0, is_outcrop);
    let brightness = between(select(BOULDER_BRIGHTNESS, OUTCROP_BRIGHTNESS, is_outcrop), look.y);
    let horizon_terms = horizon_terms_at(candidate);
    // A large rock stands out of the cleft that its foot may lie in.
    let sky_visibility = max(horizon_terms.y, OPEN_ROCK_SKY * saturate(width_m / OPEN_ROCK_WIDTH_M));
    var rock = Plant(
        vec4f(foot, width_m * growth),
        vec4f(0.0, attitude.z, aspect / MAX_PLANT_RADIUS, ramp(FINE_ROCK_FADE, fraction)),
        vec4f(attitude.xy, shape.w, max(wear * f32(!is_outcrop), SNOW_ROUNDING * snow)),
        vec4f(
            stone_albedo(sandstone, moss, snow, brightness),
            sky_visibility * forest_sky_visibility(habitat.forest),
        ),
        vec4f(0.5 + 0.5 * habitat.normal.xz, horizon_terms.x, 0.0),
    );
    if is_in_frustum(centre, width_m) && !(rock.form.w > 0.0 && append_to_bucket(BUCKET_ROCKS, rock)) {
        append_to_bucket(BUCKET_STONES, rock);
    }
    rock.foot.w *= ramp(ROCK_SHADOW_FADE, fraction);
    let casts = width_m > MIN_CASTER_WIDTH_M && rock.foot.w > 0.0;
    if casts && shadow_is_in_view(centre, width_m, width_m, CASCADES - 2) {
        append_to_bucket(BUCKET_ROCK_CASTERS, rock);
    }
    if width_m * (0.5 * aspect - burial) > MIN_OBSTACLE_HEIGHT_M {
        append_obstacle(foot, OBSTACLE_RADIUS_WIDTHS * width_m);
    }
    return true;
}

/// For each candidate: on gravel, on rock or bare ground, and anywhere else.
const PEBBLE_DENSITIES = vec3f(0.7, 0.2, 0.0);
const PEBBLE_WIDTHS_M = vec2f(0.035, 0.17);
const BOULDER_DENSITIES = vec3f(0.75, 0.15, 0.012);
const BOULDER_WIDTHS_M = vec2f(0.17, 3.2);
const BOULDER_MAX_DEPTH_M = 1.5;
const BOULDER_NOISE = vec2f(-1.0, 1.0);
const BOULDER_GATHERING = 2.0;
/// Loose stones do not lie on a slope whose normal's y is less.
const REPOSE_NORMAL_Y = 0.62;
const OUTCROP_DENSITY = 0.75;
const OUTCROP_WIDTHS_M = vec2f(5.0, 24.0);
/// Against the undergrowth's range.
const OUTCROP_RANGE_SCALE = 2.3;
/// Snow hides this much of the rock.
const SNOW_MASKING = 0.5;
const OUTCROP_ROCK = vec2f(0.35, 0.95);

/// Near by, a cliff also breaks into smaller blocks. They make hummocks in snow that lies this steeply, which a
/// glacier does not.
const SNOWY_BLOCK_NORMAL_Y = vec2f(0.97, 0.9);
const BLOCK_DENSITY = 0.1;
const BLOCK_WIDTHS_M = vec2f(0.9, 3.0);

fn stony_density(habitat: Habitat, densities: vec3f) -> f32 {
    let stoniness = vec3f(square(habitat.gravel), max(habitat.rock, habitat.bare), 1.0);
    return dot(densities, stoniness) * (1.0 - habitat.sand) * (1.0 - habitat.snow) * (1.0 - habitat.heat)
        * f32(habitat.depth_m < BOULDER_MAX_DEPTH_M && habitat.normal.y > REPOSE_NORMAL_Y);
}

fn place_pebble(candidate: Candidate, habitat: Habitat) {
    let density = stony_density(habitat, PEBBLE_DENSITIES) * (1.0 - seasonal_snow(habitat.warmth_c));
    emit_rock(candidate, habitat, RockKind(density, PEBBLE_WIDTHS_M, frame.scatter.grass_range_m, false));
}

/// A torrent leaves only the boulders that it cannot move. The least of them is this wide, and wider by this much for
/// each metre of water. A square as wide holds one with this probability.
const TORRENT_RAPIDS = vec2f(0.0, 0.25);
const TORRENT_BANK_M = vec2f(2.5, 0.5);
const TORRENT_WIDTH_M = vec2f(0.45, 0.9);
const TORRENT_COVERAGE = 0.1;
/// Any clear stream has this fraction of them, and they follow the noise by this weight.
const CLEAR_STREAM_WEIGHT = 0.7;
const TORRENT_GATHERING = 0.7;
const TORRENT_MAX_DEPTH_M = 2.2;
const TORRENT_MAX_WIDTH_M = 3.2;

fn torrent_boulders(habitat: Habitat, gathering: f32) -> RockKind {
    let least_m = dot(TORRENT_WIDTH_M, vec2f(1.0, habitat.depth_m));
    let force = ramp(TORRENT_RAPIDS, habitat.rapids) + CLEAR_STREAM_WEIGHT * habitat.clear_current;
    let density = TORRENT_COVERAGE / square(least_m) * force * mix(1.0, gathering, TORRENT_GATHERING)
        * ramp(TORRENT_BANK_M, habitat.water_distance_m) * (1.0 - habitat.snow)
        * f32(habitat.depth_m < TORRENT_MAX_DEPTH_M && habitat.normal.y > REPOSE_NORMAL_Y);
    return RockKind(density, vec2f(least_m, TORRENT_MAX_WIDTH_M), frame.scatter.undergrowth_range_m, false);
}

/// Boulders gather where `noise` is high. Returns whether one lies there.
fn place_boulder(candidate: Candidate, habitat: Habitat, noise: f32) -> bool {
    let gathering = BOULDER_GATHERING * square(ramp(BOULDER_NOISE, noise));
    let is_block = habitat.rock + habitat.snow > 0.5;
    let under_snow = gathering * habitat.snow * ramp(SNOWY_BLOCK_NORMAL_Y, habitat.normal.y);
    let blocks = BLOCK_DENSITY * max(habitat.rock, under_snow) * (1.0 - habitat.water);
    let density = select(gathering * stony_density(habitat, BOULDER_DENSITIES), blocks, is_block);
    let widths_m = select(BOULDER_WIDTHS_M, BLOCK_WIDTHS_M, is_block);
    var kind = torrent_boulders(habitat, gathering);
    if candidate_threshold(candidate) >= kind.density {
        kind = RockKind(density, widths_m, frame.scatter.undergrowth_range_m, is_block);
    }
    return emit_rock(candidate, habitat, kind);
}

fn place_outcrop(candidate: Candidate, habitat: Habitat) {
    let density = OUTCROP_DENSITY * ramp(OUTCROP_ROCK, habitat.rock * (1.0 - SNOW_MASKING * habitat.snow))
        * (1.0 - habitat.water);
    let range_m = min(OUTCROP_RANGE_SCALE * frame.scatter.rock_range_m, frame.scatter.tree_range_m);
    emit_rock(candidate, habitat, RockKind(density, OUTCROP_WIDTHS_M, range_m, true));
}
