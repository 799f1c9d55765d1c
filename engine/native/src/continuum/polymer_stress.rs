//! The twin of `kernels/continuum/polymer-stress.ts`.

use super::law_table::{Law, LawTable};
use super::layout::{Field, Grid, Layout, Place, Stencil, sweep};
use super::tensor::{AXES_OF, PLACE_OF, Symmetric, components};
use super::vector::{abs, max, positive, raise, select};
use crate::lanes::Lanes;
use napi::bindgen_prelude::Float64Array;
use napi_derive::napi;
use pulp::Simd;

#[napi(object, object_to_js = false)]
pub struct StressFields {
    pub layout: Layout,
    pub law: LawTable,
    pub conformation_root: Vec<Float64Array>,
    pub stress: Vec<Float64Array>,
    pub decay: Float64Array,
    pub thinning: bool,
}

#[napi(object)]
pub struct StressSurvey {
    pub stiffness: f64,
    pub indefinite: bool,
}

struct Evaluate<'a, const AXES: usize>(Law<'a>, [Field; 6], [Field; 6], Field, bool);

impl<const AXES: usize> Stencil for Evaluate<'_, AXES> {
    #[inline(always)]
    fn apply<S: Simd>(&self, place: Place<S>, peaks: &mut [Lanes<S>; 2]) {
        let Self(law, conformation_root, stress, decay, thinning) = self;
        let b = Symmetric::read::<AXES>(place, conformation_root);
        let square = b.times(&b);
        let local = law.read(square.trace());
        each!(n < components(AXES), {
            place.prefetch(conformation_root[n]);
            let offset = if n < 3 { local.offset } else { place.splat(0.0) };
            place.set(stress[n], (local.spring * square.0[n] - offset) * law.modulus)
        });
        let (adjugate, determinant) = b.adjugate();
        let mut rate = abs(local.decay.plus_scaled(2.0 / 3.0 * law.quadratic, square.trace()));
        if *thinning {
            rate = rate * adjugate.squared_norm() / (determinant * determinant * local.spring * 3.0);
        }
        place.set(*decay, rate);
        let mut eigenvalue = place.splat(0.0);
        each!(i < 3, {
            let row = square.row(i);
            eigenvalue = max(eigenvalue, abs(row[0]) + abs(row[1]) + abs(row[2]));
        });
        peaks[0] = raise(peaks[0], local.spring * eigenvalue * (local.hardening * 0.5 + 1.0), place.inside);
        peaks[1] = raise(peaks[1], select(positive(determinant), place.splat(0.0), place.splat(1.0)), place.inside);
    }
}

#[napi(namespace = "continuum")]
pub fn evaluate_stress(fields: StressFields) -> napi::Result<StressSurvey> {
    let grid = Grid::of(&fields.layout)?;
    let (law, decay, count) = (Law::of(&fields.law)?, grid.field(&fields.decay)?, components(grid.axes()));
    let (conformation_root, stress) =
        (grid.fields(&fields.conformation_root, count)?, grid.fields(&fields.stress, count)?);
    let [stiffness, indefinite] = if grid.planar {
        sweep(&grid, false, &Evaluate::<2>(law, conformation_root, stress, decay, fields.thinning))
    } else {
        sweep(&grid, false, &Evaluate::<3>(law, conformation_root, stress, decay, fields.thinning))
    };
    Ok(StressSurvey { stiffness, indefinite: indefinite > 0.0 })
}

#[napi(object, object_to_js = false)]
pub struct EdgeStage {
    pub layout: Layout,
    pub modulus: f64,
    pub velocity: Vec<Float64Array>,
    pub decay: Float64Array,
    pub edge_stress: Vec<Float64Array>,
    pub step: f64,
}

struct Edges {
    grid: Grid,
    modulus: f64,
    velocity: [Field; 3],
    decay: Field,
    stress: [Field; 3],
    step: f64,
}

#[inline(always)]
fn around<S: Simd>(place: Place<S>, field: Field, si: usize, sj: usize) -> Lanes<S> {
    (place.get(field) + place.down(si).get(field) + place.down(sj).get(field) + place.down(si + sj).get(field)) * 0.25
}

/// The values on either side along a stride, and twice the one between.
#[inline(always)]
fn smoothed<S: Simd>(place: Place<S>, field: Field, stride: usize) -> Lanes<S> {
    (place.down(stride).get(field) + place.up(stride).get(field)).plus_scaled(2.0, place.get(field))
}

/// The part of a field's difference along one stride that smoothing along both strides removes.
#[inline(always)]
fn hidden<S: Simd>(place: Place<S>, field: Field, along: usize, across: usize) -> Lanes<S> {
    let near = smoothed(place, field, across) - smoothed(place.down(along), field, across);
    let far = smoothed(place.up(along), field, across) - smoothed(place.down(2 * along), field, across);
    (place.get(field) - place.down(along).get(field)).plus_scaled(-1.0 / 16.0, near + far)
}

impl Stencil for Edges {
    #[inline(always)]
    fn apply<S: Simd>(&self, place: Place<S>, _: &mut [Lanes<S>; 2]) {
        let Self { grid, velocity, step, .. } = self;
        each!(axis < grid.axes(), { place.up(grid.strides[grid.axes() - 1]).prefetch(velocity[axis]) });
        place.prefetch(self.decay);
        each!(n < if grid.planar { 1 } else { 3 }, {
            let [i, j] = AXES_OF[3 + n];
            let (u, v, w) = (velocity[i], velocity[j], velocity[3 - i - j]);
            let (si, sj, sk) = (grid.strides[i], grid.strides[j], grid.strides[3 - i - j]);
            let mut speed = abs(place.get(u) + place.down(sj).get(u)) + abs(place.get(v) + place.down(si).get(v));
            if !grid.planar {
                speed = speed + abs(around(place, w, si, sj) + around(place.up(sk), w, si, sj));
            }
            let rate = around(place, self.decay, si, sj).plus_scaled(0.5, speed);
            let span = (rate * (step / 2.0) + 1.0) * *step;
            let old = place.get(self.stress[n]);
            let change = (hidden(place, u, sj, si) + hidden(place, v, si, sj)) * self.modulus - rate * old;
            place.set(self.stress[n], old.plus(span / (rate * span + 1.0), change));
        });
    }
}

#[napi(namespace = "continuum")]
pub fn advance_edge_stress(stage: EdgeStage) -> napi::Result<()> {
    let grid = Grid::of(&stage.layout)?;
    let work = Edges {
        grid,
        modulus: stage.modulus,
        velocity: grid.fields(&stage.velocity, grid.axes())?,
        decay: grid.field(&stage.decay)?,
        stress: grid.fields(&stage.edge_stress, components(grid.axes()) - 3)?,
        step: stage.step,
    };
    sweep(&grid, true, &work);
    Ok(())
}

#[napi(object, object_to_js = false)]
pub struct StressDivergence {
    pub layout: Layout,
    pub stress: Vec<Float64Array>,
    pub edge_stress: Vec<Float64Array>,
    pub force: Vec<Float64Array>,
    pub add: bool,
}

struct Divergence {
    grid: Grid,
    stress: [Field; 6],
    edge_stress: [Field; 3],
    force: [Field; 3],
    add: bool,
}

impl Stencil for Divergence {
    #[inline(always)]
    fn apply<S: Simd>(&self, place: Place<S>, _: &mut [Lanes<S>; 2]) {
        let axes = self.grid.axes();
        each!(n < components(axes), { place.up(self.grid.strides[axes - 1]).prefetch(self.stress[n]) });
        each!(n < components(axes) - 3, { place.up(self.grid.strides[axes - 1]).prefetch(self.edge_stress[n]) });
        each!(i < axes, {
            let si = self.grid.strides[i];
            let mut sum = place.get(self.stress[i]) - place.down(si).get(self.stress[i]);
            each!(j < axes, {
                if j != i {
                    let (cells, edges) = (self.stress[PLACE_OF[i][j]], self.edge_stress[PLACE_OF[i][j] - 3]);
                    let (above, below) = (place.up(self.grid.strides[j]), place.down(self.grid.strides[j]));
                    let centres =
                        above.get(cells) + above.down(si).get(cells) - below.get(cells) - below.down(si).get(cells);
                    sum = sum.plus_scaled(0.25, centres) + (above.get(edges) - place.get(edges));
                }
            });
            place.set(self.force[i], if self.add { place.get(self.force[i]) + sum } else { sum });
        });
    }
}

#[napi(namespace = "continuum")]
pub fn stress_divergence(fields: StressDivergence) -> napi::Result<()> {
    let grid = Grid::of(&fields.layout)?;
    let work = Divergence {
        grid,
        stress: grid.fields(&fields.stress, components(grid.axes()))?,
        edge_stress: grid.fields(&fields.edge_stress, components(grid.axes()) - 3)?,
        force: grid.fields(&fields.force, grid.axes())?,
        add: fields.add,
    };
    sweep(&grid, true, &work);
    Ok(())
}
