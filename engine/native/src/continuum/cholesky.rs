//! The twin of `kernels/continuum/cholesky.ts`.

use crate::lanes::{Lanes, dispatch, prefetch};
use crate::require;
use napi::bindgen_prelude::Float64Array;
use napi_derive::napi;
use pulp::{Simd, WithSimd};

/// Rows that are eliminated together, so that each earlier row is read once for all of them.
const PANEL: usize = 8;
const AHEAD: usize = 256;

pub fn row_start(row: usize) -> usize {
    row * (row + 1) / 2
}

/// The products of `shared` with each of `rows`.
///
/// # Safety
/// `length` numbers must be readable at each pointer.
#[inline(always)]
unsafe fn dots<S: Simd, const N: usize>(simd: S, shared: *const f64, rows: [*mut f64; N], length: usize) -> [f64; N] {
    let whole = length - length % S::F64_LANES;
    let mut sums = [Lanes::splat(simd, 0.0); N];
    let mut totals = [0.0; N];
    unsafe {
        for at in (0..whole).step_by(S::F64_LANES) {
            prefetch(shared.wrapping_add(at + AHEAD));
            let common = Lanes::load(simd, shared.add(at));
            for n in 0..N {
                sums[n] = sums[n].plus(common, Lanes::load(simd, rows[n].add(at)));
            }
        }
        for n in 0..N {
            totals[n] = simd.reduce_sum_f64s(sums[n].1);
            for at in whole..length {
                totals[n] += *shared.add(at) * *rows[n].add(at);
            }
        }
    }
    totals
}

/// Forward substitution of entry `column` in each of `rows`.
///
/// # Safety
/// Row `column` of the factor must exist, and each row must be longer than `column`.
#[inline(always)]
unsafe fn eliminate<S: Simd, const N: usize>(simd: S, factor: *const f64, column: usize, rows: [*mut f64; N]) {
    unsafe {
        let pivot_row = factor.add(row_start(column));
        let known = dots(simd, pivot_row, rows, column);
        for n in 0..N {
            *rows[n].add(column) = (*rows[n].add(column) - known[n]) / *pivot_row.add(column);
        }
    }
}

struct Factor(*mut f64, usize);

impl WithSimd for Factor {
    type Output = bool;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> bool {
        let Self(matrix, size) = self;
        for first in (0..size).step_by(PANEL) {
            let rows: [_; PANEL] = std::array::from_fn(|n| matrix.wrapping_add(row_start(first + n)));
            let together = if first + PANEL <= size { first } else { 0 };
            // SAFETY: only rows below `size` are used, each up to its diagonal.
            unsafe {
                for column in 0..together {
                    eliminate(simd, matrix, column, rows);
                }
                for (index, row) in (first..size).zip(rows) {
                    for column in together..index {
                        eliminate(simd, matrix, column, [row]);
                    }
                    let rest = *row.add(index) - dots(simd, row, [row], index)[0];
                    if rest.is_nan() || rest <= 0.0 {
                        return false;
                    }
                    *row.add(index) = rest.sqrt();
                }
            }
        }
        true
    }
}

#[napi(namespace = "continuum")]
pub fn factor_cholesky(matrix: Float64Array, size: u32) -> napi::Result<bool> {
    require(matrix.len() == row_start(size as usize), "matrix: wrong length")?;
    Ok(dispatch(Factor(matrix.as_ptr().cast_mut(), size as usize)))
}

struct Solve<'a>(&'a [f64], &'a mut [f64]);

impl WithSimd for Solve<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let Self(factor, values) = self;
        for index in 0..values.len() {
            // SAFETY: the factor has a row for each value.
            unsafe { eliminate(simd, factor.as_ptr(), index, [values.as_mut_ptr()]) };
        }
        for index in (0..values.len()).rev() {
            let row = &factor[row_start(index)..row_start(index + 1)];
            values[index] /= row[index];
            let solved = values[index];
            for (value, entry) in values[..index].iter_mut().zip(row) {
                *value -= entry * solved;
            }
        }
    }
}

#[napi(namespace = "continuum")]
pub fn solve_cholesky(factor: Float64Array, mut values: Float64Array) -> napi::Result<()> {
    require(factor.len() == row_start(values.len()), "factor: wrong length")?;
    // SAFETY: JavaScript waits for this call.
    dispatch(Solve(&factor, unsafe { values.as_mut() }));
    Ok(())
}
