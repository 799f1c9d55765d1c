//! The twins of `kernels/brownian`.
