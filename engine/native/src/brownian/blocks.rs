//! The twin of `kernels/brownian/blocks.ts`. A whole 3 × 3 block stays in registers.

use super::slots::{Block, Slots, Triple, minus};
use crate::unrolled;
use pulp::Simd;

pub const fn matrix_length(blocks: usize) -> usize {
    9 * block_at(blocks, 0)
}

#[inline(always)]
pub const fn block_at(row: usize, column: usize) -> usize {
    row * (row + 1) / 2 + column
}

/// Block (i, j) of the matrix, less what the first j columns of the factor account for.
#[inline(always)]
fn remainder<S: Simd>(matrix: Slots<S>, lower: Slots<S>, i: usize, j: usize) -> Block<S> {
    let mut rest = matrix.block(block_at(i, j));
    for k in 0..j {
        let (left, right) = (lower.block(block_at(i, k)), lower.block(block_at(j, k)));
        unrolled!(c in [0, 1, 2] { unrolled!(a in [0, 1, 2] { unrolled!(b in [0, 1, 2] {
            rest[a][b] = minus(rest[a][b], left[a][c], right[b][c]);
        }); }); });
    }
    rest
}

#[inline(always)]
pub fn factor<S: Simd>(out: Slots<S>, matrix: Slots<S>, blocks: usize) {
    let (zero, one) = (out.splat(0.0), out.splat(1.0));
    for j in 0..blocks {
        // Roots are taken beside the chain of divisions, and not in it.
        let rest = remainder(matrix, out, j, j);
        let first = one / rest[0][0];
        let (yy, zy) =
            (minus(rest[1][1], rest[1][0] * first, rest[1][0]), minus(rest[2][1], rest[2][0] * first, rest[1][0]));
        let second = one / yy;
        let zz = minus(minus(rest[2][2], rest[2][0] * first, rest[2][0]), zy * second, zy);
        let roots = [rest[0][0].sqrt(), yy.sqrt(), zz.sqrt()];
        let inverse = [roots[0] * first, roots[1] * second, roots[2] * (one / zz)];
        let (yx, zx, zy) = (rest[1][0] * inverse[0], rest[2][0] * inverse[0], zy * inverse[1]);
        out.set_block(block_at(j, j), [[roots[0], zero, zero], [yx, roots[1], zero], [zx, zy, roots[2]]]);
        for i in j + 1..blocks {
            let mut block = remainder(matrix, out, i, j);
            unrolled!(a in [0, 1, 2] {
                let x = block[a][0] * inverse[0];
                let y = minus(block[a][1], x, yx) * inverse[1];
                block[a] = [x, y, minus(minus(block[a][2], x, zx), y, zy) * inverse[2]];
            });
            out.set_block(block_at(i, j), block);
        }
    }
}

/// `sum + block v`.
#[inline(always)]
pub fn plus_product<S: Simd>(mut sum: Triple<S>, block: &Block<S>, v: Triple<S>) -> Triple<S> {
    unrolled!(b in [0, 1, 2] { unrolled!(a in [0, 1, 2] { sum[a] = sum[a].plus(block[a][b], v[b]); }); });
    sum
}

#[inline(always)]
pub fn transposed<S: Simd>([x, y, z]: Block<S>) -> Block<S> {
    [[x[0], y[0], z[0]], [x[1], y[1], z[1]], [x[2], y[2], z[2]]]
}

/// The symmetric block with this one's lower triangle.
#[inline(always)]
pub fn mirrored<S: Simd>([x, y, z]: Block<S>) -> Block<S> {
    [[x[0], y[0], z[0]], [y[0], y[1], z[1]], z]
}

#[inline(always)]
pub fn symmetric_product<S: Simd>(out: Slots<S>, matrix: Slots<S>, vector: Slots<S>) {
    for i in 0..out.length / 3 {
        let own = vector.triple(i);
        let mut sum = plus_product([out.splat(0.0); 3], &mirrored(matrix.block(block_at(i, i))), own);
        for j in 0..i {
            let block = matrix.block(block_at(i, j));
            sum = plus_product(sum, &block, vector.triple(j));
            out.set_triple(j, plus_product(out.triple(j), &transposed(block), own));
        }
        out.set_triple(i, sum);
    }
}

#[inline(always)]
pub fn lower_product<S: Simd>(out: Slots<S>, lower: Slots<S>, vector: Slots<S>) {
    for i in 0..out.length / 3 {
        let ([x, y, z], v) = (lower.block(block_at(i, i)), vector.triple(i));
        let mut sum = [x[0] * v[0], (y[0] * v[0]).plus(y[1], v[1]), (z[0] * v[0]).plus(z[1], v[1]).plus(z[2], v[2])];
        for j in 0..i {
            sum = plus_product(sum, &lower.block(block_at(i, j)), vector.triple(j));
        }
        out.set_triple(i, sum);
    }
}

#[inline(always)]
pub fn solve_lower<S: Simd>(out: Slots<S>, lower: Slots<S>, vector: Slots<S>) {
    let one = out.splat(1.0);
    for i in 0..out.length / 3 {
        let mut known = [out.splat(0.0); 3];
        for j in 0..i {
            known = plus_product(known, &lower.block(block_at(i, j)), out.triple(j));
        }
        let (block, v) = (lower.block(block_at(i, i)), vector.triple(i));
        let x = (v[0] - known[0]) * (one / block[0][0]);
        let y = minus(v[1] - known[1], block[1][0], x) * (one / block[1][1]);
        let z = minus(minus(v[2] - known[2], block[2][0], x), block[2][1], y) * (one / block[2][2]);
        out.set_triple(i, [x, y, z]);
    }
}

#[inline(always)]
pub fn solve_upper<S: Simd>(out: Slots<S>, lower: Slots<S>, vector: Slots<S>) {
    let (one, blocks) = (out.splat(1.0), out.length / 3);
    for i in (0..blocks).rev() {
        let mut known = [out.splat(0.0); 3];
        for j in (i + 1..blocks).rev() {
            known = plus_product(known, &transposed(lower.block(block_at(j, i))), out.triple(j));
        }
        let (block, v) = (lower.block(block_at(i, i)), vector.triple(i));
        let z = (v[2] - known[2]) * (one / block[2][2]);
        let y = minus(v[1] - known[1], block[2][1], z) * (one / block[1][1]);
        let x = minus(minus(v[0] - known[0], block[2][0], z), block[1][0], y) * (one / block[0][0]);
        out.set_triple(i, [x, y, z]);
    }
}
