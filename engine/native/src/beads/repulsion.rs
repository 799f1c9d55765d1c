//! The forces of one tile's list. Its pairs are first sifted for those in range, so that no branch depends on a distance.

use super::law::{Law, stiffnesses};
use super::search::List;
use crate::memory::Shared;
use crate::quad::{Point, Quad, avx_or};
use crate::unrolled;
use pulp::Simd;
#[cfg(target_arch = "x86_64")]
use std::arch::x86_64::*;

/// Pairs are sifted this many at a time, so that their sites are still in the nearest cache for the forces.
const BATCH: usize = 512;

type Pair = [u32; 2];

/// A pair of beads, and the separation from the first to the second.
pub type Contact = ([i32; 2], [f64; 3]);

/// For each choice among four pairs, the words that bring those to the front.
#[cfg(target_arch = "x86_64")]
static CHOICES: [[u32; 8]; 16] = {
    let (mut table, mut entry) = ([[0; 8]; 16], 0);
    while entry < 16 * 8 {
        let (bits, word) = (entry / 8, entry % 8);
        if bits >> (word / 2) & 1 == 1 {
            table[bits][2 * (bits & ((1 << (word / 2)) - 1)).count_ones() as usize + word % 2] = word as u32;
        }
        entry += 1;
    }
    table
};

/// # Safety
/// `to` must have room for four pairs, and `bits` be under 16.
#[inline(always)]
unsafe fn keep<S: Simd>(four: &[Pair; 4], bits: usize, to: *mut Pair) -> usize {
    avx_or!(
        S,
        {
            let choice = _mm256_loadu_si256(CHOICES.as_ptr().add(bits).cast());
            let chosen = _mm256_permutevar8x32_epi32(_mm256_loadu_si256(four.as_ptr().cast()), choice);
            _mm256_storeu_si256(to.cast(), chosen);
            bits.count_ones() as usize
        },
        (0..4).fold(0, |count, n| {
            unsafe { *to.add(count) = four[n] };
            count + (bits >> n & 1)
        })
    )
}

/// A tile's sites as they now lie, each with its radius, and the forces on them.
#[derive(Default)]
pub struct Sites {
    points: Vec<Point>,
    forces: Vec<Point>,
}

impl Sites {
    /// `positions` must be those of the list's beads.
    #[inline(always)]
    pub fn place<S: Simd>(&mut self, list: &List, positions: &[f64], strain: f64) {
        let count = list.beads.len();
        if self.points.len() < count + 2 {
            self.points.resize(count + 2, Point::default());
            self.forces.resize(count + 2, Point::default());
        }
        let shear = Quad::<S>::new([strain, 0.0, 0.0, 0.0]);
        for ((point, shift), &bead) in self.points.iter_mut().zip(&list.shifts).zip(&list.beads) {
            // SAFETY: as said.
            unsafe {
                let shift = Quad::load(shift).plus(shear, Quad::splat(shift.0[1]));
                (Quad::load_vector(positions.as_ptr().add(3 * bead as usize)) + shift).store(point);
            }
        }
        self.points[count..count + 2].copy_from_slice(&[Point([0.0, 0.0, 0.0, 1.0]), Point([1e150, 0.0, 0.0, 1.0])]);
    }

    /// The separations of four pairs, their squares, and the sums of their radii.
    #[inline(always)]
    fn measure<S: Simd>(&self, four: &[Pair; 4]) -> ([Quad<S>; 4], Quad<S>, Quad<S>) {
        let signs = Quad::new([-1.0, -1.0, -1.0, 1.0]);
        let (mut separations, points) = ([signs; 4], self.points.as_ptr());
        unrolled!(n in [0, 1, 2, 3] {
            let [first, second] = four[n];
            // SAFETY: a list's pairs are of its sites, which have been placed.
            separations[n] =
                unsafe { Quad::load(points.add(second as usize)).plus(signs, Quad::load(points.add(first as usize))) };
        });
        let [x, y, z, range] = Quad::transposed(separations);
        (separations, (x * x).plus(y, y).plus(z, z), range)
    }

    #[inline(always)]
    fn sift<S: Simd>(&self, pairs: &[Pair], margin: f64, near: &mut [Pair; BATCH + 4]) -> usize {
        let mut count = 0;
        for four in pairs.as_chunks::<4>().0 {
            let (_, squares, range) = self.measure::<S>(four);
            let reach = range + margin;
            // SAFETY: no more are kept than the batch holds.
            count += unsafe { keep::<S>(four, squares.less(reach * reach), near.as_mut_ptr().add(count)) };
        }
        count
    }

    /// Adds the forces of `laws`, for `types` types, to the tile's own beads. Returns twice the number that were softened.
    #[inline(always)]
    pub fn repel<S: Simd, const MIXED: bool>(
        &mut self,
        list: &List,
        laws: &[Law],
        types: usize,
        out: Shared<f64>,
    ) -> usize {
        let (sites, mut near, mut softened) = (list.beads.len(), [[0; 2]; BATCH + 4], 0);
        self.forces[..sites + 2].fill(Point::default());
        let forces = self.forces.as_mut_ptr();
        for batch in list.pairs.chunks(BATCH) {
            let count = self.sift::<S>(batch, 0.0, &mut near);
            near[count..count + 4].fill([sites as u32, sites as u32 + 1]);
            for four in near[..count.next_multiple_of(4)].as_chunks::<4>().0 {
                let (separations, squares, range) = self.measure::<S>(four);
                let inverse = Quad::splat(1.0) / (range * range);
                // SAFETY (here and below): the sites are the list's, and their types were checked.
                let law = |n: usize| unsafe {
                    let [first, second] = four[n].map(|site| usize::from(*list.types.get_unchecked(site as usize)));
                    laws.get_unchecked(if MIXED { types * first + second } else { 0 })
                };
                let scaled = squares * inverse;
                let (stiffness, on_tangent) = stiffnesses([law(0), law(1), law(2), law(3)], scaled, scaled);
                if on_tangent != 0 {
                    let shares = four.map(|[_, second]| 1 + usize::from((second as usize) < list.foreign));
                    softened += (0..4).map(|n| (on_tangent >> n & 1) * shares[n]).sum::<usize>();
                }
                let stiffness = stiffness * inverse;
                unrolled!(n in [0, 1, 2, 3] {
                    let pull = separations[n] * stiffness.0[n];
                    unsafe {
                        let [first, second] = [forces.add(four[n][0] as usize), forces.add(four[n][1] as usize)];
                        (Quad::load(first) + pull).store(first);
                        (Quad::load(second) - pull).store(second);
                    }
                });
            }
        }
        for (force, &bead) in self.forces.iter().zip(&list.beads[..list.foreign]) {
            // SAFETY: each bead is one tile's own.
            unsafe { Quad::<S>::load(force).add_to_vector(out.at(3 * bead as usize)) };
        }
        softened
    }

    /// The pairs within `margin` of their range. One that two tiles list is given by that of its first bead.
    #[inline(always)]
    pub fn contacts<S: Simd>(&self, list: &List, margin: f64, contacts: &mut Vec<Contact>) {
        let mut near = [[0; 2]; BATCH + 4];
        contacts.clear();
        for batch in list.pairs.chunks(BATCH) {
            let count = self.sift::<S>(batch, margin, &mut near);
            for pair in &near[..count] {
                let beads = pair.map(|site| list.beads[site as usize] as i32);
                let [from, to] = pair.map(|site| self.points[site as usize].0);
                if beads[0] < beads[1] {
                    contacts.push((beads, [to[0] - from[0], to[1] - from[1], to[2] - from[2]]));
                }
            }
        }
    }
}
