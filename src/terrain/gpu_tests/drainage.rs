use std::cmp::Reverse;
use std::collections::BinaryHeap;

use glam::{DVec2, IVec2, Vec3Swizzles};

use super::{found, samples};
use crate::shared::Biome;
use crate::terrain::query::{FULL_DETAIL_M, Sample, Window};

const SIZE: usize = 256;

fn neighbours(cell: usize) -> impl Iterator<Item = usize> {
    let around = |at: usize| at.saturating_sub(1)..=(at + 1).min(SIZE - 1);
    around(cell / SIZE).flat_map(move |y| around(cell % SIZE).map(move |x| y * SIZE + x))
}

fn position(link: &str, centre_m: DVec2, cell: usize) -> String {
    format!("{link}&x={}&z={} at {} {}", centre_m.x, centre_m.y, cell % SIZE, cell / SIZE)
}

/// How far water on each cell must climb to reach the edge, a lake or the sea, by way of cells that
/// have a height. Infinite where there is no way.
fn climbs_m(samples: &[Sample], height_m: impl Fn(&Sample) -> Option<f32>) -> Vec<Option<f32>> {
    let heights_m: Vec<Option<f32>> = samples.iter().map(height_m).collect();
    let mut climbs_m: Vec<Option<f32>> = heights_m.iter().map(|height_m| height_m.map(|_| f32::INFINITY)).collect();
    let millimetres = |height_m: f32| (f64::from(height_m) * 1e3).round() as i64;
    let is_outlet =
        |cell: usize| neighbours(cell).count() < 9 || matches!(samples[cell].kind(), Biome::Sea | Biome::Lake);
    let outlets = (0..samples.len()).filter(|&cell| is_outlet(cell));
    let mut flood: BinaryHeap<_> =
        outlets.filter_map(|cell| Some((Reverse(millimetres(heights_m[cell]?)), cell))).collect();
    while let Some((Reverse(level), cell)) = flood.pop() {
        if let (Some(height_m), Some(f32::INFINITY)) = (heights_m[cell], climbs_m[cell]) {
            climbs_m[cell] = Some((level - millimetres(height_m)) as f32 / 1e3);
            flood.extend(
                neighbours(cell).filter_map(|next| Some((Reverse(level.max(millimetres(heights_m[next]?))), next))),
            );
        }
    }
    climbs_m
}

#[test]
fn the_flood_finds_a_pit_and_lets_a_slope_drain() {
    let ramp = |cell: usize| Sample {
        height_m: (cell % SIZE) as f32,
        biome: Biome::Steppe as u32,
        ..bytemuck::Zeroable::zeroed()
    };
    let mut samples: Vec<Sample> = (0..SIZE * SIZE).map(ramp).collect();
    samples[9 * SIZE + 100].height_m = 90.0;
    let climbs_m = climbs_m(&samples, |sample| Some(sample.height_m));
    assert_eq!(climbs_m.into_iter().flatten().filter(|&climb_m| climb_m > 0.0).collect::<Vec<_>>(), [9.0]);
}

#[test]
fn mountains_drain_and_are_as_steep_as_real_ones() {
    for (link, [median_deg, steep_deg]) in [
        ("v=1&seed=larch&at=mountains", [18.0..30.0, 33.0..50.0]),
        ("v=1&seed=otter&at=mountains", [18.0..30.0, 33.0..50.0]),
        ("v=1&seed=basalt&at=mountains", [18.0..30.0, 33.0..50.0]),
        ("v=2&seed=larch&at=glacier", [26.0..32.0, 44.0..54.0]),
        ("v=2&seed=basalt&at=glacier", [26.0..32.0, 44.0..54.0]),
    ] {
        let samples = samples(link, found(link).pose.position.xz(), SIZE as u32, 30.0, FULL_DETAIL_M);
        let in_hollows = climbs_m(&samples, |sample| Some(sample.surface_m() as f32))
            .into_iter()
            .filter(|&climb_m| climb_m > Some(2.0))
            .count();
        assert!(in_hollows < samples.len() / 200, "{link}: {in_hollows} samples lie in hollows");

        let rise = |cell: usize, step: usize| (samples[cell + step].height_m - samples[cell - step].height_m) / 60.0;
        let inner = (0..samples.len()).filter(|&cell| neighbours(cell).count() == 9 && !samples[cell].is_wet());
        let mut slopes_deg: Vec<f32> =
            inner.map(|cell| rise(cell, 1).hypot(rise(cell, SIZE)).atan().to_degrees()).collect();
        slopes_deg.sort_by(f32::total_cmp);
        let [median, steep] = [50, 95].map(|percent| slopes_deg[slopes_deg.len() * percent / 100]);
        assert!(median_deg.contains(&median) && steep_deg.contains(&steep), "{link}: {median}° and {steep}°");
    }
}

/// Places spread over a province where a coarse grid shows what `wanted` asks of two samples in a row.
fn spots(link: &str, count: usize, wanted: impl Fn(&[Sample]) -> bool) -> Vec<DVec2> {
    let in_province = |province: u32| {
        let window = Window { centre_m: DVec2::X * f64::from(province) * 2e5, size: SIZE as u32, spacing_m: 512.0 };
        let grid = samples(link, window.centre_m, window.size, window.spacing_m, 256.0);
        let cells: Vec<usize> = (0..grid.len() - 1).filter(|&cell| wanted(&grid[cell..cell + 2])).collect();
        let position_m = |cell: usize| window.position_m(IVec2::new((cell % SIZE) as i32, (cell / SIZE) as i32));
        (cells.len() >= count).then(|| (0..count).map(|n| position_m(cells[n * cells.len() / count])).collect())
    };
    (0..5).find_map(in_province).expect("five provinces hold enough such spots")
}

#[test]
fn rivers_never_climb_and_never_stop_short() {
    const SPACING_M: f64 = 3.0;
    /// Streams narrower than the samples break into dots, which prove nothing.
    const MAX_DOTS: usize = 6;
    let mut river_samples = 0;
    let mut faults = Vec::new();
    for link in
        ["seed=larch&wetness=1", "seed=otter", "seed=basalt&wetness=-0.3", "v=2&seed=larch&wetness=1", "v=2&seed=otter"]
    {
        for centre_m in spots(link, 4, |pair| pair[0].river_coverage > 0.012 && pair[0].kind() != Biome::Sea) {
            let samples = samples(link, centre_m, SIZE as u32, SPACING_M, 1.6 * SPACING_M);
            let climbs_m =
                climbs_m(&samples, |sample| (sample.is_wet() || sample.river_coverage > 0.0).then_some(sample.water_m));
            for (cell, climb_m) in climbs_m.iter().enumerate().filter(|&(cell, _)| samples[cell].kind() == Biome::River)
            {
                if neighbours(cell).filter(|&next| samples[next].is_wet()).count() > MAX_DOTS {
                    river_samples += 1;
                    if *climb_m > Some(0.05) || samples[cell].water_m < 0.0 {
                        faults.push(format!("{}: {climb_m:?}", position(link, centre_m, cell)));
                        break;
                    }
                }
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
    assert!(river_samples > 3000, "only {river_samples} samples");
}

#[test]
fn lakes_are_level_and_held_by_their_shores() {
    let mut shore_samples = 0;
    let mut faults = Vec::new();
    for link in ["seed=larch", "seed=otter", "seed=basalt", "v=2&seed=otter", "v=2&seed=basalt"] {
        for centre_m in spots(link, 3, |pair| (pair[0].kind() == Biome::Lake) != (pair[1].kind() == Biome::Lake)) {
            let samples = samples(link, centre_m, SIZE as u32, 8.0, 8.0);
            let lake = (0..samples.len()).filter(|&cell| samples[cell].kind() == Biome::Lake);
            for (cell, next) in lake.flat_map(|cell| neighbours(cell).map(move |next| (cell, next))) {
                let drop_m = f64::from(samples[cell].water_m) - samples[next].surface_m();
                let is_shore = samples[next].kind() != Biome::Lake;
                shore_samples += usize::from(is_shore);
                let holds =
                    if is_shore { drop_m < 0.5 || samples[next].river_coverage > 0.0 } else { drop_m.abs() < 0.002 };
                if !holds {
                    faults.push(format!("{}: {drop_m} {is_shore}", position(link, centre_m, cell)));
                    break;
                }
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
    assert!(shore_samples > 3000, "only {shore_samples} samples");
}

#[test]
fn a_dry_climate_leaves_small_beds_dry() {
    let centre_m = found("at=forest").pose.position.xz();
    let wet_samples =
        |link| samples(link, centre_m, 129, 64.0, 64.0).iter().filter(|sample| sample.river_coverage > 0.0).count();
    assert!(wet_samples("wetness=1") > 3 * wet_samples("wetness=-1").max(50));
}

/// Small valleys once cut the land from under greater ones here, and left their rivers on walls 100 m high.
#[test]
fn no_river_runs_along_a_wall() {
    const ASIDE: usize = 9;
    for (link, centre_m) in
        [("seed=pine", DVec2::new(-28_000.0, -10_000.0)), ("seed=fir", DVec2::new(-25_000.0, 3000.0))]
    {
        let samples = samples(link, centre_m, SIZE as u32, 16.0, 16.0);
        let inner = (ASIDE..SIZE - ASIDE).flat_map(|y| (ASIDE..SIZE - ASIDE).map(move |x| y * SIZE + x));
        let beds: Vec<usize> = inner.filter(|&cell| samples[cell].river_coverage > 0.0).collect();
        assert!(beds.len() > 100, "{link}");
        for (cell, step) in beds.into_iter().flat_map(|cell| [(cell, ASIDE), (cell, ASIDE * SIZE)]) {
            let wall_m = samples[cell].height_m - samples[cell - step].height_m.max(samples[cell + step].height_m);
            assert!(wall_m < 50.0, "{link}: {wall_m} m");
        }
    }
}

/// Cirques once cut under hanging streams here, and the sea floor under rivers' mouths.
#[test]
fn few_streams_of_a_continent_lie_on_embankments() {
    const ASIDE: usize = 3;
    for (link, centre_m) in [
        ("v=2&seed=tern", DVec2::new(-237_500.0, -555_000.0)),
        ("v=2&seed=lark", DVec2::new(10_000.0, -588_500.0)),
        ("v=2&seed=lark", DVec2::new(-574_000.0, 428_200.0)),
    ] {
        let samples = samples(link, centre_m, SIZE as u32, 16.0, 16.0);
        let inner = (ASIDE..SIZE - ASIDE).flat_map(|y| (ASIDE..SIZE - ASIDE).map(move |x| y * SIZE + x));
        let beds: Vec<usize> = inner.filter(|&cell| samples[cell].river_coverage > 0.0).collect();
        let rise_m = |cell: usize, step: usize| {
            samples[cell].surface_m() - samples[cell - step].surface_m().max(samples[cell + step].surface_m())
        };
        let raised = beds.iter().filter(|&&cell| rise_m(cell, ASIDE).max(rise_m(cell, ASIDE * SIZE)) > 8.0).count();
        assert!(beds.len() > 100 && raised * 100 < beds.len(), "{link}: {raised} of {} samples", beds.len());
    }
}

#[test]
fn a_river_at_a_lake_s_level_is_not_carried_across_it() {
    let crossing = samples("seed=juniper hollow", DVec2::new(-2745.0, 5696.0), 33, 4.0, FULL_DETAIL_M);
    let shoals = crossing.iter().filter(|sample| sample.water_m - sample.height_m < 5.0).count();
    assert!(shoals < crossing.len() / 50, "{shoals} samples");
}

#[test]
fn a_river_just_above_a_lake_runs_on_no_levee_and_in_no_trench_through_it() {
    const ASIDE: usize = 5;
    let samples = samples("seed=bog myrtle", DVec2::new(-14_600.0, 4700.0), SIZE as u32, 12.0, 12.0);
    let depth_m = |cell: usize| samples[cell].water_m - samples[cell].height_m;
    let is_open = |cell: usize| samples[cell].kind() == Biome::Lake && depth_m(cell) > 4.0;
    let inner = (ASIDE..SIZE - ASIDE).flat_map(|y| (ASIDE..SIZE - ASIDE).map(move |x| y * SIZE + x));
    let offshore = inner.filter(|&cell| is_open(cell - ASIDE) && is_open(cell + ASIDE));
    let humps_m: Vec<f32> =
        offshore.map(|cell| (depth_m(cell - ASIDE) + depth_m(cell + ASIDE)) / 2.0 - depth_m(cell)).collect();
    let worst_m = humps_m.iter().copied().map(f32::abs).fold(0.0, f32::max);
    assert!(humps_m.len() > 5000 && worst_m < 1.5, "{worst_m} m in {} samples", humps_m.len());
}

#[test]
fn no_river_bed_scores_the_floor_of_a_shallow_bay() {
    let floor = samples("seed=bilberry", DVec2::new(68_230.0, -25_700.0), 129, 0.5, FULL_DETAIL_M);
    assert!(floor.iter().all(|sample| (-6.0..-1.2).contains(&sample.height_m)));
    let steps_m = floor.chunks(129).flat_map(|row| row.windows(2)).map(|pair| pair[0].height_m - pair[1].height_m);
    let steepest_m = steps_m.map(f32::abs).fold(0.0, f32::max);
    assert!(steepest_m < 0.1, "{steepest_m}");
}

#[test]
fn a_gully_spreads_a_cone_over_a_wide_valley_s_floor() {
    const SIDE: usize = 65;
    // The valley runs south, and the gully comes in from the west.
    let floor = samples("v=2&seed=wren", DVec2::new(537_130.0, -225_540.0), SIDE as u32, 8.0, 8.0);
    let height_m = |east: usize, south: usize| floor[south * SIDE + east].height_m;
    let bulge_m = height_m(32, 32) - height_m(32, 0).max(height_m(32, 64));
    assert!(bulge_m > 15.0, "{bulge_m} m");
    let falls_m: Vec<f32> = (24..44).step_by(4).map(|east| height_m(east, 32) - height_m(east + 4, 32)).collect();
    assert!(falls_m.iter().all(|fall_m| (2.0..6.0).contains(fall_m)), "{falls_m:?}");
}
