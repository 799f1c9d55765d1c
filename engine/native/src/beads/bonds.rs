//! The twin of `kernels/beads/bonds.ts`.

use super::bound;
use super::law::{self, Law, TabulatedLaw, of_each, stiffnesses};
use crate::lanes::dispatch;
use crate::memory::Shared;
use crate::quad::Quad;
use crate::{require, threads, unrolled};
use napi::bindgen_prelude::{Float64Array, Int32Array};
use napi_derive::napi;
use pulp::{Simd, WithSimd};
use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

#[napi(object, object_to_js = false)]
pub struct BondState {
    pub positions: Float64Array,
    pub forces: Float64Array,
    pub external_force: Vec<f64>,
    pub bonds: Int32Array,
    pub springs: Vec<TabulatedLaw>,
    pub angles: Int32Array,
    pub bending: f64,
    pub molecules: Int32Array,
}

#[napi]
pub struct BondKernels {
    state: BondState,
    laws: Vec<Law>,
    forces: Shared<f64>,
    bonds: Vec<[u32; 3]>,
    angles: Vec<[u32; 3]>,
    /// The first bead, bond and angle of each molecule, and then their numbers.
    molecules: Vec<[u32; 3]>,
}

fn triples(values: &[i32]) -> Vec<[u32; 3]> {
    values.as_chunks::<3>().0.iter().map(|triple| triple.map(|value| value as u32)).collect()
}

fn between(from: [u32; 3], to: [u32; 3]) -> [Range<usize>; 3] {
    [0, 1, 2].map(|n| from[n] as usize..to[n] as usize)
}

#[napi]
impl BondKernels {
    #[napi(constructor)]
    pub fn new(mut state: BondState) -> napi::Result<Self> {
        let length = state.positions.len();
        require(state.forces.len() == length && state.external_force.len() == 3, "forces: wrong length")?;
        let [bonds, angles, molecules] = [&state.bonds, &state.angles, &state.molecules].map(|list| triples(list));
        let totals = [length / 3, bonds.len(), angles.len()].map(|count| count as u32);
        let ordered = molecules.windows(2).all(|ends| (0..3).all(|n| ends[0][n] <= ends[1][n]));
        require(ordered && molecules.last() == Some(&totals), "molecules: not in order")?;
        let is_closed = |ends: &[[u32; 3]]| {
            let [beads, its_bonds, its_angles] = between(ends[0], ends[1]);
            let inside = |list: &[u32]| list.iter().all(|&bead| beads.contains(&(bead as usize)));
            bonds[its_bonds].iter().all(|bond| inside(&bond[..2]) && (bond[2] as usize) < state.springs.len())
                && inside(angles[its_angles].as_flattened())
        };
        require(molecules.windows(2).all(is_closed), "bonds or angles: one leaves its molecule")?;
        let (laws, forces) = (law::bind(&state.springs)?, bound(&mut state.forces));
        Ok(Self { state, laws, forces, bonds, angles, molecules })
    }

    #[napi]
    pub fn set_forces(&self) -> f64 {
        let tally = [AtomicUsize::new(0), AtomicUsize::new(usize::MAX)];
        let count = self.molecules.len() - 1;
        let work = (self.bonds.len() + 2 * self.angles.len()).div_ceil(3 * count.max(1));
        threads::share(count, work, |molecules| dispatch(SetForces(self, molecules, &tally)));
        match tally.map(AtomicUsize::into_inner) {
            [softened, usize::MAX] => softened as f64,
            [_, overstretched] => -1.0 - overstretched as f64,
        }
    }
}

/// The tally is of the softened springs, and the first one that has passed its greatest length.
struct SetForces<'a>(&'a BondKernels, Range<usize>, &'a [AtomicUsize; 2]);

impl WithSimd for SetForces<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) {
        let Self(kernels, molecules, [softened, overstretched]) = self;
        let BondKernels { state, laws, forces, .. } = kernels;
        let [beads, bonds, angles] = between(kernels.molecules[molecules.start], kernels.molecules[molecules.end]);
        let (positions, forces) = (state.positions.as_ptr(), *forces);
        // SAFETY (here and below): the beads were checked to be those of these molecules, which no other thread has.
        macro_rules! vector {
            ($from:expr, $to:expr) => {
                unsafe {
                    Quad::<S>::load_vector(positions.add(3 * $to as usize))
                        - Quad::load_vector(positions.add(3 * $from as usize))
                }
            };
        }
        macro_rules! push {
            ($bead:expr, $force:expr) => {
                unsafe { $force.add_to_vector(forces.at(3 * $bead as usize)) }
            };
        }
        let zero = Quad::<S>::splat(0.0);
        let external = unsafe { Quad::<S>::load_vector(state.external_force.as_ptr()) };
        for bead in beads {
            unsafe { external.store_vector(forces.at(3 * bead)) };
        }

        for first in bonds.clone().step_by(4) {
            let count = (bonds.end - first).min(4);
            let (mut four, mut vectors) = ([[0; 3]; 4], [zero; 4]);
            unrolled!(n in [0, 1, 2, 3] {
                four[n] = unsafe { *kernels.bonds.get_unchecked(first + n.min(count - 1)) };
                vectors[n] = vector!(four[n][0], four[n][1]);
            });
            let law = |n: usize| unsafe { laws.get_unchecked(four[n][2] as usize) };
            let laws = [law(0), law(1), law(2), law(3)];
            let [x, y, z, _] = Quad::transposed(vectors);
            let squares = (x * x).plus(y, y).plus(z, z);
            let slack = Quad::splat(1.0).minus(squares, of_each!(laws.inverse_limit));
            let (stiffness, on_tangent) = stiffnesses(laws, squares, squares / slack);
            let beyond = slack.less(Quad::splat(f64::MIN_POSITIVE)) & !on_tangent;
            if on_tangent | beyond != 0 {
                softened.fetch_add((on_tangent & ((1 << count) - 1)).count_ones() as usize, Relaxed);
                if beyond != 0 {
                    overstretched.fetch_min(first + beyond.trailing_zeros() as usize, Relaxed);
                }
            }
            unrolled!(n in [0, 1, 2, 3] {
                if n < count {
                    let pull = vectors[n] * stiffness.0[n];
                    push!(four[n][0], pull);
                    push!(four[n][1], zero - pull);
                }
            });
        }

        for first in angles.clone().step_by(4) {
            let count = (angles.end - first).min(4);
            let (mut four, mut before, mut after) = ([[0; 3]; 4], [zero; 4], [zero; 4]);
            unrolled!(n in [0, 1, 2, 3] {
                four[n] = kernels.angles[first + n.min(count - 1)];
                (before[n], after[n]) = (vector!(four[n][0], four[n][1]), vector!(four[n][1], four[n][2]));
            });
            let ([px, py, pz, _], [qx, qy, qz, _]) = (Quad::transposed(before), Quad::transposed(after));
            let pp = (px * px).plus(py, py).plus(pz, pz);
            let qq = (qx * qx).plus(qy, qy).plus(qz, qz);
            let pq = (px * qx).plus(py, qy).plus(pz, qz);
            let factor = Quad::splat(state.bending) / (pp * qq).sqrt();
            let (along_p, along_q) = (pq / pp, pq / qq);
            unrolled!(n in [0, 1, 2, 3] {
                if n < count {
                    let on_first = (before[n] * along_p.0[n] - after[n]) * factor.0[n];
                    let on_last = (before[n] - after[n] * along_q.0[n]) * factor.0[n];
                    push!(four[n][0], on_first);
                    push!(four[n][1], zero - (on_first + on_last));
                    push!(four[n][2], on_last);
                }
            });
        }
    }
}
