//! The twin of `kernels/frontal/front.ts`.

use super::factor_length;
use crate::lanes::{Lanes, WIDEST, dispatch};
use crate::memory::Shared;
use crate::{require, threads};
use napi::bindgen_prelude::{Float64Array, Int32Array};
use napi_derive::napi;
use pulp::{Simd, WithSimd};
use std::ops::Range;

/// The pivots that are found before the rest of the front is brought up to date, and the same within those.
const PANELS: [usize; 2] = [32, 4];
/// The columns whose sums stay in registers.
const COLUMNS: usize = 4;

fn pitch_of(size: usize) -> usize {
    size.next_multiple_of(WIDEST) + WIDEST
}

#[napi(namespace = "frontal")]
pub fn add_block(mut front: Float64Array, size: u32, block: Float64Array, places: Int32Array) -> napi::Result<()> {
    let (pitch, count) = (pitch_of(size as usize), places.len());
    require(front.len() >= size as usize * pitch && block.len() >= count * count, "front or block: too short")?;
    require(places.iter().all(|&place| (place as u32) < size), "places: outside the front")?;
    // SAFETY: JavaScript waits for this call.
    let (front, block, places) = (unsafe { front.as_mut() }, block.as_ref(), places.as_ref());
    for (&column, values) in places.iter().zip(block.chunks_exact(count.max(1))) {
        let column = &mut front[column as usize * pitch..][..pitch];
        for (&row, value) in places.iter().zip(values) {
            // SAFETY: every place is below the size.
            unsafe { *column.get_unchecked_mut(row as usize) += value };
        }
    }
    Ok(())
}

#[derive(Clone, Copy)]
struct Front {
    entries: Shared<f64>,
    size: usize,
    pitch: usize,
}

impl Front {
    #[inline(always)]
    fn at(self, row: usize, column: usize) -> *mut f64 {
        self.entries.at(column * self.pitch + row)
    }

    /// Subtracts the product of L and U over the pivots from a tile of `HEIGHT` vectors by `WIDTH` columns.
    #[inline(always)]
    unsafe fn tile<S: Simd, const HEIGHT: usize, const WIDTH: usize>(
        self,
        simd: S,
        pivots: &Range<usize>,
        row: usize,
        column: usize,
    ) {
        let mut sums = [[Lanes::splat(simd, 0.0); HEIGHT]; WIDTH];
        unsafe {
            for k in pivots.clone() {
                let mut lower = [Lanes::splat(simd, 0.0); HEIGHT];
                for (n, part) in lower.iter_mut().enumerate() {
                    *part = Lanes::load(simd, self.at(row + n * S::F64_LANES, k));
                }
                for (j, sums) in sums.iter_mut().enumerate() {
                    let upper = *self.at(k, column + j);
                    for (sum, part) in sums.iter_mut().zip(lower) {
                        *sum = sum.plus_scaled(upper, part);
                    }
                }
            }
            for (j, sums) in sums.into_iter().enumerate() {
                for (n, sum) in sums.into_iter().enumerate() {
                    let place = self.at(row + n * S::F64_LANES, column + j);
                    (Lanes::load(simd, place) - sum).store(place);
                }
            }
        }
    }

    /// Applies the pivots, whose columns of L are known, to `WIDTH` columns.
    #[inline(always)]
    unsafe fn apply<S: Simd, const WIDTH: usize>(self, simd: S, pivots: &Range<usize>, column: usize) {
        unsafe {
            let mut upper = [[0.0; WIDTH]; PANELS[0]];
            for (n, i) in pivots.clone().enumerate() {
                let mut row: [f64; WIDTH] = std::array::from_fn(|j| *self.at(i, column + j));
                for (k, above) in pivots.clone().zip(&upper[..n]) {
                    let lower = *self.at(i, k);
                    row.iter_mut().zip(above).for_each(|(entry, known)| *entry -= lower * known);
                }
                upper[n] = row;
                row.iter().enumerate().for_each(|(j, &entry)| *self.at(i, column + j) = entry);
            }
            let mut row = pivots.end;
            while row + 2 * S::F64_LANES < self.size {
                self.tile::<S, 3, WIDTH>(simd, pivots, row, column);
                row += 3 * S::F64_LANES;
            }
            while row < self.size {
                self.tile::<S, 1, WIDTH>(simd, pivots, row, column);
                row += S::F64_LANES;
            }
        }
    }
}

/// Applies a panel of pivots to a range of later columns.
struct Update(Front, Range<usize>, Range<usize>);

impl WithSimd for Update {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let Self(front, pivots, columns) = self;
        let whole = columns.end - columns.len() % COLUMNS;
        // SAFETY: the columns are this thread's, and a vector that starts in a column ends within its pitch.
        unsafe {
            for column in (columns.start..whole).step_by(COLUMNS) {
                front.apply::<S, COLUMNS>(simd, &pivots, column);
            }
            for column in whole..columns.end {
                front.apply::<S, 1>(simd, &pivots, column);
            }
        }
    }
}

/// Finds a panel's columns of L.
struct Panel<'a> {
    front: Front,
    columns: Range<usize>,
    order: &'a mut [i32],
    weights: &'a mut [f64],
}

impl WithSimd for Panel<'_> {
    type Output = bool;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> bool {
        let Self { front, columns, order, weights } = self;
        for first in columns.clone().step_by(PANELS[1]) {
            let last = columns.end.min(first + PANELS[1]);
            for k in first..last {
                // SAFETY: the rows and columns are the front's own.
                unsafe {
                    let (mut best, mut most) = (k, 0.0);
                    for (i, weight) in weights.iter().enumerate().skip(k) {
                        let share = (*front.at(i, k)).abs() * weight;
                        if share > most {
                            (best, most) = (i, share);
                        }
                    }
                    if most == 0.0 || !most.is_finite() {
                        return false;
                    }
                    if best != k {
                        order.swap(k, best);
                        weights.swap(k, best);
                        (0..front.size).for_each(|column| std::ptr::swap(front.at(k, column), front.at(best, column)));
                    }
                    let inverse = 1.0 / *front.at(k, k);
                    for row in (k + 1..front.size).step_by(S::F64_LANES) {
                        let lower = Lanes::load(simd, front.at(row, k)) * inverse;
                        lower.store(front.at(row, k));
                        for column in k + 1..last {
                            let place = front.at(row, column);
                            Lanes::load(simd, place).plus_scaled(-*front.at(k, column), lower).store(place);
                        }
                    }
                }
            }
            Update(front, first..last, last..columns.end).with_simd(simd);
        }
        true
    }
}

#[napi(namespace = "frontal")]
pub fn eliminate(
    mut front: Float64Array,
    size: u32,
    mut order: Int32Array,
    mut factor: Float64Array,
    mut rest: Float64Array,
) -> napi::Result<bool> {
    let (size, pivots) = (size as usize, order.len());
    let pitch = pitch_of(size);
    require(pivots <= size && front.len() >= size * pitch, "front: too short")?;
    require(factor.len() >= factor_length(size, pivots) && rest.len() >= (size - pivots).pow(2), "factor: too short")?;
    // SAFETY: JavaScript waits for this call.
    let (entries, order, factor, rest) = unsafe { (front.as_mut(), order.as_mut(), factor.as_mut(), rest.as_mut()) };

    let mut weights = vec![0.0_f64; pivots];
    for column in entries.chunks_exact(pitch).take(size) {
        for (largest, entry) in weights.iter_mut().zip(column) {
            *largest = if entry.abs() > *largest { entry.abs() } else { *largest };
        }
    }
    weights.iter_mut().for_each(|weight| *weight = 1.0 / *weight);
    order.iter_mut().zip(0..).for_each(|(row, index)| *row = index);

    let front = Front { entries: Shared::of(entries), size, pitch };
    for first in (0..pivots).step_by(PANELS[0]) {
        let last = pivots.min(first + PANELS[0]);
        if !dispatch(Panel { front, columns: first..last, order, weights: &mut weights }) {
            return Ok(false);
        }
        threads::share((size - last).div_ceil(COLUMNS), (size - last) * (last - first) / 64, |groups| {
            let columns = size.min(last + COLUMNS * groups.start)..size.min(last + COLUMNS * groups.end);
            dispatch(Update(front, first..last, columns));
        });
    }

    let mut to = 0;
    for k in 0..pivots {
        factor[to..to + size - k - 1].copy_from_slice(&entries[k * pitch + k + 1..k * pitch + size]);
        to += size - k - 1;
    }
    for k in 0..pivots {
        factor[to..to + size - k]
            .iter_mut()
            .zip(entries[k * pitch + k..].iter().step_by(pitch))
            .for_each(|(a, b)| *a = *b);
        to += size - k;
    }
    for (column, kept) in (pivots..size).zip(rest.chunks_exact_mut((size - pivots).max(1))) {
        kept.copy_from_slice(&entries[column * pitch + pivots..column * pitch + size]);
    }
    Ok(true)
}
