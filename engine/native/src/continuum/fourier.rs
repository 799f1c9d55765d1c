//! The twin of `kernels/continuum/fourier.ts`, with a different line in each lane. Grid lines are short, and a library
//! that vectorises within one line would spend longer gathering it than transforming it.

use crate::lanes::{Lanes, prefetch};
use crate::unrolled;
use pulp::Simd;
use std::f64::consts::FRAC_1_SQRT_2;
use std::ops::{Add, Sub};

/// The largest radix that has a butterfly of its own.
const MOST: usize = 8;
/// The pairs of outputs of any other radix that are summed together.
const WAVES: usize = 3;

macro_rules! each_below {
    ($index:ident < $count:expr, $body:block) => {
        unrolled!(copy in [0, 1, 2, 3, 4, 5, 6, 7] {
            let $index = std::convert::identity(copy);
            if $index < $count { $body }
        })
    };
}

#[derive(Clone, Copy)]
pub struct Complex<S: Simd>(pub Lanes<S>, pub Lanes<S>);

impl<S: Simd> Add for Complex<S> {
    type Output = Self;
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0, self.1 + other.1)
    }
}

impl<S: Simd> Sub for Complex<S> {
    type Output = Self;
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0, self.1 - other.1)
    }
}

impl<S: Simd> Complex<S> {
    #[inline(always)]
    pub fn zero(simd: S) -> Self {
        Self(Lanes::splat(simd, 0.0), Lanes::splat(simd, 0.0))
    }

    #[inline(always)]
    pub fn scaled(self, factor: f64) -> Self {
        Self(self.0 * factor, self.1 * factor)
    }

    #[inline(always)]
    pub fn plus_scaled(self, factor: f64, other: Self) -> Self {
        Self(self.0.plus_scaled(factor, other.0), self.1.plus_scaled(factor, other.1))
    }

    #[inline(always)]
    fn times(self, [real, imaginary]: [f64; 2]) -> Self {
        let (simd, imaginary) = (self.0.0, Lanes::splat(self.0.0, imaginary));
        let first = simd.negate_mul_add_e_f64s(imaginary.1, self.1.1, (self.0 * real).1);
        Self(Lanes(simd, first), (self.1 * real).plus(imaginary, self.0))
    }

    /// `self + i other` and `self − i other`.
    #[inline(always)]
    pub fn with_turned(self, other: Self) -> (Self, Self) {
        (Self(self.0 - other.1, self.1 + other.0), Self(self.0 + other.1, self.1 - other.0))
    }
}

/// Where a vector of complex lines lies: in a field, or side by side in scratch space.
#[derive(Clone, Copy)]
pub struct Series<S: Simd> {
    pub simd: S,
    pub parts: [*mut f64; 2],
    pub step: usize,
}

/// Safety: value `j` must exist.
impl<S: Simd> Series<S> {
    #[inline(always)]
    pub fn compact(simd: S, start: *mut f64) -> Self {
        Self { simd, parts: [start, start.wrapping_add(S::F64_LANES)], step: 2 * S::F64_LANES }
    }

    #[inline(always)]
    pub unsafe fn get(self, j: usize) -> Complex<S> {
        let [real, imaginary] = self.parts;
        unsafe {
            Complex(
                Lanes::load(self.simd, real.add(j * self.step)),
                Lanes::load(self.simd, imaginary.add(j * self.step)),
            )
        }
    }

    #[inline(always)]
    pub unsafe fn set(self, j: usize, value: Complex<S>) {
        unsafe {
            value.0.store(self.parts[0].add(j * self.step));
            value.1.store(self.parts[1].add(j * self.step));
        }
    }

    /// Asks for value `j` of the lines of a field that come next.
    #[inline(always)]
    pub fn prefetch(self, j: usize) {
        prefetch(self.parts[0].wrapping_add(j * self.step + 16));
        if S::F64_LANES > 4 {
            prefetch(self.parts[1].wrapping_add(j * self.step + 16));
        }
    }
}

#[inline(always)]
fn of_three<S: Simd>([a, b, c]: [Complex<S>; 3]) -> [Complex<S>; 3] {
    let sum = b + c;
    let (second, third) = a.plus_scaled(-0.5, sum).with_turned((b - c).scaled(-0.75f64.sqrt()));
    [a + sum, second, third]
}

#[inline(always)]
fn of_four<S: Simd>([a, b, c, d]: [Complex<S>; 4]) -> [Complex<S>; 4] {
    let (even, odd) = (a + c, b + d);
    let (fourth, second) = (a - c).with_turned(b - d);
    [even + odd, second, even - odd, fourth]
}

/// A transform of two to eight values. `roots` are the first three roots of unity of that order.
#[inline(always)]
fn butterfly<S: Simd, const RADIX: usize>(a: &mut [Complex<S>; MOST], roots: &[[f64; 2]; 3]) {
    match RADIX {
        2 => (a[0], a[1]) = (a[0] + a[1], a[0] - a[1]),
        3 => [a[0], a[1], a[2]] = of_three([a[0], a[1], a[2]]),
        4 => [a[0], a[1], a[2], a[3]] = of_four([a[0], a[1], a[2], a[3]]),
        6 => {
            let (sums, differences) =
                ([a[0] + a[3], a[2] + a[5], a[4] + a[1]], [a[0] - a[3], a[2] - a[5], a[4] - a[1]]);
            [a[0], a[4], a[2]] = of_three(sums);
            [a[3], a[1], a[5]] = of_three(differences);
        }
        8 => {
            let (even, odd) = (of_four([a[0], a[2], a[4], a[6]]), of_four([a[1], a[3], a[5], a[7]]));
            let (first, third) = (odd[1].with_turned(odd[1]).1, odd[3].with_turned(odd[3]).0);
            (a[0], a[4]) = (even[0] + odd[0], even[0] - odd[0]);
            (a[1], a[5]) = (even[1].plus_scaled(FRAC_1_SQRT_2, first), even[1].plus_scaled(-FRAC_1_SQRT_2, first));
            (a[6], a[2]) = even[2].with_turned(odd[2]);
            (a[3], a[7]) = (even[3].plus_scaled(-FRAC_1_SQRT_2, third), even[3].plus_scaled(FRAC_1_SQRT_2, third));
        }
        _ => {
            let (first, mut sums, mut differences) = (a[0], [a[0]; MOST], [a[0]; MOST]);
            each_below!(j < RADIX / 2, {
                (sums[j], differences[j]) = (a[j + 1] + a[RADIX - 1 - j], a[j + 1] - a[RADIX - 1 - j]);
                a[0] = a[0] + sums[j];
            });
            each_below!(k < RADIX / 2, {
                let (mut even, mut odd) = (first, first);
                each_below!(j < RADIX / 2, {
                    let power = (j + 1) * (k + 1) % RADIX;
                    let [cosine, sine] = roots[power.min(RADIX - power) - 1];
                    let sine = if 2 * power < RADIX { sine } else { -sine };
                    even = even.plus_scaled(cosine, sums[j]);
                    odd = if j == 0 { differences[j].scaled(sine) } else { odd.plus_scaled(sine, differences[j]) };
                });
                (a[k + 1], a[RADIX - 1 - k]) = even.with_turned(odd);
            });
        }
    }
}

/// One of Stockham's passes. Each of its transforms takes values that lie `part` apart, and leaves them `stride` apart.
#[derive(Clone, Copy)]
pub struct Pass {
    radix: usize,
    stride: usize,
    part: usize,
}

/// The fewest passes that the butterflies allow. Larger primes come last.
pub fn passes_of(length: usize) -> Vec<Pass> {
    let (mut passes, mut rest) = (Vec::new(), length);
    while rest > 1 {
        let twos = rest.trailing_zeros();
        let radix = match twos {
            0 => (3..rest).find(|n| rest.is_multiple_of(*n)).unwrap_or(rest),
            _ if twos % 3 == 1 && rest.is_multiple_of(3) => 6,
            1 => 2,
            2 | 4 => 4,
            _ => 8,
        };
        passes.push(Pass { radix, stride: length / rest, part: length / radix });
        rest /= radix;
    }
    passes
}

/// Safety: both series must be as long as the roots, for whose number the pass was made.
impl Pass {
    pub fn keeps_its_input(self) -> bool {
        self.radix <= MOST
    }

    #[inline(always)]
    unsafe fn small<S: Simd, const RADIX: usize>(self, from: Series<S>, to: Series<S>, roots_of_unity: &[[f64; 2]]) {
        let Self { stride, part, .. } = self;
        let (mut roots, mut a) = ([[0.0; 2]; 3], [Complex::zero(from.simd); MOST]);
        each_below!(k < 3.min(RADIX - 1), { roots[k] = roots_of_unity[(k + 1) * part] });
        let is_far = from.step > 2 * S::F64_LANES;
        let mut first = 0;
        while first < part {
            for q in 0..stride {
                unsafe {
                    each_below!(j < RADIX, { a[j] = from.get(first + q + j * part) });
                    if is_far {
                        each_below!(j < RADIX, { from.prefetch(first + q + j * part) });
                    }
                    butterfly::<S, RADIX>(&mut a, &roots);
                    let at = first * RADIX + q;
                    if first == 0 {
                        each_below!(k < RADIX, { to.set(at + k * stride, a[k]) });
                        continue;
                    }
                    each_below!(k < RADIX, {
                        let value = if k == 0 { a[k] } else { a[k].times(*roots_of_unity.get_unchecked(first * k)) };
                        to.set(at + k * stride, value);
                    });
                }
            }
            first += stride;
        }
    }

    /// For an odd radix. Opposite inputs become their sum and difference, in place, which give opposite outputs together.
    #[inline(always)]
    unsafe fn large<S: Simd>(self, from: Series<S>, to: Series<S>, roots_of_unity: &[[f64; 2]]) {
        let (Self { radix, stride, part }, length, half) = (self, roots_of_unity.len(), self.radix / 2);
        for first in (0..part).step_by(stride) {
            for q in 0..stride {
                let (source, at) = (first + q, first * radix + q);
                unsafe {
                    let mut total = from.get(source);
                    for j in 1..half + 1 {
                        let (one, other) = (from.get(source + j * part), from.get(source + length - j * part));
                        from.set(source + j * part, one + other);
                        from.set(source + length - j * part, one - other);
                        total = total + (one + other);
                    }
                    to.set(at, total);
                    for lowest in (1..half + 1).step_by(WAVES) {
                        let (mut even, mut odd) = ([from.get(source); WAVES], [Complex::zero(from.simd); WAVES]);
                        let mut powers = [0; WAVES];
                        for j in 1..half + 1 {
                            let (sum, difference) = (from.get(source + j * part), from.get(source + length - j * part));
                            each_below!(n < WAVES, {
                                let power = powers[n] + (lowest + n) * part;
                                powers[n] = power.min(power.wrapping_sub(length));
                                let [cosine, sine] = *roots_of_unity.get_unchecked(powers[n]);
                                even[n] = even[n].plus_scaled(cosine, sum);
                                odd[n] = odd[n].plus_scaled(sine, difference);
                            });
                        }
                        each_below!(n < WAVES, {
                            let (k, (mut wave, mut mirror)) = (lowest + n, even[n].with_turned(odd[n]));
                            if k <= half {
                                if first > 0 {
                                    wave = wave.times(roots_of_unity[first * k]);
                                    mirror = mirror.times(roots_of_unity[first * (radix - k)]);
                                }
                                to.set(at + k * stride, wave);
                                to.set(at + (radix - k) * stride, mirror);
                            }
                        });
                    }
                }
            }
        }
    }
}

/// Transforms `from`, which is the first of the `spares` or lies outside them. The result is in `to` if that is given, and
/// else in the spare that is returned.
///
/// # Safety
/// Every series must be as long as the roots, for whose number the passes were made.
#[inline(always)]
pub unsafe fn fourier<S: Simd>(
    passes: &[Pass],
    roots_of_unity: &[[f64; 2]],
    (mut from, to): (Series<S>, Option<Series<S>>),
    mut spares: [*mut f64; 2],
) -> Series<S> {
    for (n, pass) in passes.iter().enumerate() {
        spares = [spares[1], spares[0]];
        let next = match to {
            Some(to) if n + 1 == passes.len() => to,
            _ => Series::compact(from.simd, spares[0]),
        };
        unsafe {
            match pass.radix {
                2 => pass.small::<S, 2>(from, next, roots_of_unity),
                3 => pass.small::<S, 3>(from, next, roots_of_unity),
                4 => pass.small::<S, 4>(from, next, roots_of_unity),
                5 => pass.small::<S, 5>(from, next, roots_of_unity),
                6 => pass.small::<S, 6>(from, next, roots_of_unity),
                7 => pass.small::<S, 7>(from, next, roots_of_unity),
                8 => pass.small::<S, 8>(from, next, roots_of_unity),
                _ => pass.large(Series::compact(from.simd, from.parts[0]), next, roots_of_unity),
            }
        }
        from = next;
    }
    from
}
