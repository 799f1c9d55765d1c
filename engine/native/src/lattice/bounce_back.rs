//! The twin of `kernels/lattice/bounce-back.ts`.

use super::fluid::Instant;
use pulp::{Simd, WithSimd};
use std::ops::Range;
use std::slice::from_raw_parts_mut;

pub struct BounceBack<'a>(pub Instant<'a>, pub Range<usize>);

impl WithSimd for BounceBack<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) {
        let Self(now, runs) = self;
        for run in &now.fluid.links[runs] {
            // SAFETY: each run was checked to lie inside its rows, which belong to two different arrays.
            let cells = |direction, [x, y, z]: [usize; 3]| unsafe {
                from_raw_parts_mut(now.row(direction, y, z).add(x), run.length)
            };
            for (tail, head) in cells(run.direction + 1, run.tail).iter_mut().zip(cells(run.direction, run.head)) {
                (*tail, *head) = (*head + run.terms[0], *tail + run.terms[1]);
            }
        }
    }
}
