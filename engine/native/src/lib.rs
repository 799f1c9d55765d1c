//! The kernels of `engine/kernels`, vectorised and threaded. Their TypeScript twins state what each one computes.

pub mod beads;
pub mod brownian;
pub mod continuum;
pub mod frontal;
pub mod lanes;
pub mod lattice;
pub mod memory;
pub mod mobility;
pub mod multigrid;
pub mod periodic;
pub mod quad;
pub mod random;
pub mod refinement;
pub mod threads;

/// Repeats a block for each listed value of a constant, so that arrays indexed by it stay in registers.
macro_rules! unrolled {
    ($index:ident in [$($value:literal),*] $body:block) => { $({ let $index: usize = $value; $body })* };
}
pub(crate) use unrolled;

pub(crate) fn require(condition: bool, message: &str) -> napi::Result<()> {
    if condition { Ok(()) } else { Err(napi::Error::from_reason(message)) }
}
