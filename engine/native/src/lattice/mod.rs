//! The lattice kernels as JavaScript sees them: bound once to their arrays, so that a step passes one number.

mod bounce_back;
mod carry;
mod collide;
pub mod exchange;
mod fluid;
mod interpolated_walls;
mod measure;
mod modes;
mod noise;
mod relax;
mod stencil;
mod turns;
mod visit;
mod visitors;
mod window;

use crate::lanes::dispatch;
use crate::memory::Shared;
use crate::{require, threads};

use fluid::{Fluid, FluidState};
use napi::bindgen_prelude::{Float32Array, Float64Array};
use napi_derive::napi;

#[napi]
pub struct FluidKernels(Fluid);

#[napi]
impl FluidKernels {
    #[napi(constructor)]
    pub fn new(fluid: FluidState) -> napi::Result<Self> {
        Fluid::bind(fluid).map(Self)
    }

    #[napi]
    pub fn collide_and_stream(&self, step: i64) {
        let fluid = &self.0;
        let (now, next) = (fluid.at_step(step), fluid.at_step(step + 1));
        fluid.walls.read_before_collision(&now);
        threads::share(fluid.rows(), fluid.pitch, |rows| collide::run(now, rows));
        fluid.walls.read_after_streaming(&next);
        fluid.walls.add_corrections(&next);
        threads::share(fluid.links.len(), 1, |runs| dispatch(bounce_back::BounceBack(next, runs)));
    }

    #[napi]
    pub fn measure(
        &self,
        step: i64,
        weight: f64,
        mut means: Vec<Float32Array>,
        mut sums: Float64Array,
    ) -> napi::Result<()> {
        let fluid = &self.0;
        let fit = means.len() == measure::FIELDS && means.iter().all(|mean| mean.len() == fluid.rows() * fluid.pitch);
        require(fit && sums.len() == fluid.rows() * measure::SUMS, "means or rowSums: wrong length")?;
        // SAFETY: JavaScript waits for this call.
        let means = std::array::from_fn(|field| Shared::of(unsafe { means[field].as_mut() }));
        let sums = Shared::of(unsafe { sums.as_mut() });
        let now = fluid.at_step(step);
        threads::share(fluid.rows(), fluid.pitch, |rows| dispatch(measure::Measure { now, rows, weight, means, sums }));
        Ok(())
    }
}
