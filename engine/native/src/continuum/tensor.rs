//! Symmetric tensors in the order xx, yy, zz, xy, yz, xz, with a different cell in each lane.

use super::layout::{Field, Place};
use crate::lanes::Lanes;
use pulp::Simd;

pub const AXES_OF: [[usize; 2]; 6] = [[0, 0], [1, 1], [2, 2], [0, 1], [1, 2], [0, 2]];
pub const PLACE_OF: [[usize; 3]; 3] = [[0, 3, 5], [3, 1, 4], [5, 4, 2]];

pub const fn components(axes: usize) -> usize {
    2 * axes
}

#[inline(always)]
pub fn dot<S: Simd>(a: [Lanes<S>; 3], b: [Lanes<S>; 3]) -> Lanes<S> {
    (a[0] * b[0]).plus(a[1], b[1]).plus(a[2], b[2])
}

#[derive(Clone, Copy)]
pub struct Symmetric<S: Simd>(pub [Lanes<S>; 6]);

impl<S: Simd> Symmetric<S> {
    #[inline(always)]
    pub fn read<const AXES: usize>(place: Place<S>, fields: &[Field; 6]) -> Self {
        let mut values = [place.splat(0.0); 6];
        each!(n < components(AXES), { values[n] = place.get(fields[n]) });
        Self(values)
    }

    #[inline(always)]
    pub fn row(&self, i: usize) -> [Lanes<S>; 3] {
        [self.0[PLACE_OF[i][0]], self.0[PLACE_OF[i][1]], self.0[PLACE_OF[i][2]]]
    }

    #[inline(always)]
    pub fn trace(&self) -> Lanes<S> {
        self.0[0] + self.0[1] + self.0[2]
    }

    #[inline(always)]
    pub fn squared_norm(&self) -> Lanes<S> {
        let [xx, yy, zz, xy, yz, xz] = self.0;
        dot([xx, yy, zz], [xx, yy, zz]).plus_scaled(2.0, dot([xy, yz, xz], [xy, yz, xz]))
    }

    /// The product with a tensor that commutes with this one.
    #[inline(always)]
    pub fn times(&self, other: &Self) -> Self {
        let mut product = self.0;
        each!(n < 6, { product[n] = dot(self.row(AXES_OF[n][0]), other.row(AXES_OF[n][1])) });
        Self(product)
    }

    /// The adjugate and the determinant.
    #[inline(always)]
    pub fn adjugate(&self) -> (Self, Lanes<S>) {
        let [xx, yy, zz, xy, yz, xz] = self.0;
        let adjugate = Self([
            yy * zz - yz * yz,
            xx * zz - xz * xz,
            xx * yy - xy * xy,
            xz * yz - xy * zz,
            xy * xz - xx * yz,
            xy * yz - xz * yy,
        ]);
        (adjugate, dot(self.row(0), adjugate.row(0)))
    }
}
