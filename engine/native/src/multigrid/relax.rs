//! The twin of `kernels/multigrid/relax.ts`.

use super::{Output, vectorised};
use crate::lanes::{Lanes, dispatch};
use crate::{require, threads};
use napi::bindgen_prelude::{Float64Array, Int32Array};
use napi_derive::napi;
use pulp::{Simd, WithSimd};
use std::ops::Range;

#[napi(object, object_to_js = false)]
pub struct Laplacian {
    pub extents: Int32Array,
    pub couplings: Float64Array,
    pub images: Int32Array,
    pub shift: f64,
    pub reaction: Float64Array,
}

struct Sweep<'a> {
    extents: [usize; 3],
    couplings: &'a [f64],
    images: &'a [i32],
    diagonal: f64,
    reaction: &'a [f64],
    from: &'a [f64],
    given: &'a [f64],
    to: Output,
    /// Jacobi's weight, or none for the residual itself.
    weight: Option<f64>,
}

/// The start of a row, and the starts of the four round it with their couplings.
type Row = (usize, [(usize, f64); 4]);

impl Sweep<'_> {
    /// The neighbours of point `n` along an axis, and their couplings.
    #[inline(always)]
    fn round(&self, axis: usize, n: usize) -> [(usize, f64); 2] {
        let image = |end: usize| {
            let entry = 4 * axis + 2 * end;
            (self.images[entry] as usize, self.couplings[axis] * f64::from(self.images[entry + 1]))
        };
        let behind = if n > 0 { (n - 1, self.couplings[axis]) } else { image(0) };
        [behind, if n + 1 < self.extents[axis] { (n + 1, self.couplings[axis]) } else { image(1) }]
    }

    /// # Safety
    /// A vector at `x`, and at each of `along`, must lie within the row, which no other thread may write.
    #[inline(always)]
    unsafe fn update<S: Simd>(&self, simd: S, (start, across): &Row, x: usize, along: [(usize, f64); 2]) {
        let (at, zero) = (start + x, Lanes::splat(simd, 0.0));
        unsafe {
            let own = Lanes::load(simd, self.from.as_ptr().add(at));
            let mut rest = if self.given.is_empty() { zero } else { Lanes::load(simd, self.given.as_ptr().add(at)) };
            for (other, coupling) in along {
                rest = rest.plus_scaled(coupling, Lanes::load(simd, self.from.as_ptr().add(start + other)));
            }
            for (other, coupling) in across {
                rest = rest.plus_scaled(*coupling, Lanes::load(simd, self.from.as_ptr().add(other + x)));
            }
            let reacts = !self.reaction.is_empty();
            let diagonal =
                if reacts { Lanes::load(simd, self.reaction.as_ptr().add(at)) } else { zero } + self.diagonal;
            rest = rest - diagonal * own;
            let result = match self.weight {
                None => rest,
                Some(weight) if reacts => own.plus_scaled(weight, rest / diagonal),
                Some(weight) => own.plus_scaled(weight / self.diagonal, rest),
            };
            result.store(self.to.0.add(at));
        }
    }
}

struct Rows<'a>(&'a Sweep<'a>, Range<usize>);

impl WithSimd for Rows<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let Self(sweep, rows) = self;
        let ([nx, ny, _], lanes, coupling) = (sweep.extents, S::F64_LANES, sweep.couplings[0]);
        for index in rows {
            let (y, z) = (index % ny, index / ny);
            let ys = sweep.round(1, y).map(|(other, coupling)| ((z * ny + other) * nx, coupling));
            let zs = sweep.round(2, z).map(|(other, coupling)| ((other * ny + y) * nx, coupling));
            let row = (index * nx, [ys[0], ys[1], zs[0], zs[1]]);
            let wide = nx >= lanes + 2;
            // SAFETY: vectors keep off the two ends, the last one by overlapping the one before; images were checked.
            unsafe {
                for x in (1..if wide { nx - 1 } else { 0 }).step_by(lanes) {
                    let x = x.min(nx - 1 - lanes);
                    sweep.update(simd, &row, x, [(x - 1, coupling), (x + 1, coupling)]);
                }
                for x in (0..nx).step_by(if wide { nx - 1 } else { 1 }) {
                    sweep.update(pulp::Scalar::new(), &row, x, sweep.round(0, x));
                }
            }
        }
    }
}

fn sweep(
    operator: &Laplacian,
    from: &[f64],
    given: &[f64],
    to: &Float64Array,
    weight: Option<f64>,
) -> napi::Result<()> {
    let Laplacian { extents, couplings, images, shift, reaction } = operator;
    require(extents.len() == 3 && couplings.len() == 3 && images.len() == 12, "operator: wrong length")?;
    let inside = (0..6).all(|end| (0..extents[end / 2]).contains(&images[2 * end]));
    require(inside, "images: out of range")?;
    let extents = [0, 1, 2].map(|axis| extents[axis] as usize);
    let points = extents[0].checked_mul(extents[1] * extents[2]);
    let fits = [from, given, reaction].iter().all(|array| array.is_empty() || array.len() == to.len());
    require(points == Some(to.len()) && fits, "a field has the wrong length")?;
    let diagonal = shift + 2.0 * (couplings[0] + couplings[1] + couplings[2]);
    let to = Output::of(to, &[from, given, reaction])?;
    let sweep = &Sweep { extents, couplings, images, diagonal, reaction, from, given, to, weight };
    threads::share(extents[1] * extents[2], extents[0] / 4 + 1, |rows| {
        if !from.is_empty() {
            return dispatch(Rows(sweep, rows));
        }
        let range = rows.start * extents[0]..rows.end * extents[0];
        // SAFETY: each thread has its own rows.
        let part = unsafe { sweep.to.part(range.clone()) };
        if given.is_empty() {
            part.fill(0.0)
        } else {
            part.copy_from_slice(&given[range.clone()])
        }
        let Some(weight) = weight else { return };
        vectorised!({
            match sweep.reaction.get(range).filter(|added| !added.is_empty()) {
                Some(added) => {
                    part.iter_mut().zip(added).for_each(|(value, more)| *value *= weight / (diagonal + more))
                }
                None => part.iter_mut().for_each(|value| *value *= weight / diagonal),
            }
        });
    });
    Ok(())
}

#[napi(namespace = "multigrid")]
pub fn find_residual(operator: Laplacian, from: &[f64], given: &[f64], to: Float64Array) -> napi::Result<()> {
    sweep(&operator, from, given, &to, None)
}

#[napi(namespace = "multigrid")]
pub fn relax(operator: Laplacian, from: &[f64], given: &[f64], to: Float64Array, weight: f64) -> napi::Result<()> {
    sweep(&operator, from, given, &to, Some(weight))
}
