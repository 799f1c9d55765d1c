//! The twins of `kernels/refinement`. JavaScript sees them as the members of `refinement`.

pub mod resample;
