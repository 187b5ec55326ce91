use glam::DVec2;

use super::readings;
use crate::gpu::reflection::{assert_layout, number, parse};
use crate::gpu::shader;
use crate::scene::Generator;
use crate::world::imported::Imported;
use crate::world::survey::FULL_DETAIL_M;

/// The mean change of slope between samples 4 m apart, far from the origin: all over, and along an edge
/// of the coarsest cells.
fn bends(link: &str) -> [f32; 2] {
    let readings = readings(link, DVec2::splat(8192.0 * 12_000.0), 129, 4.0, FULL_DETAIL_M);
    let rows = readings.chunks(129).flat_map(|row| row.windows(3));
    let bends: Vec<f32> =
        rows.map(|three| (three[0].height_m - 2.0 * three[1].height_m + three[2].height_m).abs() / 4.0).collect();
    [bends.iter().sum::<f32>() / bends.len() as f32, bends[63..].iter().step_by(127).sum::<f32>() / 129.0]
}

#[test]
fn each_generator_is_seamless_and_follows_its_settings() {
    for (land, smoother) in
        [("perlin", ["octaves=6", "persistence=0.35"]), ("diamond", ["smoothing=0.8", "roughness=0.4"])]
    {
        let [usual, on_edge] = bends(&format!("land={land}"));
        assert!(usual > 0.01 && on_edge < 3.0 * usual, "{land}: {usual} and {on_edge}");
        for setting in smoother {
            assert!(bends(&format!("land={land}&{setting}"))[0] < usual / 3.0, "{setting}");
        }
        assert_ne!(bends(&format!("land={land}&seed=other"))[0], usual);
    }
}

#[test]
fn shared_structs_and_numbers_match_their_shader() {
    let plain = &parse(shader!("world/plain"));
    assert_layout!(plain, Imported { size spacing_m low_m range_m is_painted });
    assert_eq!(
        ["PERLIN", "DIAMOND"].map(|name| number(plain, name)),
        [Generator::Perlin as u32, Generator::Diamond as u32]
    );
}
