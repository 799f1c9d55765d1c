//! The twins of `kernels/frontal`. JavaScript sees them as the members of `frontal`.

pub mod front;
pub mod substitute;

fn factor_length(size: usize, pivots: usize) -> usize {
    pivots * (2 * size - pivots)
}
