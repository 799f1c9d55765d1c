//! The twin of `kernels/brownian/long-chain.ts`. Each chain is taken out of its lane, and worked on across its beads.

mod product;
mod real;
mod root;

use product::{Chain, FIND, coefficient_count, pitch_of};
use real::Real;
use root::{Root, Tridiagonal};
use std::cell::RefCell;

pub const UNCONVERGED: &str =
    "method.tolerance: the noise of a chain did not reach it. Loosen it, or use the noise \"cholesky\".";

/// A root keeps the coefficients of its pairs only while they fit in the last cache. So memory stays linear.
const KEPT_BYTES: usize = 5 << 20;
/// The products that a root may take: in single precision, and in each further try in double precision.
const SINGLE_PRODUCTS: usize = 100;
const DOUBLE_PRODUCTS: [usize; 2] = [200, 1500];

#[derive(Default)]
struct Scratch {
    numbers: Vec<f64>,
    tridiagonal: Tridiagonal,
}

thread_local!(static SCRATCH: RefCell<Scratch> = RefCell::default());

/// One chain's part of three arrays of a program, whose numbers lie `stride` apart.
pub struct Lane {
    pub positions: *const f64,
    pub vector: *const f64,
    pub out: *mut f64,
    pub stride: usize,
    pub beads: usize,
    pub radius: f64,
    pub tolerance: f64,
}

impl Lane {
    /// The sum of the squares of an array, and the largest of them.
    fn squares(&self, first: *const f64) -> (f64, f64) {
        let (mut sums, mut largest) = ([0.0; 3], [0.0; 3]);
        for bead in 0..self.beads {
            for axis in 0..3 {
                // SAFETY: the program has been checked.
                let square = unsafe { *first.add((3 * bead + axis) * self.stride) }.powi(2);
                sums[axis] += square;
                largest[axis] = if square > largest[axis] { square } else { largest[axis] };
            }
        }
        (sums.iter().sum(), largest.into_iter().fold(0.0, f64::max))
    }

    fn take_out<R: Real>(&self, first: *const f64, scale: f64, to: &mut [R]) {
        for (axis, row) in to.chunks_exact_mut(pitch_of(self.beads)).enumerate() {
            for (bead, entry) in row[..self.beads].iter_mut().enumerate() {
                // SAFETY: as in `squares`.
                *entry = R::of(scale * unsafe { *first.add((3 * bead + axis) * self.stride) });
            }
            row[self.beads..].fill(R::of(0.0));
        }
    }

    fn put_back(&self, value_at: impl Fn(usize) -> f64) {
        for axis in 0..3 {
            for bead in 0..self.beads {
                // SAFETY: as in `squares`.
                unsafe {
                    *self.out.add((3 * bead + axis) * self.stride) = value_at(axis * pitch_of(self.beads) + bead)
                };
            }
        }
    }

    /// With no products to spend, the product itself.
    fn attempt<R: Real>(&self, scratch: &mut Scratch, norm: f64, most_products: usize) -> bool {
        let (beads, length) = (self.beads, 3 * pitch_of(self.beads));
        let keeps = most_products > 0 && coefficient_count(beads) * size_of::<R>() <= KEPT_BYTES;
        let kept = if keeps { coefficient_count(beads) } else { 0 };
        let needed = (((most_products + 4) * length + kept) * size_of::<R>()).div_ceil(8) + 8;
        if scratch.numbers.len() < needed {
            // Pages of zeros cost nothing until they are used.
            scratch.numbers = vec![0.0; needed];
        }
        let skipped = scratch.numbers.as_ptr().align_offset(64);
        let numbers: &mut [R] = bytemuck::cast_slice_mut(&mut scratch.numbers[skipped..]);
        let (positions, numbers) = numbers.split_at_mut(length);
        let (row_sums, numbers) = numbers.split_at_mut(length);
        let (out, numbers) = numbers.split_at_mut(length);
        let (basis, numbers) = numbers.split_at_mut((most_products + 1) * length);
        self.take_out(self.positions, 1.0 / self.radius, positions);
        self.take_out(self.vector, 1.0 / norm, &mut basis[..length]);
        let chain = &mut Chain { beads, positions, coefficients: &mut numbers[..kept], row_sums };
        let (tolerance, tridiagonal) = (self.tolerance, &mut scratch.tridiagonal);
        if most_products == 0 {
            chain.multiply::<FIND>(basis, out);
        } else if !(Root { chain, tolerance, most_products, basis, tridiagonal, out }).find() {
            return false;
        }
        self.put_back(|at| norm * out[at].into());
        true
    }

    /// Writes D v, or √D v. Returns false if the tolerance could not be met.
    pub fn apply(&self, is_root: bool) -> bool {
        let norm = self.squares(self.vector).0.sqrt();
        let (spread, farthest) = self.squares(self.positions);
        if norm == 0.0 || !(norm + spread).is_finite() {
            self.put_back(|_| 0.0 * (norm + spread));
            return true;
        }
        // Rounding moves a bead in proportion to its distance from the origin, and an entry of D by under a third of
        // that over the radius. The sums add rounding of their own.
        let rounding =
            f64::from(f32::EPSILON) * (farthest.sqrt() / self.radius / 6.0 + 4.0 * (self.beads as f64).sqrt());
        let products = |most: usize| if is_root { most } else { 0 };
        SCRATCH.with_borrow_mut(|scratch| {
            (rounding < 0.15 * self.tolerance && self.attempt::<f32>(scratch, norm, products(SINGLE_PRODUCTS)))
                || DOUBLE_PRODUCTS.iter().any(|&most| self.attempt::<f64>(scratch, norm, products(most)))
        })
    }
}
