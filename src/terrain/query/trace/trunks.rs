//! The trunk rivers near a descent, and the course from one of them to the sea.

use glam::{DVec2, DVec3, IVec2, Vec3Swizzles};

use super::grid::Grid;
use crate::camera::Waypoint;
use crate::gpu::ReadbackError;
use crate::shared::{NodeKind, PLAYA_FLOODING_WETNESS};
use crate::terrain::generate::job::FULL_NETWORK_SPACING_M;
use crate::terrain::generate::v2::node::{Nodes, cell_centre_m, cell_under};
use crate::terrain::query::TerrainQuery;

/// About one in ten metres, which shows the bends of the narrowest trunk.
const POINTS_PER_REACH: usize = 1024;
/// The warp and the reach's own length bring a trunk this many cells from its node.
const SEARCH_CELLS: i32 = 2;
/// Only the points within this distance are tried, and those are chosen again after a move of half of it.
const NEAR_M: f64 = 1200.0;
/// Water joins a trunk this far beyond its bank, if their levels differ by less than the second.
const JOINING_M: [f64; 2] = [6.0, 1.5];
/// A narrower trunk is a dry valley, which lava or dunes may have filled.
const LEAST_HALF_WIDTH_M: f64 = 0.3;
const SAME_LEVEL_M: f64 = 0.01;
/// The coast may cut a river short, so this many of its last points are compared with the land.
const COASTAL_POINTS: usize = 3 * POINTS_PER_REACH / 2;

#[derive(Clone, Copy, PartialEq)]
pub struct Junction {
    cell: IVec2,
    point: usize,
}

pub struct Course {
    /// Each starts with the last point of the one before.
    pub reaches: Vec<(IVec2, Vec<Waypoint>)>,
    /// Off the mouth. A course that ends on a salt flat has none.
    pub open_sea_m: Option<DVec2>,
}

pub struct Trunks {
    nodes: Nodes,
    /// The reaches that have been read, and `POINTS_PER_REACH` points for each.
    cells: Vec<IVec2>,
    points: Vec<Waypoint>,
    near: Vec<usize>,
    near_to_m: DVec2,
}

async fn read(query: &TerrainQuery, cells: &[IVec2]) -> Result<Vec<Waypoint>, ReadbackError> {
    let points = query.courses(cells, POINTS_PER_REACH).await?;
    let waypoints = points.iter().enumerate().map(|(index, point)| Waypoint {
        position: point.position_m(cells[index / POINTS_PER_REACH]),
        half_width_m: point.half_width_m.into(),
    });
    Ok(waypoints.collect())
}

impl Trunks {
    pub fn new(nodes: Nodes) -> Self {
        Self { nodes, cells: Vec::new(), points: Vec::new(), near: Vec::new(), near_to_m: DVec2::INFINITY }
    }

    fn has_reach(&self, cell: IVec2) -> bool {
        self.nodes.at(cell).outflow() != IVec2::ZERO && self.nodes.at(cell).kind() != NodeKind::Sea
    }

    pub async fn look_around(&mut self, query: &TerrainQuery, position_m: DVec2) -> Result<(), ReadbackError> {
        if position_m.distance(self.near_to_m) > 0.5 * NEAR_M {
            let side = 2 * SEARCH_CELLS + 1;
            let cells =
                (0..side * side).map(|n| cell_under(position_m) + IVec2::new(n % side, n / side) - SEARCH_CELLS);
            let new: Vec<IVec2> = cells.filter(|cell| self.has_reach(*cell) && !self.cells.contains(cell)).collect();
            self.points.extend(read(query, &new).await?);
            self.cells.extend(new);
            let is_near = |index: &usize| self.points[*index].position.xz().distance(position_m) < NEAR_M;
            (self.near, self.near_to_m) = ((0..self.points.len()).filter(is_near).collect(), position_m);
        }
        Ok(())
    }

    /// The last point of a trunk that is within reach, so that the water enters it at a slant.
    pub fn junction(&self, position_m: DVec3, spacing_m: f64) -> Option<Junction> {
        let index = self.near.iter().rfind(|&&index| {
            let Waypoint { position, half_width_m } = self.points[index];
            half_width_m > LEAST_HALF_WIDTH_M
                && (position.y - position_m.y).abs() < JOINING_M[1]
                && position.xz().distance(position_m.xz()) < half_width_m + JOINING_M[0] + 0.5 * spacing_m
        })?;
        Some(Junction { cell: self.cells[index / POINTS_PER_REACH], point: index % POINTS_PER_REACH })
    }

    /// Where the water of a lake, or of any other flat, makes for.
    pub fn nearest_on_level(&self, position_m: DVec3) -> Option<DVec2> {
        let points = self.points.iter().map(|point| point.position);
        let level = points.filter(|point_m| (point_m.y - position_m.y).abs() < SAME_LEVEL_M);
        level.min_by(|a, b| a.distance(position_m).total_cmp(&b.distance(position_m))).map(Vec3Swizzles::xz)
    }

    pub async fn follow(
        &self,
        query: &TerrainQuery,
        junction: Junction,
        from: Waypoint,
    ) -> Result<Course, ReadbackError> {
        let land = query.land.settings;
        let is_salt_flat =
            |cell| self.nodes.at(cell).kind() == NodeKind::Playa && f64::from(land.wetness) < PLAYA_FLOODING_WETNESS;
        let next = |cell: IVec2| cell + self.nodes.at(cell).outflow();
        let mut cells = vec![junction.cell];
        let mut last = junction.cell;
        while !is_salt_flat(last) && !is_salt_flat(next(last)) && self.has_reach(next(last)) {
            last = next(last);
            cells.push(last);
        }
        let mut points = read(query, &cells).await?;
        let at_sea = points[junction.point..].iter().position(|point| point.position.y <= land.sea_m.into());
        let ends_in_salt_flat = at_sea.is_none() && (is_salt_flat(last) || is_salt_flat(next(last)));
        if is_salt_flat(junction.cell) {
            points.truncate(junction.point + 1);
        } else if let Some(at_sea) = at_sea {
            points.truncate(junction.point + at_sea + 1);
        }

        let mut grid = Grid::new(query, points[points.len() - 1].position.xz(), FULL_NETWORK_SPACING_M);
        let coastal = points.len().saturating_sub(COASTAL_POINTS).max(junction.point)..points.len();
        for index in coastal.filter(|_| !ends_in_salt_flat) {
            let position_m = &mut points[index].position;
            let cell = *grid.read(grid.under(position_m.xz())).await?;
            if cell.is_sea || (cell.water > 0.0 && f64::from(cell.level_m) < position_m.y - JOINING_M[1]) {
                position_m.y = cell.level_m.into();
            }
            if cell.is_sea {
                points.truncate(index + 1);
                break;
            }
        }

        let mut reaches = Vec::from_iter(cells.into_iter().zip(points.chunks(POINTS_PER_REACH).map(<[_]>::to_vec)));
        reaches[0].1.splice(..junction.point, [from]);
        Ok(Course { reaches, open_sea_m: (!ends_in_salt_flat).then(|| cell_centre_m(next(next(last)))) })
    }
}
