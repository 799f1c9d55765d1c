//! The twin of `kernels/brownian/pairs.ts`.

use super::look_up::value_in;
use super::slots::{Slots, difference, dot, if_less, minus, sum};
use crate::lanes::Lanes;
use crate::unrolled;
use pulp::Simd;

#[inline(always)]
pub fn separate<S: Simd>(out: Slots<S>, beads: Slots<S>, pairs: &[usize]) {
    for (n, pair) in pairs.chunks_exact(2).enumerate() {
        out.set_triple(n, difference(beads.triple(pair[1]), beads.triple(pair[0])));
    }
}

#[inline(always)]
pub fn pull<S: Simd>(out: Slots<S>, tensions: Slots<S>, pairs: &[usize]) {
    for (n, pair) in pairs.chunks_exact(2).enumerate() {
        let tension = tensions.triple(n);
        out.set_triple(pair[0], sum(out.triple(pair[0]), tension));
        out.set_triple(pair[1], difference(out.triple(pair[1]), tension));
    }
}

/// Pairs are first measured, then looked up and then applied, this many at a time, so that many are under way at once.
const PAIRS_AT_ONCE: usize = 32;

#[inline(always)]
pub fn pull_all<S: Simd>(
    out: Slots<S>,
    beads: Slots<S>,
    [scale, limit]: [Lanes<S>; 2],
    table: &[f64],
    mut listed: &[usize],
) {
    let zero = out.splat(0.0);
    let (mut near, mut values) = ([0; PAIRS_AT_ONCE], [zero; PAIRS_AT_ONCE]);
    for second in 1..out.length / 3 {
        let (here, mut own) = (beads.triple(second), out.triple(second));
        for start in (0..second).step_by(PAIRS_AT_ONCE) {
            let mut count = 0;
            for first in start..second.min(start + PAIRS_AT_ONCE) {
                if let [a, b, rest @ ..] = listed
                    && [*a, *b] == [first, second]
                {
                    listed = rest;
                    continue;
                }
                let r = difference(here, beads.triple(first));
                let argument = scale * dot(r, r);
                (near[count], values[count]) = (first, argument);
                count +=
                    usize::from(argument.values().iter().fold(false, |any, &each| any | (each < limit.values()[0])));
            }
            for value in &mut values[..count] {
                *value = if_less(*value, limit, value_in(table, *value), zero);
            }
            for (&first, &stiffness) in near[..count].iter().zip(&values) {
                let (r, mut other) = (difference(here, beads.triple(first)), out.triple(first));
                unrolled!(a in [0, 1, 2] {
                    other[a] = other[a].plus(stiffness, r[a]);
                    own[a] = minus(own[a], stiffness, r[a]);
                });
                out.set_triple(first, other);
            }
        }
        out.set_triple(second, own);
    }
}

#[inline(always)]
pub fn walk<S: Simd>(out: Slots<S>, vectors: Slots<S>, pairs: &[usize]) {
    for (n, pair) in pairs.chunks_exact(2).enumerate() {
        out.set_triple(pair[1], sum(out.triple(pair[0]), vectors.triple(n)));
    }
}
