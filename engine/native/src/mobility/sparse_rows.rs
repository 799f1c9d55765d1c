//! The `SparseRows` of `kernels/mobility/translate.ts`.

use super::expansions::Quad;
use crate::lanes::Lanes;
use crate::{require, unrolled};
use napi::bindgen_prelude::{Float64Array, Int32Array};
use napi_derive::napi;
use pulp::Simd;

const GROUP: usize = 3;

#[napi(object, object_to_js = false)]
pub struct SparseRows {
    pub degrees: Int32Array,
    pub rows: Int32Array,
    pub starts: Int32Array,
    pub columns: Int32Array,
    pub values: Float64Array,
}

/// Matrices whose groups exist, and whose columns lie within their size.
#[derive(Clone, Copy)]
pub struct Matrices<'a> {
    degrees: &'a [i32],
    rows: &'a [[i32; GROUP]],
    starts: &'a [i32],
    columns: &'a [i32],
    values: &'a [[f64; GROUP]],
}

impl<'a> Matrices<'a> {
    pub fn of(given: &'a SparseRows, highest: usize, size: fn(usize) -> usize) -> napi::Result<Self> {
        let (rows, degrees) = super::tasks_of::<GROUP>(&given.rows, &given.degrees, highest + 1)?;
        let (values, columns) = (given.values.as_chunks().0, &given.columns[..]);
        let starts = super::tasks_of::<1>(columns, &given.starts, degrees[highest + 1] as usize)?.1;
        let inside = |degree: usize| {
            let (groups, size) = (degrees[degree] as usize..degrees[degree + 1] as usize, size(degree) as u32);
            let used = &columns[starts[groups.start] as usize..starts[groups.end] as usize];
            used.iter().fold(0, |most, &column| most.max(column as u32)) < size
                && rows[groups].iter().flatten().all(|&row| row < size as i32)
        };
        require(values.len() == columns.len() && (0..=highest).all(inside), "columns: outside the terms")?;
        Ok(Self { degrees, rows, starts, columns, values })
    }

    /// # Safety
    /// `from` must be as long as the size of this degree's matrix.
    #[inline(always)]
    pub unsafe fn multiply<S: Simd>(&self, simd: S, degree: usize, from: &[Quad<S>], to: &mut [Quad<S>]) {
        for group in self.degrees[degree] as usize..self.degrees[degree + 1] as usize {
            unsafe {
                match self.rows[group] {
                    [(0..), (0..), (0..)] => self.multiply_group::<S, 3>(simd, group, from, to),
                    [(0..), (0..), _] => self.multiply_group::<S, 2>(simd, group, from, to),
                    [(0..), _, _] => self.multiply_group::<S, 1>(simd, group, from, to),
                    _ => {}
                }
            }
        }
    }

    #[inline(always)]
    unsafe fn multiply_group<S: Simd, const ROWS: usize>(
        &self,
        simd: S,
        group: usize,
        from: &[Quad<S>],
        to: &mut [Quad<S>],
    ) {
        let mut sums = [[Lanes::splat(simd, 0.0); 4]; GROUP];
        for at in self.starts[group] as usize..self.starts[group + 1] as usize {
            // SAFETY: `of` checked the entries.
            let (values, term) = unsafe {
                (self.values.get_unchecked(at), from.get_unchecked(*self.columns.get_unchecked(at) as usize))
            };
            unrolled!(part in [0, 1, 2, 3] {
                unrolled!(row in [0, 1, 2] {
                    if row < ROWS {
                        sums[row][part] = sums[row][part].plus_scaled(values[row], term[part]);
                    }
                });
            });
        }
        unrolled!(row in [0, 1, 2] {
            if row < ROWS {
                to[self.rows[group][row] as usize] = sums[row];
            }
        });
    }
}
