//! What beads read of the fluid: each cell's 1/ρ and momentum, found once a step for the cells that some bead touches.

use super::fluid::{Instant, VELOCITIES};
use crate::lanes::{Lanes, prefetch};
use crate::memory::Shared;
use crate::unrolled;
use pulp::Simd;
use std::ops::Range;

/// How many cells ahead memory is asked for.
const LOOKAHEAD: usize = 32;

/// A row is marked in pieces, one bit each, of 2 to this power of cells.
pub fn piece_power(pitch: usize) -> u32 {
    pitch.div_ceil(64).next_power_of_two().ilog2().max(3)
}

/// Mass less one, and momentum, of the cells whose populations `read` gives.
#[inline(always)]
fn moments<S: Simd>(simd: S, read: impl Fn(usize) -> Lanes<S>) -> [Lanes<S>; 4] {
    let zero = Lanes::splat(simd, 0.0);
    let mut sums = [read(0), zero, zero, zero];
    unrolled!(i in [1, 3, 5, 7, 9, 11, 13, 15, 17] {
        let (forward, backward) = (read(i), read(i + 1));
        sums[0] = sums[0] + (forward + backward);
        unrolled!(axis in [0, 1, 2] {
            if VELOCITIES[i][axis] != 0 {
                sums[1 + axis] = sums[1 + axis].plus_scaled(VELOCITIES[i][axis] as f64, forward - backward);
            }
        });
    });
    sums
}

/// Each row of `moments` holds four rows of cells: 1/ρ, and the momentum with half the body force. They are 0 in a solid.
pub struct ReadMoments<'a> {
    pub now: Instant<'a>,
    pub rows: Range<usize>,
    pub marks: &'a [u64],
    pub moments: Shared<f64>,
}

impl pulp::WithSimd for ReadMoments<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let Self { now, rows, marks, moments: out } = self;
        let (fluid, one) = (now.fluid, Lanes::splat(simd, 1.0));
        let ([nx, ny, _], pitch, power) = (fluid.size, fluid.pitch, piece_power(fluid.pitch));
        let (solid, nonlinearity) = (&fluid.state.solid[..], fluid.nonlinearity());
        let halves = [0, 1, 2].map(|axis| fluid.state.body_force[axis] / 2.0);
        for row in rows.filter(|&row| marks[row] != 0) {
            let (populations, to, mut pieces) = (now.rows(row % ny, row / ny), out.at(4 * pitch * row), marks[row]);
            // SAFETY (here and below): these lie in this thread's row, which is padded to whole vectors.
            unsafe { *fluid.forced_rows.at(row) = 1 };
            while pieces != 0 {
                let start = (pieces.trailing_zeros() as usize) << power;
                let cells = start..pitch.min(start + (1 << power));
                pieces &= pieces - 1;
                for x in cells.clone().step_by(S::F64_LANES) {
                    let sums = moments(
                        simd,
                        #[inline(always)]
                        |i| {
                            prefetch(populations[i].wrapping_add(x + LOOKAHEAD));
                            unsafe { Lanes::load(simd, populations[i].add(x)) }
                        },
                    );
                    unsafe { (one / one.plus_scaled(nonlinearity, sums[0])).store(to.add(x)) };
                    unrolled!(axis in [0, 1, 2] {
                        unsafe { (sums[1 + axis] + halves[axis]).store(to.add((1 + axis) * pitch + x)) };
                    });
                }
                // Padding and solid cells may hold anything.
                let unsure = if solid.is_empty() { cells.start.max(nx)..cells.end } else { cells };
                for x in unsure.filter(|&x| x >= nx || solid[pitch * row + x] != 0) {
                    (0..4).for_each(|field| unsafe { *to.add(field * pitch + x) = 0.0 });
                }
            }
        }
    }
}
