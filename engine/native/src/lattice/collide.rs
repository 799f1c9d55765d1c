//! The twin of `kernels/lattice/collide.ts`.

use super::fluid::{Instant, VELOCITIES, load_all};
use super::modes::{NORMS, stress_modes, to_modes, to_populations, velocity};
use crate::lanes::{Lanes, dispatch, prefetch};
use crate::{random, unrolled};
use pulp::{Simd, WithSimd};
use std::array::from_fn;
use std::ops::Range;

/// Cells whose random words are made in one go.
const BATCH: usize = 128;
/// The bits of 2⁵²: an integer put below them reads as the double 2⁵² + integer.
const TWO_TO_52: u64 = 0x4330 << 48;
/// How many cells ahead memory is asked for.
const LOOKAHEAD: usize = 32;

pub fn run(now: Instant, rows: Range<usize>) {
    if now.fluid.state.noise.iter().any(|&amplitude| amplitude > 0.0) {
        dispatch(Collide::<true>(now, rows))
    } else {
        dispatch(Collide::<false>(now, rows))
    }
}

/// The collision's coefficients, divided by the norms that the way back to populations needs.
struct Coefficients {
    kept: [f64; 19],
    relaxed: [f64; 19],
    forced: [f64; 19],
    /// Per unit of a mode's random byte, where that byte stands in its word.
    noise: [f64; 15],
}

impl Coefficients {
    fn new(retention: &[f64], noise: &[f64]) -> Self {
        let byte_deviation = (65535.0_f64 / 12.0).sqrt();
        Self {
            kept: from_fn(|k| retention[k] / NORMS[k]),
            relaxed: from_fn(|k| (1.0 - retention[k]) / NORMS[k]),
            forced: from_fn(|k| (1.0 + retention[k]) / NORMS[k]),
            noise: from_fn(|k| noise[4 + k] / (NORMS[4 + k] * byte_deviation * f64::from(1 << (8 * (k % 4))))),
        }
    }

    #[inline(always)]
    fn relax<S: Simd>(&self, m: &[Lanes<S>; 19], force: [Lanes<S>; 3]) -> [Lanes<S>; 19] {
        let mut n = *m;
        let u = velocity(m, force);
        // All five shear modes relax alike, so ρuu and uF fold into one tensor for them.
        let mut shear = u;
        let density = m[0] + 1.0;
        unrolled!(axis in [0, 1, 2] {
            shear[axis] = (density * u[axis] * self.relaxed[7]).plus_scaled(self.forced[7], force[axis]);
            n[1 + axis] = (m[1 + axis] + force[axis]) * (1.0 / NORMS[1]);
        });
        let stress = stress_modes(u, shear);
        let speed_squared = (u[0] * u[0]).plus(u[1], u[1]).plus(u[2], u[2]);
        let power = (u[0] * force[0]).plus(u[1], force[1]).plus(u[2], force[2]);
        n[0] = m[0] * (1.0 / NORMS[0]);
        n[4] = (m[4] * self.kept[4])
            .plus_scaled(self.relaxed[4], density * speed_squared)
            .plus_scaled(self.forced[4], power);
        unrolled!(k in [5, 6, 7, 8, 9] { n[k] = (stress[k - 4] * (NORMS[7] / NORMS[k])).plus_scaled(self.kept[k], m[k]); });
        unrolled!(k in [10, 11, 12, 13, 14, 15, 16, 17, 18] { n[k] = m[k] * self.kept[k]; });
        n
    }

    #[inline(always)]
    fn add_noise<S: Simd>(&self, n: &mut [Lanes<S>; 19], density: Lanes<S>, words: &[[u64; BATCH]; 4], at: usize) {
        let (simd, scale) = (density.0, density.sqrt());
        unrolled!(k in [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14] {
            let word: S::u64s = bytemuck::pod_read_unaligned(bytemuck::cast_slice(&words[k / 4][at..at + S::F64_LANES]));
            let byte = simd.and_u64s(word, simd.splat_u64s(TWO_TO_52 | 255 << (8 * (k % 4))));
            let centred = Lanes(simd, simd.transmute_f64s_u64s(byte)) - f64::from_bits(TWO_TO_52);
            let centred = centred - 127.5 * f64::from(1 << (8 * (k % 4)));
            n[4 + k] = n[4 + k].plus(scale * self.noise[k], centred);
        });
    }
}

/// The random words of a stretch of cells, which may span several rows.
#[repr(align(64))]
struct Noise {
    words: [[u64; BATCH]; 4],
    cells: Range<usize>,
}

impl Noise {
    /// Makes sure that a vector of cells has its words, and returns their place.
    #[inline(always)]
    fn reach(&mut self, now: &Instant, cell: usize, lanes: usize) -> usize {
        if cell + lanes > self.cells.end {
            self.cells = cell..cell + BATCH;
            let seed = now.fluid.state.seed as u64;
            // Four independent blocks at a time hide the latency of the multiplications.
            for at in 0..BATCH / 4 {
                unrolled!(quarter in [0, 1, 2, 3] {
                    let at = at + quarter * BATCH / 4;
                    let block = random::words(seed, random::FLUID_NOISE, now.step, (cell + at) as u64);
                    unrolled!(word in [0, 1, 2, 3] { self.words[word][at] = block[word] | TWO_TO_52; });
                });
            }
        }
        cell - self.cells.start
    }
}

struct Collide<'a, const THERMAL: bool>(Instant<'a>, Range<usize>);

impl<const THERMAL: bool> WithSimd for Collide<'_, THERMAL> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let Self(now, range) = self;
        let (fluid, lanes) = (now.fluid, S::F64_LANES);
        let [nx, ny, _] = fluid.size;
        let padded = nx.next_multiple_of(lanes);
        let coefficients = Coefficients::new(&fluid.state.retention, &fluid.state.noise);
        let zero = Lanes::splat(simd, 0.0);
        let body_force = [0, 1, 2].map(|axis| fluid.state.body_force[axis]);
        let mut noise = Noise { words: [[0; BATCH]; 4], cells: 0..0 };

        for row in range {
            let rows = now.rows(row % ny, row / ny);
            let local_force = fluid.force_in(row);
            // What the vector before this one sent along x, and what left the row's first cell.
            let (mut previous, mut first) = ([zero; 19], [0.0; 19]);
            for x in (0..padded).step_by(lanes) {
                let mut force = [zero; 3];
                unrolled!(axis in [0, 1, 2] {
                    force[axis] = Lanes::splat(simd, body_force[axis]);
                    if let Some(local) = local_force {
                        // SAFETY (here and below): x is a multiple of the lanes, and below the pitch.
                        force[axis] = force[axis] + unsafe { Lanes::load(simd, local[axis].add(x)) };
                        unsafe { zero.store(local[axis].add(x)) };
                    }
                });
                let place = if THERMAL { noise.reach(&now, x + nx * row, lanes) } else { 0 };
                let m = to_modes(&unsafe { load_all(simd, &rows, x) });
                let mut n = coefficients.relax(&m, force);
                if THERMAL {
                    coefficients.add_noise(&mut n, m[0] + 1.0, &noise.words, place);
                }
                let f = to_populations(&n);
                unrolled!(i in [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18] {
                    prefetch(rows[i].wrapping_add(x + LOOKAHEAD));
                    match VELOCITIES[i][0] {
                        0 => unsafe { f[i].store(rows[i].add(x)) },
                        1 => unsafe { previous[i].window(f[i], lanes - 1).store(rows[i].add(x)) },
                        _ if x > 0 => unsafe { previous[i].window(f[i], 1).store(rows[i].add(x - lanes)) },
                        _ => first[i] = f[i].values()[0],
                    }
                    previous[i] = f[i];
                });
            }
            unrolled!(i in [1, 7, 9, 11, 13] {
                let last = previous[i];
                unsafe {
                    *rows[i] = last.values()[(nx - 1) % lanes];
                    previous[i + 1].window(zero, 1).store(rows[i + 1].add(padded - lanes));
                    *rows[i + 1].add(nx - 1) = first[i + 1];
                }
            });
            unsafe { *fluid.forced_rows.at(row) = 0 };
        }
    }
}
