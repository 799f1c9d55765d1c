//! The twin of `kernels/periodic/mesh.ts`. A window's row is whole vectors, which run on into the row's spare points.

use super::{first, lent};
use crate::lanes::{Lanes, dispatch};
use crate::memory::Shared;
use crate::{require, threads};
use napi::bindgen_prelude::{Float64Array, Int32Array};
use napi_derive::napi;
use pulp::{Simd, WithSimd};
use std::ops::Range;

#[napi(object, object_to_js = false)]
pub struct MeshLayout {
    pub strides: Vec<u32>,
    pub origin: u32,
}

#[napi(object, object_to_js = false)]
pub struct Mesh {
    pub layout: MeshLayout,
    pub points: Vec<u32>,
    pub fields: Vec<Float64Array>,
}

#[napi(object, object_to_js = false)]
pub struct Windows {
    pub support: u32,
    pub polynomials: Float64Array,
    pub corners: Int32Array,
    pub offsets: Float64Array,
    pub plane_starts: Int32Array,
}

const WIDEST_WINDOW: usize = 16;
/// Planes are spread onto this many at a time, so that few windows are worked out twice.
const SLAB: usize = 8;

/// A mesh whose rows, with their spare points, are known to lie in its fields without overlapping.
#[derive(Clone, Copy)]
pub struct Fields {
    starts: [Shared<f64>; 3],
    origin: usize,
    strides: [usize; 2],
    pub points: [usize; 3],
}

impl Fields {
    pub fn of(Mesh { layout, points, fields }: &Mesh) -> napi::Result<Self> {
        require(fields.len() == 3 && points.len() == 3 && layout.strides.len() == 3, "mesh: wrong shape")?;
        let (points, strides) =
            ([0, 1, 2].map(|axis| points[axis] as usize), [1, 2].map(|axis| layout.strides[axis] as usize));
        let apart =
            !points.contains(&0) && strides[0] >= points[0] + WIDEST_WINDOW && strides[1] >= strides[0] * points[1];
        let origin = layout.origin as usize;
        require(
            apart && fields.iter().all(|field| field.len() >= origin + strides[1] * points[2]),
            "fields: wrong length",
        )?;
        Ok(Self { starts: [0, 1, 2].map(|axis| lent(&fields[axis])), origin, strides, points })
    }

    #[inline(always)]
    pub fn row(&self, axis: usize, y: usize, z: usize) -> *mut f64 {
        self.starts[axis].at(self.origin + y * self.strides[0] + z * self.strides[1])
    }

    /// Visits each row of some planes, with its spare points. The planes must be the calling thread's alone.
    #[inline(always)]
    fn for_each_row(&self, planes: Range<usize>, visit: impl Fn(&mut [f64])) {
        for (axis, z) in (0..3).flat_map(|axis| planes.clone().map(move |z| (axis, z))) {
            for y in 0..self.points[1] {
                // SAFETY: see the type.
                visit(unsafe { std::slice::from_raw_parts_mut(self.row(axis, y, z), self.points[0] + WIDEST_WINDOW) });
            }
        }
    }
}

#[derive(Clone, Copy)]
struct Stencils<'a> {
    fields: Fields,
    support: usize,
    polynomials: &'a [[f64; WIDEST_WINDOW]],
    corners: &'a [[i32; 4]],
    offsets: &'a [[f64; 3]],
    plane_starts: &'a [i32],
}

impl<'a> Stencils<'a> {
    fn of(mesh: &Mesh, windows: &'a Windows, vector: &[f64]) -> napi::Result<Self> {
        let (fields, support) = (Fields::of(mesh)?, windows.support as usize);
        let (corners, offsets, plane_starts) =
            (windows.corners.as_chunks().0, windows.offsets.as_chunks().0, &windows.plane_starts);
        require(vector.len() == 3 * corners.len() && offsets.len() == corners.len(), "windows: wrong length")?;
        require(support <= WIDEST_WINDOW && plane_starts.len() == fields.points[2] + 1, "windows: wrong shape")?;
        let ends = [corners.len(), fields.points[0], fields.points[1], fields.points[2]];
        let inside = |corner: &[i32; 4]| (0..4).all(|n| (corner[n] as usize) < ends[n]);
        require(corners.iter().all(inside), "corners: outside the mesh")?;
        Ok(Self { fields, support, polynomials: windows.polynomials.as_chunks().0, corners, offsets, plane_starts })
    }

    #[inline(always)]
    fn weigh<S: Simd>(&self, simd: S, window: usize, weights: &mut [[f64; WIDEST_WINDOW]; 3]) {
        let offsets = self.offsets[window];
        for point in (0..self.support).step_by(S::F64_LANES) {
            let mut sums = [Lanes::splat(simd, 0.0); 3];
            for terms in self.polynomials {
                for axis in 0..3 {
                    sums[axis] = first(simd, &terms[point..]).plus_scaled(offsets[axis], sums[axis]);
                }
            }
            for axis in 0..3 {
                // SAFETY: whole vectors fill the widest window.
                unsafe { sums[axis].store(weights[axis].as_mut_ptr().add(point)) };
            }
        }
    }
}

#[inline(always)]
fn after(index: usize, count: usize) -> usize {
    if index + 1 == count { 0 } else { index + 1 }
}

/// Each point takes its windows in the same order, however the planes are shared out.
struct Spread<'a>(Stencils<'a>, &'a [[f64; 3]], Range<usize>);

impl WithSimd for Spread<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let Self(stencils, forces, planes) = self;
        let Stencils { fields, support, .. } = stencils;
        let ([length, lines, layers], mut weights) = (fields.points, [[0.0; WIDEST_WINDOW]; 3]);
        let (start, end) = (planes.start as isize, planes.end as isize);
        for lowest in start + 1 - support as isize..end {
            let newest = lowest + support as isize - 1;
            if newest < end {
                fields.for_each_row(newest as usize..newest as usize + 1, |row| row.fill(0.0));
            }
            let bucket = lowest.rem_euclid(layers as isize) as usize;
            for window in stencils.plane_starts[bucket] as usize..stencils.plane_starts[bucket + 1] as usize {
                let [bead, x, line, _] = stencils.corners[window].map(|index| index as usize);
                stencils.weigh(simd, window, &mut weights);
                for point in (0..support).step_by(S::F64_LANES) {
                    let (along, force) = (first(simd, &weights[0][point..]), forces[bead]);
                    let pushes = [along * force[0], along * force[1], along * force[2]];
                    for z in lowest.max(start)..end.min(newest + 1) {
                        let mut y = line;
                        for across in &weights[1][..support] {
                            let weight = Lanes::splat(simd, across * weights[2][(z - lowest) as usize]);
                            for (axis, push) in pushes.into_iter().enumerate() {
                                // SAFETY: the corner is in the mesh, so the vector ends within the spare points.
                                unsafe {
                                    let at = fields.row(axis, y, z as usize).add(x + point);
                                    Lanes::load(simd, at).plus(weight, push).store(at);
                                }
                            }
                            y = after(y, lines);
                        }
                    }
                }
            }
            if lowest >= start {
                fields.for_each_row(lowest as usize..lowest as usize + 1, |row| {
                    (0..support).rev().for_each(|spare| row[spare] += row[length + spare]);
                });
            }
        }
    }
}

#[napi(namespace = "periodic", catch_unwind)]
pub fn spread_forces(mesh: Mesh, windows: Windows, forces: Float64Array) -> napi::Result<()> {
    let (stencils, forces) = (Stencils::of(&mesh, &windows, &forces)?, forces.as_chunks().0);
    let layers = stencils.fields.points[2];
    threads::share(layers.div_ceil(SLAB), 16 * SLAB * forces.len() / layers, |slabs| {
        if !slabs.is_empty() {
            dispatch(Spread(stencils, forces, SLAB * slabs.start..layers.min(SLAB * slabs.end)));
        }
    });
    Ok(())
}

struct Gather<'a>(Stencils<'a>, Shared<f64>, Range<usize>);

impl WithSimd for Gather<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let Self(stencils, velocities, windows) = self;
        let Stencils { fields, support, .. } = stencils;
        let (zero, mut weights) = (Lanes::splat(simd, 0.0), [[0.0; WIDEST_WINDOW]; 3]);
        for window in windows {
            let [bead, x, line, layer] = stencils.corners[window].map(|index| index as usize);
            stencils.weigh(simd, window, &mut weights);
            let mut totals = [zero; 3];
            for point in (0..support).step_by(S::F64_LANES) {
                let (along, mut z) = (first(simd, &weights[0][point..]), layer);
                for height in &weights[2][..support] {
                    let (mut sums, mut y) = ([zero; 3], line);
                    for across in &weights[1][..support] {
                        for (axis, sum) in sums.iter_mut().enumerate() {
                            // SAFETY: the corner is in the mesh, so the vector ends within the spare points.
                            *sum = sum.plus_scaled(*across, unsafe {
                                Lanes::load(simd, fields.row(axis, y, z).add(x + point))
                            });
                        }
                        y = after(y, fields.points[1]);
                    }
                    for axis in 0..3 {
                        totals[axis] = totals[axis].plus(along * *height, sums[axis]);
                    }
                    z = after(z, fields.points[2]);
                }
            }
            for (axis, total) in totals.into_iter().enumerate() {
                // SAFETY: the bead has been checked, and has one window.
                unsafe { *velocities.at(3 * bead + axis) += simd.reduce_sum_f64s(total.1) };
            }
        }
    }
}

#[napi(namespace = "periodic")]
pub fn gather_velocities(mesh: Mesh, windows: Windows, velocities: Float64Array) -> napi::Result<()> {
    let (stencils, velocities) = (Stencils::of(&mesh, &windows, &velocities)?, lent(&velocities));
    let [length, lines, layers] = stencils.fields.points;
    threads::share(layers, 4 * lines, |planes| {
        stencils
            .fields
            .for_each_row(planes, |row| (0..WIDEST_WINDOW).for_each(|spare| row[length + spare] = row[spare]));
    });
    threads::share(stencils.corners.len(), 12, |windows| dispatch(Gather(stencils, velocities, windows)));
    Ok(())
}
