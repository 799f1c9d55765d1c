//! The twins of `kernels/mobility`. JavaScript sees them as the members of `mobility`.

pub mod expansions;
pub mod pairs;
mod slots;
mod sparse_rows;
pub mod translate;
pub mod triangle;

/// The rows of a list, and the first row of each of its tasks with the end of the last, checked against each other.
fn tasks_of<'a, const WIDTH: usize>(
    rows: &'a [i32],
    starts: &'a [i32],
    tasks: usize,
) -> napi::Result<(&'a [[i32; WIDTH]], &'a [i32])> {
    crate::require(tasks < starts.len(), "starts: wrong length")?;
    let (rows, starts) = (rows.as_chunks().0, &starts[..=tasks]);
    crate::require(
        starts[0] >= 0 && starts.is_sorted() && starts[tasks] as usize <= rows.len(),
        "starts: out of order",
    )?;
    Ok((rows, starts))
}
