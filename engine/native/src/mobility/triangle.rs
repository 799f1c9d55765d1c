//! The twin of `kernels/mobility/triangle.ts`.

use crate::continuum::cholesky::row_start;
use crate::lanes::{Lanes, dispatch, prefetch};
use crate::require;
use napi::bindgen_prelude::Float64Array;
use napi_derive::napi;
use pulp::{Simd, WithSimd};

const ROWS: usize = 4;

struct Product<'a, const MIRRORED: bool>(&'a [f64], &'a [f64], &'a mut [f64]);

impl<const MIRRORED: bool> WithSimd for Product<'_, MIRRORED> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let Self(lower, vector, product) = self;
        let together = vector.len() - vector.len() % ROWS;
        for first in (0..together).step_by(ROWS) {
            rows::<S, ROWS, MIRRORED>(simd, first, lower, vector, product);
        }
        for first in together..vector.len() {
            rows::<S, 1, MIRRORED>(simd, first, lower, vector, product);
        }
    }
}

/// `N` rows from `first` on, which share each load of the vector and of the product.
#[inline(always)]
fn rows<S: Simd, const N: usize, const MIRRORED: bool>(
    simd: S,
    first: usize,
    lower: &[f64],
    vector: &[f64],
    product: &mut [f64],
) {
    let whole = first - first % S::F64_LANES;
    let mut sums = [Lanes::splat(simd, 0.0); N];
    let mut own = sums;
    for (own, value) in own.iter_mut().zip(&vector[first..]) {
        *own = Lanes::splat(simd, *value);
    }
    for at in (0..whole).step_by(S::F64_LANES) {
        // SAFETY: the rows exist, and they and both vectors are longer than `first`.
        unsafe {
            let (given, to) = (Lanes::load(simd, vector.as_ptr().add(at)), product.as_mut_ptr().add(at));
            let mut mirrored = Lanes::load(simd, to);
            for n in 0..N {
                let entries = lower.as_ptr().add(row_start(first + n) + at);
                prefetch(entries.wrapping_add(N * first));
                sums[n] = sums[n].plus(Lanes::load(simd, entries), given);
                mirrored = mirrored.plus(Lanes::load(simd, entries), own[n]);
            }
            if MIRRORED {
                mirrored.store(to);
            }
        }
    }
    for (row, sums) in (first..).zip(sums) {
        let entries = &lower[row_start(row)..row_start(row + 1)];
        let mut sum = simd.reduce_sum_f64s(sums.1);
        for at in whole..row {
            sum += entries[at] * vector[at];
            if MIRRORED {
                product[at] += entries[at] * vector[row];
            }
        }
        product[row] = sum + entries[row] * vector[row];
    }
}

fn multiply<const MIRRORED: bool>(
    lower: Float64Array,
    vector: Float64Array,
    mut product: Float64Array,
) -> napi::Result<()> {
    require(lower.len() == row_start(vector.len()) && product.len() == vector.len(), "lower: wrong length")?;
    // SAFETY: JavaScript waits for this call.
    dispatch(Product::<MIRRORED>(&lower, &vector, unsafe { product.as_mut() }));
    Ok(())
}

#[napi(namespace = "mobility")]
pub fn lower_product(lower: Float64Array, vector: Float64Array, product: Float64Array) -> napi::Result<()> {
    multiply::<false>(lower, vector, product)
}

#[napi(namespace = "mobility")]
pub fn symmetric_product(lower: Float64Array, vector: Float64Array, product: Float64Array) -> napi::Result<()> {
    multiply::<true>(lower, vector, product)
}
