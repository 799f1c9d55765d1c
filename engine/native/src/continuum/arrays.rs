//! The twin of `kernels/continuum/arrays.ts`.

use super::layout::{Field, Grid, Layout, Place, Stencil, sweep};
use super::vector::{abs, raise};
use crate::lanes::{Lanes, WIDEST, dispatch};
use crate::{require, threads};
use napi::bindgen_prelude::Float64Array;
use napi_derive::napi;
use pulp::{Simd, WithSimd};
use std::ops::Range;

#[napi(object, object_to_js = false)]
pub struct Combination {
    pub fields: Vec<Float64Array>,
    pub weights: Vec<f64>,
    pub constant: f64,
}

struct Terms(Vec<(Field, f64)>, f64);

impl Terms {
    fn of(combination: &Combination, field: impl Fn(&Float64Array) -> napi::Result<Field>) -> napi::Result<Self> {
        require(combination.fields.len() == combination.weights.len(), "weights: wrong length")?;
        let terms = combination.fields.iter().zip(&combination.weights);
        let terms = terms.map(|(array, weight)| Ok((field(array)?, *weight))).collect::<napi::Result<_>>()?;
        Ok(Self(terms, combination.constant))
    }

    #[inline(always)]
    fn at<S: Simd>(&self, place: Place<S>) -> Lanes<S> {
        let mut sum = place.splat(self.1);
        for &(field, weight) in &self.0 {
            place.prefetch(field);
            sum = sum.plus_scaled(weight, place.get(field));
        }
        sum
    }
}

struct Combine<'a>(&'a Field, &'a Terms, Range<usize>);

impl WithSimd for Combine<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let Self(to, terms, blocks) = self;
        for at in (blocks.start * WIDEST..blocks.end * WIDEST).step_by(S::F64_LANES) {
            // SAFETY: the blocks lie inside every array.
            unsafe { terms.at(Place::new(simd, at, WIDEST)).store(to.0.add(at)) };
        }
    }
}

#[napi(namespace = "continuum")]
pub fn combine(to: Float64Array, combination: Combination) -> napi::Result<()> {
    require(to.len().is_multiple_of(WIDEST), "to: wrong length")?;
    let matching = |array: &Float64Array| require(array.len() == to.len(), "wrong length").map(|()| Field::of(array));
    let (terms, field) = (Terms::of(&combination, matching)?, Field::of(&to));
    threads::share(to.len() / WIDEST, 1, |blocks| dispatch(Combine(&field, &terms, blocks)));
    Ok(())
}

impl Stencil for Vec<Terms> {
    #[inline(always)]
    fn apply<S: Simd>(&self, place: Place<S>, peaks: &mut [Lanes<S>; 2]) {
        let mut sum = place.splat(0.0);
        for terms in self {
            sum = sum + abs(terms.at(place));
        }
        peaks[0] = raise(peaks[0], sum, place.inside);
    }
}

#[napi(namespace = "continuum")]
pub fn largest_sum(layout: Layout, combinations: Vec<Combination>) -> napi::Result<f64> {
    let grid = Grid::of(&layout)?;
    let terms = combinations.iter().map(|combination| Terms::of(combination, |array| grid.field(array)));
    Ok(sweep(&grid, false, &terms.collect::<napi::Result<Vec<_>>>()?)[0])
}
