//! The twin of `kernels/periodic/pairs.ts`.

use super::{first, lent};
use crate::lanes::{Lanes, WIDEST, dispatch};
use crate::memory::Shared;
use crate::{require, threads};
use napi::bindgen_prelude::{Float64Array, Int32Array};
use napi_derive::napi;
use pulp::{Simd, WithSimd};
use std::cell::RefCell;
use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering};

#[napi(object, object_to_js = false)]
pub struct Sites {
    pub records: Float64Array,
    pub owners: Int32Array,
    pub cell_starts: Int32Array,
    pub cells: Vec<u32>,
    pub widths: Vec<f64>,
    pub range: f64,
}

#[napi(object, object_to_js = false)]
pub struct Pairs {
    pub homes: Int32Array,
    pub spans: Int32Array,
    pub others: Int32Array,
    pub isotropic: Float64Array,
    pub dyadic: Float64Array,
}

#[napi(object, object_to_js = false)]
pub struct NearLaw {
    pub radius: f64,
    pub range: f64,
    pub isotropic: Float64Array,
    pub dyadic: Float64Array,
}

/// Homes claim room in the list this many at a time.
const BATCH: usize = 16;
/// Vectors that are weighed together, so that their recurrences overlap.
const TOGETHER: usize = 4;

thread_local!(static FOUND: RefCell<(Vec<i32>, Vec<f64>)> = const { RefCell::new((Vec::new(), Vec::new())) });

impl Pairs {
    fn check(&self, sites: &Sites) -> napi::Result<()> {
        require(sites.records.len() == 6 * sites.owners.len(), "records: wrong length")?;
        require(self.homes.iter().all(|home| (*home as usize) < sites.owners.len()), "homes: no such site")?;
        require(self.spans.len() >= 2 * self.homes.len(), "spans: wrong length")?;
        require(
            self.isotropic.len() == self.others.len() && self.dyadic.len() == self.others.len(),
            "pairs: wrong length",
        )
    }
}

struct Cells<'a> {
    records: &'a [[f64; 6]],
    starts: &'a [i32],
    counts: [usize; 3],
    widths: [f64; 3],
    inverses: [f64; 3],
    range: f64,
}

impl Cells<'_> {
    #[inline(always)]
    fn at(&self, position: f64, axis: usize) -> usize {
        ((position * self.inverses[axis]) as i32).clamp(0, self.counts[axis] as i32 - 1) as usize
    }

    /// The square of the distance from a position to a cell, along one axis.
    #[inline(always)]
    fn gap(&self, position: f64, cell: usize, axis: usize) -> f64 {
        let half = self.widths[axis] / 2.0;
        ((position - (2 * cell + 1) as f64 * half).abs() - half).max(0.0).powi(2)
    }

    /// Appends a home's neighbours after the first `count`, and returns the new count.
    #[inline(always)]
    fn search(&self, home: usize, mut count: usize, (others, squares): &mut (Vec<i32>, Vec<f64>)) -> usize {
        let ([x, y, z, ..], range) = (self.records[home], self.range);
        for layer in self.at(z - range, 2)..self.at(z + range, 2) + 1 {
            for line in self.at(y - range, 1)..self.at(y + range, 1) + 1 {
                let reach = (range * range - self.gap(y, line, 1) - self.gap(z, layer, 2)).max(0.0).sqrt();
                let row = &self.starts[self.counts[0] * (line + self.counts[1] * layer)..];
                let (start, end) = (row[self.at(x - reach, 0)], row[self.at(x + reach, 0) + 1]);
                let candidates = &self.records[start as usize..end as usize];
                if others.len() < count + candidates.len() {
                    others.resize(2 * (count + candidates.len()), 0);
                    squares.resize(others.len(), 0.0);
                }
                let (others, squares) = (others.as_mut_ptr(), squares.as_mut_ptr());
                for (site, record) in (start..).zip(candidates) {
                    let squared = (record[0] - x).powi(2) + (record[1] - y).powi(2) + (record[2] - z).powi(2);
                    // SAFETY: there is room for every candidate.
                    unsafe { (*others.add(count), *squares.add(count)) = (site, squared) };
                    count += usize::from(squared < range * range);
                }
            }
        }
        count
    }
}

#[napi(namespace = "periodic", catch_unwind)]
pub fn find_pairs(sites: Sites, pairs: Pairs) -> napi::Result<f64> {
    pairs.check(&sites)?;
    require(sites.cells.len() == 3 && sites.widths.len() == 3 && !sites.cells.contains(&0), "cells: wrong shape")?;
    let (counts, widths) = ([0, 1, 2].map(|axis| sites.cells[axis] as usize), [0, 1, 2].map(|axis| sites.widths[axis]));
    require(sites.cell_starts.len() == counts.iter().product::<usize>() + 1, "cellStarts: wrong length")?;
    let (records, inverses) = (sites.records.as_chunks().0, widths.map(f64::recip));
    let cells = Cells { records, starts: &sites.cell_starts, counts, widths, inverses, range: sites.range };
    let (homes, room, total) = (&pairs.homes[..], pairs.others.len(), AtomicUsize::new(0));
    let (spans, others, squares) = (lent(&pairs.spans), lent(&pairs.others), lent(&pairs.isotropic));
    threads::share(homes.len().div_ceil(BATCH), 32 * BATCH, |batches| {
        FOUND.with_borrow_mut(|found| {
            for batch in batches.map(|batch| batch * BATCH..homes.len().min((batch + 1) * BATCH)) {
                let mut ends = [0; BATCH + 1];
                for (n, home) in homes[batch.clone()].iter().enumerate() {
                    ends[n + 1] = cells.search(*home as usize, ends[n], found);
                }
                let count = ends[batch.len()];
                let start = total.fetch_add(count, Ordering::Relaxed);
                if start + count > room {
                    continue;
                }
                // SAFETY: this stretch of the list, and these homes' spans, are this batch's alone.
                unsafe {
                    others.at(start).copy_from_nonoverlapping(found.0.as_ptr(), count);
                    squares.at(start).copy_from_nonoverlapping(found.1.as_ptr(), count);
                    for (n, home) in batch.enumerate() {
                        *spans.at(2 * home) = (start + ends[n]) as i32;
                        *spans.at(2 * home + 1) = (start + ends[n + 1]) as i32;
                    }
                }
            }
        });
    });
    Ok(total.into_inner() as f64)
}

struct Weigh<'a> {
    radius: f64,
    range: f64,
    series: [&'a [f64]; 2],
    out: [Shared<f64>; 2],
    pairs: Range<usize>,
}

#[inline(always)]
fn chebyshev_sums<S: Simd>(series: &[f64], twice: &[Lanes<S>; TOGETHER]) -> [Lanes<S>; TOGETHER] {
    let zero = Lanes::splat(twice[0].0, 0.0);
    let (mut next, mut after) = ([zero; TOGETHER], [zero; TOGETHER]);
    for &term in series[1..].iter().rev() {
        for n in 0..TOGETHER {
            (next[n], after[n]) = ((Lanes::splat(zero.0, term) - after[n]).plus(twice[n], next[n]), next[n]);
        }
    }
    for n in 0..TOGETHER {
        next[n] = (Lanes::splat(zero.0, series[0]) - after[n]).plus(twice[n] * 0.5, next[n]);
    }
    next
}

impl WithSimd for Weigh<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let (lanes, one, area) = (S::F64_LANES, Lanes::splat(simd, 1.0), self.radius.powi(-2));
        let mut values = [[0.0; TOGETHER * WIDEST]; 2];
        for start in self.pairs.clone().step_by(TOGETHER * lanes) {
            let count = (self.pairs.end - start).min(TOGETHER * lanes);
            // SAFETY (here and below): the pairs lie in both arrays, and `values` holds all the vectors.
            unsafe { self.out[0].at(start).copy_to_nonoverlapping(values[0].as_mut_ptr(), count) };
            let mut twice = [one; TOGETHER];
            for n in 0..TOGETHER {
                twice[n] = first(simd, &values[0][n * lanes..]) * (4.0 / (self.range * self.range)) - 2.0;
            }
            let smooth = [chebyshev_sums(self.series[0], &twice), chebyshev_sums(self.series[1], &twice)];
            for n in 0..TOGETHER {
                let squared = first(simd, &values[0][n * lanes..]) * area;
                let x = Lanes(simd, simd.max_f64s(squared.1, simd.splat_f64s(1e-40))).sqrt();
                let (inverse, overlap) = (one / x, simd.less_than_f64s(x.1, simd.splat_f64s(2.0)));
                let (far, cube) = (inverse * 0.75, inverse * inverse * inverse);
                let across = simd.select_f64s(overlap, one.plus_scaled(-9.0 / 32.0, x).1, far.plus_scaled(0.5, cube).1);
                let along = simd.select_f64s(overlap, (x * (3.0 / 32.0)).1, far.plus_scaled(-1.5, cube).1);
                unsafe {
                    (Lanes(simd, across) - smooth[0][n]).store(values[0].as_mut_ptr().add(n * lanes));
                    (Lanes(simd, along) * inverse * inverse * area - smooth[1][n])
                        .store(values[1].as_mut_ptr().add(n * lanes));
                }
            }
            for (out, values) in self.out.iter().zip(&values) {
                unsafe { out.at(start).copy_from_nonoverlapping(values.as_ptr(), count) };
            }
        }
    }
}

#[napi(namespace = "periodic")]
pub fn weigh_pairs(law: NearLaw, pairs: Pairs, count: u32) -> napi::Result<()> {
    let (count, series) = (count as usize, [&law.isotropic[..], &law.dyadic[..]]);
    require(count <= pairs.isotropic.len().min(pairs.dyadic.len()), "count: more than the pairs")?;
    require(series.iter().all(|terms| !terms.is_empty()), "law: no terms")?;
    let (out, NearLaw { radius, range, .. }) = ([lent(&pairs.isotropic), lent(&pairs.dyadic)], &law);
    threads::share(count / 4 + 1, 1, |quads| {
        let pairs = 4 * quads.start..count.min(4 * quads.end);
        dispatch(Weigh { radius: *radius, range: *range, series, out, pairs });
    });
    Ok(())
}

#[derive(Clone, Copy)]
struct Product<'a> {
    records: &'a [[f64; 6]],
    owners: &'a [i32],
    homes: &'a [i32],
    spans: &'a [[i32; 2]],
    others: &'a [i32],
    isotropic: &'a [f64],
    dyadic: &'a [f64],
    velocities: Shared<f64>,
}

struct Rows<'a>(Product<'a>, Range<usize>);

impl WithSimd for Rows<'_> {
    type Output = ();

    /// The sites lie scattered, so the loop is scalar. It is dispatched for the three-operand instructions.
    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) {
        let Self(Product { records, owners, homes, spans, others, isotropic, dyadic, velocities }, rows) = self;
        for n in rows {
            let (home, span) = (homes[n] as usize, spans[n][0] as usize..spans[n][1] as usize);
            let ([x, y, z, ..], mut sum) = (records[home], [0.0; 3]);
            for ((other, across), along) in others[span.clone()].iter().zip(&isotropic[span.clone()]).zip(&dyadic[span])
            {
                let [px, py, pz, fx, fy, fz] = records[*other as usize];
                let [dx, dy, dz] = [px - x, py - y, pz - z];
                let along = along * (dx * fx + dy * fy + dz * fz);
                sum[0] += across * fx + along * dx;
                sum[1] += across * fy + along * dy;
                sum[2] += across * fz + along * dz;
            }
            // SAFETY: each home's bead has been checked, and a bead has one home.
            unsafe { *velocities.at(3 * owners[home] as usize).cast() = sum };
        }
    }
}

#[napi(namespace = "periodic", catch_unwind)]
pub fn multiply_pairs(sites: Sites, pairs: Pairs, velocities: Float64Array) -> napi::Result<()> {
    pairs.check(&sites)?;
    let (owners, homes) = (&sites.owners[..], &pairs.homes[..]);
    let known = homes.iter().all(|home| (owners[*home as usize] as usize) < velocities.len() / 3);
    require(known, "velocities: wrong length")?;
    let product = Product {
        records: sites.records.as_chunks().0,
        owners,
        homes,
        spans: pairs.spans.as_chunks().0,
        others: &pairs.others,
        isotropic: &pairs.isotropic,
        dyadic: &pairs.dyadic,
        velocities: lent(&velocities),
    };
    threads::share(homes.len(), 6, |rows| dispatch(Rows(product, rows)));
    Ok(())
}
