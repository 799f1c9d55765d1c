//! The twins of `kernels/periodic`. JavaScript sees them as the members of `periodic`.

pub mod block_factor;
pub mod blocks;
pub mod filter;
pub mod gaussians;
pub mod mesh;
pub mod pairs;
pub mod reciprocal_sum;
pub mod singles;

use crate::lanes::Lanes;
use crate::memory::Shared;
use pulp::Simd;

/// The start of an array that JavaScript lends for the length of a call.
fn lent<T>(array: &[T]) -> Shared<T> {
    // SAFETY: JavaScript waits for the call, and owns the memory as mutable.
    Shared::of(unsafe { std::slice::from_raw_parts_mut(array.as_ptr().cast_mut(), array.len()) })
}

/// The vector at the start of `values`.
#[inline(always)]
fn first<S: Simd>(simd: S, values: &[f64]) -> Lanes<S> {
    // SAFETY: the slice is cut to one vector.
    unsafe { Lanes::load(simd, values[..S::F64_LANES].as_ptr()) }
}
