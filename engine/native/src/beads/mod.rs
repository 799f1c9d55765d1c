//! The twins of `kernels/beads`.

pub mod bonds;
mod law;
pub mod moves;
pub mod pairs;
mod repulsion;
mod search;
mod tiles;

use crate::memory::Shared;
use napi::bindgen_prelude::Float64Array;

/// The start of an array that a kernel is bound to, and that it writes only while JavaScript waits for it.
pub fn bound(array: &mut Float64Array) -> Shared<f64> {
    // SAFETY: as said.
    Shared::of(unsafe { array.as_mut() })
}
