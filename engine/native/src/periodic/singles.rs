//! Vectors of numbers in single precision.

use pulp::Simd;
use std::ops::{Add, Div, Mul, Sub};

/// The beads of a panel, which fill a vector of AVX-512.
pub const PANEL: usize = 16;

/// The `cells` of an item for `threads::share`. A smaller matrix is quicker in one core's cache than shared.
pub fn if_shared(panels: usize, cells: usize) -> usize {
    if panels > 20 { cells } else { 0 }
}

#[derive(Clone, Copy)]
pub struct Singles<S: Simd>(pub S, pub S::f32s);

macro_rules! operator {
    ($trait:ident, $method:ident, $lanewise:ident) => {
        impl<S: Simd> $trait for Singles<S> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(self.0, self.0.$lanewise(self.1, other.1))
            }
        }
        impl<S: Simd> $trait<f32> for Singles<S> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: f32) -> Self {
                self.$method(Self::splat(self.0, other))
            }
        }
    };
}
operator!(Add, add, add_f32s);
operator!(Sub, sub, sub_f32s);
operator!(Mul, mul, mul_f32s);
operator!(Div, div, div_f32s);

impl<S: Simd> Singles<S> {
    #[inline(always)]
    pub fn splat(simd: S, value: f32) -> Self {
        Self(simd, simd.splat_f32s(value))
    }

    /// # Safety
    /// A whole vector must be readable at `from`.
    #[inline(always)]
    pub unsafe fn load(simd: S, from: *const f32) -> Self {
        Self(simd, unsafe { from.cast::<S::f32s>().read_unaligned() })
    }

    /// # Safety
    /// A whole vector must be writable at `to`.
    #[inline(always)]
    pub unsafe fn store(self, to: *mut f32) {
        unsafe { to.cast::<S::f32s>().write_unaligned(self.1) }
    }

    /// `self + a * b`, fused where the processor can.
    #[inline(always)]
    pub fn plus(self, a: Self, b: Self) -> Self {
        Self(self.0, self.0.mul_add_e_f32s(a.1, b.1, self.1))
    }

    #[inline(always)]
    pub fn sum(self) -> f32 {
        self.0.reduce_sum_f32s(self.1)
    }

    #[inline(always)]
    pub fn sqrt(self) -> Self {
        Self(self.0, self.0.sqrt_f32s(self.1))
    }

    /// To the even one of two whole numbers that are as near. For sizes under 2²².
    #[inline(always)]
    pub fn rounded(self) -> Self {
        self + 12_582_912.0 - 12_582_912.0
    }

    #[inline(always)]
    pub fn if_below(self, limit: f32, yes: Self, no: Self) -> Self {
        Self(self.0, self.0.select_f32s(self.0.less_than_f32s(self.1, self.0.splat_f32s(limit)), yes.1, no.1))
    }
}

/// Calls `work` with so many zeros, which start on a cache line and are kept from call to call.
pub fn with_zeros<Output>(length: usize, work: impl FnOnce(&mut [f32]) -> Output) -> Output {
    thread_local!(static SCRATCH: std::cell::RefCell<Vec<f32>> = const { std::cell::RefCell::new(Vec::new()) });
    SCRATCH.with_borrow_mut(|scratch| {
        scratch.clear();
        scratch.resize(length + 16, 0.0);
        let skipped = scratch.as_ptr().align_offset(64);
        work(&mut scratch[skipped..skipped + length])
    })
}
