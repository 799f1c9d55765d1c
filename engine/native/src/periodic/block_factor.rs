//! The twin of `kernels/periodic/block-factor.ts`.

use super::blocks::{COLUMN, ENTRIES, add_unpacked, pack, require_blocks, tiles_before};
use super::lent;
use super::singles::{PANEL, Singles, if_shared, with_zeros};
use crate::lanes::dispatch;
use crate::memory::Shared;
use crate::{require, threads, unrolled};
use napi::bindgen_prelude::{Float32Array, Float64Array};
use napi_derive::napi;
use pulp::{Simd, WithSimd};
use std::ops::Range;

const ROWS: usize = 3 * PANEL;
const TILE: usize = ROWS * ROWS;
/// The most columns, or vectors, whose sums stay in registers.
const GROUP: usize = 6;
/// So many columns of two panels stay in the first cache.
const DEPTH: usize = 2 * ROWS;

static ROW_NUMBERS: [f32; ROWS] = {
    let (mut numbers, mut row) = ([0.0; ROWS], 0);
    while row < ROWS {
        numbers[row] = row as f32;
        row += 1;
    }
    numbers
};

/// Sixteen registers hold the sums of half a group.
const fn group<S: Simd>() -> usize {
    if S::F32_LANES == PANEL { GROUP } else { GROUP / 2 }
}

macro_rules! each_of_group {
    ($index:ident, $body:block) => {
        unrolled!($index in [0, 1, 2, 3, 4, 5] { if $index < group::<S>() { $body } })
    };
}

/// For each of a group's sets of `weights`, Σ weight × column over so many columns of a panel. The strides of the weights
/// are from column to column, and from set to set. The first `SKIPPED` thirds of the rows are left zero.
///
/// # Safety
/// The columns and the weights must exist.
#[inline(always)]
unsafe fn weigh<S: Simd, const SKIPPED: usize>(
    simd: S,
    columns: *const f32,
    weights: *const f32,
    strides: [usize; 2],
    count: usize,
) -> [[Singles<S>; 3]; GROUP] {
    let mut sums = [[Singles::splat(simd, 0.0); 3]; GROUP];
    for k in 0..count {
        let mut column = sums[0];
        unrolled!(i in [0, 1, 2] { column[i] = unsafe { Singles::load(simd, columns.add(ROWS * k + PANEL * i)) }; });
        each_of_group!(j, {
            let weight = Singles::splat(simd, unsafe { *weights.add(strides[0] * k + strides[1] * j) });
            unrolled!(i in [0, 1, 2] { if i >= SKIPPED { sums[j][i] = sums[j][i].plus(weight, column[i]); } });
        });
    }
    sums
}

/// The tiles of some panels under or at the square of panel `pivot`, all of whose earlier tiles are known.
struct Tiles<'a> {
    blocks: &'a [f32],
    factor: Shared<f32>,
    beads: usize,
    shift: f32,
    pivot: usize,
    panels: Range<usize>,
    /// One over the diagonal of the square, which finding the square writes.
    inverses: &'a mut [f32; ROWS],
}

impl Tiles<'_> {
    /// Takes what some `columns` of the factor give from the group of a panel that starts at `first`.
    #[inline(always)]
    unsafe fn subtract<S: Simd>(&self, simd: S, panel: usize, first: usize, columns: Range<usize>) {
        let own = self.factor.at(TILE * tiles_before(panel));
        let pivots = self.factor.at(TILE * tiles_before(self.pivot));
        for lane in (0..PANEL).step_by(S::F32_LANES) {
            unsafe {
                let (from, to) = (ROWS * columns.start, own.add(ROWS * (ROWS * self.pivot + first) + lane));
                let (rows, weights, count) = (own.add(from + lane), pivots.add(from + first), columns.len());
                // What lies above the diagonal is never read.
                let sums = match if panel == self.pivot { first / PANEL } else { 0 } {
                    0 => weigh::<S, 0>(simd, rows, weights, [ROWS, 1], count),
                    1 => weigh::<S, 1>(simd, rows, weights, [ROWS, 1], count),
                    _ => weigh::<S, 2>(simd, rows, weights, [ROWS, 1], count),
                };
                each_of_group!(j, {
                    unrolled!(i in [0, 1, 2] {
                        let at = to.add(ROWS * j + PANEL * i);
                        (Singles::load(simd, at) - sums[j][i]).store(at);
                    });
                });
            }
        }
    }

    /// Finishes a group of the square.
    #[inline(always)]
    unsafe fn factor_group<S: Simd>(&mut self, simd: S, square: *mut f32, first: usize) -> bool {
        for j in first..first + group::<S>() {
            unsafe {
                let pivot =
                    (first..j).fold(*square.add(ROWS * j + j), |rest, k| rest - (*square.add(ROWS * k + j)).powi(2));
                if pivot.is_nan() || pivot <= 0.0 {
                    return false;
                }
                self.inverses[j] = 1.0 / pivot.sqrt();
                for row in (0..ROWS).step_by(S::F32_LANES) {
                    let mut rest = Singles::load(simd, square.add(ROWS * j + row));
                    for k in first..j {
                        let known = Singles::load(simd, square.add(ROWS * k + row));
                        rest = rest.plus(known, Singles::splat(simd, -*square.add(ROWS * k + j)));
                    }
                    let rows = Singles::load(simd, ROW_NUMBERS.as_ptr().add(row));
                    let column = rows.if_below(j as f32, Singles::splat(simd, 0.0), rest * self.inverses[j]);
                    column.store(square.add(ROWS * j + row));
                }
            }
        }
        true
    }

    /// Finishes a group of a tile under the square.
    #[inline(always)]
    unsafe fn solve_group<S: Simd>(&self, simd: S, tile: *mut f32, square: *const f32, first: usize) {
        for row in (0..ROWS).step_by(S::F32_LANES) {
            let mut solved = [Singles::splat(simd, 0.0); GROUP];
            each_of_group!(j, {
                unsafe {
                    let at = tile.add(ROWS * (first + j) + row);
                    let mut rest = Singles::load(simd, at);
                    for (k, known) in solved[..j].iter().enumerate() {
                        rest = rest.plus(*known, Singles::splat(simd, -*square.add(ROWS * (first + k) + first + j)));
                    }
                    solved[j] = rest * self.inverses[first + j];
                    solved[j].store(at);
                }
            });
        }
    }
}

impl WithSimd for Tiles<'_> {
    type Output = bool;

    #[inline(always)]
    fn with_simd<S: Simd>(mut self, simd: S) -> bool {
        let (pivot, known) = (self.pivot, ROWS * self.pivot);
        let square = self.factor.at(TILE * (tiles_before(pivot) + pivot));
        // SAFETY: the lengths were checked, these tiles are this thread's, and all others that are read are finished.
        unsafe {
            for panel in self.panels.clone() {
                let tile = self.factor.at(TILE * (tiles_before(panel) + pivot));
                let blocks = self.blocks.as_ptr().add(COLUMN * PANEL * (tiles_before(panel) + pivot));
                for bead in 0..PANEL {
                    unrolled!(j in [0, 1, 2] {
                        unrolled!(i in [0, 1, 2] {
                            let from = blocks.add(COLUMN * bead + PANEL * ENTRIES[i][j]);
                            tile.add(ROWS * (PANEL * j + bead) + PANEL * i).copy_from_nonoverlapping(from, PANEL);
                        });
                    });
                }
                for row in (0..ROWS).filter(|_| panel == pivot) {
                    *tile.add((ROWS + 1) * row) +=
                        if PANEL * panel + row % PANEL < self.beads { self.shift } else { 1.0 };
                }
                for from in (0..known).step_by(DEPTH) {
                    for first in (0..ROWS).step_by(group::<S>()) {
                        self.subtract(simd, panel, first, from..known.min(from + DEPTH));
                    }
                }
                for first in (0..ROWS).step_by(group::<S>()) {
                    self.subtract(simd, panel, first, known..known + first);
                    if panel > pivot {
                        self.solve_group(simd, tile, square, first);
                    } else if !self.factor_group(simd, square, first) {
                        return false;
                    }
                }
            }
        }
        true
    }
}

fn require_factor(factor: &[f32], beads: usize) -> napi::Result<usize> {
    let panels = beads.div_ceil(PANEL);
    require(beads > 0 && factor.len() == TILE * tiles_before(panels), "factor: wrong length").map(|()| panels)
}

#[napi(namespace = "periodic")]
pub fn factor_blocks(blocks: Float32Array, beads: u32, shift: f64, factor: Float32Array) -> napi::Result<bool> {
    let (beads, shift) = (beads as usize, shift as f32);
    require_blocks(&blocks, beads)?;
    let (count, blocks, factor) = (require_factor(&factor, beads)?, &*blocks, lent(&factor));
    Ok((0..count).all(|pivot| {
        let find = |panels: Range<usize>, inverses: &mut [f32; ROWS]| {
            dispatch(Tiles { blocks, factor, beads, shift, pivot, panels, inverses })
        };
        let (mut inverses, next) = ([0.0; ROWS], pivot + 1);
        let is_positive = find(pivot..next, &mut inverses);
        threads::share(if is_positive { count - next } else { 0 }, if_shared(count, 96 * next), |below| {
            find(next + below.start..next + below.end, &mut inverses.clone());
        });
        is_positive
    }))
}

struct Products<'a> {
    factor: &'a [f32],
    /// In panels, one after another. They fill whole groups.
    vectors: &'a [f32],
    /// Likewise.
    products: Shared<f32>,
    rows: usize,
    panels: Range<usize>,
}

impl WithSimd for Products<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        for panel in self.panels {
            for (n, vectors) in self.vectors.chunks_exact(group::<S>() * self.rows).enumerate() {
                for lane in (0..PANEL).step_by(S::F32_LANES) {
                    // SAFETY: the lengths were checked, and this panel's rows of the products are this thread's.
                    unsafe {
                        let columns = self.factor.as_ptr().add(TILE * tiles_before(panel) + lane);
                        let sums = weigh::<S, 0>(simd, columns, vectors.as_ptr(), [1, self.rows], ROWS * (panel + 1));
                        each_of_group!(j, {
                            let to = self.products.at(self.rows * (group::<S>() * n + j) + ROWS * panel + lane);
                            unrolled!(i in [0, 1, 2] { sums[j][i].store(to.add(PANEL * i)); });
                        });
                    }
                }
            }
        }
    }
}

/// The first number of each product keeps its vector's scale, until it is written.
struct Packing<'a> {
    vectors: &'a [f64],
    size: usize,
    packed: &'a mut [f32],
    products: &'a mut [f64],
}

impl WithSimd for Packing<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) {
        for (n, vector) in self.vectors.chunks_exact(self.size).enumerate() {
            self.products[n * self.size] = pack(vector, &mut self.packed[n * self.size.next_multiple_of(ROWS)..]);
        }
    }
}

struct Unpacking<'a> {
    sums: &'a [f32],
    size: usize,
    products: &'a mut [f64],
}

impl WithSimd for Unpacking<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) {
        for (n, product) in self.products.chunks_exact_mut(self.size).enumerate() {
            let scale = product[0];
            product.fill(0.0);
            add_unpacked(&self.sums[n * self.size.next_multiple_of(ROWS)..], scale, product);
        }
    }
}

#[napi(namespace = "periodic")]
pub fn multiply_factor(
    factor: Float32Array,
    beads: u32,
    vectors: Float64Array,
    mut products: Float64Array,
) -> napi::Result<()> {
    let (panels, size) = (require_factor(&factor, beads as usize)?, 3 * beads as usize);
    require(vectors.len().is_multiple_of(size) && products.len() == vectors.len(), "products: wrong length")?;
    let (rows, count, factor) = (ROWS * panels, (vectors.len() / size).next_multiple_of(GROUP), &*factor);
    // SAFETY: JavaScript waits for this call.
    let products = unsafe { products.as_mut() };
    with_zeros(2 * rows * count, |scratch| {
        let (packed, sums) = scratch.split_at_mut(rows * count);
        dispatch(Packing { vectors: &vectors, size, packed, products });
        let (vectors, shared) = (&*packed, Shared::of(sums));
        threads::share(panels, if_shared(panels, 2 * panels * count), |panels| {
            dispatch(Products { factor, vectors, products: shared, rows, panels });
        });
        dispatch(Unpacking { sums, size, products });
    });
    Ok(())
}
