//! The twins of `kernels/continuum`. JavaScript sees them as the members of `continuum`.

/// Loops over `0..count`, for a count of at most six, with a constant index so that arrays stay in registers.
macro_rules! each {
    ($index:ident < $count:expr, $body:block) => {{
        // The call hides the constant from the lint that would object to indices in the skipped copies.
        crate::unrolled!(copy in [0, 1, 2, 3, 4, 5] {
            let $index = std::convert::identity(copy);
            if $index < $count { $body }
        });
    }};
}

pub mod arrays;
pub mod cholesky;
pub mod conformation;
mod fourier;
pub mod ghosts;
mod law_table;
mod layout;
pub mod mobility;
pub mod polymer_stress;
pub mod stokes_modes;
mod tensor;
pub mod transform;
mod vector;
