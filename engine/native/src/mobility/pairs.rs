//! The twin of `kernels/mobility/pairs.ts`.

use super::slots::{SlotArrays, Slots, Triple, dot};
use crate::lanes::{Lanes, dispatch};
use crate::{require, threads, unrolled};
use napi::bindgen_prelude::Int32Array;
use napi_derive::napi;
use pulp::{Simd, WithSimd};
use std::mem::MaybeUninit;

const LONGEST_TILE: usize = 256;
/// About this many pairs cost as much as a cell of `threads::share`.
const PAIRS_PER_CELL: usize = 8;

#[napi(object, object_to_js = false)]
pub struct PairList {
    pub ranges: Int32Array,
    pub starts: Int32Array,
    pub sectors: u32,
}

/// 1/√x to rounding. AVX-512 has an estimate of 14 bits, which a step of fourth order completes sooner than a division.
#[inline(always)]
fn inverse_root<S: Simd>(x: Lanes<S>) -> Lanes<S> {
    let splat = |value| Lanes::splat(x.0, value);
    #[cfg(target_arch = "x86_64")]
    if S::F64_LANES == 8 {
        // SAFETY: only AVX-512 has eight lanes.
        let guess = Lanes(x.0, bytemuck::cast(unsafe { std::arch::x86_64::_mm512_rsqrt14_pd(bytemuck::cast(x.1)) }));
        let miss = splat(-1.0).plus(x * guess, guess);
        return guess.plus(guess * miss, splat(-0.5).plus(miss, splat(0.375).plus(miss, splat(-0.3125))));
    }
    splat(1.0) / x.sqrt()
}

/// Above zero, even for beads that coincide.
#[inline(always)]
fn square_of<S: Simd>(r: Triple<S>) -> Lanes<S> {
    Lanes::splat(r[0].0, 1e-100).plus(r[0], r[0]).plus(r[1], r[1]).plus(r[2], r[2])
}

/// The isotropic and the dyadic part of `tensor.ts`, at a separation whose inverse length is known.
#[inline(always)]
fn tensor<S: Simd>(r: Triple<S>, inverse: Lanes<S>) -> (Lanes<S>, Lanes<S>) {
    let simd = inverse.0;
    let splat = |value| Lanes::splat(simd, value);
    let second = inverse * inverse;
    let isotropic = inverse * splat(0.75).plus_scaled(0.5, second);
    let dyadic = inverse * second * splat(0.75).plus_scaled(-1.5, second);
    let overlap = simd.less_than_f64s(splat(0.5).1, inverse.1);
    if simd.first_true_m64s(overlap) == S::F64_LANES {
        return (isotropic, dyadic);
    }
    let either = |close: Lanes<S>, apart: Lanes<S>| Lanes(simd, simd.select_f64s(overlap, close.1, apart.1));
    let distance = square_of(r) * inverse;
    (either(splat(1.0).plus_scaled(-9.0 / 32.0, distance), isotropic), either(inverse * (3.0 / 32.0), dyadic))
}

#[inline(always)]
fn push<S: Simd>(to: &mut Triple<S>, force: Triple<S>, r: Triple<S>, (isotropic, dyadic): (Lanes<S>, Lanes<S>)) {
    let along = dyadic * dot(r, force);
    unrolled!(axis in [0, 1, 2] { to[axis] = to[axis].plus(isotropic, force[axis]).plus(along, r[axis]) });
}

/// A bead of a tile, whose velocity is summed lane by lane until the tile's last pair.
struct Held<S: Simd> {
    velocity: [S::f64s; 3],
    position: [f64; 3],
    force: [f64; 3],
}

impl<S: Simd> Held<S> {
    #[inline(always)]
    fn to(&self, [x, y, z]: Triple<S>) -> Triple<S> {
        [x - self.position[0], y - self.position[1], z - self.position[2]]
    }
}

/// # Safety
/// The slot must start a vector of `slots`. The tile is not empty.
#[inline(always)]
unsafe fn meet<S: Simd, const MUTUAL: bool>(simd: S, slots: &Slots, tile: &mut [Held<S>], slot: usize) {
    let (position, force) = unsafe { (slots.positions.load(simd, slot), slots.forces.load(simd, slot)) };
    let splat = |value| Lanes::splat(simd, value);
    let mut velocity = [splat(0.0); 3];
    // A pair is too long a chain for the processor to overlap with the next. So its square is found two turns ahead, and
    // its root one.
    let last = tile.len() - 1;
    let mut inverse = inverse_root(square_of(tile[0].to(position)));
    let mut square = square_of(tile[last.min(1)].to(position));
    for n in 0..tile.len() {
        let next = inverse_root(square);
        square = square_of(tile[last.min(n + 2)].to(position));
        let held = &mut tile[n];
        let r = held.to(position);
        let parts = tensor(r, std::mem::replace(&mut inverse, next));
        push(&mut velocity, [splat(held.force[0]), splat(held.force[1]), splat(held.force[2])], r, parts);
        if MUTUAL {
            let [x, y, z] = held.velocity;
            let mut sum = [Lanes(simd, x), Lanes(simd, y), Lanes(simd, z)];
            push(&mut sum, force, r, parts);
            held.velocity = [sum[0].1, sum[1].1, sum[2].1];
        }
    }
    unsafe { slots.velocities.add(slot, velocity) };
}

struct Pairs<'a>(&'a Slots, &'a [[i32; 4]]);

impl WithSimd for Pairs<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let Self(slots, pairs) = self;
        let mut room = [const { MaybeUninit::<Held<S>>::uninit() }; LONGEST_TILE];
        for run in pairs.chunk_by(|one, next| one[..2] == next[..2]).filter(|run| run[0][0] < run[0][1]) {
            let beads = run[0][0] as usize..run[0][1] as usize;
            // SAFETY: the ranges were checked, and the tile is written before it is read.
            unsafe {
                for (held, slot) in room.iter_mut().zip(beads.clone()) {
                    held.write(Held {
                        velocity: [simd.splat_f64s(0.0); 3],
                        position: [0, 1, 2].map(|axis| *slots.positions.at(slot, axis)),
                        force: [0, 1, 2].map(|axis| *slots.forces.at(slot, axis)),
                    });
                }
                let tile = std::slice::from_raw_parts_mut(room.as_mut_ptr().cast::<Held<S>>(), beads.len());
                for &[own, _, start, end] in run {
                    for slot in (start as usize..end as usize).step_by(S::F64_LANES) {
                        if own == start {
                            meet::<S, false>(simd, slots, tile, slot);
                        } else {
                            meet::<S, true>(simd, slots, tile, slot);
                        }
                    }
                }
                for (held, slot) in tile.iter().zip(beads) {
                    unrolled!(axis in [0, 1, 2] {
                        *slots.velocities.at(slot, axis) += simd.reduce_sum_f64s(held.velocity[axis]);
                    });
                }
            }
        }
    }
}

#[napi(namespace = "mobility")]
pub fn sum_pairs(mut arrays: SlotArrays, list: PairList) -> napi::Result<()> {
    let (slots, sectors) = (Slots::of(&mut arrays)?, list.sectors as usize);
    let (pairs, starts) = super::tasks_of::<4>(&list.ranges, &list.starts, sectors * sectors)?;
    for round in 0..sectors {
        let starts = &starts[round * sectors..];
        let of_tasks = |first: usize, end: usize| &pairs[starts[first] as usize..starts[end] as usize];
        let mut work = 0;
        for &[start, end, from, to] in of_tasks(0, sectors) {
            let inside = slots.holds(start, end) && slots.holds(from, to) && slots.holds(to, to);
            require(inside && (end - start) as usize <= LONGEST_TILE, "ranges: outside the slots")?;
            work += (end - start) as usize * (to - from) as usize;
        }
        threads::share(sectors, work / sectors / PAIRS_PER_CELL, |tasks| {
            for task in tasks {
                dispatch(Pairs(&slots, of_tasks(task, task + 1)));
            }
        });
    }
    Ok(())
}
