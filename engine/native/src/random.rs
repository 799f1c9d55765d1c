//! The twin of `kernels/random.ts`.

use std::f64::consts::TAU;

pub const FLUID_NOISE: u64 = 1;
pub const BEAD_NOISE: u64 = 2;

const LOW: u64 = 0xffff_ffff;

/// Philox4x32-10. Each word has 64 bits to itself, so that a loop over indices becomes whole-lane multiplications.
#[inline(always)]
pub fn words(seed: u64, purpose: u64, step: u64, index: u64) -> [u64; 4] {
    let [mut a, mut b, mut c, mut d] = [index, purpose, step, step >> 32];
    let [mut low_key, mut high_key] = [seed as u32, (seed >> 32) as u32];
    for _ in 0..10 {
        let [first, second] = [0xd251_1f53 * (a & LOW), 0xcd9e_8d57 * (c & LOW)];
        [a, b, c, d] =
            [(second >> 32) ^ b ^ u64::from(low_key), second, (first >> 32) ^ d ^ u64::from(high_key), first];
        [low_key, high_key] = [low_key.wrapping_add(0x9e37_79b9), high_key.wrapping_add(0xbb67_ae85)];
    }
    [a & LOW, b & LOW, c & LOW, d & LOW]
}

pub fn gaussians(words: [u64; 4]) -> [f64; 3] {
    let uniform = words.map(|word| (word as f64 + 0.5) / (LOW + 1) as f64);
    let radius = (-2.0 * uniform[0].ln()).sqrt();
    let (sine, cosine) = (TAU * uniform[1]).sin_cos();
    [radius * cosine, radius * sine, (-2.0 * uniform[2].ln()).sqrt() * (TAU * uniform[3]).cos()]
}
