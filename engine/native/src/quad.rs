//! Four doubles: a point in space with one number more, or one coordinate of four points. AVX2 and AVX-512 hold them in
//! one register. Elsewhere they are an array, which the compiler vectorises as it can.

use crate::unrolled;
use pulp::Simd;
#[cfg(target_arch = "x86_64")]
use std::arch::x86_64::*;
use std::marker::PhantomData;
#[cfg(target_arch = "x86_64")]
use std::mem::transmute;
use std::ops::{Add, Div, Mul, Sub};

/// How a quad is stored.
#[derive(Clone, Copy, Default)]
#[repr(C, align(32))]
pub struct Point(pub [f64; 4]);

/// Only made within a kernel that was dispatched on `S`, so that its instructions exist.
#[derive(Clone, Copy)]
#[repr(C, align(32))]
pub struct Quad<S: Simd>(pub [f64; 4], PhantomData<S>);

/// Returns the first expression where there is AVX2, and otherwise gives the second.
macro_rules! avx_or {
    ($simd:ty, $avx:expr, $plain:expr) => {{
        #[cfg(target_arch = "x86_64")]
        if <$simd>::F64_LANES >= 4 {
            // SAFETY: an instruction set with four lanes has AVX2 and FMA. Callers vouch for any address.
            #[allow(clippy::macro_metavars_in_unsafe)]
            return unsafe { $avx };
        }
        $plain
    }};
}
pub(crate) use avx_or;

macro_rules! operator {
    ($trait:ident, $method:ident, $avx:ident) => {
        impl<S: Simd> $trait for Quad<S> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                avx_or!(S, Self::of($avx(self.avx(), other.avx())), self.each(other, f64::$method))
            }
        }
        impl<S: Simd> $trait<f64> for Quad<S> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: f64) -> Self {
                self.$method(Self::splat(other))
            }
        }
    };
}
operator!(Add, add, _mm256_add_pd);
operator!(Sub, sub, _mm256_sub_pd);
operator!(Mul, mul, _mm256_mul_pd);
operator!(Div, div, _mm256_div_pd);

#[cfg(target_arch = "x86_64")]
impl<S: Simd> Quad<S> {
    #[inline(always)]
    pub fn avx(self) -> __m256d {
        // SAFETY: both are four doubles.
        unsafe { transmute::<[f64; 4], __m256d>(self.0) }
    }

    #[inline(always)]
    pub fn of(vector: __m256d) -> Self {
        // SAFETY: likewise.
        Self::new(unsafe { transmute::<__m256d, [f64; 4]>(vector) })
    }
}

impl<S: Simd> Quad<S> {
    #[inline(always)]
    pub fn new(values: [f64; 4]) -> Self {
        Self(values, PhantomData)
    }

    #[inline(always)]
    pub fn splat(value: f64) -> Self {
        avx_or!(S, Self::of(_mm256_set1_pd(value)), Self::new([value; 4]))
    }

    #[inline(always)]
    fn each(self, Self(b, _): Self, f: impl Fn(f64, f64) -> f64) -> Self {
        let a = self.0;
        Self::new([f(a[0], b[0]), f(a[1], b[1]), f(a[2], b[2]), f(a[3], b[3])])
    }

    /// # Safety
    /// Four doubles must be readable at `from`.
    #[inline(always)]
    pub unsafe fn load<T>(from: *const T) -> Self {
        avx_or!(
            S,
            Self::of(_mm256_loadu_pd(from.cast())),
            Self::new(unsafe { from.cast::<[f64; 4]>().read_unaligned() })
        )
    }

    /// # Safety
    /// Four doubles must be writable at `to`.
    #[inline(always)]
    pub unsafe fn store<T>(self, to: *mut T) {
        avx_or!(S, _mm256_storeu_pd(to.cast(), self.avx()), unsafe { to.cast::<[f64; 4]>().write_unaligned(self.0) })
    }

    /// A vector in space, and 0.
    /// # Safety
    /// Three doubles must be readable at `from`.
    #[inline(always)]
    pub unsafe fn load_vector(from: *const f64) -> Self {
        avx_or!(S, Self::of(_mm256_set_m128d(_mm_load_sd(from.add(2)), _mm_loadu_pd(from))), unsafe {
            Self::new([*from, *from.add(1), *from.add(2), 0.0])
        })
    }

    /// # Safety
    /// Three doubles must be writable at `to`.
    #[inline(always)]
    pub unsafe fn store_vector(self, to: *mut f64) {
        avx_or!(
            S,
            {
                _mm_storeu_pd(to, _mm256_castpd256_pd128(self.avx()));
                _mm_store_sd(to.add(2), _mm256_extractf128_pd::<1>(self.avx()))
            },
            unsafe { to.copy_from_nonoverlapping(self.0.as_ptr(), 3) }
        )
    }

    /// # Safety
    /// Three doubles must be readable and writable at `to`.
    #[inline(always)]
    pub unsafe fn add_to_vector(self, to: *mut f64) {
        unsafe { (Self::load_vector(to) + self).store_vector(to) }
    }

    /// `self + a * b`, fused where the processor can.
    #[inline(always)]
    pub fn plus(self, a: Self, b: Self) -> Self {
        avx_or!(S, Self::of(_mm256_fmadd_pd(a.avx(), b.avx(), self.avx())), self + a * b)
    }

    #[inline(always)]
    pub fn minus(self, a: Self, b: Self) -> Self {
        avx_or!(S, Self::of(_mm256_fnmadd_pd(a.avx(), b.avx(), self.avx())), self - a * b)
    }

    #[inline(always)]
    pub fn sqrt(self) -> Self {
        avx_or!(S, Self::of(_mm256_sqrt_pd(self.avx())), self.each(self, |a, _| a.sqrt()))
    }

    /// `other` where either is NaN.
    #[inline(always)]
    pub fn max(self, other: Self) -> Self {
        avx_or!(S, Self::of(_mm256_max_pd(self.avx(), other.avx())), self.each(other, |a, b| if a > b { a } else { b }))
    }

    /// `other` where either is NaN.
    #[inline(always)]
    pub fn min(self, other: Self) -> Self {
        avx_or!(S, Self::of(_mm256_min_pd(self.avx(), other.avx())), self.each(other, |a, b| if a < b { a } else { b }))
    }

    /// Keeps the bits of `kept`, and sets those of `set`.
    #[inline(always)]
    pub fn masked(self, kept: u64, set: u64) -> Self {
        let (and, or) = (Self::splat(f64::from_bits(kept)), Self::splat(f64::from_bits(set)));
        avx_or!(
            S,
            Self::of(_mm256_or_pd(_mm256_and_pd(self.avx(), and.avx()), or.avx())),
            self.each(and, |a, b| f64::from_bits(a.to_bits() & b.to_bits() | or.0[0].to_bits()))
        )
    }

    #[inline(always)]
    pub fn floor(self) -> Self {
        avx_or!(S, Self::of(_mm256_floor_pd(self.avx())), self.each(self, |a, _| a.floor()))
    }

    /// Of whole numbers from 0 to 2³¹.
    #[inline(always)]
    pub fn whole(self) -> [u32; 4] {
        avx_or!(S, transmute::<__m128i, [u32; 4]>(_mm256_cvttpd_epi32(self.avx())), self.0.map(|value| value as u32))
    }

    #[inline(always)]
    pub fn with_last_squared(self) -> Self {
        avx_or!(S, Self::of(_mm256_blend_pd::<8>(self.avx(), (self * self).avx())), {
            self * Self::new([1.0, 1.0, 1.0, self.0[3]])
        })
    }

    /// A bit for each lane that is less than `other`'s.
    #[inline(always)]
    pub fn less(self, other: Self) -> usize {
        avx_or!(S, _mm256_movemask_pd(_mm256_cmp_pd::<_CMP_LT_OQ>(self.avx(), other.avx())) as usize, {
            (0..4).fold(0, |bits, lane| bits | usize::from(self.0[lane] < other.0[lane]) << lane)
        })
    }

    /// Turns four points into four coordinates, and back.
    #[inline(always)]
    pub fn transposed(rows: [Self; 4]) -> [Self; 4] {
        avx_or!(
            S,
            {
                let [a, b, c, d] = [rows[0].avx(), rows[1].avx(), rows[2].avx(), rows[3].avx()];
                let (even, odd) = (_mm256_unpacklo_pd(a, b), _mm256_unpackhi_pd(a, b));
                let (next_even, next_odd) = (_mm256_unpacklo_pd(c, d), _mm256_unpackhi_pd(c, d));
                [
                    Self::of(_mm256_permute2f128_pd::<0x20>(even, next_even)),
                    Self::of(_mm256_permute2f128_pd::<0x20>(odd, next_odd)),
                    Self::of(_mm256_permute2f128_pd::<0x31>(even, next_even)),
                    Self::of(_mm256_permute2f128_pd::<0x31>(odd, next_odd)),
                ]
            },
            {
                let mut columns = rows;
                unrolled!(n in [0, 1, 2, 3] {
                    columns[n] = Self::new([rows[0].0[n], rows[1].0[n], rows[2].0[n], rows[3].0[n]]);
                });
                columns
            }
        )
    }
}
