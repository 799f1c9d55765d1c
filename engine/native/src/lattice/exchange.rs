//! The twin of `kernels/lattice/exchange.ts`.

use super::fluid::{Fluid, FluidState};
use super::stencil::{Stencils, WIDEST_BEAD, WIDEST_SPAN};
use super::turns::Turns;
use super::visit::{Meeting, Visit};
use crate::beads::bound;
use crate::lanes::dispatch;
use crate::memory::Shared;
use crate::quad::Quad;
use crate::{require, threads};
use napi::bindgen_prelude::Float64Array;
use napi_derive::napi;
use pulp::{Simd, WithSimd};
use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

#[napi(object, object_to_js = false)]
pub struct CouplingState {
    pub positions: Float64Array,
    pub velocities: Float64Array,
    pub forces: Float64Array,
    pub frictions: Float64Array,
    pub mass: f64,
    pub temperature: f64,
    pub implicitness: f64,
    pub three_point: bool,
    pub width: Option<f64>,
    pub walled: Vec<bool>,
    pub wall_speed: f64,
    pub in_blocks: bool,
}

#[napi]
pub struct CouplingKernels {
    fluid: Fluid,
    beads: CouplingState,
    velocities: Shared<f64>,
    stencils: Stencils,
    turns: Turns,
}

#[napi]
impl CouplingKernels {
    #[napi(constructor)]
    pub fn new(fluid: FluidState, mut beads: CouplingState) -> napi::Result<Self> {
        let (count, width) = (beads.frictions.len(), beads.width.unwrap_or(1.0));
        let fit = [beads.positions.len(), beads.velocities.len(), beads.forces.len()] == [3 * count; 3];
        require(fit && beads.walled.len() == 3 && fluid.force.len() == 3, "beads or force: wrong length")?;
        require((1.0..=WIDEST_BEAD as f64).contains(&width), "width: out of range")?;
        let fluid = Fluid::bind(fluid)?;
        let stencils = Stencils::new(fluid.size, [0, 1, 2].map(|axis| beads.walled[axis]), beads.three_point, width);
        Ok(Self {
            velocities: bound(&mut beads.velocities),
            turns: Turns::new(&stencils, fluid.pitch, count),
            fluid,
            beads,
            stencils,
        })
    }

    #[napi]
    pub fn exchange_momentum(&mut self, step: i64) -> napi::Result<()> {
        let (count, finite) = (self.turns.firsts.len(), AtomicBool::new(true));
        let firsts = Shared::of(&mut self.turns.firsts);
        threads::share(count.div_ceil(8), 2, |eights| {
            if !dispatch(Locate { kernels: self, beads: 8 * eights.start..count.min(8 * eights.end), firsts }) {
                finite.store(false, Relaxed);
            }
        });
        require(finite.into_inner(), "a bead has no finite position")?;
        self.turns.sort();

        let &mut Self { ref fluid, ref beads, ref stencils, ref turns, velocities } = self;
        let (now, inverse_mass, is_reversed) = (fluid.at_step(step), 1.0 / beads.mass, step % 2 != 0);
        let meeting = Meeting { now, state: beads, velocities, stencils, turns, inverse_mass, is_reversed };
        let visit = |blocks| match stencils.span {
            3 => dispatch(Visit::<3>(meeting, blocks)),
            _ => dispatch(Visit::<WIDEST_SPAN>(meeting, blocks)),
        };
        for colour in (0..4).filter(|_| beads.in_blocks) {
            let blocks = &turns.colours[if is_reversed { 3 - colour } else { colour }];
            let work = stencils.span.pow(3) * count / (16 * blocks.len().max(1));
            threads::share(blocks.len(), work, |some| visit(Some(&blocks[some])));
        }
        if !beads.in_blocks {
            visit(None);
        }
        Ok(())
    }
}

/// Finds the beads' first cells. Returns whether their positions are finite.
struct Locate<'a> {
    kernels: &'a CouplingKernels,
    beads: Range<usize>,
    firsts: Shared<[u32; 2]>,
}

impl WithSimd for Locate<'_> {
    type Output = bool;

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) -> bool {
        let Self { kernels: CouplingKernels { beads: state, stencils, .. }, beads, firsts } = self;
        let (positions, stencils, mut finite) = (state.positions.as_ptr(), *stencils, 15);
        for bead in beads {
            // SAFETY (here and below): the bead is this thread's.
            let position = unsafe { Quad::<S>::load_vector(positions.add(3 * bead)) };
            let [x, y, z, _] = stencils.firsts(position, stencils.span);
            unsafe { *firsts.at(bead) = [x, y + stencils.size[1] as u32 * z] };
            finite &= (position * 0.0).less(Quad::splat(1.0));
        }
        finite == 15
    }
}
