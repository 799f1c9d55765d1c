//! The twin of `kernels/periodic/block-factor.ts`.

use super::blocks::{COLUMN, ENTRIES, pack, require_blocks, row_of, tiles_before};
use super::lent;
use super::singles::{PANEL, Singles, dispatch_panels, with_zeros};
use crate::memory::Shared;
use crate::{require, threads, unrolled};
use napi::bindgen_prelude::{Float32Array, Float64Array};
use napi_derive::napi;
use pulp::{Simd, WithSimd};
use std::ops::Range;

const ROWS: usize = 3 * PANEL;
const TILE: usize = ROWS * ROWS;
/// The columns, or the vectors, whose sums stay in registers. Four would leave AVX2 none to spare.
const GROUP: usize = 3;
/// So many columns of two panels stay in the first cache.
const DEPTH: usize = 5 * ROWS;

type Sums<S> = [[Singles<S>; 3]; GROUP];

/// For each of three `weights` that lie side by side, Σ weight × column over so many columns of a panel.
///
/// # Safety
/// The columns must exist, and as many sets of weights, `stride` apart.
#[inline(always)]
unsafe fn weigh<S: Simd>(simd: S, columns: *const f32, weights: *const f32, stride: usize, count: usize) -> Sums<S> {
    let mut sums = [[Singles::splat(simd, 0.0); 3]; GROUP];
    for k in 0..count {
        let mut column = sums[0];
        unrolled!(i in [0, 1, 2] { column[i] = unsafe { Singles::load(simd, columns.add(ROWS * k + PANEL * i)) }; });
        unrolled!(j in [0, 1, 2] {
            let weight = Singles::splat(simd, unsafe { *weights.add(stride * k + j) });
            unrolled!(i in [0, 1, 2] { sums[j][i] = sums[j][i].plus(weight, column[i]); });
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
    /// Takes what some `columns` of the factor give from the three columns of a panel that start at `first`.
    #[inline(always)]
    unsafe fn subtract<S: Simd>(&self, simd: S, panel: usize, first: usize, columns: Range<usize>) {
        let own = self.factor.at(TILE * tiles_before(panel));
        let pivots = self.factor.at(TILE * tiles_before(self.pivot));
        for lane in (0..PANEL).step_by(S::F32_LANES) {
            unsafe {
                let (from, to) = (ROWS * columns.start, own.add(ROWS * (ROWS * self.pivot + first) + lane));
                let sums = weigh(simd, own.add(from + lane), pivots.add(from + first), ROWS, columns.len());
                unrolled!(j in [0, 1, 2] {
                    unrolled!(i in [0, 1, 2] {
                        let at = to.add(ROWS * j + PANEL * i);
                        (Singles::load(simd, at) - sums[j][i]).store(at);
                    });
                });
            }
        }
    }

    /// Finishes three columns of the square.
    #[inline(always)]
    unsafe fn factor_group(&mut self, square: *mut f32, first: usize) -> bool {
        let square = unsafe { &mut *square.cast::<[[f32; ROWS]; ROWS]>() };
        for j in first..first + GROUP {
            let mut column = square[j];
            for earlier in &square[first..j] {
                column.iter_mut().zip(earlier).for_each(|(value, known)| *value -= known * earlier[j]);
            }
            if column[j].is_nan() || column[j] <= 0.0 {
                return false;
            }
            self.inverses[j] = 1.0 / column[j].sqrt();
            for (row, (entry, value)) in square[j].iter_mut().zip(column).enumerate() {
                *entry = if row < j { 0.0 } else { value * self.inverses[j] };
            }
        }
        true
    }

    /// Finishes three columns of a tile under the square.
    #[inline(always)]
    unsafe fn solve_group<S: Simd>(&self, simd: S, tile: *mut f32, square: *const f32, first: usize) {
        for row in (0..ROWS).step_by(S::F32_LANES) {
            let mut solved = [Singles::splat(simd, 0.0); GROUP];
            unrolled!(j in [0, 1, 2] {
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
                // The last stretch of known columns goes on into the tile's own.
                let last = known - known % DEPTH;
                for from in (0..=last).step_by(DEPTH) {
                    for first in (0..ROWS).step_by(GROUP) {
                        self.subtract(simd, panel, first, from..if from < last { from + DEPTH } else { known + first });
                        if from < last {
                            continue;
                        } else if panel > pivot {
                            self.solve_group(simd, tile, square, first);
                        } else if !self.factor_group(square, first) {
                            return false;
                        }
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
            dispatch_panels(Tiles { blocks, factor, beads, shift, pivot, panels, inverses })
        };
        let (mut inverses, next) = ([0.0; ROWS], pivot + 1);
        let is_positive = find(pivot..next, &mut inverses);
        threads::share(if is_positive { count - next } else { 0 }, 24 * next, |below| {
            find(next + below.start..next + below.end, &mut inverses.clone());
        });
        is_positive
    }))
}

struct Products<'a> {
    factor: &'a [f32],
    /// Groups of three vectors in panels, with the three values of each row side by side.
    vectors: &'a [f32],
    /// The vectors in panels, one after another.
    products: Shared<f32>,
    rows: usize,
    panels: Range<usize>,
}

impl WithSimd for Products<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        for panel in self.panels {
            for (group, vectors) in self.vectors.chunks_exact(GROUP * self.rows).enumerate() {
                for lane in (0..PANEL).step_by(S::F32_LANES) {
                    // SAFETY: the lengths were checked, and this panel's rows of the products are this thread's.
                    unsafe {
                        let columns = self.factor.as_ptr().add(TILE * tiles_before(panel) + lane);
                        let sums = weigh(simd, columns, vectors.as_ptr(), GROUP, ROWS * (panel + 1));
                        unrolled!(j in [0, 1, 2] {
                            let to = self.products.at(self.rows * (GROUP * group + j) + ROWS * panel + lane);
                            unrolled!(i in [0, 1, 2] { sums[j][i].store(to.add(PANEL * i)); });
                        });
                    }
                }
            }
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
        for (n, (vector, product)) in vectors.chunks_exact(size).zip(products.chunks_exact_mut(size)).enumerate() {
            // The product keeps its vector's scale until it is written.
            product[0] = pack(vector, &mut packed[rows * (n - n % GROUP) + n % GROUP..], GROUP);
        }
        let (vectors, shared) = (&*packed, Shared::of(sums));
        threads::share(panels, panels * count / 2, |panels| {
            dispatch_panels(Products { factor, vectors, products: shared, rows, panels });
        });
        for (product, sums) in products.chunks_exact_mut(size).zip(sums.chunks_exact(rows)) {
            let scale = product[0];
            for (bead, values) in product.as_chunks_mut::<3>().0.iter_mut().enumerate() {
                unrolled!(axis in [0, 1, 2] { values[axis] = scale * f64::from(sums[row_of(bead) + PANEL * axis]); });
            }
        }
    });
    Ok(())
}
