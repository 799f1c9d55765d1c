//! The twin of `kernels/random.ts`.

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
