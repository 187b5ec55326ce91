// Where the ground is hot: rare fields, each with a great geyser in its middle and lesser vents around.
import package::common::noise::{Place, hash, random4};

const FIELD_SALT = 200u;
const VENT_SALT = 201u;
/// A cell 2^14 m wide may hold one field, and within it each cell 2^6 m wide one vent.
const FIELD_BITS = vec2u(14u);
const VENT_BITS = vec2u(6u);
/// Of 255.
const FIELD_CHANCE = 80u;
const VENT_CHANCE = 0.6;
/// A field keeps this many vents' cells from its own cell's edge.
const FIELD_INSET = 8;
const FIELD_SPAN = (1 << (FIELD_BITS.x - VENT_BITS.x)) - 2 * FIELD_INSET;
/// Vents lie on the vertices of the tiles that trees are sown from, and away from their cell's edge.
const VENT_PITCH_M = 8;
const VENT_INSET = 3;
const VENT_SPAN = 3u;
const VENTS_WITHIN_M = 130.0;
const NO_VENT_M = vec2f(1e6);

struct Vents {
    /// The ways to the field's great geyser, and to the vent of this cell; far where there is none.
    to_great_m: vec2f,
    to_near_m: vec2f,
}

fn way_to_vent(cell: vec2i, place: Place, seed: u32) -> vec2f {
    let bits = hash(cell, seed + VENT_SALT);
    let vent = (cell << VENT_BITS) + VENT_PITCH_M * (VENT_INSET + vec2i(vec2u(bits, bits >> 16u) % VENT_SPAN));
    return vec2f(vent - place.metres) - place.offset;
}

fn vents_near(place: Place, seed: u32) -> Vents {
    let field = place.metres >> FIELD_BITS;
    let bits = hash(field, seed + FIELD_SALT);
    let middle = (field << (FIELD_BITS - VENT_BITS)) + FIELD_INSET + vec2i(vec2u(bits >> 8u, bits >> 20u) % u32(FIELD_SPAN));
    let to_great = select(NO_VENT_M, way_to_vent(middle, place, seed), (bits & 255u) < FIELD_CHANCE);
    let cell = place.metres >> VENT_BITS;
    let to_near = way_to_vent(cell, place, seed);
    let is_open = all(cell == middle) || random4(cell, ~(seed + VENT_SALT)).x < VENT_CHANCE;
    return Vents(to_great, select(NO_VENT_M, to_near, is_open && distance(to_great, to_near) < VENTS_WITHIN_M && to_great.x < NO_VENT_M.x));
}
