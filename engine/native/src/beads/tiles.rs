//! Space cut into tiles, each of which one thread takes with copies of the beads round it. The tiles follow from the
//! beads and the box, so sums have the same order on any number of threads.

use std::ops::Range;

/// A tile has about this many beads: a quarter of all, within these bounds.
const BEADS_IN_A_TILE: [usize; 2] = [400, 2500];
/// In reaches. A narrower tile would hold mostly copies.
const NARROWEST: f64 = 4.0;

/// What a bead, or an image of it, is to a tile.
#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    /// It lies in the tile.
    Home,
    /// An image of a bead that does, so that the tile still gives it its force.
    Image,
    /// Another tile's, which lists its pairs with this tile's beads too.
    Foreign,
}

#[derive(Clone, Copy)]
pub struct Member {
    /// From the bead to this image, as it would be with no strain.
    pub shift: [f64; 3],
    pub bead: u32,
    pub role: Role,
}

pub struct Tiling {
    /// Along each axis there are 2 to this power of tiles.
    powers: [u32; 3],
    origin: [f64; 3],
    /// Tiles to a unit of length.
    density: [f64; 3],
    periods: [f64; 3],
    reach: f64,
    strain: f64,
}

impl Tiling {
    /// A period of 0 leaves an axis open, and the tiles then span the beads.
    pub fn new(points: &[[f64; 3]], periods: [f64; 3], reach: f64, strain: f64) -> Self {
        let (mut origin, mut sides, mut powers) = ([0.0; 3], periods, [0; 3]);
        for axis in (0..3).filter(|&axis| periods[axis] == 0.0) {
            let widen = |[low, high]: [f64; 2], point: &[f64; 3]| [low.min(point[axis]), high.max(point[axis])];
            let [low, high] = points.iter().fold([f64::INFINITY, f64::NEG_INFINITY], widen);
            (origin[axis], sides[axis]) = (low, (high - low).max(reach));
        }
        let most = (points.len() / 4).clamp(BEADS_IN_A_TILE[0], BEADS_IN_A_TILE[1]);
        while points.len() >> powers.iter().sum::<u32>() > most {
            let width = |axis: usize| sides[axis] / f64::from(1 << powers[axis]);
            let widest = (0..3).max_by(|&a, &b| width(a).total_cmp(&width(b))).unwrap_or(0);
            if width(widest) < 2.0 * NARROWEST * reach {
                break;
            }
            powers[widest] += 1;
        }
        let density = [0, 1, 2].map(|axis| f64::from(1 << powers[axis]) / sides[axis]);
        Self { powers, origin, density, periods, reach, strain }
    }

    pub fn count(&self) -> usize {
        1 << self.powers.iter().sum::<u32>()
    }

    /// The tile that holds a coordinate, and those within reach of it. Beyond a period the numbers run on.
    #[inline(always)]
    fn along(&self, axis: usize, coordinate: f64) -> (i64, Range<i64>) {
        let tile = |at: f64| {
            let tile = ((at - self.origin[axis]) * self.density[axis]).floor() as i64;
            if self.periods[axis] == 0.0 { tile.clamp(0, (1 << self.powers[axis]) - 1) } else { tile }
        };
        (tile(coordinate), tile(coordinate - self.reach)..tile(coordinate + self.reach).saturating_add(1))
    }

    /// Which tile of the box that is, and the shift that leads there.
    #[inline(always)]
    fn folded(&self, axis: usize, tile: i64) -> (usize, f64) {
        let power = self.powers[axis];
        ((tile & ((1 << power) - 1)) as usize, -(tile >> power) as f64 * self.periods[axis])
    }

    /// Adds a bead, or an image of it, to each tile within reach.
    #[inline(always)]
    pub fn place(&self, bead: u32, [x, y, z]: [f64; 3], members: &mut [Vec<Member>]) {
        let number = |[i, j, k]: [usize; 3]| i | (j | k << self.powers[1]) << self.powers[0];
        let ((own_y, near_y), (own_z, near_z)) = (self.along(1, y), self.along(2, z));
        let along_x = |up: f64| self.along(0, x + self.strain * up);
        let (own_row, up) = self.folded(1, own_y);
        let (own_x, beside) = along_x(up);
        let home = number([self.folded(0, own_x).0, own_row, self.folded(2, own_z).0]);
        for tile_y in near_y {
            let (j, up) = self.folded(1, tile_y);
            for tile_x in if tile_y == own_y { beside.clone() } else { along_x(up).1 } {
                let (i, along) = self.folded(0, tile_x);
                for tile_z in near_z.clone() {
                    let (k, across) = self.folded(2, tile_z);
                    let tile = number([i, j, k]);
                    let role = match [tile_x, tile_y, tile_z] == [own_x, own_y, own_z] {
                        true => Role::Home,
                        false if tile == home => Role::Image,
                        false => Role::Foreign,
                    };
                    members[tile].push(Member { shift: [along, up, across], bead, role });
                }
            }
        }
    }
}
