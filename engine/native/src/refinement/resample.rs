//! The twin of `kernels/refinement/resample.ts`. A plane of targets is summed along z, then y, then x.

use crate::lanes::{Lanes, WIDEST, dispatch};
use crate::{require, threads};
use napi::bindgen_prelude::{Float64Array, Int32Array};
use napi_derive::napi;
use pulp::{Simd, WithSimd};
use std::cell::RefCell;
use std::ops::Range;

#[napi(object, object_to_js = false)]
pub struct Strided {
    pub strides: Vec<u32>,
    pub origin: u32,
}

#[napi(object, object_to_js = false)]
pub struct AxisMap {
    pub first: i32,
    pub starts: Int32Array,
    pub weights: Float64Array,
}

#[napi(object, object_to_js = false)]
pub struct Resampling {
    pub from: Strided,
    pub to: Strided,
    pub blocks: Vec<Vec<AxisMap>>,
    pub add: bool,
}

const WIDEST_MAP: usize = 4;

thread_local!(static SCRATCH: RefCell<Vec<f64>> = const { RefCell::new(Vec::new()) });

/// A map whose starts are counted from the lowest, and which reads `span` sources.
struct Axis<'a> {
    starts: Vec<usize>,
    weights: &'a [f64],
    width: usize,
    lowest: i64,
    span: usize,
}

impl<'a> Axis<'a> {
    fn of(map: &'a AxisMap) -> napi::Result<Self> {
        let width = map.weights.len().checked_div(map.starts.len()).unwrap_or(0);
        require(
            (1..=WIDEST_MAP).contains(&width) && width * map.starts.len() == map.weights.len(),
            "weights: wrong length",
        )?;
        let lowest = map.starts.iter().fold(i64::MAX, |lowest, start| lowest.min((*start).into()));
        let starts: Vec<_> = map.starts.iter().map(|start| (i64::from(*start) - lowest) as usize).collect();
        let span = starts.iter().fold(0, |span, start| span.max(start + width));
        Ok(Self { starts, weights: &map.weights, width, lowest, span })
    }

    #[inline(always)]
    fn weights_of(&self, target: usize) -> &[f64] {
        &self.weights[target * self.width..][..self.width]
    }
}

/// Where a box starts in an array, and the strides along y and z.
#[derive(Clone, Copy)]
struct Window(usize, usize, usize);

impl Window {
    /// The box must end `spare` numbers or more before the array does.
    fn of(layout: &Strided, lows: [i64; 3], counts: [usize; 3], spare: usize, length: usize) -> napi::Result<Self> {
        require(layout.strides.len() == 3 && layout.strides[0] == 1, "strides: wrong")?;
        let index = |along: &dyn Fn(usize) -> i128| {
            (0..3).fold(i128::from(layout.origin), |at, axis| at + along(axis) * i128::from(layout.strides[axis]))
        };
        let first = index(&|axis| lows[axis].into());
        let last = index(&|axis| i128::from(lows[axis]) + counts[axis] as i128 - 1);
        require(first >= 0 && last + (spare as i128) < length as i128, "blocks: outside the grid")?;
        Ok(Self(first as usize, layout.strides[1] as usize, layout.strides[2] as usize))
    }
}

struct Block<'a> {
    axes: [Axis<'a>; 3],
    from: Window,
    to: Window,
    add: bool,
    fields: &'a [(*const f64, *mut f64)],
}

// SAFETY: each thread writes planes of its own, and JavaScript waits meanwhile.
unsafe impl Sync for Block<'_> {}

/// Sums rows that lie `stride` apart into `to`, in whole vectors.
///
/// # Safety
/// Each row must be readable for the length of `to`, which is a multiple of `WIDEST`.
#[inline(always)]
unsafe fn sum_rows<S: Simd>(simd: S, from: *const f64, stride: usize, weights: &[f64], to: &mut [f64]) {
    for x in (0..to.len()).step_by(S::F64_LANES) {
        let mut sum = Lanes::splat(simd, 0.0);
        for (tap, weight) in weights.iter().enumerate() {
            sum = sum.plus_scaled(*weight, unsafe { Lanes::load(simd, from.add(tap * stride + x)) });
        }
        unsafe { sum.store(to.as_mut_ptr().add(x)) };
    }
}

#[inline(always)]
fn sum_along<const WIDTH: usize>(axis: &Axis, row: &[f64], add: bool, to: &mut [f64]) {
    for ((target, start), weights) in to.iter_mut().zip(&axis.starts).zip(axis.weights.as_chunks::<WIDTH>().0) {
        let values = &row[*start..start + WIDTH];
        let sum = (1..WIDTH).fold(weights[0] * values[0], |sum, tap| sum + weights[tap] * values[tap]);
        *target = if add { *target + sum } else { sum };
    }
}

struct Planes<'a>(&'a Block<'a>, Range<usize>, &'a mut Vec<f64>);

impl WithSimd for Planes<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let Self(Block { axes: [xs, ys, zs], from, to, add, fields }, items, scratch) = self;
        let pitch = xs.span.next_multiple_of(WIDEST);
        scratch.resize(scratch.len().max(pitch * (ys.span + ys.starts.len())), 0.0);
        let (plane, rows) = scratch.split_at_mut(pitch * ys.span);
        for item in items {
            let ((source, target), z) = (fields[item / zs.starts.len()], item % zs.starts.len());
            // SAFETY: both windows were checked to lie in their arrays, that of the sources with a vector to spare.
            unsafe {
                let corner = source.add(from.0 + zs.starts[z] * from.2);
                for (y, row) in plane.chunks_exact_mut(pitch).enumerate() {
                    sum_rows(simd, corner.add(y * from.1), from.2, zs.weights_of(z), row);
                }
                for (y, (start, row)) in ys.starts.iter().zip(rows.chunks_exact_mut(pitch)).enumerate() {
                    sum_rows(simd, plane.as_ptr().add(start * pitch), pitch, ys.weights_of(y), row);
                }
                for (y, row) in rows.chunks_exact(pitch).take(ys.starts.len()).enumerate() {
                    let line = std::slice::from_raw_parts_mut(target.add(to.0 + y * to.1 + z * to.2), xs.starts.len());
                    match xs.width {
                        1 => sum_along::<1>(xs, row, *add, line),
                        2 => sum_along::<2>(xs, row, *add, line),
                        3 => sum_along::<3>(xs, row, *add, line),
                        _ => sum_along::<WIDEST_MAP>(xs, row, *add, line),
                    }
                }
            }
        }
    }
}

#[napi(namespace = "refinement")]
pub fn resample(plan: Resampling, sources: Vec<Float64Array>, targets: Vec<Float64Array>) -> napi::Result<()> {
    require(sources.len() == targets.len(), "wrong number of fields")?;
    let shortest = |arrays: &[Float64Array]| arrays.iter().map(|array| array.len()).min().unwrap_or(0);
    let fields: Vec<_> =
        sources.iter().zip(&targets).map(|(from, to)| (from.as_ptr(), to.as_ptr().cast_mut())).collect();
    for maps in &plan.blocks {
        require(maps.len() == 3, "blocks: wrong length")?;
        let axes = [Axis::of(&maps[0])?, Axis::of(&maps[1])?, Axis::of(&maps[2])?];
        let (lows, spans) = (axes.each_ref().map(|axis| axis.lowest), axes.each_ref().map(|axis| axis.span));
        let (firsts, counts) = ([0, 1, 2].map(|n| maps[n].first.into()), axes.each_ref().map(|axis| axis.starts.len()));
        let from = Window::of(&plan.from, lows, spans, WIDEST - 1, shortest(&sources))?;
        let to = Window::of(&plan.to, firsts, counts, 0, shortest(&targets))?;
        let block = Block { axes, from, to, add: plan.add, fields: &fields };
        threads::share(fields.len() * counts[2], counts[0] * counts[1] / 4, |items| {
            SCRATCH.with_borrow_mut(|scratch| dispatch(Planes(&block, items, scratch)));
        });
    }
    Ok(())
}
