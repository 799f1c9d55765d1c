//! The twin of `kernels/brownian/interpret.ts`.

use super::long_chain::Lane;
use super::program::{Checked, Operation, Span};
use super::slots::Slots;
use super::{blocks, elementwise, gaussians, look_up, mobility, pairs};
use crate::memory::Shared;
use pulp::{Simd, WithSimd};
use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering};

pub struct Batch<'a> {
    pub program: &'a Checked,
    /// This thread's own, with room for the program's slots.
    pub memory: *mut f64,
    pub states: Shared<f64>,
    pub results: Shared<f64>,
    pub uniforms: &'a [f64],
    pub replicas: Range<usize>,
    pub first: u64,
    pub iterations: usize,
    /// Set once a square root has missed its tolerance.
    pub unconverged: &'a AtomicBool,
}

impl Batch<'_> {
    #[inline(always)]
    fn slots<S: Simd>(&self, simd: S, span: Span) -> Slots<S> {
        // SAFETY: the program has been checked.
        unsafe { Slots::new(simd, self.memory, span) }
    }

    /// Lanes past those that are `filled` get NaN, which holds up no loop.
    #[inline(always)]
    fn each_chain<S: Simd>(
        &self,
        is_root: bool,
        filled: usize,
        out: Slots<S>,
        [positions, vector, settings]: [Slots<S>; 3],
    ) {
        let (radius, tolerance) = (settings.get(0).values()[0], settings.get(1).values()[0]);
        if filled < S::F64_LANES {
            for n in 0..out.length {
                out.set(n, out.splat(f64::NAN));
            }
        }
        for lane in 0..filled {
            let [positions, vector, to] = [positions, vector, out].map(|slots| slots.place(0).wrapping_add(lane));
            let (stride, beads) = (S::F64_LANES, out.length / 3);
            let chain = Lane { positions, vector, out: to, stride, beads, radius, tolerance };
            if !self.unconverged.load(Ordering::Relaxed) && !chain.apply(is_root) {
                self.unconverged.store(true, Ordering::Relaxed);
            }
        }
    }

    #[inline(always)]
    fn iterate<S: Simd>(&self, simd: S, first_replica: usize, iteration: u64) {
        use Operation::*;
        let Checked { steps, tables, seed, .. } = self.program;
        let (mut next, mut rounds) = (0, 0);
        while let Some(step) = steps.get(next) {
            next += 1;
            let (out, integers) = (self.slots(simd, step.out), &step.integers[..]);
            let (a, b, c) =
                (self.slots(simd, step.inputs[0]), self.slots(simd, step.inputs[1]), self.slots(simd, step.inputs[2]));
            match step.operation {
                Dot => elementwise::dot(out, a, b),
                Largest => elementwise::largest(out, a),
                Gather => elementwise::gather(out, a, integers),
                LookUp => look_up::look_up(out, a, &tables[integers[0]]),
                Gaussians => {
                    gaussians::gaussians(out, integers, *seed, iteration + ((rounds as u64) << 41), first_replica)
                }
                Separate => pairs::separate(out.packed(), a.packed(), integers),
                Pull => pairs::pull(out.packed(), a.packed(), integers),
                PullAll => {
                    let table = &tables[integers[integers.len() - 1]];
                    pairs::pull_all(out.packed(), a.packed(), [b.get(0), c.get(0)], table, integers)
                }
                Walk => pairs::walk(out.packed(), a.packed(), integers),
                RotnePrager => mobility::rotne_prager(out.packed(), a.packed(), b.get(0)),
                MobilityProduct | MobilityRoot => {
                    let filled = S::F64_LANES.min(self.replicas.end - first_replica);
                    self.each_chain(step.operation == MobilityRoot, filled, out, [a, b, c]);
                }
                Project => mobility::project(out.packed(), a.packed(), b.get(0), c.packed(), integers),
                Factor => blocks::factor(out.packed(), a.packed(), integers[0]),
                SymmetricProduct => blocks::symmetric_product(out.packed(), a.packed(), b.packed()),
                LowerProduct => blocks::lower_product(out.packed(), a.packed(), b.packed()),
                SolveLower => blocks::solve_lower(out.packed(), a.packed(), b.packed()),
                SolveUpper => blocks::solve_upper(out.packed(), a.packed(), b.packed()),
                Repeat => {
                    rounds += 1;
                    if rounds < integers[1] && out.get(0).values().iter().any(|&flag| flag > 0.0) {
                        next = integers[0];
                    } else {
                        rounds = 0;
                    }
                }
                operation => elementwise::apply(operation, out, [a, b, c]),
            }
        }
    }
}

impl WithSimd for Batch<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let program = self.program;
        let constants = self.slots(simd, Span { at: 0, step: 1, length: program.constants.len() });
        for (n, &constant) in program.constants.iter().enumerate() {
            constants.set(n, constants.splat(constant));
        }
        let (state, results) = (self.slots(simd, program.state), self.slots(simd, program.results));
        let uniforms = self.slots(simd, program.uniforms);
        for first in self.replicas.clone().step_by(S::F64_LANES) {
            let filled = S::F64_LANES.min(self.replicas.end - first);
            // Lanes past the last replica start as its copies, and are dropped.
            for lane in 0..S::F64_LANES {
                let row = (first + lane.min(filled - 1)) * state.length;
                for n in 0..state.length {
                    // SAFETY (here and below): the arrays hold every replica, and these are this thread's.
                    unsafe { *state.place(n).add(lane) = *self.states.at(row + n) };
                }
            }
            for iteration in 0..self.iterations {
                if self.unconverged.load(Ordering::Relaxed) {
                    return;
                }
                let row = if self.uniforms.len() == uniforms.length { 0 } else { iteration * uniforms.length };
                for n in 0..uniforms.length {
                    uniforms.set(n, uniforms.splat(self.uniforms[row + n]));
                }
                self.iterate(simd, first, self.first + iteration as u64);
            }
            for (from, to) in [(state, self.states), (results, self.results)] {
                for lane in 0..filled {
                    for n in 0..from.length {
                        unsafe { *to.at((first + lane) * from.length + n) = *from.place(n).add(lane) };
                    }
                }
            }
        }
    }
}
