//! The collision of `kernels/lattice/collide.ts` for a vector of cells, in two halves: to the modes, and back.

use super::fluid::Fluid;
use super::modes::NORMS;
use super::noise::{Noise, Words};
use crate::lanes::{Lanes, prefetch_to_write};
use crate::unrolled;
use pulp::Simd;

/// How many cells ahead memory is asked for.
pub const LOOKAHEAD: usize = 32;

/// Cells between the two halves.
#[derive(Clone, Copy)]
pub struct Cells<S: Simd> {
    /// Mass and momentum as they are, and the others times `kept`.
    modes: [Lanes<S>; 19],
    pub force: [Lanes<S>; 3],
    /// The density's inverse, and its root.
    volume: Lanes<S>,
    scale: Lanes<S>,
}

impl<S: Simd> Cells<S> {
    #[inline(always)]
    pub fn new(simd: S) -> Self {
        let zero = Lanes::splat(simd, 0.0);
        Self { modes: [zero; 19], force: [zero; 3], volume: zero, scale: zero }
    }
}

/// The collision's coefficients, divided by the norms that the way back to populations needs.
pub struct Collision<S: Simd, const THERMAL: bool, const STOKES: bool> {
    kept: [Lanes<S>; 19],
    /// Of ρuu and of uF: in the bulk mode, and halved in the shear modes.
    relaxed: [Lanes<S>; 2],
    forced: [Lanes<S>; 2],
    /// Per unit of a mode's random byte, where that byte stands in its word.
    amplitudes: [Lanes<S>; 19],
    pub noise: Noise<S>,
}

impl<S: Simd, const THERMAL: bool, const STOKES: bool> Collision<S, THERMAL, STOKES> {
    #[inline(always)]
    pub fn new(simd: S, fluid: &Fluid, step: u64) -> Self {
        let (retention, noise) = (&fluid.state.retention[..], &fluid.state.noise[..]);
        let byte_deviation = (65535.0_f64 / 12.0).sqrt();
        let [mut kept, mut amplitudes] = [[Lanes::splat(simd, 0.0); 19]; 2];
        for k in 0..19 {
            kept[k] = Lanes::splat(simd, if k < 4 { 1.0 } else { retention[k] } / NORMS[k]);
            amplitudes[k] = Lanes::splat(simd, noise[k] / (NORMS[k] * byte_deviation * Noise::<S>::unit(k)));
        }
        let [mut relaxed, mut forced] = [[kept[0]; 2]; 2];
        for (n, (k, norm)) in [(4, NORMS[4]), (7, 2.0 * NORMS[7])].into_iter().enumerate() {
            relaxed[n] = Lanes::splat(simd, (1.0 - retention[k]) / norm);
            forced[n] = Lanes::splat(simd, (1.0 + retention[k]) / norm);
        }
        Self { kept, relaxed, forced, amplitudes, noise: Noise::new(simd, fluid.state.seed as u64, step) }
    }

    /// Reads the populations at `at` into their modes, as `modes::to_modes` does, and keeps what survives of each. The order
    /// is one in which sixteen registers suffice.
    ///
    /// # Safety
    /// A whole vector must lie at `at` in each array.
    #[inline(always)]
    pub unsafe fn begin(&self, simd: S, cells: &mut Cells<S>, arrays: &[*mut f64; 19], at: usize) {
        macro_rules! read {
            ($i:expr) => {{
                prefetch_to_write::<LOOKAHEAD>(arrays[$i], at);
                unsafe { Lanes::load(simd, arrays[$i].add(at)) }
            }};
        }
        macro_rules! pair {
            ($first:literal) => {
                sum_and_difference(read!($first), read!($first + 1))
            };
        }
        macro_rules! keep {
            ($k:literal, $mode:expr) => {
                cells.modes[$k] = $mode * self.kept[$k]
            };
        }
        macro_rules! plane {
            ($first:literal, $second:literal, $shear:literal) => {{
                let ((even, odd), (other_even, other_odd)) = (pair!($first), pair!($second));
                keep!($shear, even - other_even);
                (even + other_even, sum_and_difference(odd, other_odd))
            }};
        }
        macro_rules! axis {
            ($first:literal, $momentum:literal, $kinetic:literal, $diagonal:expr) => {{
                let (diagonal, (even, odd)) = ($diagonal, pair!($first));
                cells.modes[$momentum] = diagonal + odd;
                keep!($kinetic, diagonal.plus_scaled(-2.0, odd));
                even
            }};
        }
        let (plane_xy, (x_in_xy, y_in_xy)) = plane!(7, 9, 7);
        let (plane_xz, (x_in_xz, z_in_xz)) = plane!(11, 13, 9);
        let (planes, diagonals_6) = sum_and_difference(plane_xy, plane_xz);
        keep!(13, x_in_xy - x_in_xz);
        let along_x = axis!(1, 1, 10, x_in_xy + x_in_xz);
        let (plane_yz, (y_in_yz, z_in_yz)) = plane!(15, 17, 8);
        keep!(14, y_in_yz - y_in_xy);
        let along_y = axis!(3, 2, 11, y_in_xy + y_in_yz);
        keep!(15, z_in_xz - z_in_yz);
        let along_z = axis!(5, 3, 12, z_in_xz + z_in_yz);

        let (across, axes_6) = sum_and_difference(along_y, along_z);
        let (rest, axes, diagonals) = (read!(0), along_x + across, planes + plane_yz);
        let (axes_5, diagonals_5) = (across.plus_scaled(-2.0, along_x), planes.plus_scaled(-2.0, plane_yz));
        let off_axes = rest + diagonals;
        cells.modes[0] = off_axes + axes;
        keep!(4, diagonals - rest);
        keep!(16, off_axes.plus_scaled(-2.0, axes));
        keep!(5, diagonals_5 - axes_5);
        keep!(17, diagonals_5 + axes_5);
        keep!(6, diagonals_6 + axes_6);
        keep!(18, diagonals_6 - axes_6);
    }

    /// Comes between the halves, well before the second, since its results are slow to arrive.
    #[inline(always)]
    pub fn weigh(&self, simd: S, cells: &mut Cells<S>) {
        if !STOKES {
            let density = cells.modes[0] + 1.0;
            cells.volume = Lanes::splat(simd, 1.0) / density;
            if THERMAL {
                cells.scale = density.sqrt();
            }
        }
    }

    /// What survives of a mode that is not conserved, with its noise.
    #[inline(always)]
    fn with_noise(&self, cells: &Cells<S>, words: Words, k: usize) -> Lanes<S> {
        let kept = cells.modes[k];
        if !THERMAL {
            return kept;
        }
        let amplitude = if STOKES { self.amplitudes[k] } else { self.amplitudes[k] * cells.scale };
        kept.plus(amplitude, self.noise.centred(kept.0, words, k - 4))
    }

    /// Adds the stress modes' share of ρuu and of uF.
    #[inline(always)]
    fn add_nonlinear_terms(&self, n: &mut [Lanes<S>; 19], cells: &Cells<S>) {
        let (mut u, mut shear) = (cells.force, cells.force);
        unrolled!(axis in [0, 1, 2] {
            let (force, momentum) = (cells.force[axis], cells.modes[1 + axis].plus_scaled(0.5, cells.force[axis]));
            u[axis] = momentum * cells.volume;
            n[4] = n[4].plus(u[axis], (force * self.forced[0]).plus(momentum, self.relaxed[0]));
            // All five shear modes relax alike, so the two terms fold into one tensor for them.
            shear[axis] = (force * self.forced[1]).plus(momentum, self.relaxed[1]);
        });
        let (yy, zz) = (u[1] * shear[1], u[2] * shear[2]);
        n[5] = n[5].plus_scaled(-2.0 * NORMS[7] / NORMS[5], (yy + zz).plus_scaled(-2.0, u[0] * shear[0]));
        n[6] = n[6].plus_scaled(2.0 * NORMS[7] / NORMS[6], yy - zz);
        unrolled!(a in [0, 1, 2] {
            let b = (a + 1) % 3;
            n[7 + a] = n[7 + a].plus(u[a], shear[b]).plus(u[b], shear[a]);
        });
    }

    /// Adds the noise and the force, and goes back to populations. Those that stay at their x are stored at `at`. The others are
    /// returned, in pairs that move up and down x.
    ///
    /// # Safety
    /// As for `begin`.
    #[inline(always)]
    pub unsafe fn finish(
        &self,
        cells: &Cells<S>,
        words: Words,
        arrays: &[*mut f64; 19],
        at: usize,
    ) -> [(Lanes<S>, Lanes<S>); 5] {
        macro_rules! store_pair {
            ($first:literal, $pair:expr) => {
                let pair = $pair;
                unsafe { (pair.0.store(arrays[$first].add(at)), pair.1.store(arrays[$first + 1].add(at))) };
            };
        }
        let mut n = [cells.modes[0] * self.kept[0]; 19];
        unrolled!(k in [4, 5, 6, 7, 8, 9] { n[k] = self.with_noise(cells, words, k); });
        if !STOKES {
            self.add_nonlinear_terms(&mut n, cells);
        }
        unrolled!(k in [16, 17, 18] { n[k] = self.with_noise(cells, words, k); });
        let (axes, off_axes) = (n[0].plus_scaled(-2.0, n[16]), n[0] + n[16]);
        unsafe { ((off_axes - n[4]) * 12.0).store(arrays[0].add(at)) };
        let ((diagonals_5, axes_5), (diagonals_6, axes_6)) =
            (sum_and_difference(n[5], n[17]), sum_and_difference(n[6], n[18]));
        let diagonals = off_axes + n[4];
        let (planes, plane_yz) = (diagonals + diagonals_5, diagonals.plus_scaled(-2.0, diagonals_5));
        let across = axes - axes_5;

        // Gives the pair along an axis, and the axis's odd part in the diagonals.
        macro_rules! axis {
            ($axis:literal, $half_even:expr) => {{
                let momentum = (cells.modes[1 + $axis] + cells.force[$axis]) * self.kept[1];
                let kinetic = self.with_noise(cells, words, 10 + $axis);
                let (even, half_odd) = ($half_even * 2.0, momentum.plus_scaled(-2.0, kinetic));
                ((even.plus_scaled(2.0, half_odd), even.plus_scaled(-2.0, half_odd)), momentum + kinetic)
            }};
        }
        let (along_y, y) = axis!(1, across + axes_6);
        store_pair!(3, along_y);
        let (along_z, z) = axis!(2, across - axes_6);
        store_pair!(5, along_z);
        let (y_in_yz, y_in_xy) = sum_and_difference(y, self.with_noise(cells, words, 14));
        let (z_in_xz, z_in_yz) = sum_and_difference(z, self.with_noise(cells, words, 15));
        store_pair!(15, sum_and_difference(plane_yz + n[8], y_in_yz + z_in_yz));
        store_pair!(17, sum_and_difference(plane_yz - n[8], y_in_yz - z_in_yz));
        let (along_x, x) = axis!(0, axes.plus_scaled(2.0, axes_5));
        let (x_in_xy, x_in_xz) = sum_and_difference(x, self.with_noise(cells, words, 13));
        let (plane_xy, plane_xz) = sum_and_difference(planes, diagonals_6);
        [
            along_x,
            sum_and_difference(plane_xy + n[7], x_in_xy + y_in_xy),
            sum_and_difference(plane_xy - n[7], x_in_xy - y_in_xy),
            sum_and_difference(plane_xz + n[9], x_in_xz + z_in_xz),
            sum_and_difference(plane_xz - n[9], x_in_xz - z_in_xz),
        ]
    }
}

#[inline(always)]
fn sum_and_difference<S: Simd>(a: Lanes<S>, b: Lanes<S>) -> (Lanes<S>, Lanes<S>) {
    (a + b, a - b)
}
