//! The fluid's random bytes, for a vector of cells at once: `random::words`, with a cell in each lane.

use crate::lanes::{Lanes, WIDEST};
use crate::{random, unrolled};
use pulp::Simd;
use std::hint::black_box;
use std::ops::Range;

/// The bits of 2⁵¹: twice an integer put below them reads as the double 2⁵¹ + integer, which still has room for a half.
const TWO_TO_51: u64 = 0x4320 << 48;
/// So many independent vectors hide the latency of the multiplications, and fit in sixteen registers.
const CHAINS: usize = 3;
const BATCH: usize = CHAINS * WIDEST;
const LOW: u64 = 0xffff_ffff;
const MULTIPLIERS: [u64; 2] = [0xd251_1f53, 0xcd9e_8d57];

/// The product of the low halves of each lane.
#[inline(always)]
fn times<S: Simd>(simd: S, mut a: S::u64s, b: S::u64s) -> S::u64s {
    #[cfg(target_arch = "x86_64")]
    {
        use {bytemuck::cast, std::any::Any};
        if let Some(simd) = (&simd as &dyn Any).downcast_ref::<pulp::x86::V4>() {
            return cast(simd.avx512f._mm512_mul_epu32(cast(a), cast(b)));
        }
        if let Some(simd) = (&simd as &dyn Any).downcast_ref::<pulp::x86::V3>() {
            return cast(simd.avx2._mm256_mul_epu32(cast(a), cast(b)));
        }
    }
    for (a, b) in lanes_of(&mut a).iter_mut().zip(lanes_of(&mut { b })) {
        *a = (*a & LOW) * (*b & LOW);
    }
    a
}

#[inline(always)]
fn lanes_of<V: bytemuck::Pod>(vector: &mut V) -> &mut [u64] {
    bytemuck::cast_slice_mut(std::slice::from_mut(vector))
}

/// The high half of each lane, in its low half.
#[inline(always)]
fn high<S: Simd>(simd: S, mut a: S::u64s) -> S::u64s {
    #[cfg(target_arch = "x86_64")]
    {
        use {bytemuck::cast, std::any::Any};
        if let Some(simd) = (&simd as &dyn Any).downcast_ref::<pulp::x86::V4>() {
            return cast(simd.avx512f._mm512_srli_epi64::<32>(cast(a)));
        }
        if let Some(simd) = (&simd as &dyn Any).downcast_ref::<pulp::x86::V3>() {
            return cast(simd.avx2._mm256_srli_epi64::<32>(cast(a)));
        }
    }
    lanes_of(&mut a).iter_mut().for_each(|a| *a >>= 32);
    a
}

/// The random words of a stretch of cells, which may span several rows.
#[repr(align(64))]
pub struct Batch {
    words: [[u64; BATCH]; 4],
    cells: Range<usize>,
}

impl Batch {
    pub const EMPTY: Self = Self { words: [[0; BATCH]; 4], cells: 0..0 };
}

/// A batch's words from some cell on.
#[derive(Clone, Copy, Default)]
pub struct Words<'a>(&'a [u64]);

/// The noise of one step.
pub struct Noise<S: Simd> {
    lane_numbers: S::u64s,
    multipliers: [S::u64s; 2],
    /// For each round. The words that all cells still share in the first three are folded into them.
    keys: [[S::u64s; 2]; 10],
    /// For each place of a byte: what picks it out as a double, and the middle of its range.
    masks: [S::u64s; 4],
    middles: [Lanes<S>; 4],
}

impl<S: Simd> Noise<S> {
    /// What one step of the k-th byte is worth in `centred`.
    pub fn unit(k: usize) -> f64 {
        f64::from(1 << (8 * (k % 4)))
    }

    #[inline(always)]
    pub fn new(simd: S, seed: u64, step: u64) -> Self {
        let mut keys = [[0; 2]; 10];
        for (round, key) in (0..).zip(&mut keys) {
            *key = [(seed & LOW) + round * 0x9e37_79b9, (seed >> 32) + round * 0xbb67_ae85];
        }
        let of_step = MULTIPLIERS[1] * (step & LOW);
        let shared = MULTIPLIERS[0] * (((of_step >> 32) ^ random::FLUID_NOISE ^ keys[0][0]) & LOW);
        keys[0][1] ^= step >> 32;
        keys[1][0] ^= of_step;
        keys[1][1] ^= shared >> 32;
        keys[2][1] ^= shared;

        let (zero, numbers): (_, [u64; WIDEST]) = (simd.splat_u64s(0), [0, 1, 2, 3, 4, 5, 6, 7]);
        let mut noise = Self {
            lane_numbers: bytemuck::pod_read_unaligned(bytemuck::cast_slice(&numbers[..S::F64_LANES])),
            multipliers: [simd.splat_u64s(MULTIPLIERS[0]), simd.splat_u64s(MULTIPLIERS[1])],
            keys: [[zero; 2]; 10],
            masks: [zero; 4],
            middles: [Lanes::splat(simd, 0.0); 4],
        };
        for (wide, key) in noise.keys.iter_mut().zip(keys) {
            *wide = [simd.splat_u64s(key[0]), simd.splat_u64s(key[1])];
        }
        unrolled!(k in [0, 1, 2, 3] {
            noise.masks[k] = simd.splat_u64s(TWO_TO_51 | 510 << (8 * k));
            noise.middles[k] = Lanes::splat(simd, f64::from_bits(TWO_TO_51) + 127.5 * Self::unit(k));
        });
        noise
    }

    /// Makes the words of `BATCH` cells from `first` on.
    #[inline(always)]
    fn fill(&self, simd: S, batch: &mut Batch, first: usize) {
        let Self { multipliers, keys, .. } = self;
        batch.cells = first..first + BATCH;
        for at in (0..BATCH).step_by(CHAINS * S::F64_LANES) {
            let mut blocks = [[simd.splat_u64s(0); 4]; CHAINS];
            unrolled!(chain in [0, 1, 2] {
                let index = simd.add_u64s(simd.splat_u64s((first + at + chain * S::F64_LANES) as u64), self.lane_numbers);
                let of_index = times(simd, index, multipliers[0]);
                let b = times(simd, simd.xor_u64s(high(simd, of_index), keys[0][1]), multipliers[1]);
                blocks[chain] =
                    [simd.xor_u64s(high(simd, b), keys[1][0]), b, simd.xor_u64s(of_index, keys[1][1]), simd.splat_u64s(0)];
            });
            // Unrolled, the rounds would be mixed up until they overflowed the registers.
            for key in black_box(&keys[2..]) {
                unrolled!(chain in [0, 1, 2] {
                    let [a, b, c, d] = blocks[chain];
                    let (first, second) = (times(simd, a, multipliers[0]), times(simd, c, multipliers[1]));
                    let a = simd.xor_u64s(high(simd, second), simd.xor_u64s(b, key[0]));
                    let c = simd.xor_u64s(high(simd, first), simd.xor_u64s(d, key[1]));
                    blocks[chain] = [a, second, c, first];
                });
            }
            unrolled!(chain in [0, 1, 2] {
                unrolled!(n in [0, 1, 2, 3] {
                    let word = simd.or_u64s(simd.add_u64s(blocks[chain][n], blocks[chain][n]), simd.splat_u64s(TWO_TO_51));
                    batch.words[n][at + chain * S::F64_LANES..][..S::F64_LANES].copy_from_slice(lanes_of(&mut { word }));
                });
            });
        }
    }

    /// The words of the vector of cells from `first` on, which is beyond any that this batch was asked for before.
    #[inline(always)]
    pub fn words<'a>(&self, simd: S, batch: &'a mut Batch, first: usize) -> Words<'a> {
        if first + S::F64_LANES > batch.cells.end {
            self.fill(simd, batch, first);
        }
        Words(&batch.words.as_flattened()[first - batch.cells.start..][..3 * BATCH + S::F64_LANES])
    }

    /// The k-th byte less 127.5, times its `unit`.
    #[inline(always)]
    pub fn centred(&self, simd: S, words: Words, k: usize) -> Lanes<S> {
        let word = bytemuck::pod_read_unaligned(bytemuck::cast_slice(&words.0[k / 4 * BATCH..][..S::F64_LANES]));
        Lanes(simd, simd.transmute_f64s_u64s(simd.and_u64s(word, self.masks[k % 4]))) - self.middles[k % 4]
    }
}
