//! Where the continents lie. Their sites form a jittered hexagonal lattice, and each continent owns its site's Voronoi
//! cell. All of it is in whole trunk cells, so that every machine agrees.

use bytemuck::{Pod, Zeroable};
use glam::{IVec2, IVec4};

use crate::shared::{CONTINENT_PITCH, CONTINENT_SIDE};

/// Between neighbours in a row, and between rows.
const PITCH: IVec2 = IVec2::new(CONTINENT_PITCH as i32, 168);
const JITTER: i32 = 14;
/// Each row lies half a pitch east of the one north of it.
const NEIGHBOURS: [[i32; 2]; 6] = [[0, -1], [1, -1], [-1, 0], [1, 0], [-1, 1], [0, 1]];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Site {
    pub seed: u32,
    /// The column and the row in the lattice.
    pub index: IVec2,
}

/// Explained in `shaders/terrain/generate/v2/continent/grid.wgsl`.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct Continent {
    pub first_cell: IVec2,
    pub seed: u32,
    pub padding: u32,
    pub sites: [IVec4; 7],
}

impl Site {
    fn lattice_cell(self) -> IVec2 {
        self.index * PITCH + IVec2::new(self.index.y * PITCH.x / 2, 0)
    }

    fn cell(self) -> IVec2 {
        // The finaliser of SplitMix64.
        let mut bits =
            (u64::from(self.seed) << 32) ^ (self.index.x as u64 & 0xffff) << 16 ^ self.index.y as u64 & 0xffff;
        bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        bits ^= bits >> 31;
        let jitter = [bits as u32, (bits >> 32) as u32].map(|bits| (bits % (2 * JITTER as u32 + 1)) as i32 - JITTER);
        self.lattice_cell() + IVec2::from(jitter)
    }

    /// The north-western cell of the square that is solved.
    pub fn first_cell(self) -> IVec2 {
        self.lattice_cell() - CONTINENT_SIDE as i32 / 2
    }

    pub fn neighbours(self) -> [Self; 6] {
        NEIGHBOURS.map(|step| Self { index: self.index + IVec2::from(step), ..self })
    }

    pub fn uniform(self) -> Continent {
        let mut sites = [self.cell().extend(0).extend(0); 7];
        for (n, neighbour) in self.neighbours().into_iter().enumerate() {
            // A tie goes to the site that comes first, row by row.
            let wins_tie = if n < NEIGHBOURS.len() / 2 { -1 } else { 1 };
            sites[n + 1] = neighbour.cell().extend(wins_tie).extend(0);
        }
        Continent { first_cell: self.first_cell(), seed: self.seed, padding: 0, sites }
    }

    pub fn owning(seed: u32, cell: IVec2) -> Self {
        Self::around(seed, cell, cell).next().expect("some site owns each cell")
    }

    /// The sites that may own a cell from `first` to `last`.
    pub fn around(seed: u32, first: IVec2, last: IVec2) -> impl Iterator<Item = Self> {
        let corners = [first, last, first.with_x(last.x), first.with_y(last.y)];
        let lattice_span = |from: i32, to: i32, pitch: i32| from.div_euclid(pitch) - 1..=to.div_euclid(pitch) + 1;
        let in_row = move |row: i32| {
            let shift = row * PITCH.x / 2;
            let columns = lattice_span(first.x - shift, last.x - shift, PITCH.x);
            columns.map(move |column| Self { seed, index: IVec2::new(column, row) })
        };
        lattice_span(first.y, last.y, PITCH.y).flat_map(in_row).filter(move |site| {
            let is_nearer = |corner: &IVec2, other: &Self| {
                corner.distance_squared(site.cell()) <= corner.distance_squared(other.cell())
            };
            site.neighbours().iter().all(|other| corners.iter().any(|corner| is_nearer(corner, other)))
        })
    }
}
