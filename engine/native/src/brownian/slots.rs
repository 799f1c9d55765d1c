//! The memory of a group of replicas: each slot is one vector, with a replica in each lane.

use super::program::Span;
use crate::lanes::Lanes;
use pulp::Simd;

/// An array in that memory. Indices are not checked here: `Checked::new` has shown that all stay inside.
#[derive(Clone, Copy)]
pub struct Slots<S: Simd> {
    pub simd: S,
    start: *mut f64,
    step: usize,
    pub length: usize,
}

pub type Triple<S> = [Lanes<S>; 3];
pub type Block<S> = [Triple<S>; 3];

impl<S: Simd> Slots<S> {
    /// # Safety
    /// `memory` must hold the span, and only indices below its length may be used.
    #[inline(always)]
    pub unsafe fn new(simd: S, memory: *mut f64, span: Span) -> Self {
        Self { simd, start: memory.wrapping_add(span.at * S::F64_LANES), step: span.step, length: span.length }
    }

    /// The same array, known to the compiler to have no gaps.
    #[inline(always)]
    pub fn packed(self) -> Self {
        Self { step: 1, ..self }
    }

    #[inline(always)]
    pub fn place(self, index: usize) -> *mut f64 {
        self.start.wrapping_add(index * self.step * S::F64_LANES)
    }

    #[inline(always)]
    pub fn get(self, index: usize) -> Lanes<S> {
        // SAFETY: see `new`.
        unsafe { Lanes::load(self.simd, self.place(index)) }
    }

    #[inline(always)]
    pub fn set(self, index: usize, value: Lanes<S>) {
        // SAFETY: see `new`.
        unsafe { value.store(self.place(index)) }
    }

    #[inline(always)]
    pub fn splat(self, value: f64) -> Lanes<S> {
        Lanes::splat(self.simd, value)
    }

    #[inline(always)]
    pub fn triple(self, index: usize) -> Triple<S> {
        [self.get(3 * index), self.get(3 * index + 1), self.get(3 * index + 2)]
    }

    #[inline(always)]
    pub fn set_triple(self, index: usize, [x, y, z]: Triple<S>) {
        self.set(3 * index, x);
        self.set(3 * index + 1, y);
        self.set(3 * index + 2, z);
    }

    #[inline(always)]
    pub fn block(self, index: usize) -> Block<S> {
        [self.triple(3 * index), self.triple(3 * index + 1), self.triple(3 * index + 2)]
    }

    #[inline(always)]
    pub fn set_block(self, index: usize, [first, second, third]: Block<S>) {
        self.set_triple(3 * index, first);
        self.set_triple(3 * index + 1, second);
        self.set_triple(3 * index + 2, third);
    }
}

/// `then` in the lanes where `low < high`, and `otherwise` in the rest.
#[inline(always)]
pub fn if_less<S: Simd>(low: Lanes<S>, high: Lanes<S>, then: Lanes<S>, otherwise: Lanes<S>) -> Lanes<S> {
    Lanes(low.0, low.0.select_f64s(low.0.less_than_f64s(low.1, high.1), then.1, otherwise.1))
}

/// `from - a * b`, fused where the processor can.
#[inline(always)]
pub fn minus<S: Simd>(from: Lanes<S>, a: Lanes<S>, b: Lanes<S>) -> Lanes<S> {
    Lanes(from.0, from.0.negate_mul_add_e_f64s(a.1, b.1, from.1))
}

#[inline(always)]
pub fn sum<S: Simd>(a: Triple<S>, b: Triple<S>) -> Triple<S> {
    [a[0] + b[0], a[1] + b[1], a[2] + b[2]]
}

#[inline(always)]
pub fn difference<S: Simd>(a: Triple<S>, b: Triple<S>) -> Triple<S> {
    [a[0] - b[0], a[1] - b[1], a[2] - b[2]]
}

#[inline(always)]
pub fn dot<S: Simd>(a: Triple<S>, b: Triple<S>) -> Lanes<S> {
    (a[0] * b[0]).plus(a[1], b[1]).plus(a[2], b[2])
}
