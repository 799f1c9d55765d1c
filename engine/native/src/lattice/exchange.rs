//! The twin of `kernels/lattice/exchange.ts` and `stencil.ts`.

use super::fluid::{Instant, VELOCITIES};
use crate::lanes::{Lanes, WIDEST, dispatch};
use crate::{random, unrolled};
use napi::bindgen_prelude::Float64Array;
use napi_derive::napi;
use pulp::{Simd, WithSimd};
use std::cell::RefCell;

#[napi(object, object_to_js = false)]
pub struct CouplingState {
    pub positions: Float64Array,
    pub velocities: Float64Array,
    pub forces: Float64Array,
    pub mass: f64,
    pub friction: f64,
    pub temperature: f64,
    pub implicitness: f64,
    pub three_point: bool,
    pub walled: Vec<bool>,
    pub wall_speed: f64,
}

struct Stencil {
    cells: [usize; 3],
    weights: [f64; 3],
    wall_weight: f64,
}

impl Stencil {
    #[inline(always)]
    fn new(position: f64, length: usize, walled: bool, three_point: bool) -> Self {
        let nearest = position.floor() as i64;
        let offset = position - position.floor() - 0.5;
        let middle = if three_point { (1.0 + (1.0 - 3.0 * offset * offset).sqrt()) / 3.0 } else { 1.0 - offset.abs() };
        let mut weights = if three_point {
            [(1.0 - middle - offset) / 2.0, middle, (1.0 - middle + offset) / 2.0]
        } else {
            [(-offset).max(0.0), middle, offset.max(0.0)]
        };
        let mut wall_weight = 0.0;
        for (n, edge, sign) in [(0, 0, -2.0), (2, length as i64 - 1, 2.0)] {
            if walled && nearest == edge {
                wall_weight += sign * weights[n];
                weights[1] -= std::mem::take(&mut weights[n]);
            }
        }
        let cell = nearest.rem_euclid(length as i64) as usize;
        let cells = [if cell == 0 { length } else { cell } - 1, cell, if cell + 1 == length { 0 } else { cell + 1 }];
        Self { cells, weights, wall_weight }
    }

    #[inline(always)]
    fn weighted(&self) -> impl Iterator<Item = (usize, f64)> {
        (0..3).map(|n| (self.cells[n], self.weights[n])).filter(|&(_, weight)| weight != 0.0)
    }
}

/// Mass less one, and momentum, of the cells whose populations `read` gives.
#[inline(always)]
fn moments<S: Simd>(simd: S, read: impl Fn(usize) -> Lanes<S>) -> [Lanes<S>; 4] {
    let zero = Lanes::splat(simd, 0.0);
    let mut sums = [read(0), zero, zero, zero];
    unrolled!(i in [1, 3, 5, 7, 9, 11, 13, 15, 17] {
        let (forward, backward) = (read(i), read(i + 1));
        sums[0] = sums[0] + (forward + backward);
        unrolled!(axis in [0, 1, 2] {
            if VELOCITIES[i][axis] != 0 {
                sums[1 + axis] = sums[1 + axis].plus_scaled(VELOCITIES[i][axis] as f64, forward - backward);
            }
        });
    });
    sums
}

/// A bead's weights on one vector of cells in one row.
#[derive(Clone, Copy)]
struct Patch<S: Simd> {
    row: usize,
    at: usize,
    weights: Lanes<S>,
}

/// The vectors of cells whose moments are kept through one exchange, since beads that are near each other share them.
/// A prime, so that rows and planes do not fall on the same slots.
const KEPT: usize = 521;

thread_local!(static SCRATCH: RefCell<Vec<f64>> = RefCell::new(vec![0.0; 4 * WIDEST * (KEPT + 1)]));

pub fn run(now: Instant, beads: &mut CouplingState) {
    SCRATCH.with_borrow_mut(|scratch| dispatch(Exchange(now, beads, scratch)));
}

struct Exchange<'a>(Instant<'a>, &'a mut CouplingState, &'a mut [f64]);

impl WithSimd for Exchange<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let Self(now, beads, scratch) = self;
        // SAFETY: any bits are valid as vectors of doubles, and `simd` proves that the instructions exist.
        let (kept, mut places) = (unsafe { scratch.align_to_mut::<[Lanes<S>; 4]>() }.1, [usize::MAX; KEPT]);
        let (fluid, count, zero) = (now.fluid, beads.positions.len() / 3, Lanes::splat(simd, 0.0));
        let Some(force) = fluid.force else { return };
        let (solid, body_force) = (&fluid.state.solid[..], &fluid.state.body_force[..3]);
        let noise = (2.0 * beads.friction * beads.temperature).sqrt();
        // SAFETY: JavaScript waits for this call.
        let velocities = unsafe { beads.velocities.as_mut() };
        let mut patches = [Patch { row: 0, at: 0, weights: zero }; 27];

        for turn in 0..count {
            let bead = if now.step % 2 == 0 { turn } else { count - 1 - turn };
            let place = |axis: usize| {
                Stencil::new(beads.positions[3 * bead + axis], fluid.size[axis], beads.walled[axis], beads.three_point)
            };
            let [along_x, along_y, along_z] = [place(0), place(1), place(2)];
            let (mut touched, mut flow, mut inverse_mass) = (0, [zero; 3], zero);

            // The three cells along x lie in one aligned vector, or in two; with fewer lanes, in up to three.
            let mut pending = along_x.weights;
            while let Some(n) = pending.iter().position(|&weight| weight != 0.0) {
                let x = along_x.cells[n] / S::F64_LANES * S::F64_LANES;
                let mut along = zero;
                for (cell, weight) in along_x.cells.into_iter().zip(&mut pending) {
                    if (x..x + S::F64_LANES).contains(&cell) {
                        along = along.with_lane(cell - x, std::mem::take(weight));
                    }
                }
                for (z, z_weight) in along_z.weighted() {
                    let z_offsets = now.offsets(2, z);
                    for (y, y_weight) in along_y.weighted() {
                        let (row, y_offsets) = (y + fluid.size[1] * z, now.offsets(1, y));
                        let (at, mut weights) = (row * fluid.pitch + x, along * (y_weight * z_weight));
                        for lane in (0..S::F64_LANES).filter(|lane| !solid.is_empty() && solid[at + lane] != 0) {
                            weights = weights.with_lane(lane, 0.0);
                        }
                        // Padding and solid cells may hold anything, so lanes without weight read as at rest.
                        let unused = simd.equal_f64s(weights.1, zero.1);
                        // SAFETY (here and below): an aligned vector that holds a cell lies inside its padded row.
                        let slot = at / S::F64_LANES % KEPT;
                        if std::mem::replace(&mut places[slot], at) != at {
                            kept[slot] = moments(
                                simd,
                                #[inline(always)]
                                |i| unsafe { Lanes::load(simd, now.row_at(i, &y_offsets, &z_offsets).add(x)) },
                            );
                        }
                        let mut sums = kept[slot];
                        unrolled!(k in [0, 1, 2, 3] { sums[k].1 = simd.select_f64s(unused, zero.1, sums[k].1); });
                        let volume = weights / (sums[0] + 1.0);
                        inverse_mass = inverse_mass.plus(weights, volume);
                        unrolled!(axis in [0, 1, 2] {
                            let local = unsafe { Lanes::load(simd, force[axis].at(at)) };
                            flow[axis] = flow[axis].plus(volume, sums[1 + axis] + (local + body_force[axis] / 2.0));
                        });
                        patches[touched] = Patch { row, at, weights };
                        touched +=
                            usize::from(solid.is_empty() || weights.values().iter().any(|&weight| weight != 0.0));
                    }
                }
            }

            let gaussians =
                random::gaussians(random::words(fluid.state.seed as u64, random::BEAD_NOISE, now.step, bead as u64));
            let damping =
                1.0 + beads.friction * (beads.implicitness / beads.mass + simd.reduce_sum_f64s(inverse_mass.1) / 2.0);
            for axis in 0..3 {
                let at = 3 * bead + axis;
                let of_wall = if axis == 0 { along_y.wall_weight * beads.wall_speed } else { 0.0 };
                let velocity = velocities[at] + (beads.implicitness - 0.5) * beads.forces[at] / beads.mass;
                let slip = simd.reduce_sum_f64s(flow[axis].1) + of_wall - velocity;
                let impulse = (beads.friction * slip + noise * gaussians[axis]) / damping;
                velocities[at] += impulse / beads.mass;
                for patch in &patches[..touched] {
                    let local = force[axis].at(patch.at);
                    unsafe { Lanes::load(simd, local).plus_scaled(-impulse, patch.weights).store(local) };
                    unsafe { *fluid.forced_rows.at(patch.row) = 1 };
                }
            }
        }
    }
}
