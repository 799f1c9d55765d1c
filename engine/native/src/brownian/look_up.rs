//! The twin of `kernels/brownian/look-up.ts`.

use super::slots::{Slots, if_less};
use crate::lanes::{Lanes, WIDEST};
use pulp::Simd;

pub const FIRST_PIECE: u64 = (1023 - 40) * 64;
const PIECES: u64 = 96 * 64;
pub const TABLE_LENGTH: usize = 4 * PIECES as usize;

/// The bits of a double that say how far into its piece it lies.
pub const FRACTION_BITS: u32 = 46;
pub const SMALLEST: f64 = f64::from_bits(FIRST_PIECE << FRACTION_BITS);
pub const LARGEST: f64 = f64::from_bits((FIRST_PIECE + PIECES) << FRACTION_BITS);

/// For arguments outside the table it gives the first value.
#[inline(always)]
pub fn value_in<S: Simd>(table: &[f64], argument: Lanes<S>) -> Lanes<S> {
    let (smallest, largest) = (Lanes::splat(argument.0, SMALLEST), Lanes::splat(argument.0, LARGEST));
    let inside = if_less(argument, largest, if_less(smallest, argument, argument, smallest), smallest);
    let mut values = [0.0; WIDEST];
    for (value, argument) in values.iter_mut().zip(inside.values()) {
        let bits = argument.to_bits();
        let t = f64::from_bits((bits << (64 - FRACTION_BITS) >> 12) | 1f64.to_bits()) - 1.0;
        let piece = ((bits >> FRACTION_BITS) - FIRST_PIECE) as usize;
        // SAFETY: the argument has been brought inside the table.
        let cubic = unsafe { &*table.as_ptr().add(4 * piece).cast::<[f64; 4]>() };
        *value = cubic[0] + t * (cubic[1] + t * (cubic[2] + t * cubic[3]));
    }
    // SAFETY: no vector is wider than `WIDEST`.
    unsafe { Lanes::load(argument.0, values.as_ptr()) }
}

#[inline(always)]
pub fn look_up<S: Simd>(out: Slots<S>, arguments: Slots<S>, table: &[f64]) {
    let (largest, unknown) = (out.splat(LARGEST), out.splat(f64::NAN));
    for n in 0..out.length {
        let argument = arguments.get(n);
        let values = value_in(table, argument);
        out.set(n, if_less(argument, out.splat(0.0), unknown, if_less(argument, largest, values, unknown)));
    }
}
