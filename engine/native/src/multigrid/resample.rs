//! The twin of `kernels/multigrid/resample.ts`.

use super::{Output, vectorised};
use crate::{require, threads};
use napi::bindgen_prelude::{Float64Array, Int32Array};
use napi_derive::napi;
use std::cell::RefCell;

#[napi(object, object_to_js = false)]
pub struct LineMap {
    pub sources: u32,
    pub targets: u32,
    pub indices: Int32Array,
    pub weights: Float64Array,
}

struct Taps<'a> {
    sources: usize,
    targets: usize,
    width: usize,
    indices: &'a [i32],
    weights: &'a [f64],
}

impl<'a> Taps<'a> {
    fn of(map: &'a LineMap) -> napi::Result<Self> {
        let (sources, targets, count) = (map.sources as usize, map.targets as usize, map.indices.len());
        let whole = targets > 0 && count >= targets && count.is_multiple_of(targets) && map.weights.len() == count;
        require(whole && sources.max(targets) < 1 << 20, "map: wrong length")?;
        require(map.indices.iter().all(|index| (*index as usize) < sources), "map: out of range")?;
        Ok(Self { sources, targets, width: count / targets, indices: &map.indices, weights: &map.weights })
    }

    #[inline(always)]
    fn at(&self, target: usize) -> impl Iterator<Item = (usize, f64)> {
        (target * self.width..(target + 1) * self.width).map(|tap| (self.indices[tap] as usize, self.weights[tap]))
    }

    #[inline(always)]
    fn gather(&self, width: usize, line: &[f64], to: &mut [f64]) {
        assert!(line.len() == self.sources);
        for ((value, indices), weights) in
            to.iter_mut().zip(self.indices.chunks_exact(width)).zip(self.weights.chunks_exact(width))
        {
            for tap in 0..width {
                // SAFETY: `of` checked the indices.
                *value += weights[tap] * unsafe { line.get_unchecked(indices[tap] as usize) };
            }
        }
    }
}

thread_local! {
    static LINE: RefCell<Vec<f64>> = const { RefCell::new(Vec::new()) };
}

#[napi(namespace = "multigrid")]
pub fn add_resampled(maps: Vec<LineMap>, factor: f64, from: &[f64], to: Float64Array) -> napi::Result<()> {
    require(maps.len() == 3, "maps: wrong length")?;
    let (xs, ys, zs) = (Taps::of(&maps[0])?, Taps::of(&maps[1])?, Taps::of(&maps[2])?);
    let fit = from.len() == xs.sources * ys.sources * zs.sources && to.len() == xs.targets * ys.targets * zs.targets;
    require(fit, "a field has the wrong length")?;
    let to = Output::of(&to, &[from])?;
    let unchanged = xs.sources == xs.targets && (0..xs.targets).all(|x| xs.at(x).eq([(x, 1.0)]));
    threads::share(ys.targets * zs.targets, xs.targets / 2 + 1, |rows| {
        LINE.with_borrow_mut(|line| {
            line.resize(xs.sources, 0.0);
            vectorised!({
                for row in rows {
                    // SAFETY: each thread has its own rows.
                    let target = unsafe { to.part(row * xs.targets..(row + 1) * xs.targets) };
                    if !unchanged {
                        line.fill(0.0);
                    }
                    let sums = if unchanged { &mut *target } else { &mut line[..] };
                    for (z, z_weight) in zs.at(row / ys.targets) {
                        for (y, y_weight) in ys.at(row % ys.targets) {
                            let (start, weight) = ((z * ys.sources + y) * xs.sources, factor * z_weight * y_weight);
                            for (sum, value) in sums.iter_mut().zip(&from[start..start + xs.sources]) {
                                *sum += weight * value;
                            }
                        }
                    }
                    // The usual widths get loops of their own, unrolled.
                    match xs.width {
                        _ if unchanged => {}
                        2 => xs.gather(2, line, target),
                        3 => xs.gather(3, line, target),
                        4 => xs.gather(4, line, target),
                        width => xs.gather(width, line, target),
                    }
                }
            })
        })
    });
    Ok(())
}
