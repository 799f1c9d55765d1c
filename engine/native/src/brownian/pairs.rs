//! The twin of `kernels/brownian/pairs.ts`.

use super::slots::{Slots, difference, sum};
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

#[inline(always)]
pub fn walk<S: Simd>(out: Slots<S>, vectors: Slots<S>, pairs: &[usize]) {
    for (n, pair) in pairs.chunks_exact(2).enumerate() {
        out.set_triple(pair[1], sum(out.triple(pair[0]), vectors.triple(n)));
    }
}
