use glam::{DVec2, Vec3Swizzles};
use pollster::block_on;

use super::{query, samples};
use crate::shared::{Biome, NodeKind};
use crate::terrain::generate::v2::node::cell_centre_m;
use crate::terrain::query::{FULL_DETAIL_M, Window};
use crate::terrain::{Trace, trace};

fn traced(link: &str, drop_m: DVec2) -> Trace {
    let found = block_on(trace(query(link), drop_m)).unwrap();
    let (start_m, levels_m) = (found.path[0].position, found.levels_m());
    assert_eq!(start_m.xz(), drop_m);
    assert!(levels_m.is_sorted_by(|above, below| above >= below) && levels_m[0] >= start_m.y);
    found
}

fn length_m(found: &Trace) -> f64 {
    found.path.windows(2).map(|pair| pair[0].position.distance(pair[1].position)).sum()
}

/// Whether such water lies within a few metres of the path's end.
fn ends_in(link: &str, found: &Trace, biome: Biome) -> bool {
    let end_m = found.path[found.path.len() - 1].position.xz();
    samples(link, end_m, 9, 4.0, FULL_DETAIL_M).iter().any(|sample| sample.kind() == biome)
}

/// The fraction of some points, half way between those of the path, that lie within 2 m of water of the same level.
fn on_water(link: &str, found: &Trace, points: std::ops::Range<usize>, count: usize) -> f64 {
    let (query, levels_m) = (query(link), found.levels_m());
    let is_on_water = |n: &usize| {
        let index = points.start + n * (points.len() - 1) / count;
        let middle_m = found.path[index].position.midpoint(found.path[index + 1].position).xz();
        let level_m = levels_m[index].midpoint(levels_m[index + 1]);
        let window = Window { centre_m: middle_m, size: 5, spacing_m: 1.0 };
        let around = block_on(query.read(window, FULL_DETAIL_M, |sample| *sample)).unwrap();
        around.iter().any(|sample| sample.is_wet() && (f64::from(sample.water_m) - level_m).abs() < 1.0)
    };
    (0..count).filter(is_on_water).count() as f64 / count as f64
}

#[test]
fn a_drop_far_inland_runs_on_the_drawn_rivers_to_the_sea() {
    for (link, near_m) in [("v=2&seed=aspen", DVec2::ZERO), ("v=2&seed=ember", DVec2::new(-1.9e8, 1.9e8))] {
        let nodes = block_on(query(link).continent(query(link).site_under(near_m))).unwrap();
        let is_wet_range = |cell: &_| {
            let node = nodes.at(*cell);
            node.kind() == NodeKind::Land && node.uplift > 100 && node.humidity > 150 && node.glaciation == 0
        };
        let cell = nodes.cells().filter(is_wet_range).max_by_key(|cell| nodes.at(*cell).to_sea_km).unwrap();
        let found = traced(link, cell_centre_m(cell));
        assert!(found.reaches_sea && ends_in(link, &found, Biome::Sea), "{link}");
        assert!(length_m(&found) > 900.0 * f64::from(nodes.at(cell).to_sea_km), "{link}");
        let fraction = on_water(link, &found, found.reaches[0].1..found.path.len(), 24);
        assert!(fraction > 0.9, "{link}: {fraction}");
    }
}

/// The ground beside this brook falls faster than the brook does, and once drew the drop out of it.
#[test]
fn a_drop_from_a_peak_keeps_to_its_brook() {
    let found = traced("v=2", DVec2::new(607_461.0, -203_286.0));
    let above_cliff = found.path.iter().take_while(|point| point.position.y > 565.0);
    let brook = above_cliff.skip_while(|point| point.half_width_m == 0.0);
    let strays = brook.clone().filter(|point| point.half_width_m == 0.0).count();
    assert!(found.reaches_sea && brook.count() > 10 && strays == 0, "{strays}");
}

#[test]
fn in_version_1_a_drop_ends_where_the_water_does_and_at_sea_it_stays() {
    let found = traced("", DVec2::new(-44_000.0, 70_000.0));
    assert!(length_m(&found) > 1000.0 && found.reaches.is_empty());
    assert!(ends_in("", &found, if found.reaches_sea { Biome::Sea } else { Biome::Lake }));

    let at_sea = traced("land=perlin&sea=4000", DVec2::ZERO);
    assert!(at_sea.reaches_sea && at_sea.levels_m() == [4000.0]);
}
