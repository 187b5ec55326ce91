// What is laid over the carved valleys away from their rivers: gullies, crags, beds, dunes, fans and volcanoes' flanks.
import constants::V2_NETWORK_LEVELS;
import package::lib::math::{between, ramp, square};
import package::lib::noise::WorldPos;
import package::terrain::generate::job::{Job, band_weight, seeded_noise};
import package::terrain::generate::v2::carve::{Carving, LowestSlopes, neighbourhood_m};
import package::terrain::generate::v2::dunes::dunes_m;
import package::terrain::generate::v2::gullies::gullies_at;
import package::terrain::generate::v2::flank::flank_at;
import package::terrain::generate::v2::region::Region;
import package::terrain::generate::v2::strata::{ledges_m, with_benches};
import package::terrain::generate::v2::valley::cell_width_m;
import package::terrain::generate::v2::volcano::VolcanoSample;

const ROUGH_SALT = 420u;
const VIGOUR_SALT = 421u;
const ROUGH_OCTAVES = vec2i(8, -1);
/// An octave's height as a fraction of its width: on flat land, and added for each unit of steepness.
const SOIL_ROUGHNESS = vec2f(0.004, 0.018);
/// Small bumps keep a least roughness, so that even a plain has shape underfoot.
const FINE_ROUGHNESS = 0.022;
const FINE_OCTAVES = vec2f(4.0, 0.0);
const CRAG_ROUGHNESS = 0.12;
/// The mean of a noise's absolute value.
const MEAN_ABS_NOISE = 0.32;
/// The octaves that break ledges off: the thick beds', and the thin ones'.
const OUTCROP_OCTAVES = vec2i(8, 5);

struct Roughness {
    height_m: f32,
    outcrop: vec2f,
}

/// Band-limited fBm for soil, and ridged noise for crags.
fn roughness_at(pos: WorldPos, steepness: f32, crags: f32, band_limit_m: f32) -> Roughness {
    var roughness: Roughness;
    for (var octave = ROUGH_OCTAVES.x; octave >= ROUGH_OCTAVES.y; octave--) {
        let weight = band_weight(octave, band_limit_m);
        if weight <= 0.0 {
            break;
        }
        let noise = seeded_noise(pos, octave, ROUGH_SALT);
        let soil = max(dot(SOIL_ROUGHNESS, vec2f(1.0, steepness)), FINE_ROUGHNESS * ramp(FINE_OCTAVES, f32(octave)));
        let crag = CRAG_ROUGHNESS * crags * (MEAN_ABS_NOISE - abs(noise.x));
        roughness.height_m += weight * exp2(f32(octave)) * (soil * noise.y + crag);
        roughness.outcrop += weight * noise.y * vec2f(vec2i(octave) == OUTCROP_OCTAVES);
    }
    return roughness;
}

struct Hillslope {
    height_m: f32,
    hollow: f32,
    talus: f32,
    /// The weight of fresh gravel on a fan.
    wash: f32,
}

/// A valley's floor ends where its sides have risen as they do over this distance.
const FLOOR_RUN_M = 24.0;
const FLOOR_ROUGHNESS = 0.25;
const VIGOUR_OCTAVE = 9;
/// The kind of rock changes over this distance, so that some mountains are smooth and others are ragged.
const ROCK_OCTAVE = 11;
const VIGOUR = vec2f(0.1, 1.45);
/// The weights of the patches and of the rock.
const VIGOUR_NOISES = vec2f(0.55, 0.95);
/// Gullies would break up a canyon's cliffs and benches.
const CANYON_VIGOUR = 0.4;
/// Under young lava, and in a volcano's old sectors.
const VOLCANO_VIGOUR = vec2f(0.15, 0.45);
const BARE_HUMIDITY = vec2f(0.38, 0.15);
const CRAG_UPLIFT = vec2f(0.35, 0.8);
/// Crags stand this far above the trunk valleys.
const CRAG_HEIGHT_M = vec2f(250.0, 1200.0);
const LAVA_CRAGS = 0.15;
/// Ice has scoured the slopes, and frost has shattered the crests between them.
const GLACIAL_CRAGS = vec2f(0.2, 1.2);
const GLACIAL_VIGOUR = 0.6;
const CRAG_PATCHES = vec2f(-0.2, 0.6);
/// Levels that are left out would have cut this deep, as a fraction of the rise across one cell.
const MISSING_CUT = 0.04;
/// Dunes grow to their full height over this distance from a valley's floor.
const DUNE_CORRIDOR_M = 350.0;
/// And over this height from the sea.
const DUNE_SHORE_M = 12.0;
/// Benches fade in over this height, which is more than one can lower the ground.
const BENCH_CLEARANCE_M = 200.0;
const BURYING_FAN_M = vec2f(0.0, 2.0);

fn hillslope_at(
    job: Job,
    pos: WorldPos,
    valley_pos: WorldPos,
    region: Region,
    carving: Carving,
    lowest: LowestSlopes,
    volcano: VolcanoSample,
    riverside: f32,
) -> Hillslope {
    let patches = seeded_noise(pos, VIGOUR_OCTAVE, VIGOUR_SALT) * band_weight(VIGOUR_OCTAVE, job.band_limit_m);
    let lithology = seeded_noise(pos, ROCK_OCTAVE, VIGOUR_SALT) * band_weight(ROCK_OCTAVE, job.band_limit_m);
    let clearance = saturate(carving.clearance_m / (FLOOR_RUN_M * region.steepness));
    let crags = ramp(CRAG_UPLIFT, region.uplift) * ramp(CRAG_HEIGHT_M, carving.height_m - region.base_m);
    let bareness = max(max(crags, ramp(BARE_HUMIDITY, region.humidity)), saturate(1.0 - volcano.radii));
    let flank = flank_at(volcano, valley_pos, job.band_limit_m);
    let vigour = between(VIGOUR, saturate(0.5 + dot(VIGOUR_NOISES, vec2f(patches.x, lithology.x))))
        * (1.0 - region.dunes) * (1.0 - square(square(riverside)))
        * mix(1.0, CANYON_VIGOUR, region.plateau) * mix(1.0, GLACIAL_VIGOUR, region.glaciation)
        * mix(1.0, between(VOLCANO_VIGOUR, flank.age), volcano.presence);
    var dissected = volcano;
    dissected.gradient = flank.gradient;
    let gullies = gullies_at(valley_pos, region, carving, lowest, dissected, bareness, vigour, job.band_limit_m);
    let crest = saturate(1.0 - (lowest.heights_m.y - lowest.heights_m.x) / neighbourhood_m(region));
    let high_on_slope = carving.clearance_m / neighbourhood_m(region);
    let shattered = region.glaciation * between(GLACIAL_CRAGS, crest * high_on_slope) * (1.0 - riverside);
    let rock = max(max(crags * (1.0 - region.glaciation), shattered), LAVA_CRAGS * saturate(1.0 - volcano.radii))
        * ramp(CRAG_PATCHES, dot(VIGOUR_NOISES, vec2f(patches.y, lithology.x + crest))) * (1.0 - gullies.talus);
    let roughness = roughness_at(pos, region.steepness, rock, job.band_limit_m);

    var height_m = carving.height_m + gullies.height_m + flank.height_m * (1.0 - riverside)
        + roughness.height_m * mix(FLOOR_ROUGHNESS, 1.0, clearance) * (1.0 - region.dunes);
    if job.network_levels < V2_NETWORK_LEVELS {
        height_m -= MISSING_CUT * cell_width_m(job.network_levels) * region.steepness * region.uplift * high_on_slope;
    }
    let slope = gullies.slope * clearance * (1.0 - gullies.talus);
    height_m += ledges_m(height_m + volcano.height_m, region, slope, roughness.outcrop, job.band_limit_m);
    if region.plateau > 0.0 {
        let room = saturate(carving.far_clearance_m / BENCH_CLEARANCE_M);
        height_m = with_benches(height_m, region, room, vec2f(lithology.y, patches.y), job.band_limit_m);
    }
    var hollow = max(max(1.0 - clearance, gullies.hollow), flank.hollow);
    if region.dunes > 0.0 {
        let room = saturate(carving.far_clearance_m / (DUNE_CORRIDOR_M * region.steepness))
            * saturate(carving.height_m / DUNE_SHORE_M);
        height_m += dunes_m(pos, region.dunes * room, job.band_limit_m);
        hollow = max(hollow, region.dunes * (1.0 - room));
    }
    let fan_m = carving.fan.height_m + FLOOR_ROUGHNESS * roughness.height_m;
    let buried = ramp(BURYING_FAN_M, fan_m - height_m);
    return Hillslope(max(height_m, fan_m), hollow * (1.0 - buried), gullies.talus, buried * carving.fan.wash);
}
