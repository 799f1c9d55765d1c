//! The twin of `kernels/mobility/expansions.ts`, and of `harmonics.ts`.

use super::slots::{BLOCK, SlotArrays, Slots, Triple, dot};
use crate::lanes::{Lanes, dispatch};
use crate::memory::Shared;
use crate::{require, threads, unrolled};
use napi::bindgen_prelude::{Float64Array, Int32Array};
use napi_derive::napi;
use pulp::{Simd, WithSimd};

pub const HIGHEST_DEGREE: usize = 20;
pub const MOST_TERMS: usize = term_count(HIGHEST_DEGREE);

pub const fn term_count(degree: usize) -> usize {
    (degree + 1) * (degree + 1)
}

/// The four potentials of a term, or a harmonic's gradient and value.
pub type Quad<S> = [Lanes<S>; 4];

#[napi(object, object_to_js = false)]
pub struct Cells {
    pub frames: Float64Array,
    pub degree: u32,
    pub multipoles: Float64Array,
    pub locals: Float64Array,
}

/// Cells whose arrays have been checked to hold `count` of them.
pub struct Expansions<'a> {
    pub count: usize,
    pub degree: usize,
    pub frames: &'a [[f64; 4]],
    multipoles: Shared<[f64; 4]>,
    locals: Shared<[f64; 4]>,
}

impl<'a> Expansions<'a> {
    pub fn of(cells: &'a mut Cells) -> napi::Result<Self> {
        let degree = cells.degree as usize;
        require(degree <= HIGHEST_DEGREE && cells.multipoles.len() == cells.locals.len(), "cells: wrong length")?;
        let count = (cells.frames.len() / 4).min(cells.locals.len() / (4 * term_count(degree)));
        // SAFETY: JavaScript waits for the call.
        let [multipoles, locals] = [&mut cells.multipoles, &mut cells.locals]
            .map(|array| Shared::of(unsafe { array.as_mut() }.as_chunks_mut().0));
        Ok(Self { count, degree, frames: cells.frames.as_chunks().0, multipoles, locals })
    }

    #[inline(always)]
    pub fn terms(&self, local: bool, cell: usize) -> *mut [f64; 4] {
        (if local { self.locals } else { self.multipoles }).at(cell * term_count(self.degree))
    }
}

#[napi(object, object_to_js = false)]
pub struct Leaves {
    pub rows: Int32Array,
    pub count: u32,
    pub recurrence: Float64Array,
}

/// Gives `take` each term's number and harmonic.
#[inline(always)]
fn each_harmonic<S: Simd>(
    recurrence: &[[f64; 2]],
    degree: usize,
    point: Triple<S>,
    mut take: impl FnMut(usize, Quad<S>),
) {
    let zero = Lanes::splat(point[0].0, 0.0);
    let square = dot(point, point);
    let (mut cosine, mut sine) = ([zero, zero, zero, zero + 1.0], [zero; 4]);
    for m in 0..=degree {
        if m > 0 {
            let (factor, even, odd) = (recurrence[m * m + 2 * m][0], cosine, sine);
            let (x, y) = (point[0] * factor, point[1] * factor);
            unrolled!(part in [0, 1, 2, 3] {
                cosine[part] = x * even[part] - y * odd[part];
                sine[part] = (x * odd[part]).plus(y, even[part]);
            });
            [cosine[0], cosine[1]] = [cosine[0].plus_scaled(factor, even[3]), cosine[1].plus_scaled(-factor, odd[3])];
            [sine[0], sine[1]] = [sine[0].plus_scaled(factor, odd[3]), sine[1].plus_scaled(factor, even[3])];
        }
        for odd in 0..=m.min(1) {
            let (mut before, mut last, order) =
                if odd == 1 { ([zero; 4], sine, 0) } else { ([zero; 4], cosine, 2 * m) };
            take(m * m + order, last);
            for n in m + 1..=degree {
                let [first, second] = recurrence[n * n + n + m];
                let (height, fall, slope) = (point[2] * first, square * -second, before[3] * (-2.0 * second));
                let mut next = [zero; 4];
                unrolled!(part in [0, 1, 2, 3] { next[part] = (height * last[part]).plus(fall, before[part]) });
                unrolled!(axis in [0, 1, 2] { next[axis] = next[axis].plus(slope, point[axis]) });
                next[2] = next[2].plus_scaled(first, last[3]);
                take(n * n + n - m + order, next);
                (before, last) = (last, next);
            }
        }
    }
}

/// Forms the leaves' multipoles, or evaluates their local expansions.
struct Visit<'a, const LOCAL: bool>(&'a Slots, &'a Expansions<'a>, &'a [[f64; 2]], &'a [[i32; 3]]);

impl<const LOCAL: bool> WithSimd for Visit<'_, LOCAL> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let Self(slots, cells, recurrence, leaves) = self;
        let (zero, count) = (Lanes::splat(simd, 0.0), term_count(cells.degree));
        let mut sums = [[zero; 4]; MOST_TERMS];
        for &[cell, start, end] in leaves {
            let frame = cells.frames[cell as usize];
            let inverse = 1.0 / frame[3];
            // SAFETY: the cell and its slots were checked, and no other leaf has them.
            let terms = unsafe { std::slice::from_raw_parts_mut(cells.terms(LOCAL, cell as usize), count) };
            for slot in (start as usize..end as usize).step_by(S::F64_LANES) {
                let mut point = unsafe { slots.positions.load(simd, slot) };
                unrolled!(axis in [0, 1, 2] { point[axis] = (point[axis] - frame[axis]) * inverse });
                if LOCAL {
                    let mut velocity = [zero; 3];
                    each_harmonic(
                        recurrence,
                        cells.degree,
                        point,
                        #[inline(always)]
                        |at, harmonic| {
                            let term = &terms[at];
                            let mut potential = Lanes::splat(simd, term[3] * inverse);
                            unrolled!(axis in [0, 1, 2] { potential = potential.plus_scaled(-term[axis], point[axis]) });
                            unrolled!(axis in [0, 1, 2] {
                                velocity[axis] = velocity[axis] + (potential * harmonic[axis]).plus_scaled(term[axis], harmonic[3]);
                            });
                        },
                    );
                    unsafe { slots.velocities.add(slot, [velocity[0] * 0.75, velocity[1] * 0.75, velocity[2] * 0.75]) };
                } else {
                    let force = unsafe { slots.forces.load(simd, slot) };
                    let charge = dot(force, point) * frame[3];
                    each_harmonic(
                        recurrence,
                        cells.degree,
                        point,
                        #[inline(always)]
                        |at, [x, y, z, value]| {
                            let sum = &mut sums[at];
                            unrolled!(axis in [0, 1, 2] { sum[axis] = sum[axis].plus(force[axis], value) });
                            sum[3] = sum[3].plus(charge, value).plus_scaled(2.0 / 3.0 * inverse, dot(force, [x, y, z]));
                        },
                    );
                }
            }
            if !LOCAL {
                for (term, sum) in terms.iter_mut().zip(&mut sums) {
                    unrolled!(part in [0, 1, 2, 3] { term[part] += simd.reduce_sum_f64s(sum[part].1) });
                    *sum = [zero; 4];
                }
            }
        }
    }
}

fn visit<const LOCAL: bool>(mut arrays: SlotArrays, mut cells: Cells, leaves: Leaves) -> napi::Result<()> {
    let (slots, cells) = (Slots::of(&mut arrays)?, Expansions::of(&mut cells)?);
    let (rows, recurrence) = (leaves.rows.as_chunks::<3>().0, leaves.recurrence.as_chunks().0);
    require(
        leaves.count as usize <= rows.len() && recurrence.len() >= term_count(cells.degree),
        "leaves: wrong length",
    )?;
    let rows = &rows[..leaves.count as usize];
    let inside = |&[cell, start, end]: &[i32; 3]| (cell as usize) < cells.count && slots.holds(start, end);
    require(rows.iter().all(inside), "leaves: outside the slots")?;
    let work = BLOCK * term_count(cells.degree);
    threads::share(rows.len(), work, |some| dispatch(Visit::<LOCAL>(&slots, &cells, recurrence, &rows[some])));
    Ok(())
}

#[napi(namespace = "mobility")]
pub fn form_multipoles(arrays: SlotArrays, cells: Cells, leaves: Leaves) -> napi::Result<()> {
    visit::<false>(arrays, cells, leaves)
}

#[napi(namespace = "mobility")]
pub fn evaluate_locals(arrays: SlotArrays, cells: Cells, leaves: Leaves) -> napi::Result<()> {
    visit::<true>(arrays, cells, leaves)
}
