//! What beads see of the fluid: a few planes of one block's rows, small enough to stay in the core's own cache.
//!
//! A cell is one quad, of its velocity and 1/ρ, which are 0 in a solid. Rows are read from the populations when a bead first
//! needs them. When a plane leaves the window, what the beads did to its velocities becomes the fluid's force.

use super::fluid::{Instant, VELOCITIES};
use super::stencil::WIDEST_SPAN;
use crate::lanes::{Lanes, WIDEST, prefetch, prefetch_to_write};
use crate::quad::{Point, Quad};
use crate::unrolled;
use pulp::Simd;

/// How many cells ahead memory is asked for.
const LOOKAHEAD: usize = 64;
/// Cells between rows, so that these do not fight over the same cache sets.
const STAGGER: usize = 2;

/// A row is marked in pieces, one bit each, of 2 to this power of cells.
pub fn piece_power(pitch: usize) -> u32 {
    pitch.div_ceil(64).next_power_of_two().ilog2().max(WIDEST.ilog2())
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

/// The velocities of some cells as they were read, and their densities.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Untouched([[f64; WIDEST]; 4]);

/// A thread's memory for its windows.
#[derive(Default)]
pub struct Panes {
    cells: Vec<Point>,
    untouched: Vec<Untouched>,
    /// For each row, the pieces that have been read.
    read: Vec<u64>,
}

pub struct Window<'a> {
    now: Instant<'a>,
    panes: &'a mut Panes,
    power: u32,
    first_row: usize,
    /// Along y.
    pub rows: usize,
    /// The planes that it holds.
    planes: [usize; WIDEST_SPAN],
    depth: usize,
}

/// Calls the body for each run of marked cells.
macro_rules! each_run {
    ($window:expr, $marks:expr, |$cells:ident| $body:block) => {{
        let (mut left, pitch): (u64, usize) = ($marks, $window.now.fluid.pitch);
        while left != 0 {
            let first = left.trailing_zeros();
            let end = first + (left >> first).trailing_ones();
            left &= u64::MAX.checked_shl(end).unwrap_or(0);
            let $cells = (first as usize) << $window.power..pitch.min((end as usize) << $window.power);
            $body
        }
    }};
}

impl<'a> Window<'a> {
    /// For beads that touch `span` cells along each axis, and `rows` rows from `first_row` on.
    #[inline(always)]
    pub fn new(now: Instant<'a>, panes: &'a mut Panes, span: usize, first_row: usize, rows: usize) -> Self {
        let ([_, ny, nz], pitch) = (now.fluid.size, now.fluid.pitch);
        let (rows, depth) = (rows.min(ny), span.min(nz));
        fn grow<T: Clone + Default>(values: &mut Vec<T>, length: usize) {
            values.resize(values.len().max(length), T::default());
        }
        grow(&mut panes.cells, rows * depth * (pitch + STAGGER));
        grow(&mut panes.untouched, rows * depth * pitch / WIDEST);
        grow(&mut panes.read, rows * depth);
        Self { now, panes, power: piece_power(pitch), first_row, rows, planes: [0; WIDEST_SPAN], depth }
    }

    /// Makes room for a plane, whose number may run on beyond the period. Returns its slot.
    #[inline(always)]
    pub fn admit<S: Simd>(&mut self, plane: usize) -> usize {
        let (slot, z) = (plane % self.depth, plane % self.now.fluid.size[2]);
        if self.planes[slot] != z {
            self.release::<S>(slot);
            self.planes[slot] = z;
        }
        slot
    }

    #[inline(always)]
    pub fn close<S: Simd>(mut self) {
        for slot in 0..self.depth {
            self.release::<S>(slot);
        }
    }

    #[inline(always)]
    fn y_of(&self, row: usize) -> usize {
        let y = self.first_row + row;
        y.min(y.wrapping_sub(self.now.fluid.size[1]))
    }

    #[inline(always)]
    pub fn cells(&mut self, slot: usize, row: usize) -> *mut Point {
        self.panes.cells.as_mut_ptr().wrapping_add((slot * self.rows + row) * (self.now.fluid.pitch + STAGGER))
    }

    /// Those of the marked pieces that a row lacks. The velocity has the impulses of earlier beads in it, and half of the body force.
    #[inline(always)]
    pub fn read<S: Simd>(&mut self, simd: S, slot: usize, row: usize, marks: u64) {
        let (fluid, place) = (self.now.fluid, slot * self.rows + row);
        let marks = marks & !self.panes.read[place];
        let Some(force) = fluid.force.filter(|_| marks != 0) else { return };
        let (y, z) = (self.y_of(row), self.planes[slot]);
        let (populations, start) = (self.now.rows(y, z), fluid.pitch * (y + fluid.size[1] * z));
        let (solid, nonlinearity, one) = (&fluid.state.solid[..], fluid.nonlinearity(), Lanes::splat(simd, 1.0));
        let (body_force, cells) = ([0, 1, 2].map(|axis| fluid.state.body_force[axis] / 2.0), self.cells(slot, row));
        let (force, mut volumes) = (force.map(|axis| axis.at(start)), [0.0; WIDEST]);
        self.panes.read[place] |= marks;
        let untouched = &mut self.panes.untouched[place * fluid.pitch / WIDEST..];
        each_run!(self, marks, |run| {
            for x in run.step_by(WIDEST) {
                let Untouched(fields) = &mut untouched[x / WIDEST];
                // SAFETY (here and below): these lie in a row that is this thread's, and is padded to whole vectors.
                for lane in (0..WIDEST).step_by(S::F64_LANES) {
                    let sums = moments(
                        simd,
                        #[inline(always)]
                        |i| unsafe {
                            if lane == 0 {
                                prefetch(populations[i].wrapping_add(x + LOOKAHEAD));
                            }
                            Lanes::load(simd, populations[i].add(x + lane))
                        },
                    );
                    let density = one.plus_scaled(nonlinearity, sums[0]);
                    let volume = one / density;
                    unsafe {
                        volume.store(volumes.as_mut_ptr().add(lane));
                        density.store(fields[3].as_mut_ptr().add(lane));
                        unrolled!(axis in [0, 1, 2] {
                            prefetch_to_write::<LOOKAHEAD>(force[axis], x);
                            let pushed = Lanes::load(simd, force[axis].add(x + lane)) + body_force[axis];
                            ((sums[1 + axis] + pushed) * volume).store(fields[axis].as_mut_ptr().add(lane));
                        });
                    }
                }
                // Padding and solid cells may hold anything.
                let solid = solid.get(start + x..).and_then(|rest| rest.first_chunk()).unwrap_or(&[0; WIDEST]);
                if x + WIDEST > fluid.size[0] || *solid != [0; WIDEST] {
                    for n in (0..WIDEST).filter(|&n| x + n >= fluid.size[0] || solid[n] != 0) {
                        volumes[n] = 0.0;
                        fields.iter_mut().for_each(|field| field[n] = 0.0);
                    }
                }
                unrolled!(half in [0, 4] {
                    let four = |values: &[f64; WIDEST]| unsafe { Quad::<S>::load(values.as_ptr().add(half)) };
                    let points = Quad::transposed([four(&fields[0]), four(&fields[1]), four(&fields[2]), four(&volumes)]);
                    unrolled!(n in [0, 1, 2, 3] { unsafe { points[n].store(cells.add(x + half + n)) }; });
                });
            }
        });
    }

    #[inline(always)]
    fn release<S: Simd>(&mut self, slot: usize) {
        let fluid = self.now.fluid;
        let Some(force) = fluid.force else { return };
        for row in 0..self.rows {
            let (place, number) = (slot * self.rows + row, self.y_of(row) + fluid.size[1] * self.planes[slot]);
            let (marks, cells) = (std::mem::take(&mut self.panes.read[place]), self.cells(slot, row));
            let untouched = &self.panes.untouched[place * fluid.pitch / WIDEST..];
            each_run!(self, marks, |run| {
                // SAFETY (here and below): as above.
                unsafe { *fluid.forced_rows.at(number) = 1 };
                for x in run.step_by(4) {
                    let Untouched(fields) = &untouched[x / WIDEST];
                    let cell = |n: usize| unsafe { Quad::<S>::load(cells.add(x + n)) };
                    let before = |field: usize| unsafe { Quad::<S>::load(fields[field].as_ptr().add(x % WIDEST)) };
                    let velocity = Quad::transposed([cell(0), cell(1), cell(2), cell(3)]);
                    unrolled!(axis in [0, 1, 2] {
                        let local = force[axis].at(fluid.pitch * number + x);
                        unsafe { Quad::load(local).plus(before(3), velocity[axis] - before(axis)).store(local) };
                    });
                }
            });
        }
    }
}
