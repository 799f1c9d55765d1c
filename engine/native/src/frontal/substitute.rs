//! The twin of `kernels/frontal/substitute.ts`.

use super::factor_length;
use crate::lanes::dispatch;
use crate::require;
use napi::bindgen_prelude::{Float64Array, Int32Array};
use napi_derive::napi;
use pulp::{Simd, WithSimd};

#[napi(object, object_to_js = false)]
pub struct Factorisation {
    pub sizes: Int32Array,
    pub pivots: Int32Array,
    pub unknowns: Int32Array,
    pub order: Int32Array,
    pub factor: Float64Array,
}

#[inline(always)]
fn dot<S: Simd>(simd: S, row: &[f64], values: &[f64]) -> f64 {
    let ((row, row_rest), (values, values_rest)) = (S::as_simd_f64s(row), S::as_simd_f64s(values));
    let mut sum = simd.splat_f64s(0.0);
    for (&entry, &value) in row.iter().zip(values) {
        sum = simd.mul_add_e_f64s(entry, value, sum);
    }
    simd.reduce_sum_f64s(sum) + row_rest.iter().zip(values_rest).map(|(entry, value)| entry * value).sum::<f64>()
}

struct Substitute<'a>(&'a Factorisation, &'a mut [f64]);

impl WithSimd for Substitute<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let Self(Factorisation { sizes, pivots, unknowns, order, factor }, values) = self;
        let (unknowns, order, factor) = (unknowns.as_ref(), order.as_ref(), factor.as_ref());
        let fronts = || sizes.iter().zip(pivots.iter()).map(|(&size, &count)| (size as usize, count as usize));
        let mut work = vec![0.0; fronts().map(|(size, _)| size).max().unwrap_or(0)];
        let (mut first, mut done, mut start) = (0, 0, 0);
        for (size, count) in fronts() {
            let (own, work) = (&unknowns[first..first + size], &mut work[..size]);
            for (i, value) in work.iter_mut().enumerate() {
                *value = values[own[if i < count { order[done + i] as usize } else { i }] as usize];
            }
            let mut at = start;
            for k in 0..count {
                let known = work[k];
                for (value, entry) in work[k + 1..].iter_mut().zip(&factor[at..]) {
                    *value -= entry * known;
                }
                at += size - k - 1;
            }
            own.iter().zip(work).for_each(|(&unknown, value)| values[unknown as usize] = *value);
            (first, done, start) = (first + size, done + count, start + factor_length(size, count));
        }
        for (size, count) in fronts().rev() {
            first -= size;
            let (own, work) = (&unknowns[first..first + size], &mut work[..size]);
            own.iter().zip(work.iter_mut()).for_each(|(&unknown, value)| *value = values[unknown as usize]);
            let mut row = start;
            for k in (0..count).rev() {
                row -= size - k;
                work[k] = (work[k] - dot(simd, &factor[row + 1..row + size - k], &work[k + 1..])) / factor[row];
                values[own[k] as usize] = work[k];
            }
            start -= factor_length(size, count);
        }
    }
}

#[napi(namespace = "frontal")]
pub fn substitute(factorisation: Factorisation, mut values: Float64Array) -> napi::Result<()> {
    let Factorisation { sizes, pivots, unknowns, order, factor } = &factorisation;
    let (mut listed, mut eliminated, mut kept) = (0, 0, 0);
    for (&size, &count) in sizes.iter().zip(pivots.iter()) {
        require(0 <= count && count <= size, "pivots: more than a front has")?;
        let (size, count) = (size as usize, count as usize);
        (listed, eliminated, kept) = (listed + size, eliminated + count, kept + factor_length(size, count));
    }
    let fits = sizes.len() == pivots.len() && unknowns.len() == listed && factor.len() == kept;
    require(fits && order.len() == eliminated && values.len() == eliminated, "factorisation: wrong lengths")?;
    // SAFETY: JavaScript waits for this call.
    dispatch(Substitute(&factorisation, unsafe { values.as_mut() }));
    Ok(())
}
