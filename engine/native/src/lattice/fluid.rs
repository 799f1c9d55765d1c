//! The fluid's arrays, checked once. `kernels/lattice/state.ts` describes their layout.

use super::interpolated_walls::{InterpolatedWalls, Walls};
use crate::lanes::{Lanes, WIDEST};
use crate::memory::Shared;
use crate::require;
use napi::bindgen_prelude::{Float64Array, Int32Array, Uint8Array};
use napi_derive::napi;
use pulp::Simd;
use std::array::from_fn;

#[rustfmt::skip]
pub const VELOCITIES: [[isize; 3]; 19] = [
    [0, 0, 0], [1, 0, 0], [-1, 0, 0], [0, 1, 0], [0, -1, 0], [0, 0, 1], [0, 0, -1],
    [1, 1, 0], [-1, -1, 0], [1, -1, 0], [-1, 1, 0], [1, 0, 1], [-1, 0, -1],
    [1, 0, -1], [-1, 0, 1], [0, 1, 1], [0, -1, -1], [0, 1, -1], [0, -1, 1],
];

#[napi(object, object_to_js = false)]
pub struct FluidState {
    pub size: Vec<u32>,
    pub pitch: u32,
    pub populations: Vec<Float64Array>,
    pub retention: Float64Array,
    pub noise: Float64Array,
    pub stokes: Option<bool>,
    pub row_speeds: Option<Float64Array>,
    pub seed: i64,
    pub body_force: Float64Array,
    pub force: Vec<Float64Array>,
    pub forced_rows: Uint8Array,
    pub solid: Uint8Array,
    pub links: Int32Array,
    pub link_terms: Float64Array,
    pub walls: InterpolatedWalls,
}

/// Neighbouring links that cross a surface, from the cells that start at `tail` to those that start at `head`.
pub struct LinkRun {
    pub direction: usize,
    pub tail: [usize; 3],
    pub head: [usize; 3],
    pub length: usize,
    pub terms: [f64; 2],
}

pub struct Fluid {
    pub size: [usize; 3],
    pub pitch: usize,
    pub populations: [Shared<f64>; 19],
    pub force: Option<[Shared<f64>; 3]>,
    pub forced_rows: Shared<u8>,
    pub links: Vec<LinkRun>,
    pub walls: Walls,
    /// Keeps the arrays alive.
    pub state: FluidState,
}

fn link_run(size: [usize; 3], fields: &[i32], terms: &[f64]) -> Option<LinkRun> {
    let [direction, x, y, z, length] = from_fn(|n| fields[n] as u32 as usize);
    let c = VELOCITIES.get(direction).filter(|_| direction % 2 == 1)?;
    let tail = [x, y, z];
    let head = from_fn(|axis| (tail[axis] + size[axis]).wrapping_add_signed(c[axis]) % size[axis]);
    let inside = y < size[1] && z < size[2] && x.max(head[0]) + length <= size[0];
    inside.then_some(LinkRun { direction, tail, head, length, terms: [terms[0], terms[1]] })
}

impl Fluid {
    pub fn bind(mut state: FluidState) -> napi::Result<Self> {
        require(state.size.len() == 3 && state.size.iter().all(|&cells| cells >= 1), "size: three axes of 1 or more")?;
        let size: [usize; 3] = from_fn(|axis| state.size[axis] as usize);
        let (pitch, rows) = (state.pitch as usize, size[1] * size[2]);
        require(pitch == size[0].next_multiple_of(WIDEST), "pitch: not the padded length of a row")?;
        let whole = |length: usize| rows.checked_mul(pitch) == Some(length);
        let fill = |arrays: &[Float64Array]| arrays.iter().all(|array| whole(array.len()));
        require(state.populations.len() == 19 && fill(&state.populations), "populations: wrong length")?;
        require(matches!(state.force.len(), 0 | 3) && fill(&state.force), "force: wrong length")?;
        require(state.forced_rows.len() == rows, "forcedRows: wrong length")?;
        require(state.row_speeds.as_ref().is_none_or(|speeds| speeds.len() == rows), "rowSpeeds: wrong length")?;
        require(state.solid.is_empty() || whole(state.solid.len()), "solid: wrong length")?;
        let lengths = [state.retention.len(), state.noise.len(), state.body_force.len()];
        require(lengths == [19, 19, 3], "retention, noise or bodyForce: wrong length")?;
        require(2 * state.links.len() == 5 * state.link_terms.len(), "links: wrong length")?;
        let runs = state.links.chunks_exact(5).zip(state.link_terms.chunks_exact(2));
        let links: Option<_> = runs.map(|(fields, terms)| link_run(size, fields, terms)).collect();
        let links = links.ok_or_else(|| napi::Error::from_reason("links: a run leaves the lattice"))?;
        let walls = Walls::bind(size, &mut state.walls)?;

        // SAFETY: kernels use the pointers only while JavaScript waits for them, and `state` holds the arrays.
        let populations = from_fn(|i| Shared::of(unsafe { state.populations[i].as_mut() }));
        let force = (!state.force.is_empty()).then(|| from_fn(|i| Shared::of(unsafe { state.force[i].as_mut() })));
        let forced_rows = Shared::of(unsafe { state.forced_rows.as_mut() });
        Ok(Self { size, pitch, populations, force, forced_rows, links, walls, state })
    }

    /// The factor of the terms that Stokes' equations drop.
    pub fn nonlinearity(&self) -> f64 {
        f64::from(self.state.stokes != Some(true))
    }

    pub fn rows(&self) -> usize {
        self.size[1] * self.size[2]
    }

    pub fn at_step(&self, step: i64) -> Instant<'_> {
        let shifts = [1, 2].map(|axis| [-1, 0, 1].map(|c| (-c * step).rem_euclid(self.size[axis] as i64) as usize));
        Instant { fluid: self, step: step as u64, shifts }
    }

    /// The beads' force along a row, where there is any.
    #[inline(always)]
    pub fn force_in(&self, row: usize) -> Option<[*mut f64; 3]> {
        // SAFETY: there is a flag for each row.
        let force = self.force.filter(|_| unsafe { *self.forced_rows.at(row) } != 0)?;
        Some([force[0].at(row * self.pitch), force[1].at(row * self.pitch), force[2].at(row * self.pitch)])
    }
}

/// The fluid at one step, with that step's numbering of the rows.
#[derive(Clone, Copy)]
pub struct Instant<'a> {
    pub fluid: &'a Fluid,
    pub step: u64,
    shifts: [[usize; 3]; 2],
}

impl Instant<'_> {
    /// How far into the arrays a coordinate along y (axis 1) or z (2) lies, for velocities −1, 0 and 1 along that axis.
    #[inline(always)]
    pub fn offsets(&self, axis: usize, coordinate: usize) -> [usize; 3] {
        let Fluid { size, pitch, .. } = self.fluid;
        let mut offsets = self.shifts[axis - 1];
        for offset in &mut offsets {
            let moved = coordinate + *offset;
            *offset = moved.min(moved.wrapping_sub(size[axis])) * if axis == 1 { *pitch } else { pitch * size[1] };
        }
        offsets
    }

    /// How many rows, from `y` on within its plane, follow each other in every array.
    #[inline(always)]
    pub fn rows_in_line(&self, y: usize) -> usize {
        let ny = self.fluid.size[1];
        self.shifts[0].iter().fold(ny, |fewest, shift| fewest.min(ny - (y + shift) % ny))
    }

    #[inline(always)]
    pub fn row_at(&self, direction: usize, along_y: &[usize; 3], along_z: &[usize; 3]) -> *mut f64 {
        let [_, cy, cz] = VELOCITIES[direction];
        self.fluid.populations[direction].at(along_y[(cy + 1) as usize] + along_z[(cz + 1) as usize])
    }

    #[inline(always)]
    pub fn row(&self, direction: usize, y: usize, z: usize) -> *mut f64 {
        self.row_at(direction, &self.offsets(1, y), &self.offsets(2, z))
    }

    #[inline(always)]
    pub fn rows(&self, y: usize, z: usize) -> [*mut f64; 19] {
        let mut rows = [std::ptr::null_mut(); 19];
        crate::unrolled!(i in [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18] {
            rows[i] = self.row(i, y, z);
        });
        rows
    }
}

/// # Safety
/// A whole vector must lie at `x` in each row.
#[inline(always)]
pub unsafe fn load_all<S: Simd, const N: usize>(simd: S, rows: &[*mut f64; N], x: usize) -> [Lanes<S>; N] {
    let mut values = [Lanes::splat(simd, 0.0); N];
    for (value, row) in values.iter_mut().zip(rows) {
        *value = unsafe { Lanes::load(simd, row.add(x)) };
    }
    values
}
