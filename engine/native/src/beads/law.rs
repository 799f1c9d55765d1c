//! The twin of `kernels/beads/law.ts`.

use crate::brownian::look_up::{FIRST_PIECE, FRACTION_BITS, LARGEST, SMALLEST, TABLE_LENGTH};
use crate::quad::Quad;
use crate::{require, unrolled};
use napi::bindgen_prelude::Float64Array;
use napi_derive::napi;
use pulp::Simd;

#[napi(object, object_to_js = false)]
pub struct TabulatedLaw {
    pub table: Float64Array,
    pub inverse_limit: f64,
    pub from: f64,
    pub to: f64,
    pub intercept: f64,
    pub slope: f64,
}

/// A law, whose table its `TabulatedLaw` keeps alive.
pub struct Law {
    /// Where the table would start if it began at an argument of 0.
    origin: *const [f64; 4],
    pub inverse_limit: f64,
    from: f64,
    to: f64,
    intercept: f64,
    slope: f64,
}

// SAFETY: tables are only read.
unsafe impl Sync for Law {}

pub fn bind(laws: &[TabulatedLaw]) -> napi::Result<Vec<Law>> {
    require(laws.iter().all(|law| law.table.len() == TABLE_LENGTH), "laws: wrong length")?;
    let bind = |&TabulatedLaw { ref table, inverse_limit, from, to, intercept, slope }| {
        let origin = table.as_ptr().cast::<[f64; 4]>().wrapping_sub(FIRST_PIECE as usize);
        Law { origin, inverse_limit, from, to, intercept, slope }
    };
    Ok(laws.iter().map(bind).collect())
}

/// One number of each of four laws.
macro_rules! of_each {
    ($laws:ident.$field:ident) => {
        Quad::new([$laws[0].$field, $laws[1].$field, $laws[2].$field, $laws[3].$field])
    };
}
pub(super) use of_each;

/// The stiffnesses at four squared lengths, whose places in the tables are `arguments`; and a bit for each that is on a tangent.
#[inline(always)]
pub fn stiffnesses<S: Simd>(laws: [&Law; 4], squares: Quad<S>, arguments: Quad<S>) -> (Quad<S>, usize) {
    let inside = arguments.max(Quad::splat(SMALLEST)).min(Quad::splat(LARGEST.next_down()));
    let fraction = (1 << FRACTION_BITS) - 1;
    let t = (inside.masked(fraction, 1f64.to_bits()) - 1.0) * f64::from(1 << (52 - FRACTION_BITS));
    let mut cubics = [t; 4];
    unrolled!(lane in [0, 1, 2, 3] {
        let piece = (inside.0[lane].to_bits() >> FRACTION_BITS) as usize;
        // SAFETY: the argument has been brought inside the table.
        cubics[lane] = unsafe { Quad::load(laws[lane].origin.wrapping_add(piece)) };
    });
    let [a, b, c, d] = Quad::transposed(cubics);
    let tabulated = a.plus(t, b.plus(t, c.plus(t, d)));
    let softened = squares.less(of_each!(laws.from)) | of_each!(laws.to).less(squares);
    if softened == 0 { (tabulated, 0) } else { (Quad::new(on_tangents(laws, squares.0, tabulated.0)), softened) }
}

#[cold]
fn on_tangents(laws: [&Law; 4], squares: [f64; 4], tabulated: [f64; 4]) -> [f64; 4] {
    std::array::from_fn(|lane| match (laws[lane], squares[lane]) {
        (law, square) if square < law.from || square > law.to => law.intercept / square.sqrt() + law.slope,
        _ => tabulated[lane],
    })
}
