//! Lanczos' square root, as `root` in `kernels/brownian/long-chain.ts` describes it.

use super::product::{Chain, FIND, KEEP, READ};
use super::real::{Beads, Real, WIDEST};
use crate::lanes::dispatch;
use pulp::{Simd, WithSimd};
use std::f64::consts::PI;

const ITERATION_SHARE: f64 = 0.8;
const QUADRATURE_SHARE: f64 = 0.01;
const LIFT: f64 = 16.0 * f64::EPSILON;

/// T, and its elimination at each shift of the quadrature. Its arrays are kept from one root to the next.
#[derive(Default)]
pub struct Tridiagonal {
    shifts: Vec<f64>,
    weights: Vec<f64>,
    diagonal: Vec<f64>,
    coupling: Vec<f64>,
    /// These two have a row of shifts for each row of T, after one that stands for no row.
    inverse_pivots: Vec<f64>,
    sides: Vec<f64>,
    sum: Vec<f64>,
}

impl Tridiagonal {
    fn start(&mut self, error: f64, largest: f64) {
        let spacing = 2.0 * PI * PI / (2.0 / error).ln();
        let count = ((largest / error.powi(4)).ln() / spacing).ceil() as usize + 1;
        let Self { shifts, weights, diagonal, coupling, inverse_pivots, sides, sum } = self;
        [shifts, weights, diagonal, coupling, inverse_pivots, sides, sum].into_iter().for_each(Vec::clear);
        let growth = (spacing / 2.0).exp();
        for root in std::iter::successors(Some(error), |root| Some(root * growth)).take(count) {
            self.shifts.push(root * root);
            self.weights.push(spacing * root / PI);
        }
        self.inverse_pivots.resize(count, 0.0);
        self.sides.resize(count, 1.0);
    }

    /// Returns the bound on the error, or nothing if rounding has made T indefinite.
    #[inline(always)]
    fn add_row(&mut self, diagonal: f64, coupling: f64) -> Option<f64> {
        let (count, known, above) = (self.shifts.len(), self.sides.len(), self.coupling.last().map_or(0.0, |c| c * c));
        self.diagonal.push(diagonal);
        self.coupling.push(coupling);
        self.inverse_pivots.extend_from_within(known - count..);
        self.sides.extend_from_within(known - count..);
        let (inverses, sides) = (&mut self.inverse_pivots[known..], &mut self.sides[known..]);
        for ((inverse, side), shift) in inverses.iter_mut().zip(sides.iter_mut()).zip(&self.shifts) {
            *inverse = 1.0 / (diagonal + shift - above * *inverse);
            *side *= -coupling * *inverse;
        }
        (inverses[0] > 0.0).then(|| sides.iter().zip(&self.weights).map(|(side, weight)| weight * side.abs()).sum())
    }

    /// Leaves Σ w (T + t)⁻¹ e₁ in `sum`, and a zero after it.
    #[inline(always)]
    fn solve(&mut self) {
        let (count, rows) = (self.shifts.len(), self.diagonal.len());
        self.sum.resize(rows + 1, 0.0);
        self.sides[rows * count..].fill(0.0);
        for k in (0..rows).rev() {
            let (own, below) = self.sides[k * count..].split_at_mut(count);
            for ((own, below), inverse) in own.iter_mut().zip(&*below).zip(&self.inverse_pivots[(k + 1) * count..]) {
                *own = (*own - self.coupling[k] * below) * inverse;
            }
            self.sum[k] = own.iter().zip(&self.weights).map(|(solved, weight)| weight * solved).sum();
        }
    }

    /// An entry of √T e₁, once that is solved for.
    #[inline(always)]
    fn share(&self, k: usize) -> f64 {
        let before = if k > 0 { self.coupling[k - 1] * self.sum[k - 1] } else { 0.0 };
        self.diagonal[k] * self.sum[k] + self.coupling[k] * self.sum[k + 1] + before
    }
}

/// `to` becomes `keep × to + factor × from`. Returns its product with `other`, or with itself.
#[inline(always)]
fn combine<R: Real, S: Simd>(simd: S, to: &mut [R], [keep, factor]: [f64; 2], from: &[R], other: Option<&[R]>) -> f64 {
    assert!(to.len().is_multiple_of(WIDEST) && from.len() == to.len() && other.unwrap_or(from).len() == to.len());
    let (keep, factor, mut sum) = (Beads::of(simd, keep), Beads::of(simd, factor), Beads::<R, S>::of(simd, 0.0));
    for at in (0..to.len()).step_by(Beads::<R, S>::LANES) {
        // SAFETY: the slices hold equally many whole vectors.
        unsafe {
            let place = to.as_mut_ptr().add(at);
            let value = (keep * Beads::load(simd, place)).plus(factor, Beads::load(simd, from.as_ptr().add(at)));
            value.store(place);
            sum = sum
                .plus(value, if let Some(other) = other { Beads::load(simd, other.as_ptr().add(at)) } else { value });
        }
    }
    sum.sum().into()
}

pub struct Root<'a, 'b, R> {
    pub chain: &'a mut Chain<'b, R>,
    pub tolerance: f64,
    pub most_products: usize,
    /// Room for Lanczos' vectors, one more than the products. The first is given, and has the length 1.
    pub basis: &'a mut [R],
    pub tridiagonal: &'a mut Tridiagonal,
    pub out: &'a mut [R],
}

impl<R: Real> Root<'_, '_, R> {
    /// Whether the tolerance was met.
    pub fn find(self) -> bool {
        dispatch(self)
    }
}

impl<R: Real> WithSimd for Root<'_, '_, R> {
    type Output = bool;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> bool {
        let Self { chain, tolerance, most_products, basis, tridiagonal, out } = self;
        let (length, beads) = (out.len(), chain.beads as f64);
        tridiagonal.start(QUADRATURE_SHARE * tolerance, beads);
        let mut coupling = 0.0;
        for k in 0..most_products {
            let (known, later) = basis.split_at_mut((k + 1) * length);
            let (before, last) = (&known[k.saturating_sub(1) * length..][..length], &known[k * length..]);
            let next = &mut later[..length];
            match (chain.coefficients.is_empty(), k) {
                (true, _) => chain.multiply::<FIND>(last, next),
                (false, 0) => chain.multiply::<KEEP>(last, next),
                (false, _) => chain.multiply::<READ>(last, next),
            }
            let along = combine(simd, next, [1.0, -coupling], before, Some(last));
            coupling = combine(simd, next, [1.0, -along], last, None).sqrt();
            let Some(bound) = tridiagonal.add_row(along + LIFT * beads, coupling) else { return false };
            if bound <= ITERATION_SHARE * tolerance * tridiagonal.diagonal[0].sqrt() {
                tridiagonal.solve();
                out.fill(R::of(0.0));
                for (n, vector) in known.chunks_exact(length).enumerate() {
                    combine(simd, out, [1.0, tridiagonal.share(n)], vector, None);
                }
                return true;
            }
            combine(simd, next, [1.0 / coupling, 0.0], last, None);
        }
        false
    }
}
