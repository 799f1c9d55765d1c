//! The twin of `kernels/continuum/transform.ts`. Two vectors of real lines go through one complex transform.

use super::fourier::{Complex, Pass, Series, fourier, passes_of};
use super::layout::{Field, Grid, Layout};
use super::vector::{first_lanes, select};
use crate::lanes::{Lanes, WIDEST, dispatch, prefetch};
use crate::quad::Quad;
use crate::{require, threads, unrolled};
use napi::bindgen_prelude::{Float64Array, Int32Array};
use napi_derive::napi;
use pulp::{Simd, WithSimd};
use std::cell::RefCell;
use std::ops::Range;

#[napi(object, object_to_js = false)]
pub struct Basis {
    pub points: u32,
    pub end_weight: f64,
    pub bins: Int32Array,
    pub cosines: Float64Array,
    pub sines: Float64Array,
    pub roots_of_unity: Float64Array,
}

#[napi(object, object_to_js = false)]
pub struct Transform {
    pub layout: Layout,
    pub axis: u32,
    pub extents: Vec<u32>,
    pub basis: Basis,
    pub inverse: bool,
}

/// The lines in one item of work, whatever the instruction set: two runs of neighbours, which may be in different layers.
const BUNDLE: usize = 2 * WIDEST;

thread_local!(static SCRATCH: RefCell<Vec<f64>> = const { RefCell::new(Vec::new()) });

struct Lines<'a> {
    from: Field,
    to: Field,
    origin: usize,
    along: usize,
    /// The count and stride of the lines that share vectors, and then of the layers of such lines.
    across: (usize, usize),
    layers: (usize, usize),
    inverse: bool,
    points: usize,
    end_weight: f64,
    waves: &'a [Wave],
    roots_of_unity: &'a [[f64; 2]],
    passes: &'a [Pass],
}

/// Its bin, the mirror image of that bin, and half of its cosine's and its sine's factors.
struct Wave(usize, usize, f64, f64);

/// The start and the count of the lines in the real parts of a vector, and of those in its imaginary parts.
type Sets = [(usize, usize); 2];

/// Copies a matrix of `rows` × `columns` to its transpose. Each comes with the stride of its rows.
#[inline(always)]
unsafe fn transpose<S: Simd>(from: (*mut f64, usize), to: (*mut f64, usize), rows: usize, columns: usize) {
    unsafe {
        if rows < 4 || columns < 4 {
            for row in 0..rows {
                for column in 0..columns {
                    *to.0.add(column * to.1 + row) = *from.0.add(row * from.1 + column);
                }
            }
            return;
        }
        // The last squares overlap those before them.
        for row in 0..rows.div_ceil(4) {
            for column in 0..columns.div_ceil(4) {
                let (row, column, mut square) =
                    ((4 * row).min(rows - 4), (4 * column).min(columns - 4), [Quad::<S>::splat(0.0); 4]);
                unrolled!(n in [0, 1, 2, 3] { square[n] = Quad::load(from.0.add((row + n) * from.1 + column)); });
                square = Quad::transposed(square);
                unrolled!(n in [0, 1, 2, 3] { square[n].store(to.0.add((column + n) * to.1 + row)); });
            }
        }
    }
}

/// Safety: the lines were checked to lie in the grid, and only vectors that start on one are touched.
impl Lines<'_> {
    /// The lines in a field itself, if they fill whole vectors there.
    #[inline(always)]
    fn in_place<S: Simd>(&self, simd: S, field: Field, sets: Sets) -> Option<Series<S>> {
        let parts = [field.0.wrapping_add(sets[0].0), field.0.wrapping_add(sets[1].0)];
        (self.along > 1 && sets[0].1 + sets[1].1 == 2 * S::F64_LANES).then_some(Series {
            simd,
            parts,
            step: self.along,
        })
    }

    /// Lanes with no line become zero.
    #[inline(always)]
    unsafe fn gather<S: Simd>(&self, sets: Sets, values: Series<S>, length: usize) {
        let (simd, zero) = (values.simd, Lanes::splat(values.simd, 0.0));
        for ((start, count), part) in sets.into_iter().zip(values.parts) {
            unsafe {
                let from = self.from.0.add(start);
                if self.along > 1 && count > 0 {
                    let inside = first_lanes(simd, count);
                    for j in 0..length {
                        prefetch(from.wrapping_add(j * self.along + BUNDLE));
                        select(inside, Lanes::load(simd, from.add(j * self.along)), zero)
                            .store(part.add(j * values.step));
                    }
                    continue;
                }
                for j in 0..if count < S::F64_LANES { length } else { 0 } {
                    zero.store(part.add(j * values.step));
                }
                transpose::<S>((from, self.across.1), (part, values.step), count, length);
            }
        }
    }

    #[inline(always)]
    unsafe fn scatter<S: Simd>(&self, sets: Sets, values: Series<S>, length: usize) {
        for ((start, count), part) in sets.into_iter().zip(values.parts) {
            unsafe {
                let (to, inside) = (self.to.0.add(start), first_lanes(values.simd, count));
                if self.along == 1 {
                    transpose::<S>((part, values.step), (to, self.across.1), length, count);
                    continue;
                }
                for j in 0..if count > 0 { length } else { 0 } {
                    let (value, to) = (Lanes::load(values.simd, part.add(j * values.step)), to.add(j * self.along));
                    select(inside, value, Lanes::load(values.simd, to)).store(to);
                }
            }
        }
    }

    /// Rows come one after another, so the next ones are asked for while these are in the cache.
    #[inline(always)]
    fn prefetch_rows<S: Simd>(&self, sets: Sets, m: usize) {
        let at = sets[0].0 + 2 * S::F64_LANES * (self.across.1 + m);
        for line in 0..if self.along == 1 { S::F64_LANES / 4 } else { 0 } {
            prefetch(self.from.0.wrapping_add(at + WIDEST * line));
            prefetch(self.to.0.wrapping_add(at + WIDEST * line));
        }
    }

    #[inline(always)]
    unsafe fn transform<S: Simd>(&self, simd: S, sets: Sets, [first, second, third]: [*mut f64; 3]) {
        let (line, kept, length) =
            (Series::compact(simd, first), Series::compact(simd, third), self.roots_of_unity.len());
        let (source, target) = (self.in_place(simd, self.from, sets), self.in_place(simd, self.to, sets));
        let is_whole = self.points == length;
        unsafe {
            let (mut from, mut to) = (line, None);
            if self.inverse {
                if source.is_none() {
                    self.gather(sets, kept, self.waves.len());
                }
                for j in 0..length {
                    line.set(j, Complex::zero(simd));
                }
                let amplitudes = source.unwrap_or(kept);
                for (m, &Wave(bin, mirror, cosine, sine)) in self.waves.iter().enumerate() {
                    self.prefetch_rows::<S>(sets, m);
                    amplitudes.prefetch(m);
                    let (above, below) = amplitudes.get(m).scaled(cosine).with_turned(amplitudes.get(m).scaled(sine));
                    line.set(bin, line.get(bin) + below);
                    line.set(mirror, line.get(mirror) + above);
                }
                to = if is_whole { target } else { None };
            } else if let Some(source) = source
                && is_whole
                && self.end_weight == 1.0
                && self.passes[0].keeps_its_input()
            {
                from = source;
            } else {
                self.gather(sets, line, self.points);
                for j in self.points..length {
                    line.set(j, Complex::zero(simd));
                }
                for j in [0, self.points - 1] {
                    line.set(j, line.get(j).scaled(self.end_weight));
                }
            }
            let sums = fourier(self.passes, self.roots_of_unity, (from, to), [first, second]);
            if self.inverse {
                if to.is_none() {
                    self.scatter(sets, sums, self.points);
                }
                return;
            }
            let (sums, amplitudes) = (Series::compact(simd, sums.parts[0]), target.unwrap_or(kept));
            for (m, &Wave(bin, mirror, cosine, sine)) in self.waves.iter().enumerate() {
                self.prefetch_rows::<S>(sets, m);
                let (own, other) = (sums.get(bin), sums.get(mirror));
                let turned = Complex(own.1 - other.1, other.0 - own.0);
                amplitudes.set(m, (own + other).scaled(cosine).plus_scaled(sine, turned));
            }
            if target.is_none() {
                self.scatter(sets, kept, self.waves.len());
            }
        }
    }
}

struct Bundles<'a>(&'a Lines<'a>, Range<usize>, &'a mut [f64]);

impl WithSimd for Bundles<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let Self(lines, bundles, scratch) = self;
        let start = scratch.as_mut_ptr();
        let spaces = [0, 1, 2]
            .map(|n| start.wrapping_add(start.align_offset(64) + 2 * S::F64_LANES * n * lines.roots_of_unity.len()));
        let per_layer = lines.across.0.div_ceil(WIDEST);
        let (mut layer, mut index) = (2 * bundles.start / per_layer, 2 * bundles.start % per_layer * WIDEST);
        for _ in 0..bundles.len() * WIDEST / S::F64_LANES {
            let mut sets = [(lines.origin, 0); 2];
            for set in &mut sets {
                if layer < lines.layers.0 && index < lines.across.0 {
                    let count = (lines.across.0 - index).min(S::F64_LANES);
                    *set = (lines.origin + layer * lines.layers.1 + index * lines.across.1, count);
                }
                index += S::F64_LANES;
                if index == per_layer * WIDEST {
                    (layer, index) = (layer + 1, 0);
                }
            }
            if sets[0].1 > 0 {
                // SAFETY: the scratch space holds two lines and the amplitudes, and these lines are this thread's.
                unsafe { lines.transform(simd, sets, spaces) };
            }
        }
    }
}

#[napi(namespace = "continuum")]
pub fn transform(plan: Transform, from: Float64Array, to: Float64Array) -> napi::Result<()> {
    let (grid, axis, basis) = (Grid::of(&plan.layout)?, plan.axis as usize, &plan.basis);
    require(axis < grid.axes() && plan.extents.len() == 3, "axis or extents: out of range")?;
    let (most, points, modes) = (grid.with_high_faces(), basis.points as usize, basis.bins.len());
    let roots_of_unity = basis.roots_of_unity.as_chunks().0;
    let [across, layers] = [[1, 2], [0, 2], [0, 1]][axis].map(|other| (plan.extents[other] as usize, other));
    require(across.0 <= most[across.1] && layers.0 <= most[layers.1], "extents: beyond the grid")?;
    let fit = (2..=most[axis].min(roots_of_unity.len())).contains(&points) && modes <= most[axis];
    let known = basis.bins.iter().all(|bin| (*bin as usize) < roots_of_unity.len());
    require(fit && known && basis.cosines.len() == modes && basis.sines.len() == modes, "basis: wrong length")?;
    let length = roots_of_unity.len();
    let waves: Vec<_> = (basis.bins.iter().map(|bin| *bin as usize).zip(basis.cosines.iter().zip(basis.sines.iter())))
        .map(|(bin, (cosine, sine))| Wave(bin, if bin == 0 { 0 } else { length - bin }, cosine / 2.0, sine / 2.0))
        .collect();
    let lines = Lines {
        from: grid.field(&from)?,
        to: grid.field(&to)?,
        origin: grid.origin,
        along: grid.strides[axis],
        across: (across.0, grid.strides[across.1]),
        layers: (layers.0, grid.strides[layers.1]),
        inverse: plan.inverse,
        points,
        end_weight: basis.end_weight,
        waves: &waves,
        roots_of_unity,
        passes: &passes_of(length),
    };
    let bundles = (across.0.div_ceil(WIDEST) * lines.layers.0).div_ceil(2);
    if bundles == 0 {
        return Ok(());
    }
    threads::share(bundles, BUNDLE * points / 8, |bundles| {
        SCRATCH.with_borrow_mut(|scratch| {
            scratch.resize(scratch.len().max((2 * length + modes + 1) * BUNDLE), 0.0);
            dispatch(Bundles(&lines, bundles, scratch));
        });
    });
    Ok(())
}
