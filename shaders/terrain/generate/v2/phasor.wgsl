// Phasor noise (Tricard et al. 2019,
// https://history.siggraph.org/learning/procedural-phasor-noise-by-tricard-efremov-zanni-neyret-martinez-et-al/).
// Here it has four kernels, whose stripes run downhill, and each stripe is a V between round ribs.
import package::lib::math::{TINY, between, heading};
import package::lib::noise::{WorldPos, hash};
import package::terrain::generate::job::batch;

const PHASOR_SALT = 390u;
/// Stripes in each cell of the lattice, whose width is about their length.
const STRIPES_PER_CELL = vec2f(1.1, 2.0);

/// The weighted sum of four waves across the slope, one from each corner of the lattice's cell. The angle of that
/// sum is the phase, and it is short where two stripes merge.
fn phasor_at(pos: WorldPos, octave: i32, across: vec2f) -> vec2f {
    let bits = vec2u(u32(octave));
    let shifted = pos.metres + vec2i(vec2u(hash(vec2i(octave, 0), PHASOR_SALT)) >> vec2u(16u, 20u));
    let at = (vec2f(shifted - ((shifted >> bits) << bits)) + pos.offset) * exp2(-f32(octave));
    let cell = (shifted >> bits) + vec2i(floor(at));
    let within = fract(at);
    let fade = within * within * (3.0 - 2.0 * within);
    var sum = vec2f(0.0);
    for (var n = 0; n < 4; n++) {
        let corner = vec2i(n & 1, n >> 1u);
        let random = unpack2x16unorm(hash(cell + corner, batch.seed + PHASOR_SALT + u32(octave)));
        let weights = mix(1.0 - fade, fade, vec2f(corner));
        let turns = between(STRIPES_PER_CELL, random.y) * dot(within - vec2f(corner), across) + random.x;
        sum += weights.x * weights.y * heading(turns);
    }
    return sum;
}

struct Rill {
    /// 0 on its floor, and 1 on the ribs to either side.
    profile: f32,
    /// The uphill direction of its side, of up to unit length.
    side: vec2f,
    /// Falls to 0 where two merge.
    coherence: f32,
}

const MEAN_PROFILE = 0.6366;
/// The coherence is a half where the phasor is this long.
const MERGING = 0.35;
const FLOOR_ROUNDING = 0.004;

fn rill_at(pos: WorldPos, octave: i32, gradient: vec2f) -> Rill {
    let across = vec2f(-gradient.y, gradient.x) / (length(gradient) + TINY);
    let phasor = phasor_at(pos, octave, across);
    let phase = phasor / (length(phasor) + TINY);
    let power = dot(phasor, phasor);
    // The absolute sine of half the phase.
    let profile = sqrt(0.5 - 0.5 * phase.x + FLOOR_ROUNDING);
    return Rill(profile, phase.y * across, power / (power + MERGING * MERGING));
}
