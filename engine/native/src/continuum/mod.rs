//! The twins of `kernels/continuum`.
