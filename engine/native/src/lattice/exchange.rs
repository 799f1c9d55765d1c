//! The twin of `kernels/lattice/exchange.ts`.

use super::fluid::{Fluid, FluidState};
use super::moments::ReadMoments;
use super::stencil::{Axis, WIDEST_BEAD};
use super::turns::Turns;
use crate::beads::bound;
use crate::brownian::gaussians::Uniforms;
use crate::lanes::{WIDEST, dispatch, prefetch};
use crate::memory::Shared;
use crate::quad::{Point, Quad};
use crate::{random, require, threads, unrolled};
use napi::bindgen_prelude::Float64Array;
use napi_derive::napi;
use pulp::{Simd, WithSimd};
use std::ops::Range;

/// Memory is asked for this many beads ahead.
const LOOKAHEAD: usize = 4;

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

/// All that a bead brings to its turn, on one cache line.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Visitor {
    /// Its position, and its friction.
    place: Point,
    /// The thermal force, less the friction on its own velocity. After its turn, the impulse that it gained.
    push: Point,
}

#[napi]
pub struct CouplingKernels {
    fluid: Fluid,
    beads: CouplingState,
    velocities: Shared<f64>,
    axes: [Axis; 3],
    turns: Turns,
    firsts: Vec<[u32; 2]>,
    visitors: Vec<Visitor>,
    /// Pages that no bead comes near are never touched.
    moments: Vec<f64>,
}

#[napi]
impl CouplingKernels {
    #[napi(constructor)]
    pub fn new(fluid: FluidState, mut beads: CouplingState) -> napi::Result<Self> {
        let (count, width) = (beads.frictions.len(), beads.width.unwrap_or(1.0));
        let fit = [beads.positions.len(), beads.velocities.len(), beads.forces.len()] == [3 * count; 3];
        require(fit && beads.walled.len() == 3 && fluid.force.len() == 3, "beads or force: wrong length")?;
        require((1.0..=WIDEST_BEAD as f64).contains(&width), "width: out of range")?;
        let (fluid, three_point) = (Fluid::bind(fluid)?, beads.three_point);
        let axes = [0, 1, 2].map(|n| Axis { length: fluid.size[n], walled: beads.walled[n], three_point, width });
        Ok(Self {
            velocities: bound(&mut beads.velocities),
            turns: Turns::new(&axes, count),
            firsts: vec![[0; 2]; count],
            visitors: vec![Visitor::default(); count],
            moments: vec![0.0; 4 * fluid.pitch * fluid.rows() + WIDEST],
            fluid,
            beads,
            axes,
        })
    }

    #[napi]
    pub fn exchange_momentum(&mut self, step: i64) -> napi::Result<()> {
        let finite = self.beads.positions.iter().fold(true, |finite, position| finite & position.is_finite());
        require(finite, "a bead has no finite position")?;
        let (firsts, visitors, count) =
            (Shared::of(&mut self.firsts), Shared::of(&mut self.visitors), self.firsts.len());
        let eight = |eights: Range<usize>| WIDEST * eights.start..count.min(WIDEST * eights.end);
        threads::share(count.div_ceil(WIDEST), 2 * WIDEST, |eights| {
            dispatch(Arrive { kernels: self, beads: eight(eights), step: step as u64, firsts, visitors })
        });
        self.turns.sort(&self.axes, self.fluid.pitch, &self.firsts);

        let aligned = self.moments.as_ptr().align_offset(8 * WIDEST).min(WIDEST);
        let moments = Shared::of(&mut self.moments[aligned..]);
        let (now, marks, cells) = (self.fluid.at_step(step), &self.turns.marks[..], self.axes[0].span().pow(3));
        let work = (self.fluid.pitch / 2).min(cells * count / marks.len());
        threads::share(marks.len(), work, |rows| dispatch(ReadMoments { now, rows, marks, moments }));

        let is_reversed = step % 2 != 0;
        let take = |blocks| match cells {
            27 => dispatch(Exchange::<3> { kernels: self, blocks, is_reversed, visitors, moments }),
            _ => dispatch(Exchange::<{ 3 * WIDEST_BEAD }> { kernels: self, blocks, is_reversed, visitors, moments }),
        };
        for colour in (0..4).filter(|_| self.beads.in_blocks) {
            let blocks = &self.turns.colours[if is_reversed { 3 - colour } else { colour }];
            threads::share(blocks.len(), cells * count / (16 * blocks.len().max(1)), |some| take(Some(&blocks[some])));
        }
        if !self.beads.in_blocks {
            take(None);
        }
        let (velocities, gained, inverse_mass) = (self.velocities, &self.visitors, 1.0 / self.beads.mass);
        threads::share(count.div_ceil(WIDEST), 2, |eights| {
            for (bead, axis) in eight(eights).flat_map(|bead| [0, 1, 2].map(|axis| (bead, axis))) {
                // SAFETY: these beads are this thread's.
                unsafe { *velocities.at(3 * bead + axis) += inverse_mass * gained[bead].push.0[axis] };
            }
        });
        Ok(())
    }
}

/// Draws the beads' noise, and finds their cells.
struct Arrive<'a> {
    kernels: &'a CouplingKernels,
    beads: Range<usize>,
    step: u64,
    firsts: Shared<[u32; 2]>,
    visitors: Shared<Visitor>,
}

impl WithSimd for Arrive<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        /// Draws are made this many vectors at a time, so that the processor can overlap their long chains of operations.
        const DRAWS: usize = 4;
        let Self { kernels: CouplingKernels { fluid, beads: state, axes, .. }, beads, step, firsts, visitors } = self;
        let (seed, lanes, ahead) = (fluid.state.seed as u64, S::F64_LANES, (state.implicitness - 0.5) / state.mass);
        let (positions, velocities, forces) = (&state.positions[..], &state.velocities[..], &state.forces[..]);
        let (mut uniforms, mut noise) = ([[Uniforms::default(); 2]; DRAWS], [[0.0; DRAWS * WIDEST]; 3]);
        for start in beads.clone().step_by(DRAWS * lanes) {
            let count = (beads.end - start).min(DRAWS * lanes);
            for (draw, [first, second]) in uniforms.iter_mut().enumerate().take(count.div_ceil(lanes)) {
                for lane in 0..S::F64_LANES {
                    let words = random::words(seed, random::BEAD_NOISE, step, (start + lanes * draw + lane) as u64);
                    first.set(lane, words[0], words[1]);
                    second.set(lane, words[2], words[3]);
                }
            }
            for (draw, [first, second]) in uniforms.iter().enumerate().take(count.div_ceil(lanes)) {
                let ([x, y], [z, _]) = (first.gaussians(simd), second.gaussians(simd));
                // SAFETY: there is room for the widest vectors.
                unrolled!(axis in [0, 1, 2] { unsafe { [x, y, z][axis].store(noise[axis].as_mut_ptr().add(lanes * draw)) }; });
            }
            for (n, bead) in (start..start + count).enumerate() {
                let ([x, y, z], friction) = ([0, 1, 2].map(|axis| positions[3 * bead + axis]), state.frictions[bead]);
                let (strength, mut push) = ((2.0 * friction * state.temperature).sqrt(), Point::default());
                unrolled!(axis in [0, 1, 2] {
                    let velocity = velocities[3 * bead + axis] + ahead * forces[3 * bead + axis];
                    push.0[axis] = strength * noise[axis][n] - friction * velocity;
                });
                let row = axes[1].first(y) + axes[1].length * axes[2].first(z);
                // SAFETY: the bead is this thread's.
                unsafe {
                    *visitors.at(bead) = Visitor { place: Point([x, y, z, friction]), push };
                    *firsts.at(bead) = [axes[0].first(x) as u32, row as u32];
                }
            }
        }
    }
}

/// The turns of the beads in some blocks of one colour; or with none, of all the beads by their numbers.
struct Exchange<'a, const N: usize> {
    kernels: &'a CouplingKernels,
    blocks: Option<&'a [[Range<usize>; 2]]>,
    is_reversed: bool,
    visitors: Shared<Visitor>,
    moments: Shared<f64>,
}

impl<const N: usize> WithSimd for Exchange<'_, N> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) {
        let CouplingKernels { fluid, turns, .. } = self.kernels;
        let nth = |n: usize, count: usize| if self.is_reversed { count - 1 - n } else { n };
        let Some(blocks) = self.blocks else {
            for n in 0..turns.order.len() {
                self.take_turn::<S>(nth(n, turns.order.len()));
            }
            return;
        };
        for [along_y, along_z] in blocks {
            for plane in 0..along_z.len() {
                let first = fluid.size[1] * (along_z.start + nth(plane, along_z.len()));
                let beads = turns.beads_of(first + along_y.start..first + along_y.end);
                for n in 0..beads.len() {
                    let soon = beads[nth((n + LOOKAHEAD).min(beads.len() - 1), beads.len())];
                    prefetch(self.visitors.at(soon as usize).cast());
                    self.take_turn::<S>(beads[nth(n, beads.len())] as usize);
                }
            }
        }
    }
}

impl<const N: usize> Exchange<'_, N> {
    #[inline(always)]
    fn take_turn<S: Simd>(&self, bead: usize) {
        let CouplingKernels { fluid, beads, axes, .. } = self.kernels;
        let Some(force) = fluid.force else { return };
        // SAFETY (here and below): the bead is this thread's, and so are its rows, in which each run lies.
        let visitor = unsafe { &mut *self.visitors.at(bead) };
        let ([x, y, z, friction], pitch, zero) = (visitor.place.0, fluid.pitch, Quad::<S>::splat(0.0));
        let (along_x, along_y, along_z) = (axes[0].place::<N>(x), axes[1].place::<N>(y), axes[2].place::<N>(z));
        let (span, mut runs) = (if N == 3 { 3 } else { axes[0].span() }, [(0, zero); N]);
        let count = along_x.runs(&axes[0], pitch, &mut runs);
        let (mut rows, mut planes, mut y, mut z) = ([0; N], [0; N], along_y.first, along_z.first);
        for n in 0..span {
            (rows[n], planes[n]) = (pitch * y, pitch * fluid.size[1] * z);
            (y, z) = (axes[1].next(y), axes[2].next(z));
        }
        macro_rules! each_run {
            (|$at:ident, $cells:ident, $weights:ident| $body:block) => {
                for &(x, along) in &runs[..count] {
                    for k in 0..span {
                        let in_plane = along * along_z.weights[k];
                        for j in 0..span {
                            let ($at, $weights) = (planes[k] + rows[j] + x, in_plane * along_y.weights[j]);
                            let $cells = self.moments.at(4 * (planes[k] + rows[j]) + x);
                            $body
                        }
                    }
                }
            };
        }

        // The flow along each axis, and the inverse of the fluid's mass.
        let mut sums = [zero; 4];
        each_run!(|at, cells, weights| {
            let volumes = weights * unsafe { Quad::load(cells) };
            sums[3] = sums[3].plus(weights, volumes);
            unrolled!(axis in [0, 1, 2] {
                let momentum = unsafe { Quad::load(cells.add((1 + axis) * pitch)) + Quad::load(force[axis].at(at)) };
                sums[axis] = sums[axis].plus(volumes, momentum);
            });
        });
        let flow = Quad::sums(sums) + Quad::new([along_y.wall_weight * beads.wall_speed, 0.0, 0.0, 0.0]);
        let damping = 1.0 + friction * (beads.implicitness / beads.mass + flow.0[3] / 2.0);
        let impulse = Quad::new(visitor.push.0).plus(flow, Quad::splat(friction)) / damping;
        visitor.push = Point(impulse.0);
        let has_solids = !fluid.state.solid.is_empty();
        each_run!(|at, cells, weights| {
            let weights = if has_solids { weights.where_not_zero(unsafe { Quad::load(cells) }) } else { weights };
            unrolled!(axis in [0, 1, 2] {
                let local = force[axis].at(at);
                unsafe { Quad::load(local).minus(weights, Quad::splat(impulse.0[axis])).store(local) };
            });
        });
    }
}
