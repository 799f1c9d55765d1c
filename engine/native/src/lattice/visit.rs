//! The beads' turns at the fluid, block by block: `interpolate` and the loop of `kernels/lattice/exchange.ts`.

use super::exchange::CouplingState;
use super::fluid::Instant;
use super::stencil::{Stencils, Weights};
use super::turns::Turns;
use super::visitors::{self, Visitor};
use super::window::{Panes, Window};
use crate::memory::Shared;
use crate::quad::{Point, Quad};
use pulp::{Simd, WithSimd};
use std::cell::Cell;
use std::ops::Range;

thread_local! {
    static SCRATCH: Cell<(Panes, Vec<Visitor>)> = Cell::default();
}

#[derive(Clone, Copy)]
pub struct Meeting<'a> {
    pub now: Instant<'a>,
    pub state: &'a CouplingState,
    pub velocities: Shared<f64>,
    pub stencils: &'a Stencils,
    pub turns: &'a Turns,
    pub inverse_mass: f64,
    pub is_reversed: bool,
}

/// The turns of the beads in some blocks of one colour; or with none, of all the beads by their numbers. `N` is 3 for beads
/// of width 1, and otherwise has room for the widest.
pub struct Visit<'a, const N: usize>(pub Meeting<'a>, pub Option<&'a [[Range<usize>; 2]]>);

impl<const N: usize> WithSimd for Visit<'_, N> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let Self(meeting @ Meeting { now, state, stencils, turns, .. }, blocks) = self;
        let ((mut panes, mut visitors), span, ny) = (SCRATCH.take(), stencils.span::<N>(), now.fluid.size[1]);
        let count = blocks.map_or(turns.firsts.len(), <[_]>::len);
        for n in 0..count {
            // With no blocks, each bead is one.
            let alone = [meeting.nth(n, 0..count) as u32];
            let [along_y, along_z] = blocks.map_or_else(|| turns.rows_of(alone[0], ny), |blocks| blocks[n].clone());
            let whole_rows = blocks.map_or(0, |_| turns.whole_rows(&along_y, &along_z, ny));
            let mut window = Window::new(now, &mut panes, span, along_y.start, along_y.len() + span - 1);
            for plane in 0..along_z.len() {
                let z = meeting.nth(plane, along_z.clone());
                let beads = blocks.map_or(&alone[..], |_| turns.beads_of(ny * z + along_y.start..ny * z + along_y.end));
                if beads.is_empty() {
                    continue;
                }
                visitors::expect(state, beads);
                let mut slots = [0; N];
                for (k, slot) in slots[..span].iter_mut().enumerate() {
                    *slot = window.admit::<S>(z + k);
                    for row in (0..window.rows).filter(|_| whole_rows != 0) {
                        window.read(simd, *slot, row, whole_rows);
                    }
                }
                // SAFETY: a bead is in one block.
                unsafe { visitors::gather(simd, state, [now.fluid.state.seed as u64, now.step], beads, &mut visitors) };
                let (mut rows, mut taken) = ([[std::ptr::null_mut(); N]; N], 0);
                for line in 0..along_y.len() {
                    let y = meeting.nth(line, along_y.clone());
                    let in_row = blocks.map_or(1, |_| turns.beads_of(ny * z + y..ny * z + y + 1).len());
                    for k in (0..span).filter(|_| in_row > 0) {
                        let mut row = y - along_y.start;
                        for cells in &mut rows[k][..span] {
                            if whole_rows == 0 {
                                window.read(simd, slots[k], row, turns.marks[ny * z + y]);
                            }
                            *cells = window.cells(slots[k], row);
                            row = if row + 1 == window.rows { 0 } else { row + 1 };
                        }
                    }
                    for turn in taken..taken + in_row {
                        let turn = meeting.nth(turn, 0..beads.len());
                        meeting.take_turn::<S, N>(beads[turn] as usize, &visitors[turn], &rows);
                    }
                    taken += in_row;
                }
            }
            window.close::<S>();
        }
        SCRATCH.set((panes, visitors));
    }
}

impl Meeting<'_> {
    #[inline(always)]
    fn nth(&self, n: usize, range: Range<usize>) -> usize {
        if self.is_reversed { range.end - 1 - n } else { range.start + n }
    }

    #[inline(always)]
    fn take_turn<S: Simd, const N: usize>(&self, bead: usize, visitor: &Visitor, rows: &[[*mut Point; N]; N]) {
        // SAFETY (here and below): the bead is this thread's, and its cells have been read into the window.
        let (span, friction, zero) = (self.stencils.span::<N>(), visitor.place.0[3], Quad::<S>::splat(0.0));
        let Weights { columns, along: [along_x, along_y, along_z], wall_weight } =
            self.stencils.place::<S, N>(unsafe { Quad::load(&visitor.place) });

        // The flow, and the inverse of the fluid's mass.
        let mut flow = zero;
        for k in 0..span {
            let mut in_plane = zero;
            for j in 0..span {
                let mut in_row = zero;
                for i in 0..span {
                    in_row = in_row.plus(along_x[i], unsafe { Quad::load(rows[k][j].add(columns[i])) });
                }
                in_plane = in_plane.plus(along_y[j], in_row);
            }
            flow = flow.plus(along_z[k], in_plane);
        }
        let damping = 1.0 + friction * (self.state.implicitness * self.inverse_mass + flow.0[3] / 2.0);
        let flow = flow + Quad::new([wall_weight * self.state.wall_speed, 0.0, 0.0, 0.0]);
        let impulse = unsafe { Quad::load(&visitor.push) }.plus(flow, Quad::splat(friction)) / damping;
        unsafe { (impulse * self.inverse_mass).add_to_vector(self.velocities.at(3 * bead)) };

        let lost = impulse * Quad::new([1.0, 1.0, 1.0, 0.0]);
        for k in 0..span {
            let in_plane = lost * along_z[k];
            for j in 0..span {
                let in_row = in_plane * along_y[j];
                for i in 0..span {
                    unsafe {
                        let cell = rows[k][j].add(columns[i]);
                        Quad::load(cell).minus(in_row, along_x[i] * (*cell).0[3]).store(cell);
                    }
                }
            }
        }
    }
}
