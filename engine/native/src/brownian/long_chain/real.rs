//! Vectors of either precision, so that one loop serves both.

use pulp::Simd;

/// The most lanes of any vector. Arrays are padded to a multiple of it.
pub const WIDEST: usize = 16;

pub trait Real: bytemuck::Pod + Into<f64> + std::ops::AddAssign {
    type Vector<S: Simd>: Copy;
    /// 0, 1, 2 and so on.
    const COUNTING: [Self; WIDEST];
    fn of(value: f64) -> Self;
    fn splat<S: Simd>(simd: S, value: Self) -> Self::Vector<S>;
    fn add<S: Simd>(simd: S, a: Self::Vector<S>, b: Self::Vector<S>) -> Self::Vector<S>;
    fn sub<S: Simd>(simd: S, a: Self::Vector<S>, b: Self::Vector<S>) -> Self::Vector<S>;
    fn mul<S: Simd>(simd: S, a: Self::Vector<S>, b: Self::Vector<S>) -> Self::Vector<S>;
    fn div<S: Simd>(simd: S, a: Self::Vector<S>, b: Self::Vector<S>) -> Self::Vector<S>;
    fn mul_add<S: Simd>(simd: S, factors: [Self::Vector<S>; 2], sum: Self::Vector<S>) -> Self::Vector<S>;
    fn sqrt<S: Simd>(simd: S, a: Self::Vector<S>) -> Self::Vector<S>;
    fn if_less<S: Simd>(simd: S, compared: [Self::Vector<S>; 2], choices: [Self::Vector<S>; 2]) -> Self::Vector<S>;
    fn sum<S: Simd>(simd: S, a: Self::Vector<S>) -> Self;
}

macro_rules! real {
    ($real:ty, $vector:ident, $splat:ident, [$($name:ident: $lanewise:ident),*], $fused:ident, $sqrt:ident, $less:ident,
     $select:ident, $sum:ident) => {
        impl Real for $real {
            type Vector<S: Simd> = S::$vector;
            const COUNTING: [Self; WIDEST] = [0., 1., 2., 3., 4., 5., 6., 7., 8., 9., 10., 11., 12., 13., 14., 15.];
            #[inline(always)]
            fn of(value: f64) -> Self {
                value as Self
            }
            #[inline(always)]
            fn splat<S: Simd>(simd: S, value: Self) -> S::$vector {
                simd.$splat(value)
            }
            $(#[inline(always)]
            fn $name<S: Simd>(simd: S, a: S::$vector, b: S::$vector) -> S::$vector {
                simd.$lanewise(a, b)
            })*
            #[inline(always)]
            fn mul_add<S: Simd>(simd: S, [a, b]: [S::$vector; 2], sum: S::$vector) -> S::$vector {
                simd.$fused(a, b, sum)
            }
            #[inline(always)]
            fn sqrt<S: Simd>(simd: S, a: S::$vector) -> S::$vector {
                simd.$sqrt(a)
            }
            #[inline(always)]
            fn if_less<S: Simd>(simd: S, [a, b]: [S::$vector; 2], [then, otherwise]: [S::$vector; 2]) -> S::$vector {
                simd.$select(simd.$less(a, b), then, otherwise)
            }
            #[inline(always)]
            fn sum<S: Simd>(simd: S, a: S::$vector) -> Self {
                simd.$sum(a)
            }
        }
    };
}
real!(f32, f32s, splat_f32s, [add: add_f32s, sub: sub_f32s, mul: mul_f32s, div: div_f32s], mul_add_e_f32s, sqrt_f32s,
    less_than_f32s, select_f32s, reduce_sum_f32s);
real!(f64, f64s, splat_f64s, [add: add_f64s, sub: sub_f64s, mul: mul_f64s, div: div_f64s], mul_add_e_f64s, sqrt_f64s,
    less_than_f64s, select_f64s, reduce_sum_f64s);

/// Neighbouring beads, one in each lane.
#[derive(Clone, Copy)]
pub struct Beads<R: Real, S: Simd>(S, R::Vector<S>);

macro_rules! operator {
    ($($trait:ident: $method:ident),*) => {$(
        impl<R: Real, S: Simd> std::ops::$trait for Beads<R, S> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(self.0, R::$method(self.0, self.1, other.1))
            }
        }
    )*};
}
operator!(Add: add, Sub: sub, Mul: mul, Div: div);

impl<R: Real, S: Simd> Beads<R, S> {
    pub const LANES: usize = size_of::<R::Vector<S>>() / size_of::<R>();

    #[inline(always)]
    pub fn splat(simd: S, value: R) -> Self {
        Self(simd, R::splat(simd, value))
    }

    #[inline(always)]
    pub fn of(simd: S, value: f64) -> Self {
        Self::splat(simd, R::of(value))
    }

    /// # Safety
    /// A whole vector must be readable at `from`.
    #[inline(always)]
    pub unsafe fn load(simd: S, from: *const R) -> Self {
        Self(simd, unsafe { from.cast::<R::Vector<S>>().read_unaligned() })
    }

    /// # Safety
    /// A whole vector must be writable at `to`.
    #[inline(always)]
    pub unsafe fn store(self, to: *mut R) {
        unsafe { to.cast::<R::Vector<S>>().write_unaligned(self.1) }
    }

    /// `self + a * b`, fused where the processor can.
    #[inline(always)]
    pub fn plus(self, a: Self, b: Self) -> Self {
        Self(self.0, R::mul_add(self.0, [a.1, b.1], self.1))
    }

    #[inline(always)]
    pub fn sqrt(self) -> Self {
        Self(self.0, R::sqrt(self.0, self.1))
    }

    #[inline(always)]
    pub fn if_below(self, limit: Self, then: Self, otherwise: Self) -> Self {
        Self(self.0, R::if_less(self.0, [self.1, limit.1], [then.1, otherwise.1]))
    }

    #[inline(always)]
    pub fn sum(self) -> R {
        R::sum(self.0, self.1)
    }
}
