//! Where to look for a place in the land of `v=2`. A continent's own nodes tell, so no land is sampled for it.

use glam::{DVec2, IVec2};

use crate::settings::PlaceKind::{self, *};
use crate::shared::{DISCHARGE_STEPS, FIXED_ONE, NodeKind};
use crate::terrain::generate::v2::node::{Node, Nodes, cell_centre_m};

/// A place this far off must be twice as fine as one at hand.
const DETOUR_M: f64 = 150_000.0;
/// A glacier's tongue lies in air about this warm.
const GLACIER_TONGUE_C: f64 = 1.0;
/// Candidates are at least this many cells apart.
const GAP_CELLS: i32 = 2;

fn weight(byte: u8) -> f64 {
    f64::from(byte) / 255.0
}

/// 1 at `best`, and 0 from `width` away.
fn near(value: f64, best: f64, width: f64) -> f64 {
    (1.0 - (value - best).abs() / width).max(0.0)
}

/// 0 up to `least`, and 1 at 1.
fn over(value: f64, least: f64) -> f64 {
    ((value - least) / (1.0 - least)).max(0.0)
}

/// The mean of a value over the ring of cells at a distance.
fn ring(nodes: &Nodes, cell: IVec2, radius: i32, value: impl Fn(&Node) -> f64) -> f64 {
    let side = |turn: IVec2| (-radius..radius).map(move |along| cell + turn.rotate(IVec2::new(along, radius)));
    let cells = [IVec2::X, IVec2::Y, IVec2::NEG_X, IVec2::NEG_Y].into_iter().flat_map(side);
    cells.map(|cell| value(nodes.at(cell))).sum::<f64>() / f64::from(8 * radius)
}

/// How well a cell suits a kind of place, from 0 to about 1. `warmth_c` is that setting, which moves the glaciers.
fn suitability(place: PlaceKind, nodes: &Nodes, cell: IVec2, warmth_c: f64) -> f64 {
    let node = nodes.at(cell);
    let is_on_land = node.kind() == NodeKind::Land;
    let [uplift, humidity, warmth, glaciation] = [node.uplift, node.humidity, node.warmth, node.glaciation].map(weight);
    let around = |radius, value: fn(&Node) -> u8| ring(nodes, cell, radius, |node| weight(value(node)));
    let sea = |radius| ring(nodes, cell, radius, |node| f64::from(u8::from(node.kind() == NodeKind::Sea)));
    let volcano_radii = f64::from(node.volcano_radii) / f64::from(FIXED_ONE);
    // From 0 for a brook to 1 for a great river.
    let size = || ((f64::from(node.discharge) / f64::from(DISCHARGE_STEPS)).log10() / 3.0).clamp(0.0, 1.0);
    let is_coastal = || nodes.at(cell + node.outflow()).kind() == NodeKind::Sea;
    let mild = near(warmth, 0.45, 0.55);
    match place {
        _ if node.kind() == NodeKind::Sea => 0.0,
        Lake if node.kind() == NodeKind::Lake && node.height > 0 => (0.2 + around(1, |node| node.uplift)) * mild,
        Fjord if node.kind() == NodeKind::Lake && node.height == 0 => {
            around(1, |node| node.uplift) * near(warmth, 0.25, 0.7)
        }
        _ if !is_on_land => 0.0,
        Mountains if uplift > 0.6 => over(around(1, |node| node.uplift), 0.5) * humidity * (0.2 + size()) * mild,
        Snow if uplift > 0.6 => over(around(1, |node| node.uplift), 0.5) * near(warmth, 0.1, 0.5),
        Glacier => {
            over(glaciation * uplift, 0.5)
                * near(node.temperature_c() + warmth_c, GLACIER_TONGUE_C, 3.0)
                * (0.2 + warmth)
        }
        Coast if is_coastal() => (0.02 + near(uplift, 0.35, 0.35)) * near(sea(1), 0.55, 0.4) * mild,
        Island if is_coastal() => {
            over(sea(2), 0.85) * (0.3 + warmth) * (0.2 + humidity) * (0.15 + uplift + near(volcano_radii, 0.3, 0.6))
        }
        River if node.to_sea_km > 20 => over(size(), 0.55) * (0.4 + near(uplift, 0.25, 0.25)) * (0.3 + humidity),
        Delta if node.is_delta_apex != 0 => size() * sea(2),
        Waterfall => {
            over(humidity, 0.45) * near(uplift, 0.55, 0.35) * near(size(), 0.45, 0.4) * near(warmth, 0.65, 0.4)
        }
        Canyon if node.lift == 0 && node.plateau > 0 => over(around(1, |node| node.plateau), 0.6) * (0.1 + size()),
        Dunes | Desert if node.dunes > 0 => over(around(1, |node| node.dunes), 0.6),
        Desert => 0.3 * near(humidity, 0.0, 0.12),
        Volcano => near(volcano_radii, 0.6, 0.2) * (0.3 + humidity) * mild,
        Geyser => near(volcano_radii, 0.75, 0.35) * mild,
        Forest => over(humidity, 0.62).min(0.5) * over(warmth, 0.2).min(0.3) * near(uplift, 0.3, 0.4),
        Meadow => near(humidity, 0.5, 0.08) * near(warmth, 0.4, 0.25) * near(uplift, 0.2, 0.4),
        _ => 0.0,
    }
}

/// The centres of the cells that suit a kind of place, best first. With a starting point, near ones are preferred.
pub fn best_cells(place: PlaceKind, nodes: &Nodes, warmth_c: f64, from_m: Option<DVec2>, count: usize) -> Vec<DVec2> {
    let detour = |cell| from_m.map_or(0.0, |from_m| cell_centre_m(cell).distance(from_m) / DETOUR_M);
    let ranked =
        nodes.cells().map(|cell| (suitability(place, nodes, cell, warmth_c) / (1.0 + detour(cell).powi(2)), cell));
    let mut ranked: Vec<(f64, IVec2)> = ranked.filter(|&(rank, _)| rank > 0.0).collect();
    let take_best = || {
        let &(_, best) = ranked.iter().max_by(|a, b| a.0.total_cmp(&b.0))?;
        ranked.retain(|&(_, cell)| (cell - best).abs().max_element() >= GAP_CELLS);
        // An island and a delta are seen from the sea.
        let step = if matches!(place, Island | Delta) { nodes.at(best).outflow() } else { IVec2::ZERO };
        Some(cell_centre_m(best + step))
    };
    std::iter::from_fn(take_best).take(count).collect()
}
