//! Vectors of doubles with ordinary arithmetic, on the widest instructions that the processor has.

use napi_derive::napi;
use pulp::{Arch, Simd, WithSimd};
use std::ops::{Add, Div, Mul, Sub};
use std::sync::LazyLock;
use std::sync::atomic::{AtomicUsize, Ordering};

/// The most lanes of any instruction set. Rows are padded to a multiple of it.
pub const WIDEST: usize = 8;

static SETS: LazyLock<Vec<(&str, Arch)>> = LazyLock::new(|| {
    let mut sets = Vec::new();
    #[cfg(target_arch = "x86_64")]
    {
        sets.extend(pulp::x86::V4::try_new().map(|simd| ("AVX-512", Arch::V4(simd))));
        sets.extend(pulp::x86::V3::try_new().map(|simd| ("AVX2", Arch::V3(simd))));
    }
    #[cfg(target_arch = "aarch64")]
    sets.push(("NEON", Arch::new()));
    sets.push(("scalar", Arch::Scalar));
    sets
});
static CHOSEN: AtomicUsize = AtomicUsize::new(0);

#[napi]
pub fn instruction_sets() -> Vec<String> {
    SETS.iter().map(|(name, _)| name.to_string()).collect()
}

/// Lets the harness test every instruction set that this processor has.
#[napi]
pub fn use_instructions(name: String) -> napi::Result<()> {
    let index = SETS.iter().position(|(known, _)| *known == name);
    CHOSEN.store(index.ok_or_else(|| napi::Error::from_reason("no such instruction set here"))?, Ordering::Relaxed);
    Ok(())
}

pub fn dispatch<Kernel: WithSimd>(kernel: Kernel) -> Kernel::Output {
    SETS[CHOSEN.load(Ordering::Relaxed)].1.dispatch(kernel)
}

/// Aligned, so that a vector that spills to the stack does not straddle two cache lines.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub struct Lanes<S: Simd>(pub S, pub S::f64s);

macro_rules! operator {
    ($trait:ident, $method:ident, $lanewise:ident) => {
        impl<S: Simd> $trait for Lanes<S> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(self.0, self.0.$lanewise(self.1, other.1))
            }
        }
        impl<S: Simd> $trait<f64> for Lanes<S> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: f64) -> Self {
                self.$method(Self::splat(self.0, other))
            }
        }
    };
}
operator!(Add, add, add_f64s);
operator!(Sub, sub, sub_f64s);
operator!(Mul, mul, mul_f64s);
operator!(Div, div, div_f64s);

impl<S: Simd> Lanes<S> {
    #[inline(always)]
    pub fn splat(simd: S, value: f64) -> Self {
        Self(simd, simd.splat_f64s(value))
    }

    /// # Safety
    /// A whole vector must be readable at `from`.
    #[inline(always)]
    pub unsafe fn load(simd: S, from: *const f64) -> Self {
        Self(simd, unsafe { from.cast::<S::f64s>().read_unaligned() })
    }

    /// # Safety
    /// A whole vector must be writable at `to`.
    #[inline(always)]
    pub unsafe fn store(self, to: *mut f64) {
        unsafe { to.cast::<S::f64s>().write_unaligned(self.1) }
    }

    /// `self + a * b`, fused where the processor can.
    #[inline(always)]
    pub fn plus(self, a: Self, b: Self) -> Self {
        Self(self.0, self.0.mul_add_e_f64s(a.1, b.1, self.1))
    }

    #[inline(always)]
    pub fn plus_scaled(self, factor: f64, b: Self) -> Self {
        self.plus(Self::splat(self.0, factor), b)
    }

    #[inline(always)]
    pub fn sqrt(self) -> Self {
        Self(self.0, self.0.sqrt_f64s(self.1))
    }

    #[inline(always)]
    pub fn values(&self) -> &[f64] {
        bytemuck::cast_slice(std::slice::from_ref(&self.1))
    }

    #[inline(always)]
    pub fn with_lane(self, lane: usize, value: f64) -> Self {
        let chosen = self.0.mask_between_m64s(lane as u64, lane as u64 + 1).mask();
        Self(self.0, self.0.select_f64s(chosen, self.0.splat_f64s(value), self.1))
    }

    /// The vector that starts `offset` lanes into `self` followed by `next`.
    #[inline(always)]
    pub fn window(self, next: Self, offset: usize) -> Self {
        let simd = self.0;
        let from_self = simd.mask_between_m64s(offset as u64, S::F64_LANES as u64).mask();
        Self(simd, simd.rotate_left_f64s(simd.select_f64s(from_self, self.1, next.1), offset))
    }
}

/// Asks for a cache line ahead of its use. Any address is allowed.
#[inline(always)]
pub fn prefetch(_address: *const f64) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: a prefetch never faults.
    unsafe {
        std::arch::x86_64::_mm_prefetch(_address.cast(), std::arch::x86_64::_MM_HINT_T0)
    };
}

/// Asks for the line of `array[at + AHEAD]` in order to write it. One that another core holds then comes in one exchange, not two.
#[inline(always)]
pub fn prefetch_to_write<const AHEAD: usize>(_array: *const f64, _at: usize) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: a prefetch never faults. Its intrinsic would fall back to a read, for want of a feature that is not stable.
    unsafe {
        std::arch::asm!(
            "prefetchw [{} + 8 * {} + {}]",
            in(reg) _array,
            in(reg) _at,
            const 8 * AHEAD,
            options(nostack, readonly, preserves_flags)
        )
    };
}
