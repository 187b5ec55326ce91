use super::debug_view::Palette;
use super::lighting::ShadowUniforms;
use super::post::PathPoint;
use super::scatter::ScatterUniforms;
use super::sky::{CloudReprojection, WeatherUniforms};
use super::terrain::patch_mesh;
use super::uniforms::FrameUniforms;
use super::water::{WaterUniforms, WaveCascade};
use super::{DEFAULT_LEVEL, LAST_LEVEL, QualityChoice, Resolution, STEP_LEVELS, cost_at, level_costing};
use crate::gpu::shader;
use crate::gpu::shaders::layout::{assert_layout, parse};
use crate::settings::tests::opened;
use crate::settings::{Ephemeris, Quality, Season};
use crate::shared::PATCH_QUADS;
use crate::terrain::MESHES;

#[test]
fn shared_structs_match_their_shaders() {
    let deferred = &parse(shader!("render/lighting/deferred"));
    assert_layout!(deferred, FrameUniforms {
        season clip_from_world previous_clip_from_world right clock_s up moonlight forward layers_off sun eye_height_m
        moon sea_m key pixel_rad pole sky_turns eye_metres eye_fraction_m near_origin_m far_origin_m jitter render_size
        has_history has_ssao noise_offset exposure_blend anisotropy view_range_m render_pixel_rad previous_clock_s
        ssr_steps lod_eye_m debug_view weather water shadows scatter
    });
    assert_layout!(deferred, WeatherUniforms {
        wind_origin_m wind_m_s cloud_cover overcast shelter daylight rainfall wetting snowing fog_per_m fog_height_m
        mist_per_m mist_top_m mist_depth_m cloud_steps cloud_downscale marches_clouds cloud_travel_m
        cumulus_height sheet towers cirrus showers cloud_thickness_m ground_haze_per_m flash strike_m strike_number
    });
    assert_layout!(deferred, WaveCascade { origin axis width_m steepness });
    assert_layout!(deferred, WaterUniforms { cascades wave_height_m eye_depth_m });
    assert_layout!(deferred, ShadowUniforms { cascades light_right texel_width are_drawn occlusion_radius_m occlusion_centre_m });
    assert_layout!(deferred, ScatterUniforms {
        far_tree_range_m tree_range_m undergrowth_range_m grass_range_m full_grass_m mesh_heights rock_range_m
    });
    assert_layout!(deferred, Season { cooling_c leaf_fraction spring autumn blossom flowers dormancy drought });
    assert_layout!(&parse(shader!("render/debug_view")), Palette { stops range last });
    assert_layout!(&parse(shader!("render/post/raindrop")), PathPoint { steps height_m log_along half_width_m });
    assert_layout!(&parse(shader!("render/sky/clouds")), CloudReprojection {
        eye_motion_m frame_index previous_render_size
    });
}

#[test]
fn the_sun_rises_in_the_east_and_a_light_is_always_up_or_setting() {
    let ephemeris = |hour: f64| Ephemeris::of(&opened(&format!("time={hour}")));
    let [morning, noon, evening] = [6.0, 12.0, 18.0].map(|hour| ephemeris(hour).sun);
    assert!(morning.x > 0.99 && evening.x < -0.99 && noon.y > 0.7 && noon.z > 0.0);
    assert!((0..240).all(|tenth| ephemeris(f64::from(tenth) / 10.0).key().y > -0.2));
}

#[test]
fn the_moon_is_full_opposite_the_sun_and_dark_beside_it() {
    let [new, half, full] = ["0", "0.25", "0.5"].map(|phase| Ephemeris::of(&opened(&format!("time=0&moon={phase}"))));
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

const DENSE: [u32; 2] = [3840, 2160];

fn choice(quality: Quality, level: f64, faults: u32) -> QualityChoice {
    QualityChoice { quality, level, faults }
}

#[test]
fn each_quality_caps_its_pixels_unless_a_scale_is_given() {
    let render = |quality, scale, canvas| choice(quality, DEFAULT_LEVEL as f64, 0).resolution(scale, canvas).render;
    let qualities = [Quality::Low, Quality::Auto, Quality::Medium, Quality::High];
    assert_eq!(qualities.map(|quality| render(quality, None, DENSE)[0]), [1280, 1920, 2024, 2880]);
    for quality in qualities {
        assert_eq!(render(quality, None, [1280, 720]), [1280, 720]);
        assert_eq!(render(quality, Some(1.0), DENSE), DENSE);
        assert_eq!(render(quality, Some(0.25), DENSE), [960, 540]);
        assert_eq!(render(quality, Some(2.0), [8000, 100]), [8192, 102]);
    }
}

#[test]
fn the_levels_of_auto_follow_each_other_smoothly_and_seldom_need_new_targets() {
    let levels = (0..=100 * LAST_LEVEL).map(|step| step as f64 / 100.0);
    let at = |level| choice(Quality::Auto, level, 0).resolution(None, DENSE);
    let all: Vec<Resolution> = levels.clone().map(at).collect();
    assert!(all.iter().all(|sizes| sizes.render <= sizes.allocated && sizes.allocated <= sizes.output));
    assert!(all.windows(2).all(|pair| pair[0].render[0] - pair[1].render[0] <= 10));
    assert_eq!(all.windows(2).filter(|pair| pair[0].allocated != pair[1].allocated).count(), 2);
    let steps = |level: f64| {
        let preset = choice(Quality::Auto, level, 0).preset();
        (choice(Quality::Auto, level, 0).resolution(None, [5120, 2880]).output, preset.plants.shadow_side)
    };
    assert_eq!(
        Vec::from_iter(levels.clone().filter(|level| steps(*level) != steps((level - 0.005).max(0.0)))),
        STEP_LEVELS
    );
    assert!(levels.clone().all(|level| (level_costing(cost_at(level)) - level).abs() < 1e-9));
}

#[test]
fn a_small_picture_gets_fewer_triangles_down_to_a_floor() {
    let preset = QualityChoice { quality: Quality::Medium, level: 0.0, faults: 0 }.preset();
    let sizes = [[1, 1], [320, 180], [640, 360], [1280, 720], [8192, 8192]];
    assert_eq!(sizes.map(|size| preset.budget(1.0, size).triangles), [105_000, 105_000, 175_000, 350_000, 350_000]);
}

#[test]
fn a_small_picture_streams_fewer_tiles_in_a_frame_but_never_none() {
    for (quality, tiles) in [(Quality::Low, [1, 2, 3]), (Quality::Medium, [3, 4, 6]), (Quality::High, [6, 8, 12])] {
        let preset = QualityChoice { quality, level: 0.0, faults: 0 }.preset();
        assert_eq!([[1, 1], [960, 540], [1280, 720]].map(|size| preset.budget(1.0, size).tiles(false)), tiles);
    }
}
