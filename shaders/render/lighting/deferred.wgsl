// Deferred shading: terrain and plants are shaded once a pixel, however small their triangles were. Plants come from
// a G-buffer, and terrain from a visibility buffer in the same target. See Burns and Hunt, The Visibility Buffer,
// http://jcgt.org/published/0002/02/04/
// Here a terrain pixel stores only its patch, and no triangle: position comes from depth, the rest from the tile atlas.
import constants::{LAYER_SHADOWS, LAYER_TREES};
import package::lib::fullscreen::FullscreenVaryings;
import package::lib::gbuffer::{
    GBUFFER_SKY, GBufferTexel, HORIZON_EXCESS_RANGE, SURFACE_LAND, SURFACE_LEAF, SURFACE_STONE, unpack_gbuffer,
};
import package::lib::globals::{frame, light, shows};
import package::lib::math::between;
import package::lib::screen_noise::screen_dither;
import package::lib::surface::Surface;
import package::lib::targets::{gbuffer, position_from_depth};
import package::render::lighting::brdf::{shade, terrain_shadow};
import package::render::lighting::contact_shadow::contact_shadow;
import package::render::lighting::crown_occlusion::crown_occlusion_at;
import package::render::lighting::shadow_sample::sample_shadow;
import package::render::lighting::ssao::ssao;
import package::render::sky::aerial_perspective::with_aerial_perspective;
import package::render::sky::cloud_layer::cloud_shadow;
import package::render::sky::irradiance::key_light_at;
import package::render::sky::light_shafts::shafts_at_clip;
import package::render::sky::mist::mist_shadow;
import package::render::terrain::atlas_lookup::{atlas_lookup_at, patches};
import package::render::terrain::canopy::{canopy_coverage, mean_canopy_transmittance};
import package::render::terrain::ground_point::{stone_point_of, terrain_point_at};
import package::render::terrain::material_blend::{FAR_GRASS_TRANSLUCENCY, ground_surface};
import package::render::terrain::material_sample::footprint_at;
import package::terrain::albedo::FOLIAGE_BOUNCE;

const RAIN_WETNESS = 0.7;
/// A tuft is one card in the depth buffer, but passes this much of the light.
const GRASS_TRANSMITTANCE = 0.7;

// Dry, and in the rain.
const LEAF_ROUGHNESS = vec2f(0.86, 0.55);
const PLANT_ALBEDO_SCALE = vec2f(1.0, 0.75);
/// The key light's visibility among neighbouring crowns, beyond the shadow maps.
const MEAN_CROWN_VISIBILITY = 0.85;
/// Dry country has small crowns, or none.
const DRY_CANOPY_SCALE = 0.15;
/// A bed that deep water hides is shaded without materials.
const DEEP_BED_COLOUR = vec3f(0.14, 0.12, 0.085);

fn plant_surface(texel: GBufferTexel) -> Surface {
    let roughness = select(1.0, between(LEAF_ROUGHNESS, frame.weather.wetting), texel.kind == SURFACE_LEAF);
    return Surface(
        texel.albedo * between(PLANT_ALBEDO_SCALE, frame.weather.wetting),
        texel.normal,
        roughness,
        texel.sky_visibility,
        1.0,
        f32(texel.kind == SURFACE_LEAF),
        FOLIAGE_BOUNCE,
    );
}

/// The colour, multiplied by the exposure, and the key light's visibility. `shadow_terms` holds two visibilities:
/// past small things beside it, and past plants on average, for where no shadow map reaches.
fn shade_pixel(
    screen: FullscreenVaryings,
    point: vec4f,
    surface: Surface,
    horizon_excess: f32,
    shadow_offset_m: f32,
    shadow_terms: vec2f,
) -> vec4f {
    let position = point.xyz;
    let altitude = point.w - frame.sea_m;
    let random = screen_dither(screen.position.xy, frame.noise_offset);
    var plant_shadow = shadow_terms.y;
    if frame.shadows.are_drawn != 0u {
        plant_shadow = sample_shadow(position + shadow_offset_m * frame.key, random, plant_shadow);
    }
    let key_visibility = select(
        1.0,
        shadow_terms.x * plant_shadow * terrain_shadow(horizon_excess) * cloud_shadow(position.xz, altitude)
            * mist_shadow(altitude),
        shows(LAYER_SHADOWS),
    );
    let colour = shade(surface, -normalize(position), key_light_at(position.xz, altitude), key_visibility)
        * ssao(screen.position.xy, random);
    return vec4f(
        with_aerial_perspective(colour, position, altitude, shafts_at_clip(screen.clip, length(position)))
            * light.exposure,
        key_visibility,
    );
}

/// For screen tiles that show neither terrain nor stones.
@fragment
fn fs_plants(screen: FullscreenVaryings) -> @location(0) vec4f {
    let pixel = vec2u(screen.position.xy);
    let bits = textureLoad(gbuffer, pixel, 0).xy;
    if bits.x == GBUFFER_SKY {
        return vec4f();
    }
    let texel = unpack_gbuffer(bits);
    let horizon_excess = between(HORIZON_EXCESS_RANGE, texel.horizon_excess);
    let shaded = shade_pixel(
        screen,
        position_from_depth(pixel, screen.clip),
        plant_surface(texel),
        horizon_excess,
        texel.shadow_offset_m,
        vec2f(1.0, MEAN_CROWN_VISIBILITY),
    );
    return vec4f(shaded.rgb, 0.0);
}

@fragment
fn fs_ground(screen: FullscreenVaryings) -> @location(0) vec4f {
    let pixel = vec2u(screen.position.xy);
    let point = position_from_depth(pixel, screen.clip);
    let footprint = footprint_at(point);
    let bits = textureLoad(gbuffer, pixel, 0).xy;
    if bits.x == GBUFFER_SKY {
        return vec4f();
    }
    let texel = unpack_gbuffer(bits);

    var ground = stone_point_of(texel, point.xz);
    if texel.kind == SURFACE_LAND {
        ground = terrain_point_at(atlas_lookup_at(patches[bits.y], point), point.xz);
        ground.weights.under_crowns = crown_occlusion_at(point.xz);
    }
    ground.weights.wetness = max(ground.weights.wetness, RAIN_WETNESS * frame.weather.wetting);

    var surface: Surface;
    var shadow_terms: vec2f;
    if ground.hidden >= 1.0 {
        surface = Surface(DEEP_BED_COLOUR, ground.normal, 1.0, ground.sky_visibility, 1.0, 0.0, DEEP_BED_COLOUR);
        shadow_terms = vec2f(1.0);
    } else if texel.kind == SURFACE_LAND || texel.kind == SURFACE_STONE {
        let forest = ground.weights.forest
            * mix(1.0, DRY_CANOPY_SCALE, ground.weights.bare * (1.0 - ground.weights.forest))
            * f32(shows(LAYER_TREES));
        let canopy = canopy_coverage(forest, footprint.distance_m, dot(ground.normal, footprint.to_eye));
        let under_crowns = mean_canopy_transmittance(forest, dot(ground.normal, frame.key));
        let far_shadow = mix(under_crowns, MEAN_CROWN_VISIBILITY, canopy * canopy);
        // The materials hold the most registers, so these wait for them in bytes.
        let packed = pack4x8unorm(vec4f(far_shadow, ground.hidden, ground.sky_visibility, 0.0));
        surface = ground_surface(ground.weights, footprint, ground.normal, canopy);
        let kept = unpack4x8unorm(packed);
        surface.albedo = mix(surface.albedo, DEEP_BED_COLOUR, kept.y);
        surface.sky_visibility *= kept.z;
        let contact = contact_shadow(point.xyz, ground.normal, screen_dither(screen.position.xy, frame.noise_offset));
        let through_grass = GRASS_TRANSMITTANCE * surface.translucency / FAR_GRASS_TRANSLUCENCY;
        shadow_terms = vec2f(mix(contact, 1.0, through_grass), kept.x);
    } else {
        surface = plant_surface(texel);
        shadow_terms = vec2f(1.0, MEAN_CROWN_VISIBILITY);
    }
    // Under water, wet ground has no film to give it a highlight.
    surface.roughness = select(surface.roughness, 1.0, ground.is_under_water);
    let shaded = shade_pixel(screen, point, surface, ground.horizon_excess, texel.shadow_offset_m, shadow_terms);
    return vec4f(shaded.rgb, select(0.0, 1.0 + shaded.a, ground.is_under_water));
}
