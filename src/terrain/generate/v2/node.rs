//! A solved continent, read back.

use bytemuck::{Pod, Zeroable};
use glam::{DVec2, IVec2};

use super::site::Site;
use crate::shared::{
    COLDEST_CLIMATE_C, CONTINENT_SIDE, HEIGHT_STEPS, HOTTEST_CLIMATE_C, LAPSE_C_PER_M, NodeKind, TRUNK_CELL_LOG2,
};

pub const TRUNK_CELL_M: f64 = (1 << TRUNK_CELL_LOG2) as f64;
const SIDE: i32 = CONTINENT_SIDE as i32;

/// Explained in `shaders/terrain/generate/v2/continent/node.wgsl`. The weights run from 0 to 255.
#[repr(C)]
#[derive(Clone, Copy, Debug, PartialEq, Pod, Zeroable)]
pub struct Node {
    pub height: i32,
    pub discharge: u32,
    pub catchment_cells: u16,
    pub to_sea_km: u16,
    pub basin: u32,
    pub outflow: u8,
    pub inflow: u8,
    pub kind: u8,
    pub lift: u8,
    pub warmth: u8,
    pub uplift: u8,
    pub humidity: u8,
    pub wettest: u8,
    pub plateau: u8,
    pub dunes: u8,
    pub glaciation: u8,
    pub padding: u8,
    pub volcano_radii: u16,
    pub is_delta_apex: u16,
}

impl Node {
    pub fn kind(&self) -> NodeKind {
        NodeKind::ALL[usize::from(self.kind)]
    }

    /// On its valley's floor, without the settings.
    pub fn temperature_c(&self) -> f64 {
        COLDEST_CLIMATE_C + (HOTTEST_CLIMATE_C - COLDEST_CLIMATE_C) * f64::from(self.warmth) / 255.0
            - LAPSE_C_PER_M * f64::from(self.height) / f64::from(HEIGHT_STEPS)
    }

    /// The step to the cell that it flows into.
    pub fn outflow(&self) -> IVec2 {
        IVec2::new(i32::from(self.outflow % 3), i32::from(self.outflow / 3)) - 1
    }
}

pub fn cell_under(position_m: DVec2) -> IVec2 {
    (position_m / TRUNK_CELL_M).floor().as_ivec2()
}

pub fn cell_centre_m(cell: IVec2) -> DVec2 {
    (cell.as_dvec2() + 0.5) * TRUNK_CELL_M
}

/// The nodes of the square around one site. The cells that its continent does not own are sea.
pub struct Nodes {
    pub site: Site,
    /// Row by row.
    pub nodes: Vec<Node>,
}

impl Nodes {
    /// Beyond the square, the node at its edge.
    pub fn at(&self, cell: IVec2) -> &Node {
        let at = (cell - self.site.first_cell()).clamp(IVec2::ZERO, IVec2::splat(SIDE - 1));
        &self.nodes[(at.y * SIDE + at.x) as usize]
    }

    pub fn cells(&self) -> impl Iterator<Item = IVec2> + use<> {
        let first = self.site.first_cell();
        (0..SIDE * SIDE).map(move |index| first + IVec2::new(index % SIDE, index / SIDE))
    }
}
