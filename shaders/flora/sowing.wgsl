// Decides what stands on each plot, and lists what the eye and the light can see of it.
import constants::{
    BLOCK, CASCADES, CASTER_LIST, FAR_TREE_LEVEL, GEYSER_LIST, GRASS_LEVEL, IMPOSTOR_LIST, SHRUB_LIST, TREE_LEVEL, TREE_LIST, TUFT_LIST, UNDERGROWTH_LEVEL,
};
import package::common::frame::{GEYSERS, TREES, frame, shows};
import package::common::math::{TINY, between, ramp, square};
import package::common::noise::{Place, noise2};
import package::common::tile::{CLOSED_FOREST, forest_openness};
import package::common::woods::{FAR_TREE_SEATS, SHORTEST_RANGE, crowding_of};
import package::flora::ecology::{Choice, tree_for, undergrowth_for};
import package::flora::plant::{BLADES, FLOWERS, HERBS, Plant, REEDS, WIDEST, foot_from_eye};
import package::flora::plots::{
    Habitat, Seat, cell_chance, cell_on, enlist, habitat_of, is_in_view, light_on, plot_of, salt_of, seat_chance, seat_dice, seat_in, seat_on, sowing, species,
};
import package::flora::species::{BOULDER, BUSH, PALM};
import package::world::pages::ground_height_at;
import package::world::vents::vents_near;

// The kinds of plots.
const GRASS_PLOTS = 0u;
const UNDERGROWTH_PLOTS = 1u;
const TREE_PLOTS = 2u;
const FAR_TREE_PLOTS = 3u;

/// No tile is used further off than about this many of the finest tile's metres per level.
const FINEST_REACH_M = 160.0;

fn foot_of_seat(seat: Seat) -> vec3f {
    let finest = i32(max(ceil(log2(length(seat.from_eye_m) / FINEST_REACH_M + TINY)), 0.0));
    return vec3f(seat.from_eye_m.x, ground_height_at(seat.place, finest), seat.from_eye_m.y);
}

const WIDTHS = vec2f(0.95, 1.45);
/// A tree with room to spread is this much wider for its height, and this much lower.
const LONE_SHAPE = vec2f(1.35, 0.76);
const LEAN = 0.22;
const PALM_LEAN = 0.9;
/// How much a plant's colour strays towards yellow, and in brightness.
const YELLOWING = vec3f(0.34, 0.14, -0.03);
const SHADES = 0.36;
/// Leaves take on this share of the ground's colour, and with it its drought.
const GROUND_SHARE = vec2f(0.05, 0.18);
/// A plant shrinks away over this last share of its range.
const SHRINKING = vec2f(1.0, 0.85);
/// A mesh gives way to its impostor over this last share of its range.
const MESH_FADE = vec2f(1.0, 0.86);
/// Small things keep their meshes for this many times as many of their heights.
const SHRUB_MESH_SCALE = 5.0;
/// Lower plants cast shadows only near the eye.
const LOW_PLANT_M = 2.6;
const LONGEST_SHADOW_M = 140.0;
/// Trees this many heights outside the picture are kept, for the furthest shadows.
const SHADOW_MARGIN = 2.0;
/// As a forest thins into its canopy, which lies on the ground, its trees sink and spread by these shares.
const MERGING = vec2f(0.35, 1.2);
const SINKING = 0.42;
const SPREADING = 0.35;
/// One that takes over from another has grown by the time that the other starts to shrink.
const GROWING = vec2f(0.7, SHRINKING.y);

/// Lists a plant that is drawn between two distances.
fn raise(seat: Seat, habitat: Habitat, choice: Choice, range_m: vec2f, tinge: f32) {
    let kind = species[choice.model];
    let is_shrub = choice.model >= BUSH;
    let size = seat_dice(seat, 2u);
    let look = seat_dice(seat, 3u);
    var foot = foot_of_seat(seat);
    let crowding = select(crowding_of(habitat.forest), 1.0, choice.model >= PALM);
    let full_m = between(kind.height_m, size.x) * choice.vigour * mix(LONE_SHAPE.y, 1.0, crowding);
    let middle = foot_from_eye(foot) + vec3f(0.0, 0.5 * full_m, 0.0);
    let distance = length(middle);
    let height_m = full_m * ramp(GROWING, distance / (range_m.x + TINY)) * ramp(SHRINKING, distance / range_m.y);
    if height_m <= 0.0 {
        return;
    }
    let merging = crowding_of(habitat.forest) * ramp(MERGING, distance / frame.flora.tree_range_m) * f32(!is_shrub);
    foot.y -= SINKING * merging * height_m;
    let radius = kind.radius * between(WIDTHS, size.y) * mix(LONE_SHAPE.x, 1.0, crowding) * (1.0 + SPREADING * merging);
    let bound_m = height_m * length(vec2f(radius + LEAN, 0.5));
    let leaf = mix(kind.leaf_colour, habitat.colour, GROUND_SHARE[u32(is_shrub)]) * exp(YELLOWING * (look.x - 0.5 + tinge) + SHADES * (look.y - 0.5));
    let wood = select(kind.wood_colour * exp(SHADES * (look.z - 0.5)), vec3f(habitat.sandstone, ramp(CLOSED_FOREST, habitat.forest), 0.0), choice.model == BOULDER);
    let light = light_on(seat);
    let lean = 0.5 + (size.zw - 0.5) * select(LEAN, PALM_LEAN, choice.model == PALM || choice.model == BOULDER);
    var plant = Plant(
        vec4f(foot, height_m),
        vec4f(f32(choice.model) / 255.0, look.w, radius / WIDEST, 0.0),
        vec4f(sqrt(leaf), kind.suppleness),
        vec4f(sqrt(wood), light.y * forest_openness(habitat.forest)),
        vec4f(lean, light.x, look.z),
    );

    let is_low = full_m < LOW_PLANT_M;
    let near = frame.flora.cascades[select(CASCADES - 2, 0, is_low)];
    let shadow_m = min(height_m / max(frame.key.y, TINY), LONGEST_SHADOW_M);
    let shadow = middle - 0.5 * shadow_m * frame.key;
    if length(shadow - near.xyz) < near.w * select(1.0, 2.0, is_low) + shadow_m && is_in_view(shadow, bound_m + 0.5 * shadow_m) {
        enlist(CASTER_LIST, plant);
    }
    if is_in_view(middle, bound_m) {
        plant.form.w = ramp(MESH_FADE, distance / (full_m * frame.flora.mesh_heights * select(1.0, SHRUB_MESH_SCALE, is_shrub)));
        if plant.form.w > 0.0 && !enlist(select(u32(TREE_LIST), SHRUB_LIST, is_shrub), plant) {
            plant.form.w = 0.0;
        }
    }
    if plant.form.w < 1.0 && is_in_view(middle, bound_m + SHADOW_MARGIN * height_m * f32(distance > near.w)) {
        enlist(IMPOSTOR_LIST, plant);
    }
}

const STAND_OCTAVE = 6;
/// Trees stray this many texels from a chequerboard, which keeps their trunks apart.
const TREE_STRAY = 1.15;
const ACTIVE_HEAT = 0.5;
const GREAT_GEYSER_M = vec2f(34.0, 50.0);
const LESSER_GEYSER_M = vec2f(3.0, 18.0);

fn open_vent(seat: Seat) {
    let vents = vents_near(Place(seat.place.metres + vec2i(seat.place.offset), vec2f(0.0)), sowing.seed);
    if any(vents.to_near_m != vec2f(0.0)) || habitat_of(seat).heat < ACTIVE_HEAT {
        return;
    }
    let is_great = all(vents.to_great_m == vec2f(0.0));
    let dice = seat_dice(seat, 4u);
    let foot = foot_of_seat(seat);
    let height_m = between(select(LESSER_GEYSER_M, GREAT_GEYSER_M, is_great), dice.x * dice.x);
    let presence = ramp(SHRINKING, length(foot_from_eye(foot)) / frame.flora.tree_range_m);
    if presence > 0.0 {
        enlist(GEYSER_LIST, Plant(vec4f(foot, height_m), vec4f(f32(is_great) / 255.0, 0.0, 0.0, presence), dice, vec4f(1.0), vec4f(0.5, 0.5, light_on(seat).x, dice.w)));
    }
}

/// A plant's share of the range of its kind.
fn own_range(seat: Seat) -> f32 {
    return mix(SHORTEST_RANGE, 1.0, seat_dice(seat, 1u).w);
}

const STAND_VIGOUR = 0.22;

fn plant_tree(seat: Seat, habitat: Habitat, range_m: vec2f) {
    let stand = noise2(seat.place, STAND_OCTAVE, seat.salt);
    let choice = tree_for(habitat, stand.x, seat_dice(seat, 1u), seat_dice(seat, 4u).xy);
    if seat_chance(seat) < choice.chance {
        raise(seat, habitat, Choice(choice.model, choice.chance, choice.vigour * (1.0 + STAND_VIGOUR * stand.y)), range_m, 0.5 * stand.y);
    }
}

@compute @workgroup_size(BLOCK, BLOCK)
fn sow_trees(@builtin(global_invocation_id) id: vec3u) {
    let texel = vec2u(id.x, 2u * id.y + (id.x & 1u));
    if shows(GEYSERS) {
        open_vent(seat_on(TREE_PLOTS, id.z, TREE_LEVEL, texel, 0.0));
    }
    let seat = seat_on(TREE_PLOTS, id.z, TREE_LEVEL, texel, TREE_STRAY);
    let range_m = own_range(seat) * frame.flora.tree_range_m;
    if shows(TREES) && length(seat.from_eye_m) < range_m {
        plant_tree(seat, habitat_of(seat), vec2f(0.0, range_m));
    }
}

/// A far tree stands in for the seats of two texels of its plot.
const FAR_SHIFT = u32(FAR_TREE_LEVEL - TREE_LEVEL);
const FAR_ROW_SEATS = 1 << (FAR_SHIFT - 1u);
/// Where trees crowd, their canopy serves as well, and they keep only this share of their range.
const CROWDED_RANGE = 0.6;

/// Of its seats, a far tree takes the one that is likeliest to be filled. So it is a tree that stands there.
@compute @workgroup_size(BLOCK, BLOCK)
fn sow_far_trees(@builtin(global_invocation_id) id: vec3u) {
    let plot = plot_of(FAR_TREE_PLOTS, id.z);
    let first = cell_on(plot, FAR_TREE_LEVEL, id.xy * vec2u(1u, 2u)) << vec2u(FAR_SHIFT);
    let salt = salt_of(TREE_LEVEL);
    var likeliest = first;
    var least = 2.0;
    for (var n = 0; n < FAR_TREE_SEATS; n++) {
        let row = n / FAR_ROW_SEATS;
        let cell = first + vec2i(2 * (n % FAR_ROW_SEATS) + (row & 1), row);
        let chance = cell_chance(cell, salt);
        likeliest = select(likeliest, cell, chance < least);
        least = min(least, chance);
    }
    let seat = seat_in(plot, FAR_TREE_LEVEL, TREE_LEVEL, likeliest, TREE_STRAY);
    let habitat = habitat_of(seat);
    let far_m = frame.flora.far_tree_range_m * mix(1.0, CROWDED_RANGE, crowding_of(habitat.forest));
    let range_m = own_range(seat) * vec2f(frame.flora.tree_range_m, far_m);
    if habitat.water == 0.0 && length(seat.from_eye_m) < range_m.y {
        plant_tree(seat, habitat, range_m);
    }
}

const THICKET_OCTAVE = 4;
/// Undergrowth of this height or more is drawn over its whole range, and lower kinds over less.
const TALL_UNDERGROWTH_M = 2.4;

@compute @workgroup_size(BLOCK, BLOCK)
fn sow_undergrowth(@builtin(global_invocation_id) id: vec3u) {
    let seat = seat_on(UNDERGROWTH_PLOTS, id.z, UNDERGROWTH_LEVEL, id.xy, 1.0);
    let habitat = habitat_of(seat);
    let thicket = noise2(seat.place, THICKET_OCTAVE, seat.salt);
    let dice = seat_dice(seat, 1u);
    let choice = undergrowth_for(habitat, thicket.x, seat_chance(seat), dice);
    if seat_chance(seat) < choice.chance {
        let size = saturate(species[choice.model].height_m.y * choice.vigour / TALL_UNDERGROWTH_M);
        raise(seat, habitat, choice, vec2f(0.0, frame.flora.undergrowth_range_m * size * own_range(seat)), thicket.y);
    }
}

const GRASS_HEIGHT_M = vec2f(0.2, 0.5);
const GRASS_THIRST = vec2f(0.1, 0.55);
const GRASS_CHILL_C = vec2f(-2.0, 9.0);
const COLD_GRASS = 0.35;
const TUSSOCK_OCTAVE = -1;
const MEADOW_OCTAVE = 3;
const TUSSOCKS = 0.7;
const SWATHES = 0.35;
/// The share of the grass that is left under a closed forest, and on bare soil.
const FOREST_GRASS = 0.02;
const BARE_GRASS = 0.03;
/// A tuft grows in over this share of the thinning.
const SPROUTING = 0.35;
/// Low, broad-leaved herbs carpet a moist forest's floor in patches.
const HERB_SHARE = 0.6;
const HERB_PATCHES = vec2f(-0.25, 0.35);
const HERB_HEIGHT_M = 0.19;
const HERB_SUPPLENESS = 0.15;
const HERB_COLOUR = vec3f(0.055, 0.095, 0.024);
const FLOWER_SHARE = 0.16;
const FLOWER_MOISTURE = vec2f(0.3, 0.45);
const FLOWER_COLOURS = array(vec3f(0.75, 0.75, 0.68), vec3f(0.75, 0.52, 0.02), vec3f(0.75, 0.6, 0.04), vec3f(0.25, 0.12, 0.5), vec3f(0.55, 0.12, 0.26));
const FLOWER_KINDS = 5.0;
const REED_ROOM_M = vec2f(3.5, 1.0);
const REED_DEPTH_M = 0.35;
const REED_PATCHES = vec2f(0.0, 0.3);
const REED_SHARE = 0.35;
const REED_HEIGHT_M = 1.5;
const REED_COLOUR = vec3f(0.1, 0.125, 0.04);
const REED_HEAD_COLOUR = vec3f(0.042, 0.024, 0.013);
const REED_SUPPLENESS = 0.3;
/// The upward part of the normal of the steepest bank that reeds grow on.
const REED_BANK = 0.93;

@compute @workgroup_size(BLOCK, BLOCK)
fn sow_grass(@builtin(global_invocation_id) id: vec3u) {
    let seat = seat_on(GRASS_PLOTS, id.z, GRASS_LEVEL, id.xy, 1.0);
    let rank = seat_chance(seat);
    if rank * dot(seat.from_eye_m, seat.from_eye_m) > square(frame.flora.full_grass_m) {
        return;
    }
    let foot = foot_of_seat(seat);
    let distance = length(foot_from_eye(foot));
    let grown = saturate((1.0 - rank * square(distance / frame.flora.full_grass_m)) / SPROUTING);

    let habitat = habitat_of(seat);
    let dice = seat_dice(seat, 1u);
    let look = seat_dice(seat, 2u);
    let tussock = noise2(seat.place, TUSSOCK_OCTAVE, seat.salt);
    let meadow = noise2(seat.place, MEADOW_OCTAVE, seat.salt);
    let soil = (1.0 - habitat.rock) * (1.0 - habitat.snow) * (1.0 - habitat.sand) * (1.0 - habitat.heat);
    let thinning = mix(1.0, BARE_GRASS, habitat.bare) * mix(1.0, FOREST_GRASS, ramp(CLOSED_FOREST, habitat.forest)) * square(1.0 - habitat.gravel);
    // Thin grass gathers in tussocks.
    let is_grass = habitat.water == 0.0 && mix(saturate(0.5 - tussock.x), dice.x, thinning) < soil * thinning;
    let reeds = max(ramp(REED_ROOM_M, habitat.room_m), habitat.marsh) * ramp(REED_PATCHES, meadow.y + habitat.marsh * REED_PATCHES.y) * ramp(GRASS_CHILL_C, habitat.warmth_c);
    let is_reed = dice.y < REED_SHARE * reeds * (1.0 - habitat.snow) && !habitat.at_sea && habitat.depth_m < REED_DEPTH_M && habitat.normal.y > REED_BANK && habitat.sand * habitat.bare < 1.0;
    let herbs = HERB_SHARE * soil * ramp(CLOSED_FOREST, habitat.forest) * ramp(FLOWER_MOISTURE, habitat.moisture) * ramp(HERB_PATCHES, meadow.x + 0.5 * tussock.y);
    let is_herb = habitat.water == 0.0 && look.w < herbs * (1.0 - habitat.gravel);
    let flowers = FLOWER_SHARE * thinning * ramp(FLOWER_MOISTURE, habitat.moisture) * square(saturate(0.4 + meadow.x));

    var height_m = between(GRASS_HEIGHT_M, ramp(GRASS_THIRST, habitat.moisture)) * mix(COLD_GRASS, 1.0, ramp(GRASS_CHILL_C, habitat.warmth_c))
        * exp(TUSSOCKS * tussock.x + SWATHES * meadow.y);
    var leaf = vec4f(habitat.colour * exp(YELLOWING * tussock.y), 1.0);
    var head = FLOWER_COLOURS[u32(fract(0.5 * meadow.y + 0.4 * look.z) * (FLOWER_KINDS - TINY * FLOWER_KINDS))];
    if is_reed {
        height_m = REED_HEIGHT_M * exp(SWATHES * tussock.x);
        leaf = vec4f(REED_COLOUR, REED_SUPPLENESS);
        head = REED_HEAD_COLOUR;
    } else if is_herb {
        height_m = HERB_HEIGHT_M * exp(TUSSOCKS * tussock.x);
        leaf = vec4f(HERB_COLOUR * exp(YELLOWING * meadow.y), HERB_SUPPLENESS);
    }
    height_m *= sqrt(grown) * ramp(vec2f(1.0, 0.5), distance / frame.flora.grass_range_m);
    if (is_grass || is_reed || is_herb) && height_m > 0.0 && is_in_view(foot_from_eye(foot), 1.5 * height_m) {
        let kind = select(select(select(BLADES, FLOWERS, dice.z < flowers), HERBS, is_herb), REEDS, is_reed);
        let light = light_on(seat);
        enlist(TUFT_LIST, Plant(
            vec4f(foot, height_m),
            vec4f(f32(kind) / 255.0, look.x, 0.0, grown),
            vec4f(sqrt(leaf.rgb), leaf.w),
            vec4f(sqrt(head), light.y * forest_openness(habitat.forest)),
            vec4f(0.5 + 0.5 * habitat.normal.xz, light.x, look.y),
        ));
    }
}
