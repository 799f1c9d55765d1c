//! The twin of `kernels/brownian/mobility.ts`.

use super::blocks::{block_at, mirrored, plus_product, transposed};
use super::slots::{Slots, Triple, difference, dot, if_less};
use crate::lanes::Lanes;
use pulp::Simd;

#[inline(always)]
pub fn rotne_prager<S: Simd>(out: Slots<S>, positions: Slots<S>, radius: Lanes<S>) {
    let (zero, one, two) = (out.splat(0.0), out.splat(1.0), out.splat(2.0));
    let inverse_radius = one / radius;
    for i in 0..positions.length / 3 {
        let own = positions.triple(i);
        for j in 0..i {
            let r = difference(own, positions.triple(j));
            let square = dot(r, r);
            let (length, inverse_square) = (square.sqrt(), if_less(zero, square, one / square, zero));
            let (x, inverse) = (length * inverse_radius, length * inverse_square * radius);
            let (linear, cube) = (inverse * 0.75, inverse * inverse * inverse);
            let isotropic = if_less(x, two, one.plus_scaled(-9.0 / 32.0, x), linear.plus_scaled(0.5, cube));
            let dyadic = if_less(x, two, x * (3.0 / 32.0), linear.plus_scaled(-1.5, cube)) * inverse_square;
            let d = [dyadic * r[0], dyadic * r[1], dyadic * r[2]];
            let (xy, yz, xz) = (d[0] * r[1], d[1] * r[2], d[0] * r[2]);
            let diagonal = [isotropic.plus(d[0], r[0]), isotropic.plus(d[1], r[1]), isotropic.plus(d[2], r[2])];
            out.set_block(block_at(i, j), [[diagonal[0], xy, xz], [xy, diagonal[1], yz], [xz, yz, diagonal[2]]]);
        }
        out.set_block(block_at(i, i), [[one, zero, zero], [zero, one, zero], [zero, zero, one]]);
    }
}

/// Block (i, j) of a symmetric matrix, times `v`.
#[inline(always)]
fn block_product<S: Simd>(matrix: Slots<S>, i: usize, j: usize, v: Triple<S>) -> Triple<S> {
    let zero = [matrix.splat(0.0); 3];
    if i > j {
        plus_product(zero, &matrix.block(block_at(i, j)), v)
    } else if i < j {
        plus_product(zero, &transposed(matrix.block(block_at(j, i))), v)
    } else {
        plus_product(zero, &mirrored(matrix.block(block_at(i, i))), v)
    }
}

/// One bead's part of A times a pair's column of G.
#[inline(always)]
fn response<S: Simd>(matrix: Slots<S>, bead: usize, pair: &[usize], v: Triple<S>) -> Triple<S> {
    difference(block_product(matrix, bead, pair[1], v), block_product(matrix, bead, pair[0], v))
}

#[inline(always)]
pub fn project<S: Simd>(out: Slots<S>, vectors: Slots<S>, shift: Lanes<S>, matrix: Slots<S>, pairs: &[usize]) {
    let entry_at = |row: usize, column: usize| 9 * block_at(row / 3, column / 3) + 3 * (row % 3) + column % 3;
    let zero = out.splat(0.0);
    for n in 0..out.length {
        out.set(n, zero);
    }
    for (p, own) in pairs.chunks_exact(2).enumerate() {
        let u = vectors.triple(p);
        // Along a chain one pair's second bead is the next one's first.
        let mut latest = (usize::MAX, [zero; 3]);
        for (q, other) in pairs.chunks_exact(2).enumerate().take(p + 1) {
            if matrix.length > 0 {
                let first = if latest.0 == other[0] { latest.1 } else { response(matrix, other[0], own, u) };
                latest = (other[1], response(matrix, other[1], own, u));
                out.set(entry_at(p, q), dot(vectors.triple(q), difference(latest.1, first)));
            } else {
                let same = |a: usize, b: usize| i32::from(own[a] == other[b]);
                let weight = same(0, 0) + same(1, 1) - same(0, 1) - same(1, 0);
                if weight != 0 {
                    out.set(entry_at(p, q), dot(vectors.triple(q), u) * f64::from(weight));
                }
            }
        }
    }
    for p in 0..(pairs.len() / 2).next_multiple_of(3) {
        out.set(entry_at(p, p), out.get(entry_at(p, p)) + shift);
    }
}
