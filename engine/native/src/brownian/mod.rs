//! Runs the programs of `kernels/brownian/program.ts`, with one replica in each vector lane.

mod blocks;
mod elementwise;
pub(crate) mod gaussians;
mod interpret;
mod long_chain;
pub mod look_up;
mod mobility;
mod pairs;
mod program;
mod slots;

use crate::lanes::{WIDEST, dispatch};
use crate::memory::Shared;
use crate::{require, threads};
use interpret::Batch;
use napi::bindgen_prelude::Float64Array;
use napi_derive::napi;
use program::{Checked, Program};
use std::cell::RefCell;
use std::sync::atomic::{AtomicBool, Ordering};

thread_local! {
    /// Kept between calls, with room to start on a cache line.
    static MEMORY: RefCell<Vec<f64>> = const { RefCell::new(Vec::new()) };
}

#[napi]
pub struct ReplicaProgram(Checked);

#[napi]
impl ReplicaProgram {
    #[napi(constructor)]
    pub fn new(program: Program) -> napi::Result<Self> {
        Checked::new(program).map(Self)
    }

    #[napi]
    pub fn run(
        &self,
        mut states: Float64Array,
        mut results: Float64Array,
        uniforms: Float64Array,
        first: i64,
        iterations: u32,
    ) -> napi::Result<()> {
        let (program, iterations) = (&self.0, iterations as usize);
        let replicas = states.len() / program.state.length;
        let fit = states.len() == replicas * program.state.length && results.len() == replicas * program.results.length;
        require(fit, "states or results: wrong length")?;
        let row = program.uniforms.length;
        require(uniforms.len() == row || uniforms.len() == row * iterations, "uniforms: wrong length")?;
        // SAFETY: JavaScript waits for this call.
        let (states, results) = unsafe { (Shared::of(states.as_mut()), Shared::of(results.as_mut())) };
        let (uniforms, first) = (&uniforms[..], first as u64);
        let unconverged = &AtomicBool::new(false);
        // A few long chains are spread over the threads, though that leaves lanes empty.
        let together = if program.is_by_chain { (replicas / threads::count()).clamp(1, WIDEST / 2) } else { WIDEST };
        threads::share(replicas.div_ceil(together), iterations * program.cost, |groups| {
            MEMORY.with_borrow_mut(|memory| {
                memory.resize(memory.len().max((program.slots + 1) * WIDEST), 0.0);
                let memory = memory.as_mut_ptr().wrapping_add(memory.as_ptr().align_offset(64));
                let replicas = groups.start * together..replicas.min(groups.end * together);
                dispatch(Batch {
                    program,
                    memory,
                    states,
                    results,
                    uniforms,
                    replicas,
                    first,
                    iterations,
                    unconverged,
                });
            });
        });
        require(!unconverged.load(Ordering::Relaxed), long_chain::UNCONVERGED)
    }
}
