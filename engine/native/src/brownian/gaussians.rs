//! The twin of `kernels/brownian/gaussians.ts`, with the logarithm, sine and cosine as series that run across lanes.

use super::slots::Slots;
use crate::lanes::{Lanes, WIDEST};
use crate::random;
use pulp::Simd;
use std::f64::consts::{FRAC_1_SQRT_2, LN_2, PI};

const PURPOSES: usize = 256;
const TERMS: usize = 11;
/// Draws are made this many at a time, so that the processor can overlap their long chains of operations.
const DRAWS: usize = 4;

/// atanh(s)/s in powers of s².
const ARCTANH: [f64; TERMS] = {
    let (mut series, mut n) = ([0.0; TERMS], 0);
    while n < TERMS {
        series[n] = 1.0 / (2 * n + 1) as f64;
        n += 1;
    }
    series
};

/// cos(x) for a `power` of 0, and sin(x)/x for 1, in powers of x².
const fn trigonometric(power: usize) -> [f64; TERMS] {
    let (mut series, mut n) = ([1.0; TERMS], 1);
    while n < TERMS {
        series[n] = -series[n - 1] / ((2 * n + power - 1) * (2 * n + power)) as f64;
        n += 1;
    }
    series
}
const COSINE: [f64; TERMS] = trigonometric(0);
const SINE: [f64; TERMS] = trigonometric(1);

#[inline(always)]
fn polynomial<S: Simd>(series: &[f64; TERMS], x: Lanes<S>) -> Lanes<S> {
    let mut sum = Lanes::splat(x.0, series[TERMS - 1]);
    for &term in series[..TERMS - 1].iter().rev() {
        sum = Lanes::splat(x.0, term).plus(sum, x);
    }
    sum
}

/// A whole number below 2⁵², by operations that every instruction set has for vectors.
#[inline(always)]
fn float(whole: u64) -> f64 {
    const SHIFT: f64 = (1u64 << 52) as f64;
    f64::from_bits(SHIFT.to_bits() | whole) - SHIFT
}

/// Two uniform numbers in each lane: the first as 2^exponent × mantissa, with the mantissa within √2 of 1.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub struct Uniforms {
    exponent: [f64; WIDEST],
    mantissa: [f64; WIDEST],
    turn: [f64; WIDEST],
}

impl Uniforms {
    #[inline(always)]
    pub fn set(&mut self, lane: usize, first: u64, second: u64) {
        const SCALE: f64 = 1.0 / (1u64 << 32) as f64;
        let bits = ((float(first) + 0.5) * SCALE).to_bits();
        let biased = (bits + 1f64.to_bits() - FRAC_1_SQRT_2.to_bits()) >> 52;
        self.exponent[lane] = float(biased) - 1023.0;
        self.mantissa[lane] = f64::from_bits(bits + 1f64.to_bits() - (biased << 52));
        self.turn[lane] = (float(second) + 0.5) * SCALE;
    }

    #[inline(always)]
    pub fn gaussians<S: Simd>(&self, simd: S) -> [Lanes<S>; 2] {
        // SAFETY: no vector is wider than `WIDEST`.
        let (exponent, mantissa, turn) = unsafe {
            (
                Lanes::load(simd, self.exponent.as_ptr()),
                Lanes::load(simd, self.mantissa.as_ptr()),
                Lanes::load(simd, self.turn.as_ptr()),
            )
        };
        let s = (mantissa - 1.0) / (mantissa + 1.0);
        let radius = (exponent * (-2.0 * LN_2)).plus(s * -4.0, polynomial(&ARCTANH, s * s)).sqrt();
        // Half the angle, less a right angle, is small enough for the series.
        let half = (turn - 0.5) * PI;
        let (sine, cosine) = (half * polynomial(&SINE, half * half), polynomial(&COSINE, half * half));
        [radius * (sine * sine * 2.0 - 1.0), radius * (sine * cosine * -2.0)]
    }
}

#[inline(always)]
pub fn gaussians<S: Simd>(out: Slots<S>, settings: &[usize], seed: u64, iteration: u64, first_replica: usize) {
    let mut uniforms = [[Uniforms::default(); 2]; DRAWS];
    for start in (0..out.length).step_by(4 * DRAWS) {
        let left = out.length - start;
        for (draw, [first, second]) in uniforms.iter_mut().take(left.div_ceil(4)).enumerate() {
            let purpose = (settings[0] + PURPOSES * (settings[1] + start / 4 + draw)) as u64;
            for lane in 0..S::F64_LANES {
                let words = random::words(seed, purpose, iteration, (first_replica + lane) as u64);
                first.set(lane, words[0], words[1]);
                second.set(lane, words[2], words[3]);
            }
        }
        for (pair, uniforms) in uniforms.as_flattened().iter().take(left.div_ceil(2)).enumerate() {
            let [first, second] = uniforms.gaussians(out.simd);
            out.set(start + 2 * pair, first);
            if 2 * pair + 1 < left {
                out.set(start + 2 * pair + 1, second);
            }
        }
    }
}
