//! The twin of `kernels/continuum/mobility.ts`.

use super::cholesky::row_start;
use super::layout::{Field, GHOSTS, Grid, Layout};
use crate::lanes::{Lanes, dispatch};
use crate::{require, threads};
use napi::bindgen_prelude::{Float64Array, Int32Array};
use napi_derive::napi;
use pulp::{Simd, WithSimd};
use std::ops::Range;

const WIDEST_STENCIL: usize = 6;
const MOST_TERMS: usize = 2 * (2 * WIDEST_STENCIL - 1);
const MIRRORED: u32 = 1;
const FIXED: u32 = 2;

#[napi(object, object_to_js = false)]
pub struct Stencils {
    pub components: Int32Array,
    pub firsts: Int32Array,
    pub widths: Int32Array,
    pub weights: Float64Array,
}

#[napi(object, object_to_js = false)]
pub struct MobilityColumns {
    pub layout: Layout,
    pub repeats: Vec<u32>,
    pub response: Vec<Float64Array>,
    pub stencils: Stencils,
    pub columns: Int32Array,
}

#[derive(Clone, Copy, PartialEq)]
struct Taps<'a>(isize, &'a [f64]);

#[derive(Clone, Copy)]
struct Terms {
    count: usize,
    offsets: [isize; MOST_TERMS],
    weights: [f64; MOST_TERMS],
}

impl Terms {
    /// Starts `count` terms of no weight at consecutive indices, and returns their weights.
    #[inline(always)]
    fn extend(&mut self, first: isize, count: usize, period: isize, stride: isize) -> &mut [f64] {
        let (start, mut index) = (self.count, first.rem_euclid(period));
        self.count += count;
        for offset in &mut self.offsets[start..self.count] {
            *offset = index * stride;
            index = if index + 1 == period { 0 } else { index + 1 };
        }
        self.weights[start..self.count].fill(0.0);
        &mut self.weights[start..self.count]
    }

    #[inline(always)]
    fn separate(&mut self, to: Taps, from: Taps, normal: bool, repeat: u32, period: isize, stride: isize) {
        self.count = 0;
        if repeat == FIXED {
            for (i, weight) in to.1.iter().enumerate() {
                (self.offsets[i], self.weights[i], self.count) = ((to.0 + i as isize) * stride, *weight, i + 1);
            }
            return;
        }
        let (last, span) = (from.1.len() - 1, to.1.len() + from.1.len() - 1);
        let direct = self.extend(to.0 - from.0 - last as isize, span, period, stride);
        for (i, one) in to.1.iter().enumerate() {
            for (j, other) in from.1.iter().enumerate() {
                direct[i + last - j] += one * other;
            }
        }
        if repeat == MIRRORED {
            let reflected = self.extend(to.0 + from.0 + isize::from(!normal), span, period, stride);
            for (i, one) in to.1.iter().enumerate() {
                for (j, other) in from.1.iter().enumerate() {
                    reflected[i + j] += if normal { one * other } else { -one * other };
                }
            }
        }
    }
}

/// Terms that are neighbours along x are read as one vector, whose other lanes are dropped.
///
/// # Safety
/// Every sum of three offsets must stay inside the field at `origin`, a vector short of its end.
#[inline(always)]
unsafe fn sum_over<S: Simd>(simd: S, origin: *const f64, [xs, ys, zs]: &[Terms; 3]) -> f64 {
    let (mut sum, mut first) = (0.0, 0);
    while first < xs.count {
        let follows = |n: &usize| xs.offsets[first + n] == xs.offsets[first] + *n as isize;
        let length = (0..S::F64_LANES.min(xs.count - first)).take_while(follows).count();
        let mut run = Lanes::splat(simd, 0.0);
        for (z, z_weight) in zs.offsets[..zs.count].iter().zip(&zs.weights) {
            let mut plane = Lanes::splat(simd, 0.0);
            for (y, y_weight) in ys.offsets[..ys.count].iter().zip(&ys.weights) {
                plane = plane
                    .plus_scaled(*y_weight, unsafe { Lanes::load(simd, origin.offset(xs.offsets[first] + y + z)) });
            }
            run = run.plus_scaled(*z_weight, plane);
        }
        sum += xs.weights[first..first + length]
            .iter()
            .zip(run.values())
            .map(|(weight, value)| weight * value)
            .sum::<f64>();
        first += length;
    }
    sum
}

struct Columns<'a> {
    grid: Grid,
    repeats: &'a [u32],
    response: [Field; 3],
    components: &'a [i32],
    taps: &'a [Taps<'a>],
    columns: &'a [i32],
    matrix: Field,
}

struct Rows<'a>(&'a Columns<'a>, Range<usize>);

impl WithSimd for Rows<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let Columns { grid, repeats, response, components, taps, columns, matrix } = self.0;
        let mut terms = [Terms { count: 1, offsets: [0; MOST_TERMS], weights: [1.0; MOST_TERMS] }; 3];
        for row in self.1 {
            // Markers lie in lines, so the next column often has the same terms along an axis.
            let mut latest = [None; 3];
            for column in columns.iter().map(|column| *column as usize).filter(|column| *column <= row) {
                for (axis, along) in terms[..grid.axes()].iter_mut().enumerate() {
                    let (from, normal) = (taps[3 * column + axis], components[column] == axis as i32);
                    if latest[axis].replace((from, normal)) != Some((from, normal)) {
                        let (period, stride) = (grid.cells[axis] as isize, grid.strides[axis] as isize);
                        along.separate(taps[3 * row + axis], from, normal, repeats[axis], period, stride);
                    }
                }
                // SAFETY: indices are wrapped into the cells or were checked against the ghosts, beyond which lies a
                // spare vector; each thread has its rows.
                unsafe {
                    let origin = response[components[row] as usize].0.add(grid.origin);
                    *matrix.0.add(row_start(row) + column) = sum_over(simd, origin, &terms);
                }
            }
        }
    }
}

#[napi(namespace = "continuum")]
pub fn fill_mobility(job: MobilityColumns, matrix: Float64Array) -> napi::Result<()> {
    let grid = Grid::of(&job.layout)?;
    let (axes, response) = (grid.axes(), grid.fields::<3>(&job.response, grid.axes())?);
    let Stencils { components, firsts, widths, weights } = &job.stencils;
    let (components, columns, repeats, size) = (&components[..], &job.columns[..], &job.repeats, components.len());
    let fit = firsts.len() == 3 * size && widths.len() == 3 * size && weights.len() == 3 * size * WIDEST_STENCIL;
    require(fit && repeats.len() == axes && matrix.len() == row_start(size), "stencils or matrix: wrong length")?;
    let known = components.iter().all(|n| (*n as usize) < axes) && columns.iter().all(|n| (*n as usize) < size);
    require(known && widths.iter().all(|n| (1..=WIDEST_STENCIL).contains(&(*n as usize))), "stencils: out of range")?;
    let taps: Vec<_> =
        (0..3 * size).map(|n| Taps(firsts[n] as isize, &weights[WIDEST_STENCIL * n..][..widths[n] as usize])).collect();
    let within = |(n, Taps(first, weights)): (usize, &Taps)| {
        let end = (grid.cells[n % 3] + GHOSTS + 1) as isize;
        repeats.get(n % 3) != Some(&FIXED) || (*first >= -(GHOSTS as isize) && first + weights.len() as isize <= end)
    };
    require(taps.iter().enumerate().all(within), "stencils: beyond the ghosts")?;

    let work = Columns { grid, repeats, response, components, taps: &taps, columns, matrix: Field::of(&matrix) };
    threads::share(size, columns.len(), |rows| dispatch(Rows(&work, rows)));
    Ok(())
}
