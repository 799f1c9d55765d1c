//! The twin of `kernels/lattice/exchange.ts` and `stencil.ts`.

use super::fluid::{Instant, VELOCITIES};
use crate::{random, unrolled};
use napi::bindgen_prelude::Float64Array;
use napi_derive::napi;
use pulp::{Simd, WithSimd};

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
}

/// Mass less one, and momentum, of three cells of a row and a spare fourth.
#[inline(always)]
fn moments(rows: &[*mut f64; 19], read: impl Fn(*mut f64) -> [f64; 4]) -> [[f64; 4]; 4] {
    let mut sums = [read(rows[0]), [0.0; 4], [0.0; 4], [0.0; 4]];
    unrolled!(i in [1, 3, 5, 7, 9, 11, 13, 15, 17] {
        let (forward, backward) = (read(rows[i]), read(rows[i + 1]));
        unrolled!(n in [0, 1, 2, 3] {
            sums[0][n] += forward[n] + backward[n];
            unrolled!(axis in [0, 1, 2] {
                if VELOCITIES[i][axis] != 0 {
                    sums[1 + axis][n] += VELOCITIES[i][axis] as f64 * (forward[n] - backward[n]);
                }
            });
        });
    });
    sums
}

pub struct Exchange<'a>(pub Instant<'a>, pub &'a mut CouplingState);

impl WithSimd for Exchange<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) {
        let Self(now, beads) = self;
        let (fluid, count) = (now.fluid, beads.positions.len() / 3);
        let Some(force) = fluid.force else { return };
        let (solid, body_force) = (&fluid.state.solid[..], &fluid.state.body_force[..3]);
        let noise = (2.0 * beads.friction * beads.temperature).sqrt();
        // SAFETY: JavaScript waits for this call.
        let velocities = unsafe { beads.velocities.as_mut() };

        for turn in 0..count {
            let bead = if now.step % 2 == 0 { turn } else { count - 1 - turn };
            let place = |axis: usize| {
                Stencil::new(beads.positions[3 * bead + axis], fluid.size[axis], beads.walled[axis], beads.three_point)
            };
            let [along_x, along_y, along_z] = [place(0), place(1), place(2)];
            let [left, middle, right] = along_x.cells;
            let adjacent = left + 2 == right && left + 4 <= fluid.pitch;
            // SAFETY (here and below): the stencil's cells lie inside the lattice, and the fourth inside the row.
            let four = |row: *mut f64| unsafe { row.add(left).cast::<[f64; 4]>().read() };
            let three = |row: *mut f64| unsafe { [*row.add(left), *row.add(middle), *row.add(right), 0.0] };

            let (mut lines, mut touched) = ([(0, [0.0; 4]); 9], 0);
            let (mut flow, mut inverse_mass) = ([[0.0; 4]; 3], [0.0; 4]);
            for line in 0..9 {
                let across = along_y.weights[line % 3] * along_z.weights[line / 3];
                if across == 0.0 {
                    continue;
                }
                let (y, z) = (along_y.cells[line % 3], along_z.cells[line / 3]);
                let (row, rows) = (y + fluid.size[1] * z, now.rows(y, z));
                let sums = if adjacent { moments(&rows, four) } else { moments(&rows, three) };
                let (mut weights, mut volume) = ([0.0; 4], [0.0; 4]);
                for n in 0..3 {
                    if solid.is_empty() || solid[row * fluid.pitch + along_x.cells[n]] == 0 {
                        weights[n] = across * along_x.weights[n];
                        volume[n] = weights[n] / (1.0 + sums[0][n]);
                    }
                    inverse_mass[n] += weights[n] * volume[n];
                }
                unrolled!(axis in [0, 1, 2] {
                    let local = three(force[axis].at(row * fluid.pitch));
                    unrolled!(n in [0, 1, 2] {
                        flow[axis][n] += volume[n] * (sums[1 + axis][n] + body_force[axis] / 2.0 + local[n]);
                    });
                });
                lines[touched] = (row, weights);
                touched += usize::from(weights != [0.0; 4]);
            }

            let gaussians =
                random::gaussians(random::words(fluid.state.seed as u64, random::BEAD_NOISE, now.step, bead as u64));
            let damping =
                1.0 + beads.friction * (beads.implicitness / beads.mass + inverse_mass.iter().sum::<f64>() / 2.0);
            flow[0][3] = along_y.wall_weight * beads.wall_speed;
            for axis in 0..3 {
                let at = 3 * bead + axis;
                let velocity = velocities[at] + (beads.implicitness - 0.5) * beads.forces[at] / beads.mass;
                let impulse =
                    (beads.friction * (flow[axis].iter().sum::<f64>() - velocity) + noise * gaussians[axis]) / damping;
                velocities[at] += impulse / beads.mass;
                for &(row, weights) in &lines[..touched] {
                    for (cell, weight) in along_x.cells.into_iter().zip(weights) {
                        unsafe { *force[axis].at(row * fluid.pitch + cell) -= weight * impulse };
                    }
                    unsafe { *fluid.forced_rows.at(row) = 1 };
                }
            }
        }
    }
}
