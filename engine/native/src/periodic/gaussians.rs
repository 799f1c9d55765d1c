//! The twin of `kernels/periodic/gaussians.ts`.

use super::lent;
use crate::brownian::gaussians::Uniforms;
use crate::lanes::dispatch;
use crate::memory::Shared;
use crate::{random, threads};
use napi::bindgen_prelude::Float64Array;
use napi_derive::napi;
use pulp::{Simd, WithSimd};
use std::ops::Range;

const RUN: usize = 8;
/// Runs are drawn this many at a time, so that the processor can overlap their long chains of operations.
const RUNS: usize = 4;
pub const BATCH: usize = 4 * RUN * RUNS;

struct Batches {
    values: Shared<f64>,
    length: usize,
    /// The seed, the purpose and the step.
    key: [u64; 3],
    batches: Range<usize>,
}

/// The values of an array from `BATCH` × `batch` on.
#[inline(always)]
pub fn draw<S: Simd>(simd: S, [seed, purpose, step]: [u64; 3], batch: usize, out: &mut [f64; BATCH]) {
    let mut uniforms = [[Uniforms::default(); 2]; RUNS];
    for start in (0..RUN).step_by(S::F64_LANES) {
        for (run, [first, second]) in uniforms.iter_mut().enumerate() {
            for lane in 0..S::F64_LANES {
                let words = random::words(seed, purpose, step, (RUN * (RUNS * batch + run) + start + lane) as u64);
                first.set(lane, words[0], words[1]);
                second.set(lane, words[2], words[3]);
            }
        }
        for (pair, uniforms) in uniforms.as_flattened().iter().enumerate() {
            for (part, values) in uniforms.gaussians(simd).into_iter().enumerate() {
                // SAFETY: the vector lies within a run of the batch.
                unsafe { values.store(out.as_mut_ptr().add(RUN * (2 * pair + part) + start)) };
            }
        }
    }
}

impl WithSimd for Batches {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let mut out = [0.0; BATCH];
        for batch in self.batches {
            draw(simd, self.key, batch, &mut out);
            let count = BATCH.min(self.length - BATCH * batch);
            // SAFETY: these values lie in the array, and are this batch's alone.
            unsafe { self.values.at(BATCH * batch).copy_from_nonoverlapping(out.as_ptr(), count) };
        }
    }
}

#[napi(namespace = "periodic")]
pub fn fill_gaussians(values: Float64Array, seed: f64, purpose: u32, step: f64) {
    let (length, values, key) = (values.len(), lent(&values), [seed as u64, u64::from(purpose), step as u64]);
    threads::share(length.div_ceil(BATCH), BATCH / 4, |batches| dispatch(Batches { values, length, key, batches }));
}
