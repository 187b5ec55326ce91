// Shades the first picture. It is short, so that it compiles quickly: plain colours in the sun and the haze.
import package::common::colours::{SNOW_COLOUR, canopy_colour, stone_colour};
import package::common::frame::{Screen, clamped, frame, light};
import package::common::haze::{sky_colour, through_air};
import package::common::lighting::{key_at, sky_light};
import package::common::math::PI;
import package::common::surfels::NOTHING;
import package::common::tile::{COLOUR_LAYER, COVER_LAYER, SHAPE_LAYER, unpack_normal};
import package::render::depths::DEEP_SEA;
import package::render::lookup::{instances, look_up, shading_atlas};
import package::render::targets::{point_under, surfels};

const BROADLEAF = 0.5;
const MIRRORED_SKY = 0.15;

@fragment
fn shade_sketch(screen: Screen) -> @location(0) vec4f {
    let pixel = vec2u(screen.position.xy);
    let point = point_under(pixel, screen.clip);
    let bits = textureLoad(surfels, pixel, 0).xy;
    let uv = look_up(instances[bits.y], point).texel_uv.xy;
    let shape = textureSampleLevel(shading_atlas, clamped, uv, SHAPE_LAYER, 0.0);
    let colour = textureSampleLevel(shading_atlas, clamped, uv, COLOUR_LAYER, 0.0);
    let cover = textureSampleLevel(shading_atlas, clamped, uv, COVER_LAYER, 0.0);
    let albedo = mix(mix(mix(colour.rgb * colour.rgb, stone_colour(0.0), cover.x), canopy_colour(BROADLEAF), colour.a), SNOW_COLOUR, cover.y);

    let normal = unpack_normal(shape.xy);
    let altitude = point.w - frame.sea_m;
    let daylight = sky_light(normal) + key_at(point.xz, altitude) * (saturate(dot(normal, frame.key)) * (1.0 - frame.weather.shelter) / PI);
    let land = mix(albedo * daylight, DEEP_SEA * daylight + MIRRORED_SKY * light.ambient, shape.z);
    let seen = select(land, sky_colour(normalize(point.xyz)), bits.x == NOTHING);
    return vec4f(through_air(seen, point.xyz, altitude, 0.0) * light.exposure, 0.0);
}
