//! The twin of `kernels/lattice/stencil.ts`.

use crate::quad::Quad;
use pulp::Simd;

pub const WIDEST_BEAD: usize = 8;

/// One axis of the lattice, and how beads are spread along it.
#[derive(Clone, Copy)]
pub struct Axis {
    pub length: usize,
    pub walled: bool,
    pub three_point: bool,
    pub width: f64,
}

/// The weights of the cells from `first` on, round the period. `N` is 3 for beads of width 1, and otherwise has room for the widest.
pub struct Stencil<const N: usize> {
    pub first: usize,
    pub weights: [f64; N],
    pub wall_weight: f64,
}

/// The weights of three points that are a width apart, for a bead that is `offset` widths past the middle one.
#[inline(always)]
fn three_weights(offset: f64, three_point: bool) -> [f64; 3] {
    if three_point {
        let middle = (1.0 + (1.0 - 3.0 * offset * offset).sqrt()) / 3.0;
        [(1.0 - middle - offset) / 2.0, middle, (1.0 - middle + offset) / 2.0]
    } else {
        [(-offset).max(0.0), 1.0 - offset.abs(), offset.max(0.0)]
    }
}

/// Only a whole factor keeps the weights' sum and their centre, so any other `width` blends the two next to it.
fn stretched_weight(three_point: bool, width: f64, distance: f64) -> f64 {
    let by = |whole: f64| match distance.abs() / whole {
        r if r <= 0.5 => three_weights(r, three_point)[1] / whole,
        r if r < 1.5 => three_weights(r - 1.0, three_point)[0] / whole,
        _ => 0.0,
    };
    by(width.floor()) + width.fract() * (by(width.ceil()) - by(width.floor()))
}

impl Axis {
    /// The cells that a bead touches.
    #[inline(always)]
    pub fn span(&self) -> usize {
        3 * self.width.ceil() as usize
    }

    /// The first of them, before it is brought into the period.
    #[inline(always)]
    fn start(&self, position: f64) -> f64 {
        let span = self.span();
        (position - ((span - 1) % 2) as f64 / 2.0).floor() - ((span - 1) / 2) as f64
    }

    /// A cell of the lattice whatever the position is.
    #[inline(always)]
    pub fn first(&self, position: f64) -> usize {
        let (start, length) = (self.start(position), self.length as f64);
        ((start - length * (start / length).floor()) as u32 as usize).min(self.length - 1)
    }

    #[inline(always)]
    pub fn next(&self, cell: usize) -> usize {
        if cell + 1 == self.length { 0 } else { cell + 1 }
    }

    /// A cell beyond a wall gives its weight to its mirror image.
    #[inline(always)]
    fn mirrored<const N: usize>(&self, position: f64, mut weights: [f64; N]) -> Stencil<N> {
        let (span, mut wall_weight) = (if N == 3 { 3 } else { self.span() }, 0.0);
        let (start, length) = (self.start(position) as i64, self.length as i64);
        for n in (0..span).filter(|_| self.walled && (start < 0 || start > length - span as i64)) {
            let cell = start + n as i64;
            let (image, sign) = if cell < 0 { (-1 - cell, -2.0) } else { (2 * length - 1 - cell, 2.0) };
            if !(0..length).contains(&cell) {
                let weight = std::mem::take(&mut weights[n]);
                wall_weight += sign * weight;
                if let Some(mirrored) = weights.get_mut((image - start) as usize) {
                    *mirrored -= weight;
                }
            }
        }
        Stencil { first: self.first(position), weights, wall_weight }
    }

    #[inline(always)]
    pub fn place<const N: usize>(&self, position: f64) -> Stencil<N> {
        let mut weights = [0.0; N];
        if N == 3 {
            weights.copy_from_slice(&three_weights(position - position.floor() - 0.5, self.three_point));
        } else {
            let start = self.start(position);
            for (n, weight) in weights[..self.span()].iter_mut().enumerate() {
                *weight = stretched_weight(self.three_point, self.width, start + n as f64 + 0.5 - position);
            }
        }
        self.mirrored(position, weights)
    }
}

impl<const N: usize> Stencil<N> {
    /// Cuts the weights along x into runs of four cells that lie within a row of `pitch`. Returns how many there are.
    #[inline(always)]
    pub fn runs<S: Simd>(&self, axis: &Axis, pitch: usize, runs: &mut [(usize, Quad<S>); N]) -> usize {
        if N == 3 && self.first + 3 <= axis.length && self.first + 4 <= pitch {
            runs[0] = (self.first, Quad::new([self.weights[0], self.weights[1], self.weights[2], 0.0]));
            return 1;
        }
        let (mut count, mut cell) = (0, self.first);
        for (n, &weight) in self.weights[..axis.span()].iter().enumerate() {
            if n == 0 || cell == 0 || cell == runs[count - 1].0 + 4 {
                runs[count] = (cell.min(pitch - 4), Quad::splat(0.0));
                count += 1;
            }
            let (start, weights) = &mut runs[count - 1];
            weights.0[cell - *start] = weight;
            cell = axis.next(cell);
        }
        count
    }
}
