// Bakes the barks: plates between cracks, with mottling and, on birch and palm, dark bands.
import constants::{FIRST_BARK_TEXTURE, WORKGROUP_SIDE};
import package::lib::cellular::periodic_cells;
import package::lib::math::{between, heading, ramp};
import package::lib::noise::{periodic_noise, random4};
import package::render::scatter::plant_texture::pack_plant_texel;

@group(0) @binding(0) var plant_textures_out: texture_storage_2d_array<rgba8unorm, write>;

struct Bark {
    /// Plates around the trunk and along it.
    plates: vec2i,
    /// The cracks' width and darkness.
    cracks: vec2f,
    /// The contrast of mottling, of bands, and of ribs.
    marks: vec3f,
}

/// In the order of `BarkKind`, in src/shared/enums.rs.
const BARKS = array(
    Bark(vec2i(27, 6), vec2f(0.5, 0.66), vec3f(0.3, 0.0, 0.0)),
    Bark(vec2i(19, 13), vec2f(0.22, 0.5), vec3f(0.28, 0.0, 0.0)),
    Bark(vec2i(13, 4), vec2f(0.14, 0.25), vec3f(0.4, 0.3, 0.0)),
    Bark(vec2i(4, 3), vec2f(0.1, 0.55), vec3f(0.26, 0.75, 0.0)),
    Bark(vec2i(1, 1), vec2f(0.01, 0.0), vec3f(0.1, 0.0, 0.4)),
);

const BARK_OCTAVES = 6u;
const MOTTLE_CELLS = vec2i(3, 3);
const BARK_GAINS = vec2f(0.75, 0.95);
const CRACK_WARP = 0.016;
const BAND_CELLS = vec2i(3, 17);
const BAND_EDGE = vec2f(0.42, 0.62);
const BAND_RAGGEDNESS = 0.42;
const RIBS = 8.0;
const PLATE_BRIGHTNESS = vec2f(0.85, 1.35);
const BARK_GRAIN = 0.3;

@compute @workgroup_size(WORKGROUP_SIDE, WORKGROUP_SIDE)
fn cs_bake(@builtin(global_invocation_id) id: vec3u) {
    let uv = (vec2f(id.xy) + 0.5) / vec2f(textureDimensions(plant_textures_out));
    let bark = BARKS[id.z];
    var noise = vec2f();
    for (var octave = 0u; octave < BARK_OCTAVES; octave++) {
        noise += pow(BARK_GAINS, vec2f(f32(octave))) * periodic_noise(uv, MOTTLE_CELLS << vec2u(octave), id.z + octave);
    }
    let plate = periodic_cells(uv + CRACK_WARP * noise, bark.plates, id.z);
    let crack = bark.cracks.y * ramp(vec2f(bark.cracks.x, 0.0), plate.edge);
    let band = ramp(BAND_EDGE, periodic_noise(uv, BAND_CELLS, id.z).x + BAND_RAGGEDNESS * noise.y);
    let rib = bark.marks.z * heading(RIBS * uv.x);
    let grain = BARK_GRAIN * (random4(vec2i(id.xy), id.z).x - 0.5);
    let brightness = mix(1.0, between(PLATE_BRIGHTNESS, plate.random.z), bark.cracks.y) * (1.0 - crack)
        * (1.0 - bark.marks.y * band) * exp(bark.marks.x * noise.y + grain + rib.x);
    let tilt = crack * sign(plate.from_centre.x) + bark.cracks.y * (plate.random.w - 0.5) + 2.0 * rib.y;
    textureStore(plant_textures_out, id.xy, FIRST_BARK_TEXTURE + id.z, pack_plant_texel(vec3f(brightness, 1.0, tilt)));
}
