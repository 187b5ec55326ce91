// Shades the land and its plants, once a pixel, however small the triangles were.
import package::common::cloud::under_clouds;
import package::common::colours::MOSS_COLOUR;
import package::common::frame::{SHADOWS, Screen, TREES, frame, light, shows};
import package::common::haze::{shaded_air, through_air, under_mist};
import package::common::lighting::{Surface, key_at, past_land, shade};
import package::common::math::{between, dither, ramp};
import package::common::surfels::{LAND, LEAF, NOTHING, OVERSHADOWING, STONE, Surfel, unpack_surfel};
import package::common::tile::{COLOUR_LAYER, COVER_LAYER, SHAPE_LAYER, TRAIT_LAYER, unpack_horizon, unpack_normal};
import package::common::woods::{canopy_cover, mean_sunlight};
import package::render::contact::contact_light;
import package::render::lookup::{Lookup, instances, look_up, read_horizon, read_layer, shading_atlas, trait_atlas, water_share};
import package::render::plant_shadow::past_plants;
import package::render::surfacing::{Blend, ground_surface};
import package::render::targets::{point_under, surfels};
import package::render::texel::spot_at;

const RAIN_WETNESS = 0.7;
/// Moss caps a stone where it faces up this much.
const MOSSY_FACING = vec2f(-0.5, 1.1);

/// What lies under a pixel, before its textures.
struct Site {
    blend: Blend,
    normal: vec3f,
    openness: f32,
    overshadowing: f32,
    is_wet: bool,
}

fn land_at(lookup: Lookup) -> Site {
    let shape = read_layer(shading_atlas, SHAPE_LAYER, lookup.texel_uv, lookup.share);
    let colour = read_layer(shading_atlas, COLOUR_LAYER, lookup.texel_uv, lookup.share);
    let cover = read_layer(shading_atlas, COVER_LAYER, lookup.texel_uv, lookup.share);
    let traits = read_layer(trait_atlas, TRAIT_LAYER, lookup.vertex_uv, lookup.share);
    let horizon = read_horizon(lookup);
    let blend = Blend(colour.rgb * colour.rgb, colour.a, cover.x, cover.y, cover.z, cover.w, traits.x, traits.y, saturate(2.0 * traits.z), traits.w);
    return Site(blend, unpack_normal(shape.xy), horizon.w, unpack_horizon(horizon) - frame.key.y, water_share(shape) > 0.0);
}

/// Dry, and in the rain.
const LEAF_ROUGHNESS = vec2f(0.84, 0.55);
const WET_PLANT = vec2f(1.0, 0.75);
/// The light from around, deep in a plant and on its skin.
const LEAF_CREVICES = vec2f(0.72, 1.2);
/// Where a plant hides the sky from itself, it hides the key light too.
const SUNLIT_OPENNESS = vec2f(-0.05, 0.85);
/// Beyond the shadow maps, this share of the light gets past a plant's neighbours.
const AMONG_CROWNS = 0.85;
/// Dry country has small crowns, or none.
const DRY_CROWNS = 0.15;

fn plant_surface(surfel: Surfel) -> Surface {
    let roughness = select(1.0, between(LEAF_ROUGHNESS, frame.weather.wetting), surfel.kind == LEAF);
    return Surface(surfel.albedo * between(WET_PLANT, frame.weather.wetting), surfel.normal, roughness, sqrt(surfel.openness), between(LEAF_CREVICES, surfel.openness), f32(surfel.kind == LEAF));
}

fn plant_sunlight(surfel: Surfel) -> vec2f {
    return vec2f(ramp(SUNLIT_OPENNESS, surfel.openness), AMONG_CROWNS);
}

/// The exposed colour, and the share of the key light that reaches the surface. `sunlit` is the share
/// that a plant does not hide from itself, and the share that other plants let by on average.
fn lit(screen: Screen, point: vec4f, surface: Surface, overshadowing: f32, reach_m: f32, sunlit: vec2f) -> vec4f {
    let position = point.xyz;
    let altitude = point.w - frame.sea_m;
    let dice = dither(screen.position.xy, frame.stagger);
    var past = sunlit.y;
    if frame.flora.casts_shadows != 0u {
        past = past_plants(position + reach_m * frame.key, dice, past);
    }
    let unshadowed = sunlit.x * select(1.0, past * past_land(overshadowing) * under_clouds(position.xz, altitude) * under_mist(altitude), shows(SHADOWS));
    let colour = shade(surface, -normalize(position), key_at(position.xz, altitude), unshadowed) * contact_light(screen.position.xy, dice);
    return vec4f(through_air(colour, position, altitude, shaded_air(position, overshadowing)) * light.exposure, unshadowed);
}

/// For cells that show neither land nor stones.
@fragment
fn shade_plants(screen: Screen) -> @location(0) vec4f {
    let pixel = vec2u(screen.position.xy);
    let surfel = unpack_surfel(textureLoad(surfels, pixel, 0).xy);
    let overshadowing = between(OVERSHADOWING, surfel.overshadowing);
    let seen = lit(screen, point_under(pixel, screen.clip), plant_surface(surfel), overshadowing, surfel.reach_m, plant_sunlight(surfel));
    return vec4f(seen.rgb, 0.0);
}

@fragment
fn shade_ground(screen: Screen) -> @location(0) vec4f {
    let pixel = vec2u(screen.position.xy);
    let point = point_under(pixel, screen.clip);
    let spot = spot_at(point);
    let bits = textureLoad(surfels, pixel, 0).xy;
    let surfel = unpack_surfel(bits);

    var site = Site(Blend(), surfel.normal, surfel.openness, between(OVERSHADOWING, surfel.overshadowing), false);
    site.blend.rock = 1.0 - surfel.albedo.g * ramp(MOSSY_FACING, surfel.normal.y);
    site.blend.soft_colour = MOSS_COLOUR;
    site.blend.sandstone = surfel.albedo.r;
    let is_sky = bits.x == NOTHING;
    if surfel.kind == LAND && !is_sky {
        site = land_at(look_up(instances[bits.y], point));
    }
    site.blend.wetness = max(site.blend.wetness, RAIN_WETNESS * frame.weather.wetting);

    var surface = plant_surface(surfel);
    var sunlit = plant_sunlight(surfel);
    if (surfel.kind == LAND || surfel.kind == STONE) && !is_sky {
        let forest = site.blend.forest * mix(1.0, DRY_CROWNS, site.blend.bare * (1.0 - site.blend.forest)) * f32(shows(TREES));
        let hidden = canopy_cover(forest, spot.distance_m, dot(site.normal, spot.to_eye));
        surface = ground_surface(site.blend, spot, site.normal, site.openness, hidden);
        sunlit = vec2f(1.0, mix(mean_sunlight(forest, dot(site.normal, frame.key)), AMONG_CROWNS, hidden * hidden));
    }
    // Under water, a wet film has no surface to shine with.
    surface.roughness = select(surface.roughness, 1.0, site.is_wet);
    let seen = lit(screen, point, surface, site.overshadowing, surfel.reach_m, sunlit);
    return vec4f(seen.rgb, select(0.0, 1.0 + seen.a, site.is_wet));
}
