//! The twin of `kernels/continuum/cholesky.ts`.

use super::layout::Field;
use crate::lanes::{Lanes, WIDEST, dispatch, prefetch};
use crate::{require, threads, unrolled};
use napi::bindgen_prelude::Float64Array;
use napi_derive::napi;
use pulp::{Simd, WithSimd};
use std::cell::RefCell;
use std::ops::Range;

/// The most vectors of rows that are eliminated together, so that each entry of an earlier row is read once for all of them.
const MOST_VECTORS: usize = 3;
/// The rows in one item of work, whatever the instruction set.
const PANEL: usize = MOST_VECTORS * WIDEST;
/// The columns whose sums stay in registers. With two vectors of rows and an entry they take 15 of the 16 that AVX2 has.
const COLUMNS: usize = 6;
/// The rows whose panels threads share, up to the first of them.
const BAND: usize = 4 * PANEL;
const AHEAD: usize = 256;

thread_local!(static SCRATCH: RefCell<Vec<f64>> = const { RefCell::new(Vec::new()) });

pub fn row_start(row: usize) -> usize {
    row * (row + 1) / 2
}

/// Finds some columns of the factor in some rows, whose earlier columns are known. Each row lies in a lane of its own.
struct Panel<'a> {
    matrix: &'a Field,
    rows: Range<usize>,
    /// It starts at a multiple of `COLUMNS`, and ends at one or with the rows.
    columns: Range<usize>,
    scratch: &'a mut [f64],
}

impl WithSimd for Panel<'_> {
    type Output = bool;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> bool {
        if S::F64_LANES == WIDEST { self.eliminate::<S, MOST_VECTORS>(simd) } else { self.eliminate::<S, 2>(simd) }
    }
}

impl Panel<'_> {
    #[inline(always)]
    fn eliminate<S: Simd, const VECTORS: usize>(self, simd: S) -> bool {
        macro_rules! each_vector {
            ($n:ident $body:block) => {
                unrolled!($n in [0, 1, 2] { if $n < VECTORS $body })
            };
        }
        let height = VECTORS * S::F64_LANES;
        let (matrix, turned) = (self.matrix.0, self.scratch.as_mut_ptr());
        // SAFETY: the rows exist and are this thread's, only entries up to the diagonal are touched, the rows above
        // are finished, and the scratch holds `PANEL` numbers for each column and for `COLUMNS` more.
        unsafe {
            let turned = turned.add(turned.align_offset(64));
            let load = |column: usize, n: usize| Lanes::load(simd, turned.add(column * height + n * S::F64_LANES));
            for first in self.rows.clone().step_by(height) {
                let last = self.rows.end.min(first + height);
                let end = self.columns.end.min(last);
                for lane in 0..height {
                    let known = if first + lane < last { end.min(first + lane + 1) } else { 0 };
                    let row = matrix.wrapping_add(row_start(first + lane));
                    (0..known).for_each(|column| *turned.add(column * height + lane) = *row.add(column));
                    (known..end + COLUMNS).for_each(|column| *turned.add(column * height + lane) = 0.0);
                }
                // Where the factor's row `column` starts, and the stride along it.
                let pivot_row = |column: usize| match column.min(end - 1) {
                    column if column < first => (matrix.add(row_start(column)).cast_const(), 1),
                    column => (turned.add(column - first).cast_const(), height),
                };
                for start in (self.columns.start..end).step_by(COLUMNS) {
                    let pivots = [0, 1, 2, 3, 4, 5].map(|n| pivot_row(start + n));
                    let mut sums = [[Lanes::splat(simd, 0.0); MOST_VECTORS]; COLUMNS];
                    for k in 0..start {
                        let known = [load(k, 0), load(k, 1), load(k, VECTORS - 1)];
                        unrolled!(j in [0, 1, 2, 3, 4, 5] {
                            let entry = *pivots[j].0.add(k * pivots[j].1);
                            each_vector!(n { sums[j][n] = sums[j][n].plus_scaled(entry, known[n]); });
                        });
                    }
                    for ((column, (pivot, stride)), mut sums) in (start..end).zip(pivots).zip(sums) {
                        for k in start..column {
                            each_vector!(n { sums[n] = sums[n].plus_scaled(*pivot.add(k * stride), load(k, n)); });
                        }
                        let place = |n: usize| turned.add(column * height + n * S::F64_LANES);
                        each_vector!(n { (load(column, n) - sums[n]).store(place(n)); });
                        let diagonal = *pivot.add(column * stride);
                        if diagonal.is_nan() || diagonal <= 0.0 {
                            return false;
                        }
                        let inverse = 1.0 / if column < first { diagonal } else { diagonal.sqrt() };
                        each_vector!(n { (load(column, n) * inverse).store(place(n)); });
                    }
                }
                for row in first..last {
                    for column in self.columns.start..end.min(row + 1) {
                        *matrix.add(row_start(row) + column) = *turned.add(column * height + row - first);
                    }
                }
            }
        }
        true
    }
}

fn eliminate(matrix: &Field, rows: Range<usize>, columns: Range<usize>) -> bool {
    SCRATCH.with_borrow_mut(|scratch| {
        scratch.resize(scratch.len().max(PANEL * (columns.end + COLUMNS) + WIDEST), 0.0);
        dispatch(Panel { matrix, rows, columns, scratch })
    })
}

#[napi(namespace = "continuum")]
pub fn factor_cholesky(matrix: Float64Array, size: u32) -> napi::Result<bool> {
    require(matrix.len() == row_start(size as usize), "matrix: wrong length")?;
    let (matrix, size) = (&Field::of(&matrix), size as usize);
    Ok((0..size).step_by(BAND).all(|first| {
        let last = size.min(first + BAND);
        threads::share((last - first).div_ceil(PANEL), first * first / 16, |panels| {
            let rows = first + PANEL * panels.start..last.min(first + PANEL * panels.end);
            // The pivots above the band have been found positive.
            eliminate(matrix, rows, 0..first);
        });
        eliminate(matrix, first..last, first..last)
    }))
}

/// Of two slices of one length, of which the first comes from memory.
#[inline(always)]
fn dot<S: Simd>(simd: S, row: &[f64], values: &[f64]) -> f64 {
    let whole = row.len().min(values.len()) / (2 * S::F64_LANES) * (2 * S::F64_LANES);
    let mut sums = [Lanes::splat(simd, 0.0); 2];
    for start in (0..whole).step_by(2 * S::F64_LANES) {
        unrolled!(n in [0, 1] {
            let at = start + n * S::F64_LANES;
            prefetch(row.as_ptr().wrapping_add(at + AHEAD));
            // SAFETY: the vector ends within both slices.
            sums[n] = unsafe { sums[n].plus(Lanes::load(simd, row.as_ptr().add(at)), Lanes::load(simd, values.as_ptr().add(at))) };
        });
    }
    let rest = row[whole..].iter().zip(&values[whole..]).map(|(entry, value)| entry * value);
    simd.reduce_sum_f64s((sums[0] + sums[1]).1) + rest.sum::<f64>()
}

struct Solve<'a>(&'a [f64], &'a mut [f64]);

impl WithSimd for Solve<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let Self(factor, values) = self;
        for index in 0..values.len() {
            let row = &factor[row_start(index)..row_start(index + 1)];
            values[index] = (values[index] - dot(simd, &row[..index], &values[..index])) / row[index];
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
