//! The twins of `kernels/multigrid`. JavaScript sees them as the members of `multigrid`.

pub mod relax;
pub mod resample;
pub mod vectors;

use napi::bindgen_prelude::Float64Array;
use std::ops::Range;

/// An array of which each thread writes its own part. JavaScript waits while a kernel holds one.
struct Output(*mut f64, usize);

// SAFETY: `part` is promised ranges that do not overlap.
unsafe impl Sync for Output {}

impl Output {
    /// Refuses an array that shares memory with one of the inputs.
    fn of(array: &Float64Array, inputs: &[&[f64]]) -> napi::Result<Self> {
        let own = array.as_ptr_range();
        let apart =
            |input: &&[f64]| input.is_empty() || input.as_ptr_range().end <= own.start || own.end <= input.as_ptr();
        crate::require(inputs.iter().all(apart), "to: overlaps an input")?;
        Ok(Self(array.as_ptr().cast_mut(), array.len()))
    }

    /// # Safety
    /// No other part that is in use may overlap the range.
    #[inline(always)]
    unsafe fn part<'a>(&self, range: Range<usize>) -> &'a mut [f64] {
        assert!(range.start <= range.end && range.end <= self.1);
        unsafe { std::slice::from_raw_parts_mut(self.0.add(range.start), range.len()) }
    }
}

/// Compiles plain loops for the chosen instruction set, where the compiler vectorises them.
macro_rules! vectorised {
    ($body:block) => {
        crate::lanes::dispatch(crate::multigrid::Plain(
            #[inline(always)]
            || $body,
        ))
    };
}
use vectorised;

struct Plain<Work>(Work);

impl<Outcome, Work: FnOnce() -> Outcome> pulp::WithSimd for Plain<Work> {
    type Output = Outcome;

    #[inline(always)]
    fn with_simd<S: pulp::Simd>(self, _: S) -> Outcome {
        self.0()
    }
}
