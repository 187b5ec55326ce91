// Traces what level water mirrors from above the picture's edge, at low resolution: land by a march through the tiles'
// heights, and clouds by the march that draws them.
import constants::{
    CLASS_WATER, LAYER_TREES, REFLECTION_DOWNSCALE, SCREEN_TILE_PIXELS, TILE_LEVELS, TILE_QUADS, TILE_TEXELS,
    WORKGROUP_SIDE,
};
import package::lib::globals::{frame, light, planet_drop_m, shows};
import package::lib::math::{PI, between};
import package::lib::targets::{gbuffer, opaque_colour, position_from_depth, screen_tiles};
import package::render::sky::aerial_perspective::{fogged_sky, sky_colour, with_aerial_perspective};
import package::render::sky::cloud_layer::cloud_shadow;
import package::render::sky::cloud_march::{CloudRay, layer_span_m, march_clouds};
import package::render::sky::irradiance::{key_light_at, sky_ambient};
import package::render::sky::shadow_heights::{near_eye, terrain_light};
import package::render::terrain::atlas_lookup::{AtlasLookup, atlas_lookup_at, attribute_atlas, patches, shading_atlas};
import package::render::terrain::ground_point::terrain_point_at;
import package::render::terrain::season::seasonal_canopy_colour;
import package::render::water::body::water_body_at;
import package::terrain::albedo::{SNOW_COLOUR, stone_colour};
import package::terrain::stream::page_table::{FINEST_QUAD_M, height_texel, surface_at};

@group(3) @binding(0) var reflections_out: texture_storage_2d<rgba16float, write>;

const LAND_STEPS = 26;
const LAND_RANGE_M = vec2f(8.0, 16000.0);
/// Tiles out of sight are loaded with about this many quads over their distance.
const QUADS_PER_DISTANCE = 64.0;
/// No land stands higher above its water.
const MAX_RELIEF_M = 5000.0;

fn level_at(position: vec3f) -> i32 {
    return clamp(i32(log2(length(position) / (QUADS_PER_DISTANCE * FINEST_QUAD_M))), 0, TILE_LEVELS - 1);
}

/// The distance to the land along a ray, or zero.
fn land_distance_m(origin: vec3f, direction: vec3f) -> f32 {
    // The last distance, and how far the ray was above the ground there.
    var last = vec2f();
    for (var n = 0; n < LAND_STEPS && last.x * direction.y < MAX_RELIEF_M; n++) {
        let distance_m = exp2(between(log2(LAND_RANGE_M), f32(n) / (LAND_STEPS - 1)));
        let position = origin + distance_m * direction;
        let ground_m = surface_at(near_eye(position.xz), level_at(position));
        let clearance_m = frame.eye_height_m + position.y + planet_drop_m(position.xz) - ground_m;
        if clearance_m < 0.0 && last.y > 0.0 {
            return mix(last.x, distance_m, last.y / (last.y - clearance_m));
        }
        last = vec2f(distance_m, clearance_m);
    }
    return 0.0;
}

/// The land's colour, without textures or plants.
fn land_colour(position: vec3f) -> vec3f {
    let texel = height_texel(near_eye(position.xz), level_at(position));
    let slot = floor(texel / (TILE_QUADS + 1));
    let shading_texel = slot * (TILE_TEXELS + 1) + 2.0 * (texel - slot * (TILE_QUADS + 1));
    let texel_uv = (shading_texel + 0.5) / vec2f(textureDimensions(shading_atlas));
    let vertex_uv = (texel + 0.5) / vec2f(textureDimensions(attribute_atlas));
    let ground = terrain_point_at(AtlasLookup(texel_uv.xyxy, vertex_uv.xyxy, vec2f(), 0.0), position.xz);
    let weights = ground.weights;
    let open = mix(weights.soft_colour, stone_colour(weights.sandstone), max(weights.rock, weights.gravel));
    let crowns = seasonal_canopy_colour(weights.foliage, weights.snow, 0.0);
    let albedo = mix(mix(open, SNOW_COLOUR, weights.snow), crowns, weights.forest * f32(shows(LAYER_TREES)));
    let altitude = frame.eye_height_m + position.y + planet_drop_m(position.xz) - frame.sea_m;
    let key = key_light_at(position.xz, altitude) * saturate(dot(ground.normal, frame.key)) / PI
        * terrain_light(position.xz, altitude) * cloud_shadow(position.xz, altitude);
    return with_aerial_perspective(albedo * (key + sky_ambient(ground.normal)), position, altitude, vec4f());
}

/// Under this height on the screen, a ray's vanishing point shows all that it can meet.
const ON_SCREEN_CLIP = 0.35;
const REFLECTED_CLOUD_STEPS = 0.4;

fn reflection_at(pixel: vec2u) -> vec4f {
    let clip = ((vec2f(pixel) + 0.5) / frame.render_size - 0.5) * vec2f(2.0, -2.0);
    let water = position_from_depth(pixel, clip);
    let direction = normalize(vec3f(water.x, abs(water.y), water.z));
    let vanishing = frame.clip_from_world * vec4f(direction, 0.0);
    if textureLoad(opaque_colour, pixel, 0).a == 0.0 || vanishing.y < ON_SCREEN_CLIP * vanishing.w {
        return vec4f();
    }
    // The open sea is too rough to mirror anything.
    if water_body_at(atlas_lookup_at(patches[textureLoad(gbuffer, pixel, 0).y], water)).exposure >= 1.0 {
        return vec4f();
    }
    let land_m = land_distance_m(water.xyz, direction);
    var colour = fogged_sky(sky_colour(direction), direction, vec4f());
    if land_m > 0.0 {
        colour = land_colour(water.xyz + land_m * direction);
    }
    colour *= light.exposure;
    if frame.weather.marches_clouds != 0u {
        // As seen by the eye's mirror image.
        let steps = round(REFLECTED_CLOUD_STEPS * f32(frame.weather.cloud_steps));
        let ray = CloudRay(direction, 2.0 * water.w - frame.eye_height_m - frame.sea_m, steps, false);
        let span_m = layer_span_m(ray);
        let end_m = select(span_m.y, min(span_m.y, length(water.xyz) + land_m), land_m > 0.0);
        let clouds = march_clouds(ray, span_m.x, end_m);
        colour = colour * clouds.a + clouds.rgb;
    }
    return vec4f(colour, 1.0);
}

@compute @workgroup_size(WORKGROUP_SIDE, WORKGROUP_SIDE)
fn cs_trace(@builtin(global_invocation_id) id: vec3u) {
    if any(id.xy >= textureDimensions(reflections_out)) {
        return;
    }
    let pixel = min(id.xy * REFLECTION_DOWNSCALE + REFLECTION_DOWNSCALE / 2u, vec2u(frame.render_size) - 1u);
    var reflection = vec4f();
    if textureLoad(screen_tiles, pixel / SCREEN_TILE_PIXELS, 0).x == CLASS_WATER {
        reflection = reflection_at(pixel);
    }
    textureStore(reflections_out, id.xy, reflection);
}
