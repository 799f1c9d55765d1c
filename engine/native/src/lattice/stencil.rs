//! The twin of `kernels/lattice/stencil.ts`.

use crate::quad::Quad;
use crate::unrolled;
use pulp::Simd;

pub const WIDEST_BEAD: usize = 8;
pub const WIDEST_SPAN: usize = 3 * WIDEST_BEAD;

/// The lattice, and how beads are spread on it.
#[derive(Clone, Copy)]
pub struct Stencils {
    pub size: [usize; 3],
    walled: [bool; 3],
    three_point: bool,
    width: f64,
    /// The cells that a bead touches along an axis.
    pub span: usize,
    lengths: [f64; 4],
    /// A bead whose first cells lie within these reaches beyond no wall.
    inside: [[f64; 4]; 2],
}

/// A bead's weights along each axis, as three times w and then w².
pub struct Weights<S: Simd, const N: usize> {
    /// The cells along x.
    pub columns: [usize; N],
    pub along: [[Quad<S>; N]; 3],
    /// Of the walls across y.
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

impl Stencils {
    pub fn new(size: [usize; 3], walled: [bool; 3], three_point: bool, width: f64) -> Self {
        let span = 3 * width.ceil() as usize;
        let (mut lengths, mut inside) = ([1.0; 4], [[f64::MIN; 4], [f64::MAX; 4]]);
        for axis in 0..3 {
            lengths[axis] = size[axis] as f64;
            if walled[axis] {
                (inside[0][axis], inside[1][axis]) = (0.0, lengths[axis] - span as f64);
            }
        }
        Self { size, walled, three_point, width, span, lengths, inside }
    }

    /// The span, as a constant where it can be.
    #[inline(always)]
    pub fn span<const N: usize>(&self) -> usize {
        if N == 3 { 3 } else { self.span.min(N) }
    }

    /// A bead's first cells, before they are brought into the period.
    #[inline(always)]
    fn starts<S: Simd>(position: Quad<S>, span: usize) -> Quad<S> {
        (position - ((span - 1) % 2) as f64 / 2.0).floor() - ((span - 1) / 2) as f64
    }

    /// Cells of the lattice, whatever the position is.
    #[inline(always)]
    pub fn firsts<S: Simd>(&self, position: Quad<S>, span: usize) -> [u32; 4] {
        let (starts, lengths) = (Self::starts(position, span), Quad::new(self.lengths));
        starts.minus(lengths, (starts / lengths).floor()).max(Quad::splat(0.0)).min(lengths - 1.0).whole()
    }

    #[inline(always)]
    pub fn place<S: Simd, const N: usize>(&self, position: Quad<S>) -> Weights<S, N> {
        let (span, zero) = (self.span::<N>(), Quad::splat(0.0));
        // Of each cell along the three axes.
        let (starts, mut weights) = (Self::starts(position, span), [zero; N]);
        if N == 3 {
            let offset = position - position.floor() - 0.5;
            weights[..3].copy_from_slice(&if self.three_point {
                let middle = (Quad::splat(1.0).minus(offset * 3.0, offset).sqrt() + 1.0) * (1.0 / 3.0);
                let rest = Quad::splat(1.0) - middle;
                [(rest - offset) * 0.5, middle, (rest + offset) * 0.5]
            } else {
                let (before, after) = ((zero - offset).max(zero), offset.max(zero));
                [before, Quad::splat(1.0) - (before + after), after]
            });
        } else {
            for (n, weights) in weights[..span].iter_mut().enumerate() {
                let distances = (starts + (n as f64 + 0.5) - position).0;
                for (weight, distance) in weights.0[..3].iter_mut().zip(distances) {
                    *weight = stretched_weight(self.three_point, self.width, distance);
                }
            }
        }
        let mut wall_weight = 0.0;
        if starts.less(Quad::new(self.inside[0])) | Quad::new(self.inside[1]).less(starts) != 0 {
            let mut mirrored = weights;
            wall_weight = self.mirror(starts.0, &mut mirrored[..span]);
            weights = mirrored;
        }
        let (mut columns, mut along, mut x) = ([0; N], [[zero; N]; 3], self.firsts(position, span)[0] as usize);
        for n in 0..span {
            unrolled!(axis in [0, 1, 2] { along[axis][n] = Quad::splat(weights[n].0[axis]).with_last_squared(); });
            columns[n] = x;
            x = if x + 1 == self.size[0] { 0 } else { x + 1 };
        }
        Weights { columns, along, wall_weight }
    }

    /// A cell beyond a wall gives its weight to its mirror image. Returns the weight of the walls across y.
    #[inline(never)]
    fn mirror<S: Simd>(&self, starts: [f64; 4], weights: &mut [Quad<S>]) -> f64 {
        let mut wall_weights = [0.0; 3];
        for axis in (0..3).filter(|&axis| self.walled[axis]) {
            let (start, length) = (starts[axis].clamp(-1e15, 1e15) as i64, self.size[axis] as i64);
            for n in 0..weights.len() {
                let cell = start + n as i64;
                let (image, sign) = if cell < 0 { (-1 - cell, -2.0) } else { (2 * length - 1 - cell, 2.0) };
                if !(0..length).contains(&cell) {
                    let weight = std::mem::take(&mut weights[n].0[axis]);
                    wall_weights[axis] += sign * weight;
                    if let Some(mirrored) = weights.get_mut((image - start) as usize) {
                        mirrored.0[axis] -= weight;
                    }
                }
            }
        }
        wall_weights[1]
    }
}
