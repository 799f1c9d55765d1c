//! Comparisons and masks on vectors of doubles.

use crate::lanes::{Lanes, WIDEST};
use pulp::Simd;

#[inline(always)]
pub fn abs<S: Simd>(a: Lanes<S>) -> Lanes<S> {
    Lanes(a.0, a.0.abs_f64s(a.1))
}

#[inline(always)]
pub fn max<S: Simd>(a: Lanes<S>, b: Lanes<S>) -> Lanes<S> {
    Lanes(a.0, a.0.max_f64s(a.1, b.1))
}

#[inline(always)]
pub fn positive<S: Simd>(a: Lanes<S>) -> S::m64s {
    a.0.greater_than_f64s(a.1, a.0.splat_f64s(0.0))
}

#[inline(always)]
pub fn select<S: Simd>(mask: S::m64s, yes: Lanes<S>, no: Lanes<S>) -> Lanes<S> {
    Lanes(yes.0, yes.0.select_f64s(mask, yes.1, no.1))
}

/// True in the first `count` lanes.
#[inline(always)]
pub fn first_lanes<S: Simd>(simd: S, count: usize) -> S::m64s {
    const NUMBERS: [f64; WIDEST] = [0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0];
    // SAFETY: no vector is wider than the array.
    positive(Lanes::splat(simd, count as f64) - unsafe { Lanes::load(simd, NUMBERS.as_ptr()) })
}

/// The larger of `largest` and the masked lanes of `value`, with NaN counted as infinite.
#[inline(always)]
pub fn raise<S: Simd>(largest: Lanes<S>, value: Lanes<S>, mask: S::m64s) -> Lanes<S> {
    let known = select(value.0.equal_f64s(value.1, value.1), value, Lanes::splat(value.0, f64::INFINITY));
    select(mask, max(largest, known), largest)
}

#[inline(always)]
pub fn largest_lane<S: Simd>(a: Lanes<S>) -> f64 {
    a.0.reduce_max_f64s(a.1)
}
