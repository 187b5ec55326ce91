// Noise that is the same on every GPU and as fine at 100,000 km as at the origin.
import package::common::math::turned;

/// A point of the plane: whole metres, and a remainder small enough for f32.
struct Place {
    metres: vec2i,
    offset: vec2f,
}

fn moved(place: Place, by_m: vec2f) -> Place {
    return Place(place.metres, place.offset + by_m);
}

// Large odd multipliers with well-mixed bits.
const HASH_X = 0x8da6b343u;
const HASH_Y = 0xd8163841u;
const HASH_SALT = 0x9e3779b9u;
const HASH_MIX = vec2u(0x7feb352du, 0x846ca68bu);

fn hash(cell: vec2i, salt: u32) -> u32 {
    var bits = bitcast<u32>(cell.x) * HASH_X + bitcast<u32>(cell.y) * HASH_Y + salt * HASH_SALT;
    bits = (bits ^ (bits >> 16u)) * HASH_MIX.x;
    bits = (bits ^ (bits >> 15u)) * HASH_MIX.y;
    return bits ^ (bits >> 16u);
}

/// Four numbers from 0 to 1.
fn random4(cell: vec2i, salt: u32) -> vec4f {
    return unpack4x8unorm(hash(cell, salt));
}

/// Brings gradient noise, whose slopes span all of i32, to about -1..1, with a standard deviation near 0.4.
const NOISE_GAIN = 2.2 / 2147483648.0;

fn corner_slopes(cell: vec2i, salt: u32, away: vec2f) -> vec2f {
    let bits = bitcast<i32>(hash(cell, salt));
    let slopes = vec4f(vec4i(bits, bits << 8u, bits << 16u, bits << 24u));
    return vec2f(dot(slopes.xy, away), dot(slopes.zw, away));
}

/// Two channels of gradient noise, `within` the lattice square between the cells `low` and `high`.
fn gradient_noise(low: vec2i, high: vec2i, within: vec2f, salt: u32) -> vec2f {
    let ease = within * within * within * (within * (within * 6.0 - 15.0) + 10.0);
    let north = mix(
        corner_slopes(low, salt, within),
        corner_slopes(vec2i(high.x, low.y), salt, within - vec2f(1.0, 0.0)),
        ease.x,
    );
    let south = mix(
        corner_slopes(vec2i(low.x, high.y), salt, within - vec2f(0.0, 1.0)),
        corner_slopes(high, salt, within - 1.0),
        ease.x,
    );
    return NOISE_GAIN * mix(north, south, ease.y);
}

/// Lattices are turned by whole-number vectors about 2^2 long, which keeps `metres` exact.
const TURN_OCTAVES = 2;
const LATTICE_SHIFT_MASK = 0xfffffu;

/// Two channels of noise on a lattice about 2^`octave` m wide; `octave` is -2 or more.
fn noise2(place: Place, octave: i32, salt: u32) -> vec2f {
    let choice = (octave + i32(salt & 3u)) & 3;
    let turn = vec2i(4 - choice, 1 + choice);
    let own_salt = hash(vec2i(octave, 0), salt);
    let shift = vec2i(vec2u(own_salt, own_salt >> 12u) & vec2u(LATTICE_SHIFT_MASK));
    let p = place.metres;
    let whole = vec2i(p.x * turn.x - p.y * turn.y, p.x * turn.y + p.y * turn.x) + shift;
    let bits = u32(octave + TURN_OCTAVES);
    let side = 1i << bits;
    let rest = (vec2f(whole & vec2i(side - 1)) + turned(place.offset, vec2f(turn))) / f32(side);
    let cell = (whole >> vec2u(bits)) + vec2i(floor(rest));
    return gradient_noise(cell, cell + 1, fract(rest), own_salt);
}
