//! The twin of `kernels/lattice/collide.ts`.
//!
//! One collision is too long a chain for the processor to overlap with the next, and too wide for sixteen registers. So each
//! turn of the loop begins one vector of cells and finishes the one before. That also reads a cell before its neighbour
//! streams into it.

use super::carry;
use super::fluid::Instant;
use super::noise::{Batch, Words};
use super::relax::{Cells, Collision, LOOKAHEAD};
use crate::lanes::{Lanes, dispatch, prefetch_to_write};
use crate::unrolled;
use pulp::{Simd, WithSimd};
use std::hint::black_box;
use std::ops::Range;

/// The directions that move up x. The one after each moves down.
const UP_X: [usize; 5] = [1, 7, 9, 11, 13];

pub fn run(now: Instant, rows: Range<usize>) {
    let state = &now.fluid.state;
    match (state.noise.iter().any(|&amplitude| amplitude > 0.0), state.stokes == Some(true)) {
        (true, true) => dispatch(Collide::<true, true>(now, rows.clone())),
        (true, false) => dispatch(Collide::<true, false>(now, rows.clone())),
        (false, true) => dispatch(Collide::<false, true>(now, rows.clone())),
        (false, false) => dispatch(Collide::<false, false>(now, rows.clone())),
    }
    carry::run(now, rows);
}

/// Streams the vector of cells at `at` in the arrays, and at `x` in a row of `nx`, along that row. `leaving` keeps what left the
/// row's first vector until its last.
///
/// # Safety
/// `x` is a multiple of the lanes below `nx`, and the vector after it has been read.
#[inline(always)]
unsafe fn stream<S: Simd>(
    pairs: [(Lanes<S>, Lanes<S>); 5],
    arrays: &[*mut f64; 19],
    [at, x, nx]: [usize; 3],
    leaving: &mut [f64; 5],
) {
    let lanes = S::F64_LANES;
    unsafe {
        if x > 0 {
            unrolled!(n in [0, 1, 2, 3, 4] { pairs[n].1.store(arrays[UP_X[n] + 1].add(at - 1)); });
        } else {
            unrolled!(n in [0, 1, 2, 3, 4] {
                leaving[n] = pairs[n].1.values()[0];
                rotated::<S, false>(pairs[n].1).store(arrays[UP_X[n] + 1].add(at));
            });
        }
        if x + lanes < nx {
            unrolled!(n in [0, 1, 2, 3, 4] { pairs[n].0.store(arrays[UP_X[n]].add(at + 1)); });
        } else {
            unrolled!(n in [0, 1, 2, 3, 4] {
                let (up, down) = (arrays[UP_X[n]].add(at), arrays[UP_X[n] + 1].add(at));
                let (arrived, moved) = (*up, rotated::<S, true>(pairs[n].0));
                moved.store(up);
                let last = if x + lanes == nx { moved.values()[0] } else { *up.add(nx - x) };
                *up = arrived;
                *up.sub(x) = last;
                // Nothing streams into the end of the padding.
                *down.add(lanes - 1) = 0.0;
                *down.add(nx - 1 - x) = leaving[n];
            });
        }
    }
}

/// Moves each value to the next lane up or down, round the ends.
#[inline(always)]
fn rotated<S: Simd, const UP: bool>(Lanes(simd, values): Lanes<S>) -> Lanes<S> {
    #[cfg(target_arch = "x86_64")]
    if let Some(pulp::x86::V3 { avx2, .. }) = (&simd as &dyn std::any::Any).downcast_ref() {
        let values = bytemuck::cast(values);
        let moved =
            if UP { avx2._mm256_permute4x64_pd::<0x93>(values) } else { avx2._mm256_permute4x64_pd::<0x39>(values) };
        return Lanes(simd, bytemuck::cast(moved));
    }
    Lanes(simd, if UP { simd.rotate_right_f64s(values, 1) } else { simd.rotate_left_f64s(values, 1) })
}

struct Collide<'a, const THERMAL: bool, const STOKES: bool>(Instant<'a>, Range<usize>);

impl<const THERMAL: bool, const STOKES: bool> WithSimd for Collide<'_, THERMAL, STOKES> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let Self(now, mut rows) = self;
        let (fluid, lanes) = (now.fluid, S::F64_LANES);
        let ([nx, ny, _], pitch) = (fluid.size, fluid.pitch);
        let collision = Collision::<S, THERMAL, STOKES>::new(simd, fluid, now.step);
        // Left in memory they are operands for nothing. The compiler would broadcast each before its use.
        let collision = black_box(&collision);
        let zero = Lanes::splat(simd, 0.0);
        let mut body_force = [zero; 3];
        unrolled!(axis in [0, 1, 2] { body_force[axis] = Lanes::splat(simd, fluid.state.body_force[axis]); });
        let mut cells = [Cells::new(simd); 2];
        let [begun, waiting] = black_box(&mut cells);
        let (mut begun, mut waiting) = (begun, waiting);
        let (mut leaving, mut batch) = ([0.0; 5], Batch::EMPTY);
        let leaving = black_box(&mut leaving);

        while !rows.is_empty() {
            let (y, z) = (rows.start % ny, rows.start / ny);
            let end = rows.end.min(rows.start + now.rows_in_line(y));
            let arrays = now.rows(y, z);
            let arrays = black_box(&arrays);
            let (mut row, mut at, mut x) = (rows.start, 0, 0);
            let mut local_force = fluid.force_in(row);
            // Of the cells that wait to be finished: their place in the arrays, their x, and the number of the first.
            let mut behind = None;
            loop {
                let words = match behind {
                    Some((_, _, cell)) if THERMAL => collision.noise.words(simd, &mut batch, cell),
                    _ => Words::default(),
                };
                collision.weigh(simd, waiting);
                if row < end {
                    unrolled!(axis in [0, 1, 2] { begun.force[axis] = body_force[axis]; });
                    // SAFETY (here and below): x is a multiple of the lanes and below the pitch, and the rows follow each other.
                    if let Some(local) = local_force {
                        unrolled!(axis in [0, 1, 2] {
                            begun.force[axis] = body_force[axis] + unsafe { Lanes::load(simd, local[axis].add(x)) };
                            unsafe { zero.store(local[axis].add(x)) };
                            prefetch_to_write::<LOOKAHEAD>(local[axis], x);
                        });
                    }
                    unsafe { collision.begin(simd, begun, arrays, at) };
                }
                if let Some((at, x, _)) = behind {
                    unsafe { stream(collision.finish(waiting, words, arrays, at), arrays, [at, x, nx], leaving) };
                }
                if row == end {
                    break;
                }
                std::mem::swap(&mut begun, &mut waiting);
                behind = Some((at, x, x + nx * row));
                (at, x) = (at + lanes, x + lanes);
                if x >= nx {
                    // The flags of two threads' rows share a cache line, which a needless write would take from the other.
                    if local_force.is_some() {
                        unsafe { *fluid.forced_rows.at(row) = 0 };
                    }
                    (row, at, x) = (row + 1, at + pitch - x, 0);
                    local_force = if row < end { fluid.force_in(row) } else { None };
                }
            }
            rows.start = end;
        }
    }
}
