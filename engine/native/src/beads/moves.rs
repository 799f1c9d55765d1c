//! The twins of `kernels/beads/moves.ts`.

use super::bound;
use crate::lanes::dispatch;
use crate::memory::Shared;
use crate::periodic::gaussians::{BATCH, draw};
use crate::quad::Quad;
use crate::{require, threads};
use napi::bindgen_prelude::{Float64Array, Int32Array};
use napi_derive::napi;
use pulp::{Simd, WithSimd};
use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

const GREATEST_FORCE: f64 = 1e30;

#[napi(object, object_to_js = false)]
pub struct DiffusionState {
    pub origins: Float64Array,
    pub positions: Float64Array,
    pub forces: Float64Array,
    pub radii: Float64Array,
    pub friction: f64,
    pub flow: Float64Array,
    pub seed: f64,
    pub purpose: u32,
}

#[napi]
pub struct DiffusionKernels {
    state: DiffusionState,
    origins: Shared<f64>,
    positions: Shared<f64>,
    mobility_roots: Vec<f64>,
}

#[napi]
impl DiffusionKernels {
    #[napi(constructor)]
    pub fn new(mut state: DiffusionState) -> napi::Result<Self> {
        let vectors = [state.origins.len(), state.positions.len(), state.forces.len()];
        require(vectors == [3 * state.radii.len(); 3] && state.flow.len() == 12, "beads or flow: wrong length")?;
        let mobility_roots = state.radii.iter().map(|radius| (state.friction * radius).sqrt().recip()).collect();
        let (origins, positions) = (bound(&mut state.origins), bound(&mut state.positions));
        Ok(Self { state, origins, positions, mobility_roots })
    }

    #[napi]
    pub fn diffuse(&self, length: f64, next: f64, step: f64) -> bool {
        let bounded = AtomicBool::new(true);
        threads::share(self.mobility_roots.len().div_ceil(BATCH), BATCH, |batches| {
            if !dispatch(Diffuse { kernels: self, batches, length, next, step: step as u64 }) {
                bounded.store(false, Relaxed);
            }
        });
        bounded.into_inner()
    }
}

struct Diffuse<'a> {
    kernels: &'a DiffusionKernels,
    batches: Range<usize>,
    length: f64,
    next: f64,
    step: u64,
}

impl WithSimd for Diffuse<'_> {
    type Output = bool;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> bool {
        let Self { kernels: DiffusionKernels { state, origins, positions, mobility_roots }, length, next, .. } = self;
        let (key, flow) = ([state.seed as u64, u64::from(state.purpose), self.step], &state.flow[..]);
        let column = |n: usize| Quad::<S>::new([flow[n], flow[4 + n], flow[8 + n], 0.0].map(|rate| length * rate));
        let (carried, forces) = ([column(0), column(1), column(2), column(3)], state.forces.as_ptr());
        let (half, mut noise, mut bounded) = ((next / 2.0).sqrt(), [[0.0; BATCH]; 4], 15);
        for batch in self.batches {
            let roots = &mobility_roots[BATCH * batch..mobility_roots.len().min(BATCH * (batch + 1))];
            for (part, values) in noise.iter_mut().enumerate().take((3 * roots.len()).div_ceil(BATCH)) {
                draw(simd, key, 3 * batch + part, values);
            }
            for (n, &root) in roots.iter().enumerate() {
                let at = 3 * (BATCH * batch + n);
                // SAFETY: the bead is this batch's, and the noise has a part to spare.
                unsafe {
                    let mut origin = Quad::<S>::load_vector(origins.at(at));
                    if length > 0.0 {
                        let (position, force) =
                            (Quad::load_vector(positions.at(at)), Quad::load_vector(forces.add(at)));
                        bounded &= (force * force).less(Quad::splat(GREATEST_FORCE * GREATEST_FORCE));
                        let mut moved = carried[3].plus(force, Quad::splat(length * root * root));
                        for (axis, &carried) in carried[..3].iter().enumerate() {
                            moved = moved.plus(carried, Quad::splat(*positions.at(at + axis)));
                        }
                        origin = position + ((position - origin) + moved);
                        origin.store_vector(origins.at(at));
                    }
                    let kick = Quad::load(noise.as_flattened().as_ptr().add(3 * n));
                    origin.plus(kick, Quad::splat(half * root)).store_vector(positions.at(at));
                }
            }
        }
        bounded == 15
    }
}

#[napi(object, object_to_js = false)]
pub struct FlightState {
    pub positions: Float64Array,
    pub velocities: Float64Array,
    pub forces: Float64Array,
    pub rooms: Float64Array,
    pub cornered: Int32Array,
}

#[napi]
pub struct FlightKernels {
    state: FlightState,
    /// The positions, the velocities and the rooms.
    arrays: [Shared<f64>; 3],
}

#[napi]
impl FlightKernels {
    #[napi(constructor)]
    pub fn new(mut state: FlightState) -> napi::Result<Self> {
        let (length, rooms) = (state.positions.len(), state.rooms.len());
        let fit = length.is_multiple_of(3) && [state.velocities.len(), state.forces.len()] == [length; 2];
        require(fit && (rooms == 0 || 3 * rooms == length) && state.cornered.len() == rooms, "beads: wrong length")?;
        let arrays = [&mut state.positions, &mut state.velocities, &mut state.rooms].map(bound);
        Ok(Self { state, arrays })
    }

    #[napi]
    pub fn fly(&mut self, kick: f64, duration: f64) -> u32 {
        let (kernels, count) = (&*self, self.state.positions.len() / 3);
        threads::share(count.div_ceil(8), 1, |eights| {
            dispatch(Fly { kernels, beads: 8 * eights.start..count.min(8 * eights.end), kick, duration })
        });
        // SAFETY: JavaScript waits for this call.
        let (cornered, mut found) = (unsafe { self.state.cornered.as_mut() }, 0);
        for (bead, &room) in self.state.rooms.iter().enumerate().take_while(|_| duration > 0.0) {
            cornered[found] = bead as i32;
            found += usize::from(room <= 0.0);
        }
        found as u32
    }
}

struct Fly<'a> {
    kernels: &'a FlightKernels,
    beads: Range<usize>,
    kick: f64,
    duration: f64,
}

impl WithSimd for Fly<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) {
        let Self { kernels: FlightKernels { state, arrays }, beads, kick, duration } = self;
        // SAFETY: these beads are this thread's.
        let part = |array: Shared<f64>, width: usize| unsafe {
            std::slice::from_raw_parts_mut(array.at(width * beads.start), width * beads.len())
        };
        let (positions, velocities) = (part(arrays[0], 3), part(arrays[1], 3));
        if kick != 0.0 {
            for (velocity, force) in velocities.iter_mut().zip(&state.forces[3 * beads.start..]) {
                *velocity += kick * force;
            }
        }
        if duration == 0.0 {
            return;
        }
        for (position, velocity) in positions.iter_mut().zip(velocities.iter()) {
            *position += duration * velocity;
        }
        if !state.rooms.is_empty() {
            for (room, [x, y, z]) in part(arrays[2], 1).iter_mut().zip(velocities.as_chunks::<3>().0) {
                *room -= duration * (x.abs() + y.abs() + z.abs());
            }
        }
    }
}
