mod truths;

use super::atmosphere::LIGHT_BYTES;
use super::frame::Frame;
use super::inspect::Palette;
use super::sea::{Sea, Train};
use super::weather::Weather;
use super::{Heavens, USUAL_RUNG, drawing_size, patch_mesh};
use crate::gpu::reflection::{assert_layout, layout, number, parse};
use crate::gpu::shader;
use crate::scene::Layer;
use crate::scene::tests::opened;
use crate::world::{MESHES, PATCH_QUADS};

#[test]
fn shared_structs_match_their_shaders() {
    let terrain = &parse(shader!("render/ground"));
    assert_layout!(terrain, Frame {
        clip_from_world previous_clip_from_world right clock_s up moonlight forward off sun eye_m moon sea_m key pixel_rad
        pole sky_turns eye_fraction_m near_origin_m far_origin_m jitter freshness view_range_m adaptation anisotropy filters_anisotropically stagger is_smoothed choosing_eye_m showing weather sea flora
    });
    assert_layout!(terrain, Weather {
        cloud_origin_m wind_m_s cloud_cover overcast shelter daylight rainfall wetting snowing fog_per_m fog_height_m
        mist_per_m mist_top_m mist_depth_m cloud_steps cloud_pixels marches_clouds cloud_travel_m
    });
    assert_layout!(terrain, Train { turns_per_m phase group_phase });
    assert_layout!(terrain, Sea { trains height_m level_over_eye_m });
    assert_layout!(&parse(shader!("render/inspect")), Palette { stops range last });
    assert_eq!(layout(terrain, "Light").0, LIGHT_BYTES as usize);
}

#[test]
fn layers_have_the_shaders_numbers() {
    let terrain = parse(shader!("render/ground"));
    let numbers = ["LIGHTING", "TEXTURES", "FOG", "SHADOWS"].map(|name| number(&terrain, name));
    assert_eq!(numbers, [Layer::Lighting, Layer::Textures, Layer::Fog, Layer::Shadows].map(|layer| layer as u32));
    let sky = parse(shader!("render/sky"));
    assert_eq!(["SKY", "CLOUDS"].map(|name| number(&sky, name)), [Layer::Sky as u32, Layer::Clouds as u32]);
    assert_eq!(number(&parse(shader!("render/present")), "BLOOM"), Layer::Bloom as u32);
}

#[test]
fn the_sun_rises_in_the_east_and_a_light_is_always_up_or_setting() {
    let heavens = |hour: f64| Heavens::of(&opened(&format!("time={hour}")));
    let [morning, noon, evening] = [6.0, 12.0, 18.0].map(|hour| heavens(hour).sun);
    assert!(morning.x > 0.99 && evening.x < -0.99 && noon.y > 0.7 && noon.z > 0.0);
    assert!((0..240).all(|tenth| heavens(f64::from(tenth) / 10.0).key().y > -0.2));
}

#[test]
fn the_moon_is_full_opposite_the_sun_and_dark_beside_it() {
    let [new, half, full] = ["0", "0.25", "0.5"].map(|phase| Heavens::of(&opened(&format!("time=0&moon={phase}"))));
    assert!(new.moonlight() < 0.01 && (half.moonlight() - 0.5).abs() < 0.01 && full.moonlight() > 0.99);
    assert!(new.moon.y < 0.0 && full.moon.y > 0.5);
}

#[test]
fn every_mesh_covers_its_patch_and_faces_up() {
    let (vertices, indices) = (patch_mesh::vertices(), patch_mesh::indices());
    for mesh in 0..MESHES {
        let range = patch_mesh::index_range(mesh);
        let doubled_areas = indices[range.start as usize..range.end as usize].chunks(3).map(|corners| {
            let [a, b, c] = [0, 1, 2]
                .map(|i| vertices[usize::from(corners[i])])
                .map(|[x, z, ..]| glam::IVec2::new(x.into(), z.into()));
            u32::try_from((c - a).perp_dot(b - a)).expect("no triangle faces down")
        });
        assert_eq!(doubled_areas.sum::<u32>(), 2 * PATCH_QUADS.pow(2));
    }
}

#[test]
fn only_auto_quality_draws_fewer_pixels_than_a_dense_display_has() {
    assert_eq!(drawing_size(&opened(""), USUAL_RUNG, [3840, 2160]), [1920, 1080]);
    assert_eq!(drawing_size(&opened("quality=low"), USUAL_RUNG, [3840, 2160]), [3840, 2160]);
    assert_eq!(drawing_size(&opened("scale=2"), USUAL_RUNG, [8000, 100]), [8192, 102]);
}
