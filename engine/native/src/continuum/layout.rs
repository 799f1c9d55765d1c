//! The twin of `kernels/continuum/layout.ts`, and the checks that make the kernels' unchecked indexing safe.

use super::vector::{first_lanes, select};
use crate::lanes::{Lanes, WIDEST, dispatch, prefetch};
use crate::{require, threads};
use napi::bindgen_prelude::Float64Array;
use napi_derive::napi;
use pulp::{Simd, WithSimd};
use std::ops::Range;
use std::sync::Mutex;

pub const GHOSTS: usize = 2;
/// How far ahead of a sweep memory is asked for. A sweep reads more streams than processors follow by themselves.
const AHEAD: usize = 24;
/// A sweep goes through z in slabs of about this many cells a plane, so that the planes round it stay in the cache.
const SLAB_CELLS: usize = 1024;

#[napi(object, object_to_js = false)]
pub struct Layout {
    pub cells: Vec<u32>,
    pub planar: bool,
}

#[derive(Clone, Copy)]
pub struct Grid {
    pub cells: [usize; 3],
    pub planar: bool,
    pub strides: [usize; 3],
    pub origin: usize,
    length: usize,
}

impl Grid {
    pub fn of(layout: &Layout) -> napi::Result<Self> {
        let fit = layout.cells.len() == 3 && layout.cells.iter().all(|count| (1..1 << 20).contains(count));
        require(fit && (!layout.planar || layout.cells[2] == 1), "layout: wrong cells")?;
        let cells = [0, 1, 2].map(|axis| layout.cells[axis] as usize);
        let padded = cells.map(|count| count + 2 * GHOSTS + 1);
        let pitch = padded[0].next_multiple_of(WIDEST);
        let (planar, plane) = (layout.planar, pitch * padded[1]);
        Ok(Self {
            cells,
            planar,
            strides: [1, pitch, plane],
            origin: WIDEST + GHOSTS * (pitch + if planar { 0 } else { plane }),
            length: plane * if planar { 1 } else { padded[2] } + 2 * WIDEST,
        })
    }

    pub fn axes(&self) -> usize {
        if self.planar { 2 } else { 3 }
    }

    pub fn with_high_faces(&self) -> [usize; 3] {
        [self.cells[0] + 1, self.cells[1] + 1, if self.planar { 1 } else { self.cells[2] + 1 }]
    }

    pub fn field(&self, array: &Float64Array) -> napi::Result<Field> {
        require(array.len() == self.length, "a field has the wrong length")?;
        Ok(Field::of(array))
    }

    /// Places past `count` repeat the first field, and are not to be used.
    pub fn fields<const N: usize>(&self, arrays: &[Float64Array], count: usize) -> napi::Result<[Field; N]> {
        require(arrays.len() == count, "wrong number of fields")?;
        let mut fields = [self.field(&arrays[0])?; N];
        for (field, array) in fields.iter_mut().zip(arrays) {
            *field = self.field(array)?;
        }
        Ok(fields)
    }
}

/// The start of an array whose length has been checked. JavaScript waits while a kernel holds one.
#[derive(Clone, Copy)]
pub struct Field(pub *mut f64);

// SAFETY: kernels give each thread its own rows to write.
unsafe impl Sync for Field {}

impl Field {
    pub fn of(array: &Float64Array) -> Self {
        Self(array.as_ptr().cast_mut())
    }
}

/// A vector of neighbours along x. One is made only where it, and the ghosts round it, lie inside the grid's fields.
#[derive(Clone, Copy)]
pub struct Place<S: Simd> {
    pub simd: S,
    at: usize,
    /// The lanes that are within the extents.
    pub inside: S::m64s,
}

impl<S: Simd> Place<S> {
    /// # Safety
    /// Every access through the place must fall inside the field that it is used on.
    #[inline(always)]
    pub unsafe fn new(simd: S, at: usize, lanes: usize) -> Self {
        Self { simd, at, inside: first_lanes(simd, lanes) }
    }

    #[inline(always)]
    pub fn up(self, stride: usize) -> Self {
        Self { at: self.at + stride, ..self }
    }

    #[inline(always)]
    pub fn down(self, stride: usize) -> Self {
        Self { at: self.at - stride, ..self }
    }

    #[inline(always)]
    pub fn get(self, field: Field) -> Lanes<S> {
        // SAFETY: promised to `new`.
        unsafe { Lanes::load(self.simd, field.0.add(self.at)) }
    }

    #[inline(always)]
    pub fn prefetch(self, field: Field) {
        prefetch(field.0.wrapping_add(self.at + AHEAD));
    }

    /// Leaves the lanes outside the extents as they are.
    #[inline(always)]
    pub fn set(self, field: Field, value: Lanes<S>) {
        self.prefetch(field);
        // SAFETY: promised to `new`.
        unsafe { select(self.inside, value, self.get(field)).store(field.0.add(self.at)) }
    }

    #[inline(always)]
    pub fn splat(self, value: f64) -> Lanes<S> {
        Lanes::splat(self.simd, value)
    }
}

/// Work on one vector of cells that reaches no further than the ghosts. It may raise two running maxima.
pub trait Stencil: Sync {
    fn apply<S: Simd>(&self, place: Place<S>, peaks: &mut [Lanes<S>; 2]);
}

struct Rows<'a, Work>(&'a Work, &'a Grid, [usize; 3], Range<usize>);

impl<Work: Stencil> WithSimd for Rows<'_, Work> {
    type Output = [f64; 2];

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> [f64; 2] {
        let Self(work, grid, extents, rows) = self;
        let mut peaks = [Lanes::splat(simd, 0.0); 2];
        let height = extents[1].div_ceil((extents[0] * extents[1] / SLAB_CELLS).max(1));
        for row in rows {
            let first = row / (height * extents[2]) * height;
            let (within, height) = (row - first * extents[2], height.min(extents[1] - first));
            let start = grid.origin + (first + within % height) * grid.strides[1] + within / height * grid.strides[2];
            for x in (0..extents[0]).step_by(S::F64_LANES) {
                // SAFETY: the extents end at the high faces, beyond which lie the ghosts and a spare vector.
                work.apply(unsafe { Place::new(simd, start + x, extents[0] - x) }, &mut peaks);
            }
        }
        [super::vector::largest_lane(peaks[0]), super::vector::largest_lane(peaks[1])]
    }
}

/// Applies a stencil to the cells, or up to the high faces, and returns its maxima.
pub fn sweep(grid: &Grid, high_faces: bool, work: &impl Stencil) -> [f64; 2] {
    let extents = if high_faces { grid.with_high_faces() } else { grid.cells };
    let peaks = Mutex::new([0.0_f64; 2]);
    threads::share(extents[1] * extents[2], extents[0], |rows| {
        let found = dispatch(Rows(work, grid, extents, rows));
        let mut peaks = peaks.lock().unwrap();
        *peaks = [peaks[0].max(found[0]), peaks[1].max(found[1])];
    });
    peaks.into_inner().unwrap()
}
