//! Access to the arrays that TypeScript owns.

use crate::lanes::{Lanes, WIDEST, dispatch, prefetch};
use crate::{require, threads};
use napi::bindgen_prelude::{Float64Array, Uint8Array};
use napi_derive::napi;
use pulp::{Simd, WithSimd};
use std::ops::Range;

/// The start of an array whose length has been checked, and of which threads write disjoint parts.
pub struct Shared<T>(*mut T);

impl<T> Copy for Shared<T> {}

impl<T> Clone for Shared<T> {
    fn clone(&self) -> Self {
        *self
    }
}

// SAFETY: kernels give each thread its own rows.
unsafe impl<T> Sync for Shared<T> {}

impl<T> Shared<T> {
    pub fn of(values: &mut [T]) -> Self {
        Self(values.as_mut_ptr())
    }

    #[inline(always)]
    pub fn at(self, index: usize) -> *mut T {
        self.0.wrapping_add(index)
    }
}

#[napi]
pub fn prepare_memory(bytes: Uint8Array) -> u32 {
    #[cfg(target_os = "linux")]
    {
        const HUGE_PAGE: usize = 2 << 20;
        let skipped = bytes.as_ptr().align_offset(HUGE_PAGE);
        let length = bytes.len().saturating_sub(skipped) / HUGE_PAGE * HUGE_PAGE;
        if length > 0 {
            // SAFETY: the range lies inside the array, and the advice changes only how it is paged.
            unsafe { libc::madvise(bytes.as_ptr().add(skipped).cast_mut().cast(), length, libc::MADV_HUGEPAGE) };
        }
    }
    bytes.as_ptr().align_offset(64) as u32
}

struct Scale<'a>(&'a [Shared<f64>], f64, Range<usize>);

impl WithSimd for Scale<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let Self(arrays, factor, blocks) = self;
        for at in (blocks.start * WIDEST..blocks.end * WIDEST).step_by(S::F64_LANES) {
            for array in arrays {
                prefetch(array.at(at + 128));
                // SAFETY: the blocks lie inside every array.
                unsafe { (Lanes::load(simd, array.at(at)) * factor).store(array.at(at)) };
            }
        }
    }
}

#[napi]
pub fn scale_in_place(mut arrays: Vec<Float64Array>, factor: f64) -> napi::Result<()> {
    let length = arrays.first().map_or(0, |array| array.len());
    require(length.is_multiple_of(WIDEST) && arrays.iter().all(|array| array.len() == length), "arrays: wrong length")?;
    // SAFETY: JavaScript waits for this call.
    let starts: Vec<_> = arrays.iter_mut().map(|array| Shared::of(unsafe { array.as_mut() })).collect();
    threads::share(length / WIDEST, WIDEST, |blocks| dispatch(Scale(&starts, factor, blocks)));
    Ok(())
}
