//! The twin of `kernels/multigrid/vectors.ts`.

use super::{Output, vectorised};
use crate::{require, threads};
use napi::bindgen_prelude::{Float64Array, Int32Array};
use napi_derive::napi;
use std::ops::Range;

/// A sum is made of this many parts, whatever the number of threads, and each of this many running sums.
const PARTS: usize = 32;
const RUNNING: usize = 16;
/// So many values of a vector cost as much as a cell of a solver.
const VALUES_PER_CELL: usize = 16;

fn part_of(length: usize, part: usize) -> Range<usize> {
    let size = length.div_ceil(PARTS).next_multiple_of(RUNNING);
    (part * size).min(length)..((part + 1) * size).min(length)
}

fn for_each_part(length: usize, work: impl Fn(usize, Range<usize>) + Sync) {
    threads::share(PARTS, length / PARTS / VALUES_PER_CELL, |parts| {
        parts.for_each(|part| work(part, part_of(length, part)));
    });
}

fn sum_of(a: &[f64], b: &[f64], term: impl Fn(f64, f64) -> f64 + Sync) -> f64 {
    let mut sums = [0.0; PARTS];
    let output = &Output(sums.as_mut_ptr(), PARTS);
    for_each_part(a.len(), |part, range| {
        let ((a, a_rest), (b, b_rest)) = (a[range.clone()].as_chunks::<RUNNING>(), b[range].as_chunks::<RUNNING>());
        let running = vectorised!({
            let mut running = [0.0; RUNNING];
            for (a, b) in a.iter().zip(b) {
                for n in 0..RUNNING {
                    running[n] += term(a[n], b[n]);
                }
            }
            running
        });
        let sum = running.into_iter().chain(a_rest.iter().zip(b_rest).map(|(a, b)| term(*a, *b))).sum();
        // SAFETY: each part has its own sum.
        unsafe { output.part(part..part + 1)[0] = sum };
    });
    sums.iter().sum()
}

#[napi(namespace = "multigrid")]
pub fn inner_product(a: &[f64], b: &[f64]) -> napi::Result<f64> {
    require(a.len() == b.len(), "wrong length")?;
    Ok(sum_of(a, b, |a, b| a * b))
}

fn change_each(values: &Float64Array, change: impl Fn(f64) -> f64 + Sync) -> napi::Result<()> {
    let output = &Output::of(values, &[])?;
    for_each_part(output.1, |_, range| {
        // SAFETY: the parts do not overlap.
        vectorised!({ unsafe { output.part(range) }.iter_mut().for_each(|value| *value = change(*value)) })
    });
    Ok(())
}

#[napi(namespace = "multigrid")]
pub fn blend(to: Float64Array, keep: f64, factor: f64, from: Float64Array) -> napi::Result<()> {
    require(to.len() == from.len(), "wrong length")?;
    if to.as_ptr() == from.as_ptr() {
        return change_each(&to, |value| keep * value + factor * value);
    }
    let (from, output) = (&from[..], &Output::of(&to, &[&from])?);
    for_each_part(from.len(), |_, range| {
        // SAFETY: the parts do not overlap.
        let pairs = unsafe { output.part(range.clone()) }.iter_mut().zip(&from[range]);
        vectorised!({ pairs.for_each(|(value, other)| *value = keep * *value + factor * other) })
    });
    Ok(())
}

#[napi(namespace = "multigrid")]
pub fn remove_mean(values: Float64Array) -> napi::Result<()> {
    let mean = sum_of(&values, &values, |value, _| value) / values.len() as f64;
    change_each(&values, |value| value - mean)
}

#[napi(object, object_to_js = false)]
pub struct SparseRows {
    pub starts: Int32Array,
    pub columns: Int32Array,
    pub values: Float64Array,
}

impl SparseRows {
    /// The columns and values of each of `count` rows. An item is `None` where the starts are out of order or range.
    fn rows(&self, count: usize) -> napi::Result<impl Iterator<Item = Option<(&[i32], &[f64])>>> {
        require(self.starts.len() == count + 1, "starts: wrong length")?;
        Ok(self.starts.windows(2).map(|ends| {
            let entries = ends[0] as usize..ends[1] as usize;
            self.columns.get(entries.clone()).zip(self.values.get(entries))
        }))
    }
}

fn out_of_range() -> napi::Error {
    napi::Error::from_reason("matrix: out of range")
}

#[napi(namespace = "multigrid")]
pub fn add_product(matrix: SparseRows, factor: f64, from: &[f64], to: Float64Array) -> napi::Result<()> {
    // SAFETY: this is the only part.
    let to = unsafe { Output::of(&to, &[from, &matrix.values])?.part(0..to.len()) };
    for (row, target) in matrix.rows(to.len())?.zip(to) {
        let (columns, values) = row.ok_or_else(out_of_range)?;
        // Two sums take turns, so that an addition need not wait for the last.
        let mut sums = (0.0, 0.0);
        for (column, value) in columns.iter().zip(values) {
            sums = (sums.1, sums.0 + value * from.get(*column as usize).ok_or_else(out_of_range)?);
        }
        *target += factor * (sums.0 + sums.1);
    }
    Ok(())
}

#[napi(namespace = "multigrid")]
pub fn add_transposed(matrix: SparseRows, factor: f64, from: &[f64], to: Float64Array) -> napi::Result<()> {
    // SAFETY: this is the only part.
    let to = unsafe { Output::of(&to, &[from, &matrix.values])?.part(0..to.len()) };
    for (row, source) in matrix.rows(from.len())?.zip(from) {
        let (columns, values) = row.ok_or_else(out_of_range)?;
        for (column, value) in columns.iter().zip(values) {
            *to.get_mut(*column as usize).ok_or_else(out_of_range)? += value * (factor * source);
        }
    }
    Ok(())
}
