//! The twin of `kernels/periodic/blocks.ts`.

use super::lent;
use super::singles::{PANEL, Singles, if_shared, with_zeros};
use crate::lanes::dispatch;
use crate::memory::Shared;
use crate::{require, threads, unrolled};
use napi::bindgen_prelude::{Float32Array, Float64Array, Int32Array};
use napi_derive::napi;
use pulp::{Simd, WithSimd};
use std::ops::Range;

const MOST_DEGREES: usize = 64;
/// The numbers of a panel's blocks with one bead.
pub const COLUMN: usize = 6 * PANEL;
/// The entry of a symmetric block for each pair of axes.
pub const ENTRIES: [[usize; 3]; 3] = [[0, 3, 5], [3, 1, 4], [5, 4, 2]];
/// A panel's places: the coarse part of each fraction, whose differences are exact; the rest; and 1 for a true bead.
const PLACES: usize = 7 * PANEL;
const COARSE: f64 = (1 << 22) as f64;

pub fn tiles_before(panel: usize) -> usize {
    panel * (panel + 1) / 2
}

pub fn require_blocks(blocks: &[f32], beads: usize) -> napi::Result<usize> {
    let panels = beads.div_ceil(PANEL);
    require(beads > 0 && blocks.len() == COLUMN * PANEL * tiles_before(panels), "blocks: wrong length").map(|()| panels)
}

/// Where a bead's x lies among vectors that are in panels. Its y and z follow at every sixteenth place.
#[inline(always)]
pub fn row_of(bead: usize) -> usize {
    3 * PANEL * (bead / PANEL) + bead % PANEL
}

#[napi(object, object_to_js = false)]
pub struct BoxedBeads {
    pub fractions: Float64Array,
    #[napi(js_name = "box")]
    pub sides: Vec<f64>,
    pub slide: f64,
    pub lines: Int32Array,
    pub coefficients: Float32Array,
}

struct Filling<'a> {
    places: &'a [f32],
    sides: [f32; 3],
    slide: f32,
    /// The lines of each entry of the tensor.
    lines: [&'a [[i32; 5]]; 6],
    coefficients: &'a [f32],
    degrees: [usize; 3],
    blocks: Shared<f32>,
}

struct Fill<'a>(&'a Filling<'a>, Range<usize>);

impl Filling<'_> {
    /// From a column's bead to the nearest images of the beads at `rows`, over the box's sides.
    ///
    /// # Safety
    /// Both must point into the first row of a panel's places, `rows` to a whole vector.
    #[inline(always)]
    unsafe fn apart<S: Simd>(&self, simd: S, rows: *const f32, column: *const f32) -> [Singles<S>; 3] {
        let mut parts = [Singles::splat(simd, 0.0); 6];
        unrolled!(n in [0, 1, 2, 3, 4, 5] {
            parts[n] = unsafe { Singles::load(simd, rows.add(n * PANEL)) - *column.add(n * PANEL) };
        });
        let y = parts[1] - (parts[1] + parts[4]).rounded() + parts[4];
        let z = parts[2] - (parts[2] + parts[5]).rounded() + parts[5];
        let rest = parts[3] + y * self.slide;
        [parts[0] - (parts[0] + rest).rounded() + rest, y, z]
    }

    #[inline(always)]
    fn nearest_tensor<S: Simd>(&self, simd: S, apart: [Singles<S>; 3]) -> [Singles<S>; 6] {
        let [x, y, z] = [apart[0] * self.sides[0], apart[1] * self.sides[1], apart[2] * self.sides[2]];
        let one = Singles::splat(simd, 1.0);
        let distance = (x * x + 1e-30).plus(y, y).plus(z, z).sqrt();
        let inverse = one / distance;
        let (cube, [x, y, z]) = (inverse * inverse * inverse, [x * inverse, y * inverse, z * inverse]);
        let isotropic = distance.if_below(2.0, one - distance * (9.0 / 32.0), inverse * 0.75 + cube * 0.5);
        let dyadic = distance.if_below(2.0, distance * (3.0 / 32.0), inverse * 0.75 - cube * 1.5);
        let [dx, dy, dz] = [dyadic * x, dyadic * y, dyadic * z];
        [isotropic.plus(dx, x), isotropic.plus(dy, y), isotropic.plus(dz, z), dx * y, dy * z, dx * z]
    }
}

impl WithSimd for Fill<'_> {
    type Output = ();

    /// Four columns go through the series together.
    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let (Self(filling, panels), zero) = (self, Singles::splat(simd, 0.0));
        let places = filling.places.as_ptr();
        let mut polynomials = [[[zero + 1.0; 4]; MOST_DEGREES]; 3];
        // SAFETY: the panels exist and are this thread's, and the lines were checked against the degrees and the terms.
        unsafe {
            for panel in panels {
                for lane in (0..PANEL).step_by(S::F32_LANES) {
                    let rows = places.add(PLACES * panel + lane);
                    for first in (0..PANEL * (panel + 1)).step_by(4) {
                        let (mut tensors, mut present) = ([[zero; 6]; 4], [zero; 4]);
                        for n in 0..4 {
                            let column = places.add(PLACES * (first / PANEL) + first % PANEL + n);
                            let apart = filling.apart(simd, rows, column);
                            tensors[n] = filling.nearest_tensor(simd, apart);
                            present[n] = Singles::load(simd, rows.add(6 * PANEL)) * *column.add(6 * PANEL);
                            unrolled!(axis in [0, 1, 2] { polynomials[axis][1][n] = apart[axis] * 2.0; });
                        }
                        for (values, degrees) in polynomials.iter_mut().zip(filling.degrees) {
                            let (mut before, mut last, mut twice) = (values[0], values[1], values[1]);
                            unrolled!(n in [0, 1, 2, 3] { twice[n] = twice[n] * 2.0; });
                            for next in values.iter_mut().take(degrees).skip(2) {
                                unrolled!(n in [0, 1, 2, 3] { before[n] = (zero - before[n]).plus(twice[n], last[n]); });
                                (before, last) = (last, before);
                                *next = last;
                            }
                        }
                        let mut coefficient = filling.coefficients.as_ptr();
                        for (entry, lines) in filling.lines.iter().enumerate() {
                            let mut sums = [zero; 4];
                            for &[_, in_x, in_y, in_z, terms] in *lines {
                                let (mut line, mut along_z) = ([zero; 4], polynomials[2].as_ptr().add(in_z as usize));
                                let end = coefficient.add(terms as usize);
                                while coefficient < end {
                                    let factor = Singles::splat(simd, *coefficient);
                                    unrolled!(n in [0, 1, 2, 3] { line[n] = line[n].plus(factor, (*along_z)[n]); });
                                    (coefficient, along_z) = (coefficient.add(1), along_z.wrapping_add(2));
                                }
                                let along_x = polynomials[0].get_unchecked(in_x as usize);
                                let along_y = polynomials[1].get_unchecked(in_y as usize);
                                unrolled!(n in [0, 1, 2, 3] { sums[n] = sums[n].plus(line[n], along_x[n] * along_y[n]); });
                            }
                            let to = filling.blocks.at(COLUMN * (PANEL * tiles_before(panel) + first) + PANEL * entry);
                            unrolled!(n in [0, 1, 2, 3] {
                                ((tensors[n][entry] + sums[n]) * present[n]).store(to.add(COLUMN * n + lane));
                            });
                        }
                    }
                }
            }
        }
    }
}

#[napi(namespace = "periodic")]
pub fn fill_blocks(beads: BoxedBeads, blocks: Float32Array) -> napi::Result<()> {
    let panels = require_blocks(&blocks, beads.fractions.len() / 3)?;
    require(beads.sides.len() == 3, "box: wrong length")?;
    let (lines, mut degrees, mut terms) = (beads.lines.as_chunks::<5>().0, [0; 3], 0);
    for &[entry, x, y, z, count] in lines {
        let known = [x, y, z, count - 1].iter().all(|n| (0..MOST_DEGREES as i32).contains(n));
        require(known && (0..6).contains(&entry) && z + 2 * count - 2 < MOST_DEGREES as i32, "lines: out of range")?;
        for (most, degree) in degrees.iter_mut().zip([x, y, z + 2 * count - 2]) {
            *most = (degree as usize + 1).max(*most);
        }
        terms += count as usize;
    }
    require(lines.is_sorted_by_key(|line| line[0]), "lines: not in the order of the entries")?;
    require(terms == beads.coefficients.len(), "coefficients: wrong length")?;
    let start = |entry: usize| lines.partition_point(|line| (line[0] as usize) < entry);
    with_zeros(PLACES * panels, |places| {
        for (bead, fractions) in beads.fractions.as_chunks::<3>().0.iter().enumerate() {
            let place = &mut places[PLACES * (bead / PANEL) + bead % PANEL..];
            for (axis, fraction) in fractions.iter().enumerate() {
                let coarse = f64::from((fraction * COARSE) as i32) / COARSE;
                (place[PANEL * axis], place[PANEL * (3 + axis)]) = (coarse as f32, (fraction - coarse) as f32);
            }
            place[6 * PANEL] = 1.0;
        }
        let filling = Filling {
            places,
            sides: std::array::from_fn(|axis| beads.sides[axis] as f32),
            slide: beads.slide as f32,
            lines: std::array::from_fn(|entry| &lines[start(entry)..start(entry + 1)]),
            coefficients: &beads.coefficients,
            degrees,
            blocks: lent(&blocks),
        };
        threads::share(panels, if_shared(panels, 64 * panels), |panels| dispatch(Fill(&filling, panels)));
    });
    Ok(())
}

/// Writes a vector in panels, over its largest size, which it returns: single precision has a narrow range.
#[inline(always)]
pub fn pack(vector: &[f64], packed: &mut [f32]) -> f64 {
    let largest = f64::from_bits(vector.iter().fold(0, |most, value| value.abs().to_bits().max(most))).max(1e-300);
    let inverse = 1.0 / largest;
    for (values, packed) in vector.chunks(3 * PANEL).zip(packed.as_chunks_mut::<{ 3 * PANEL }>().0) {
        let mut scaled = [0.0; 3 * PANEL];
        scaled.iter_mut().zip(values).for_each(|(to, value)| *to = (value * inverse) as f32);
        for bead in 0..PANEL {
            unrolled!(axis in [0, 1, 2] { packed[PANEL * axis + bead] = scaled[3 * bead + axis]; });
        }
    }
    largest
}

/// Adds `scale` times a vector in panels.
#[inline(always)]
pub fn add_unpacked(packed: &[f32], scale: f64, vector: &mut [f64]) {
    for (values, packed) in vector.chunks_mut(3 * PANEL).zip(packed.as_chunks::<{ 3 * PANEL }>().0) {
        let mut mingled = [0.0; 3 * PANEL];
        for bead in 0..PANEL {
            unrolled!(axis in [0, 1, 2] { mingled[3 * bead + axis] = packed[PANEL * axis + bead]; });
        }
        values.iter_mut().zip(mingled).for_each(|(value, part)| *value += scale * f64::from(part));
    }
}

struct Product<'a> {
    blocks: &'a [f32],
    forces: &'a [f64],
    velocities: &'a mut [f64],
    /// Zeros, for the forces and the sums along the rows in panels, and for a vector of sums down each column.
    scratch: &'a mut [f32],
}

impl WithSimd for Product<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let (panels, zero) = (self.forces.len().div_ceil(3 * PANEL), Singles::splat(simd, 0.0));
        let (packed, rest) = self.scratch.split_at_mut(3 * PANEL * panels);
        let (along, down) = rest.split_at_mut(packed.len());
        let scale = pack(self.forces, packed);
        let (forces, down) = (packed.as_ptr(), down.as_mut_ptr());
        // SAFETY: all the arrays are of the same number of panels.
        unsafe {
            for panel in 0..panels {
                for lane in (0..PANEL).step_by(S::F32_LANES) {
                    let mut block = self.blocks.as_ptr().add(COLUMN * PANEL * tiles_before(panel) + lane);
                    let (mut own, mut rows) = ([zero; 3], [zero; 3]);
                    unrolled!(i in [0, 1, 2] { own[i] = Singles::load(simd, forces.add(PANEL * (3 * panel + i) + lane)); });
                    for column in 0..PANEL * (panel + 1) {
                        let (mut entries, mut other) = ([zero; 6], [zero; 3]);
                        unrolled!(n in [0, 1, 2, 3, 4, 5] { entries[n] = Singles::load(simd, block.add(PANEL * n)); });
                        unrolled!(j in [0, 1, 2] { other[j] = Singles::splat(simd, *forces.add(row_of(column) + PANEL * j)); });
                        unrolled!(i in [0, 1, 2] {
                            let [a, b, c] = ENTRIES[i];
                            rows[i] = rows[i] + (entries[a] * other[0]).plus(entries[b], other[1]).plus(entries[c], other[2]);
                        });
                        if column < PANEL * panel {
                            unrolled!(i in [0, 1, 2] {
                                let ([a, b, c], sum) = (ENTRIES[i], down.add(S::F32_LANES * (3 * column + i)));
                                let known = Singles::load(simd, sum).plus(entries[a], own[0]);
                                known.plus(entries[b], own[1]).plus(entries[c], own[2]).store(sum);
                            });
                        }
                        block = block.wrapping_add(COLUMN);
                    }
                    unrolled!(i in [0, 1, 2] { rows[i].store(along.as_mut_ptr().add(PANEL * (3 * panel + i) + lane)); });
                }
            }
            for (at, velocity) in self.velocities.iter_mut().enumerate() {
                *velocity = scale * f64::from(Singles::load(simd, down.add(S::F32_LANES * at)).sum());
            }
        }
        add_unpacked(along, scale, self.velocities);
    }
}

#[napi(namespace = "periodic")]
pub fn multiply_blocks(blocks: Float32Array, forces: Float64Array, mut velocities: Float64Array) -> napi::Result<()> {
    let rows = 3 * PANEL * require_blocks(&blocks, forces.len() / 3)?;
    require(velocities.len() == forces.len() && forces.len().is_multiple_of(3), "velocities: wrong length")?;
    // SAFETY: JavaScript waits for this call.
    let velocities = unsafe { velocities.as_mut() };
    with_zeros(rows * (2 + PANEL), |scratch| {
        dispatch(Product { blocks: &blocks, forces: &forces, velocities, scratch })
    });
    Ok(())
}

#[napi(namespace = "periodic")]
pub fn extrapolate_blocks(latest: Float32Array, mut earlier: Float32Array) -> napi::Result<()> {
    require(latest.len() == earlier.len(), "earlier: wrong length")?;
    // SAFETY: JavaScript waits for this call.
    for (entry, latest) in unsafe { earlier.as_mut() }.iter_mut().zip(latest.iter()) {
        *entry = 2.0 * latest - *entry;
    }
    Ok(())
}
