//! The twin of `kernels/mobility/triangle.ts`.

use crate::continuum::cholesky::row_start;
use crate::lanes::{Lanes, dispatch};
use crate::require;
use napi::bindgen_prelude::Float64Array;
use napi_derive::napi;
use pulp::{Simd, WithSimd};

struct Product<'a, const MIRRORED: bool>(&'a [f64], &'a [f64], &'a mut [f64]);

impl<const MIRRORED: bool> WithSimd for Product<'_, MIRRORED> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let Self(lower, vector, product) = self;
        for (row, &own) in vector.iter().enumerate() {
            let entries = &lower[row_start(row)..row_start(row + 1)];
            let whole = row - row % S::F64_LANES;
            let mut sums = Lanes::splat(simd, 0.0);
            for at in (0..whole).step_by(S::F64_LANES) {
                // SAFETY: all three arrays are longer than `row`.
                unsafe {
                    let (entry, to) = (Lanes::load(simd, entries.as_ptr().add(at)), product.as_mut_ptr().add(at));
                    sums = sums.plus(entry, Lanes::load(simd, vector.as_ptr().add(at)));
                    if MIRRORED {
                        Lanes::load(simd, to).plus_scaled(own, entry).store(to);
                    }
                }
            }
            let mut sum = simd.reduce_sum_f64s(sums.1);
            for at in whole..row {
                sum += entries[at] * vector[at];
                if MIRRORED {
                    product[at] += entries[at] * own;
                }
            }
            product[row] = sum + entries[row] * own;
        }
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
