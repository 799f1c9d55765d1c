//! The mobility of one chain times a vector, across its beads. A vector is all its x, all its y and all its z, each
//! padded with zeros to the pitch.

use super::real::{Beads, Real, WIDEST};
use crate::lanes::dispatch;
use crate::unrolled;
use pulp::{Simd, WithSimd};

/// Where the two coefficients of each pair come from: they are found, found and kept, or read back.
pub const FIND: u8 = 0;
pub const KEEP: u8 = 1;
pub const READ: u8 = 2;

pub const fn pitch_of(beads: usize) -> usize {
    beads.next_multiple_of(WIDEST)
}

pub const fn coefficient_count(beads: usize) -> usize {
    beads * (beads + 2 * WIDEST)
}

pub struct Chain<'a, R> {
    pub beads: usize,
    /// In bead radii.
    pub positions: &'a [R],
    /// Empty where they are not kept.
    pub coefficients: &'a mut [R],
    /// Room for a vector.
    pub row_sums: &'a mut [R],
}

impl<R: Real> Chain<'_, R> {
    pub fn multiply<const MODE: u8>(&mut self, vector: &[R], product: &mut [R]) {
        let lengths = [self.positions.len(), self.row_sums.len(), vector.len(), product.len()];
        assert!(lengths == [3 * pitch_of(self.beads); 4]);
        assert!(MODE == FIND || self.coefficients.len() >= coefficient_count(self.beads));
        dispatch(Product::<R, MODE> { chain: self, vector, product });
    }
}

struct Product<'a, 'b, R, const MODE: u8> {
    chain: &'a mut Chain<'b, R>,
    vector: &'a [R],
    product: &'a mut [R],
}

/// The factors of I and of r r in a pair's block.
#[inline(always)]
fn coefficients_at<R: Real, S: Simd>(simd: S, r: [Beads<R, S>; 3]) -> [Beads<R, S>; 2] {
    macro_rules! of {
        ($value:expr) => {
            Beads::of(simd, $value)
        };
    }
    // The first term keeps the inverse finite where beads coincide.
    let x = of!(1e-36).plus(r[0], r[0]).plus(r[1], r[1]).plus(r[2], r[2]).sqrt();
    let inverse = of!(1.0) / x;
    let square = inverse * inverse;
    [
        x.if_below(of!(2.0), of!(1.0).plus(x, of!(-9.0 / 32.0)), inverse * of!(0.75).plus(square, of!(0.5))),
        inverse * x.if_below(of!(2.0), of!(3.0 / 32.0), square * of!(0.75).plus(square, of!(-1.5))),
    ]
}

impl<R: Real, const MODE: u8> WithSimd for Product<'_, '_, R, MODE> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let Self { chain, vector, product } = self;
        let (lanes, pitch, zero) = (Beads::<R, S>::LANES, pitch_of(chain.beads), Beads::<R, S>::of(simd, 0.0));
        product.copy_from_slice(vector);
        chain.row_sums.fill(R::of(0.0));
        let (positions, values, sums) = (chain.positions.as_ptr(), vector.as_ptr(), product.as_mut_ptr());
        let mut kept = chain.coefficients.as_mut_ptr();
        // SAFETY: `multiply` has checked the lengths, and a vector that starts before a bead ends within the pitch.
        unsafe {
            let counting = Beads::load(simd, R::COUNTING.as_ptr());
            for i in 1..chain.beads {
                let (mut here, mut own, mut sum) = ([zero; 3], [zero; 3], [zero; 3]);
                unrolled!(a in [0, 1, 2] {
                    here[a] = Beads::splat(simd, *positions.add(a * pitch + i));
                    own[a] = Beads::splat(simd, *values.add(a * pitch + i));
                });
                macro_rules! with_beads_from {
                    ($j:expr, $is_whole:expr) => {
                        let (mut r, mut other) = ([zero; 3], [zero; 3]);
                        unrolled!(a in [0, 1, 2] {
                            r[a] = here[a] - Beads::load(simd, positions.add(a * pitch + $j));
                            other[a] = Beads::load(simd, values.add(a * pitch + $j));
                        });
                        let mut pair = if MODE == READ {
                            [Beads::load(simd, kept), Beads::load(simd, kept.add(lanes))]
                        } else {
                            coefficients_at(simd, r)
                        };
                        if !$is_whole {
                            let before = Beads::of(simd, (i - $j) as f64);
                            unrolled!(n in [0, 1] { pair[n] = counting.if_below(before, pair[n], zero); });
                        }
                        if MODE == KEEP {
                            unrolled!(n in [0, 1] { pair[n].store(kept.add(n * lanes)); });
                        }
                        kept = kept.wrapping_add(2 * lanes);
                        let of_other = pair[1] * (r[0] * other[0]).plus(r[1], other[1]).plus(r[2], other[2]);
                        unrolled!(a in [0, 1, 2] { sum[a] = sum[a].plus(pair[0], other[a]).plus(of_other, r[a]); });
                        let of_own = pair[1] * (r[0] * own[0]).plus(r[1], own[1]).plus(r[2], own[2]);
                        unrolled!(a in [0, 1, 2] {
                            let place = sums.add(a * pitch + $j);
                            Beads::load(simd, place).plus(pair[0], own[a]).plus(of_own, r[a]).store(place);
                        });
                    };
                }
                let mut j = 0;
                while j + if MODE == READ { 1 } else { lanes } <= i {
                    with_beads_from!(j, true);
                    j += lanes;
                }
                if MODE != READ && j < i {
                    with_beads_from!(j, false);
                }
                // Apart from the product, since a vector is slow to load just after one of its entries was stored.
                unrolled!(a in [0, 1, 2] { *chain.row_sums.get_unchecked_mut(a * pitch + i) = sum[a].sum(); });
            }
        }
        for (total, &part) in product.iter_mut().zip(&*chain.row_sums) {
            *total += part;
        }
    }
}
