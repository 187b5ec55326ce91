// Shades the land, its water and its plants, once a pixel, however small the triangles were.
import constants::PLANET_RADIUS_M;
import package::common::air::transmittance_from;
import package::common::cloud::under_clouds;
import package::common::frame::{SHADOWS, Screen, Shaded, clamped, frame, light, shows};
import package::common::haze::{shaded_air, through_air};
import package::common::lighting::{Surface, past_land, shade};
import package::common::math::{between, dither, ramp};
import package::common::surfels::{LAND, LEAF, OVERSHADOWING, STONE, unpack_surfel};
import package::common::tile::{
    COLOUR_LAYER, COVER_LAYER, FASTEST_FLOW_M_S, FLOW_LAYER, SHAPE_LAYER, TRAIT_LAYER, pack_signed, unpack_depth, unpack_horizon, unpack_normal,
    unpack_signed,
};
import package::render::lookup::{Lookup, horizon_atlas, instances, look_up, point_under, read_layer, shading_atlas, surfels, trait_atlas};
import package::render::plant_shadow::past_plants;
import package::render::surfacing::{Blend, ground_surface};
import package::render::texel::spot_at;
import package::render::water::{Body, water_at};

const RAIN_WETNESS = 0.7;
const WATER_EDGE = vec2f(0.0, 0.9);
/// Water thins to nothing over this depth, so that a shore has no hard line.
const WATER_FILM_M = vec2f(0.0, 0.06);

/// What lies under a pixel, before its textures.
struct Site {
    blend: Blend,
    normal: vec3f,
    openness: f32,
    overshadowing: f32,
    /// The share of the pixel that water covers.
    water: f32,
    body: Body,
}

fn land_at(lookup: Lookup) -> Site {
    let shape = read_layer(shading_atlas, SHAPE_LAYER, lookup.texel_uv, lookup.share);
    let colour = read_layer(shading_atlas, COLOUR_LAYER, lookup.texel_uv, lookup.share);
    let cover = read_layer(shading_atlas, COVER_LAYER, lookup.texel_uv, lookup.share);
    let traits = read_layer(trait_atlas, TRAIT_LAYER, lookup.vertex_uv, lookup.share);
    let own_horizon = textureSampleLevel(horizon_atlas, clamped, lookup.vertex_uv.xy, 0.0);
    let horizon = mix(own_horizon, textureSampleLevel(horizon_atlas, clamped, lookup.vertex_uv.zw, 0.0), lookup.share);

    var site: Site;
    site.blend = Blend(colour.rgb * colour.rgb, colour.a, cover.x, cover.y, cover.z, cover.w, traits.x, traits.y, saturate(2.0 * traits.z), traits.w);
    site.normal = unpack_normal(shape.xy);
    site.openness = horizon.z;
    site.overshadowing = unpack_horizon(horizon) - frame.key.y;
    site.water = ramp(WATER_EDGE, shape.z) * ramp(WATER_FILM_M, unpack_depth(shape.w));
    if site.water > 0.0 {
        let flow = read_layer(trait_atlas, FLOW_LAYER, lookup.vertex_uv, lookup.share);
        site.body = Body(unpack_depth(shape.w), saturate(2.0 * traits.z - 1.0), FASTEST_FLOW_M_S * unpack_signed(flow.xy), flow.z);
    }
    return site;
}

/// Dry, and in the rain.
const LEAF_ROUGHNESS = vec2f(0.84, 0.55);
const WET_PLANT = vec2f(1.0, 0.75);
/// Where a plant hides the sky from itself, it hides the key light too.
const SUNLIT_OPENNESS = vec2f(-0.05, 0.85);
/// Gaps too fine for a shadow map let this much by.
const THROUGH_CROWNS = 0.06;

@fragment
fn shade_ground(screen: Screen) -> Shaded {
    let pixel = vec2u(screen.position.xy);
    let point = point_under(pixel, screen.clip);
    let position = point.xyz;
    let height = point.w;
    let footprint = mat2x3f(dpdxCoarse(position), dpdyCoarse(position));
    let bits = textureLoad(surfels, pixel, 0).xy;
    let surfel = unpack_surfel(bits);

    var site: Site;
    if surfel.kind == LAND {
        site = land_at(look_up(instances[bits.y], point));
    } else {
        site.blend.rock = 1.0;
        site.blend.sandstone = surfel.albedo.r;
        site.normal = surfel.normal;
        site.openness = surfel.openness;
        site.overshadowing = between(OVERSHADOWING, surfel.overshadowing);
    }
    site.blend.wetness = max(site.blend.wetness, RAIN_WETNESS * frame.weather.wetting);
    let spot = spot_at(position, height, footprint[0], footprint[1], site.normal);

    var surface: Surface;
    var unshadowed = 1.0;
    if surfel.kind == LAND || surfel.kind == STONE {
        surface = ground_surface(site.blend, spot, site.openness);
    } else {
        let roughness = select(1.0, between(LEAF_ROUGHNESS, frame.weather.wetting), surfel.kind == LEAF);
        surface = Surface(surfel.albedo * between(WET_PLANT, frame.weather.wetting), site.normal, roughness, sqrt(site.openness), f32(surfel.kind == LEAF));
        unshadowed = ramp(SUNLIT_OPENNESS, site.openness);
    }
    var air_shade = 0.0;
    if shows(SHADOWS) {
        unshadowed *= past_land(site.overshadowing) * under_clouds(position.xz, height - frame.sea_m);
        air_shade = shaded_air(position, site.overshadowing);
    }
    if frame.flora.casts_shadows != 0u {
        unshadowed *= mix(THROUGH_CROWNS, 1.0, past_plants(position + surfel.reach_m * frame.key, dither(screen.position.xy, frame.stagger)));
    }
    let key = light.key_colour * transmittance_from(height - frame.sea_m, frame.key.y + dot(position.xz, frame.key.xz) / PLANET_RADIUS_M);

    var lit = shade(surface, spot.to_eye, key, unshadowed);
    var mirror = vec4f(0.0);
    if site.water > 0.0 {
        let water = water_at(lit, site.body, spot, key * unshadowed);
        lit = mix(lit, water.colour, site.water);
        mirror = vec4f(pack_signed(water.tilt), sqrt(site.water * water.mirroring), 0.0);
    }
    return Shaded(vec4f(through_air(lit, position, height - frame.sea_m, air_shade) * light.exposure, 1.0), mirror);
}
