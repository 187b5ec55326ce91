use std::collections::HashMap;

use glam::{DVec2, IVec2};
use pollster::block_on;

use super::{query, samples};
use crate::gpu::testing::GPU;
use crate::shared::{Biome, FIXED_ONE, NodeKind};
use crate::terrain::generate::v2::node::{Nodes, TRUNK_CELL_M, cell_centre_m};
use crate::terrain::generate::v2::site::Site;
use crate::terrain::generate::{Land, TerrainGenerator};
use crate::terrain::query::Window;

/// The last lies at the world's edge.
const CONTINENTS: [(&str, [i32; 2]); 5] =
    [("aspen", [0, 0]), ("bramble", [0, 0]), ("clover", [1, -1]), ("dock", [-3, 2]), ("ember", [-190, 140])];

fn link(seed: &str) -> String {
    format!("v=2&seed={seed}")
}

fn solved((seed, index): (&str, [i32; 2])) -> Nodes {
    let query = query(&link(seed));
    block_on(query.continent(Site { seed: query.land.settings.seed, index: index.into() })).unwrap()
}

fn inland_cells(nodes: &Nodes) -> impl Iterator<Item = IVec2> {
    nodes.cells().filter(|&cell| nodes.at(cell).kind() != NodeKind::Sea)
}

#[test]
fn every_node_drains_to_the_sea_in_a_river_that_never_climbs_or_shrinks() {
    for nodes in CONTINENTS.map(solved) {
        assert!(inland_cells(&nodes).count() > 8000, "{:?}", nodes.site);
        for cell in inland_cells(&nodes) {
            let (node, next) = (nodes.at(cell), nodes.at(cell + nodes.at(cell).outflow()));
            let is_level = next.height == node.height;
            assert!(next.height <= node.height && is_level == (node.kind() != NodeKind::Land), "{node:?} {next:?}");
            // As the distance falls with each step, every way ends at the sea.
            assert!(next.to_sea_km < node.to_sea_km && next.basin == node.basin, "{node:?} {next:?}");
            let grows = next.discharge > node.discharge && next.catchment_cells > node.catchment_cells;
            assert!(grows || next.kind() == NodeKind::Sea, "{node:?} {next:?}");
        }
    }
}

#[test]
fn rivers_are_long_and_their_basins_follow_hack_s_law() {
    for nodes in CONTINENTS.map(solved) {
        // The area in square kilometres, and the longest river.
        let mut basins: HashMap<u32, DVec2> = HashMap::new();
        for node in inland_cells(&nodes).map(|cell| nodes.at(cell)) {
            let basin = basins.entry(node.basin).or_default();
            *basin = DVec2::new(basin.x + (TRUNK_CELL_M / 1e3).powi(2), basin.y.max(node.to_sea_km.into()));
        }
        let most = basins.values().copied().fold(DVec2::ZERO, DVec2::max);
        let logs: Vec<DVec2> = basins.values().filter(|basin| basin.x > 1000.0).map(|basin| basin.ln()).collect();
        let mean = logs.iter().sum::<DVec2>() / logs.len() as f64;
        let moments: DVec2 = logs.iter().map(|log| (log - mean) * (log.x - mean.x)).sum();
        let exponent = moments.y / moments.x;
        assert!(most.x > 50_000.0 && most.y > 500.0 && (0.5..0.6).contains(&exponent), "{most} and {exponent}");
    }
}

#[test]
fn continents_meet_in_open_sea_with_no_step_in_its_floor() {
    for continent in [CONTINENTS[0], CONTINENTS[4]] {
        let nodes = solved(continent);
        let owners = |cell: IVec2| Site::around(nodes.site.seed, cell - 1, cell + 1).collect::<Vec<_>>();
        let is_border = |&cell: &IVec2| owners(cell).len() > 1 && owners(cell).contains(&nodes.site);
        let border: Vec<IVec2> = nodes.cells().filter(is_border).collect();
        assert!(border.len() > 1000 && border.iter().all(|&cell| nodes.at(cell).kind() == NodeKind::Sea));
        for &cell in border.iter().step_by(border.len() / 5) {
            let floor = samples(&link(continent.0), cell_centre_m(cell), 65, 256.0, 256.0);
            let pairs = || floor.chunks(65).flat_map(|row| row.windows(2));
            assert!(floor.iter().all(|sample| sample.kind() == Biome::Sea), "{cell}");
            assert!(pairs().all(|pair| (pair[0].height_m - pair[1].height_m).abs() < 100.0), "{cell}");
        }
    }
}

#[test]
fn a_continent_that_is_solved_ahead_of_a_flight_is_the_same() {
    let whole = solved(CONTINENTS[0]);
    let land = Land::from(query(&link(CONTINENTS[0].0)).land.settings);
    let gpu = GPU.counting_apart();
    let generator = TerrainGenerator::new(&gpu);
    // Its scratch buffers go once it is solved.
    let bytes_after_frame = || {
        generator.look_ahead(&land, DVec2::ZERO, 1000.0);
        gpu.wait();
        gpu.bytes()
    };
    let while_solving = bytes_after_frame();
    let frames = (1..200).find(|_| bytes_after_frame() < while_solving).expect("the solve ends");
    assert!(frames > 20, "{frames}");
    assert!(block_on(generator.read_continent(whole.site).finish(&gpu)).is_ok_and(|nodes| whole.nodes == nodes));
}

/// A cone is laid over the valleys, and once lifted the rivers that crossed its apron by tens of metres.
#[test]
fn no_trunk_climbs_a_volcano() {
    const POINTS: usize = 24;
    for continent in CONTINENTS {
        let nodes = solved(continent);
        let is_near = |cell: &IVec2| u32::from(nodes.at(*cell).volcano_radii) < 2 * FIXED_ONE;
        let cells = Vec::from_iter(inland_cells(&nodes).filter(is_near));
        let courses = block_on(query(&link(continent.0)).courses(&cells, POINTS)).unwrap();
        let climbs_m = courses.chunks(POINTS).map(|course| {
            let lowest_m = course.iter().filter(|point| point.half_width_m > 0.1).scan(f32::MAX, |lowest_m, point| {
                *lowest_m = lowest_m.min(point.level_m);
                Some(point.level_m - *lowest_m)
            });
            lowest_m.fold(0.0, f32::max)
        });
        let climbing = Vec::from_iter(cells.iter().zip(climbs_m).filter(|(_, climb_m)| *climb_m > 0.5));
        assert!(cells.len() > 500 && climbing.is_empty(), "{continent:?}: {climbing:?}");
    }
}

#[test]
fn the_ground_of_a_basin_has_one_colour_of_its_own() {
    let nodes = solved(CONTINENTS[0]);
    let mut query = query(&link(CONTINENTS[0].0));
    query.land.colours_basins = true;
    // Where neither forest nor stones hide the ground's colour, and all around is of one basin.
    let is_open = |cell: &IVec2| {
        let node = nodes.at(*cell);
        let around = (0..25).map(|n| nodes.at(*cell + IVec2::new(n % 5, n / 5) - 2));
        node.kind() == NodeKind::Land
            && node.uplift < 30
            && (75..100).contains(&node.humidity)
            && around.into_iter().all(|other| other.basin == node.basin)
    };
    let cells = Vec::from_iter(inland_cells(&nodes).filter(is_open));
    let basins_and_colours = Vec::from_iter(cells.iter().step_by(cells.len() / 8).map(|&cell| {
        let window = Window { centre_m: cell_centre_m(cell), size: 16, spacing_m: 128.0 };
        let colours = block_on(query.read(window, window.spacing_m, |sample| sample.colour)).unwrap();
        let commonest = colours.iter().max_by_key(|&own| colours.iter().filter(|&other| other == own).count());
        (nodes.at(cell).basin, *commonest.unwrap())
    }));
    let pairs =
        basins_and_colours.iter().flat_map(|a| basins_and_colours.iter().map(move |b| (a.0 == b.0, a.1 == b.1)));
    let alike = Vec::from_iter(pairs);
    let shared = alike.iter().filter(|pair| pair.0).count();
    assert!(shared > basins_and_colours.len() && shared < alike.len(), "{basins_and_colours:x?}");
    assert!(alike.iter().all(|pair| pair.0 == pair.1), "{basins_and_colours:x?}");
}
