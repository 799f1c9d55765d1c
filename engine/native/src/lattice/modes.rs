//! The twin of `kernels/lattice/modes.ts`.

use crate::lanes::Lanes;
use pulp::Simd;

/// 36 Σ w e², for each mode e.
pub const NORMS: [f64; 19] = [36., 12., 12., 12., 24., 48., 16., 4., 4., 4., 24., 24., 24., 8., 8., 8., 72., 48., 16.];

/// Opposite populations added, and subtracted. Modes that are even in the velocity need only the sums, and odd ones only the
/// differences.
#[inline(always)]
pub fn pairs<S: Simd>(f: &[Lanes<S>; 19]) -> [[Lanes<S>; 9]; 2] {
    let (mut even, mut odd) = ([f[0]; 9], [f[0]; 9]);
    crate::unrolled!(pair in [0, 1, 2, 3, 4, 5, 6, 7, 8] {
        (even[pair], odd[pair]) = (f[2 * pair + 1] + f[2 * pair + 2], f[2 * pair + 1] - f[2 * pair + 2]);
    });
    [even, odd]
}

#[inline(always)]
pub fn set_even_modes<S: Simd>(m: &mut [Lanes<S>; 19], rest: Lanes<S>, even: &[Lanes<S>; 9]) {
    (m[7], m[8], m[9]) = (even[3] - even[4], even[7] - even[8], even[5] - even[6]);
    let [plane_xy, plane_xz, plane_yz] = [even[3] + even[4], even[5] + even[6], even[7] + even[8]];
    let (axes, diagonals) = (even[0] + even[1] + even[2], plane_xy + plane_xz + plane_yz);
    let (axes_5, diagonals_5) = (axes.plus_scaled(-3.0, even[0]), diagonals.plus_scaled(-3.0, plane_yz));
    let (axes_6, diagonals_6) = (even[1] - even[2], plane_xy - plane_xz);
    let off_axes = rest + diagonals;
    (m[0], m[4], m[16]) = (off_axes + axes, diagonals - rest, off_axes.plus_scaled(-2.0, axes));
    (m[5], m[17]) = (diagonals_5 - axes_5, diagonals_5 + axes_5);
    (m[6], m[18]) = (diagonals_6 + axes_6, diagonals_6 - axes_6);
}

#[inline(always)]
pub fn set_odd_modes<S: Simd>(m: &mut [Lanes<S>; 19], odd: &[Lanes<S>; 9]) {
    let (x_in_xy, y_in_xy) = (odd[3] + odd[4], odd[3] - odd[4]);
    let (x_in_xz, z_in_xz) = (odd[5] + odd[6], odd[5] - odd[6]);
    let (y_in_yz, z_in_yz) = (odd[7] + odd[8], odd[7] - odd[8]);
    let diagonal = [x_in_xy + x_in_xz, y_in_xy + y_in_yz, z_in_xz + z_in_yz];
    (m[13], m[14], m[15]) = (x_in_xy - x_in_xz, y_in_yz - y_in_xy, z_in_xz - z_in_yz);
    crate::unrolled!(axis in [0, 1, 2] {
        (m[1 + axis], m[10 + axis]) = (diagonal[axis] + odd[axis], diagonal[axis].plus_scaled(-2.0, odd[axis]));
    });
}

#[inline(always)]
pub fn to_modes<S: Simd>(f: &[Lanes<S>; 19]) -> [Lanes<S>; 19] {
    let ([even, odd], mut m) = (pairs(f), *f);
    set_even_modes(&mut m, f[0], &even);
    set_odd_modes(&mut m, &odd);
    m
}

/// The six stress modes of the tensor (ab + ba)/2.
#[inline(always)]
pub fn stress_modes<S: Simd>(a: [Lanes<S>; 3], b: [Lanes<S>; 3]) -> [Lanes<S>; 6] {
    let [xx, yy, zz] = [a[0] * b[0], a[1] * b[1], a[2] * b[2]];
    [
        xx + (yy + zz),
        xx + xx - (yy + zz),
        yy - zz,
        (a[0] * b[1]).plus(a[1], b[0]) * 0.5,
        (a[1] * b[2]).plus(a[2], b[1]) * 0.5,
        (a[0] * b[2]).plus(a[2], b[0]) * 0.5,
    ]
}

/// The momentum with half the force, times `volume`.
#[inline(always)]
pub fn velocity<S: Simd>(m: &[Lanes<S>; 19], force: [Lanes<S>; 3], volume: Lanes<S>) -> [Lanes<S>; 3] {
    let mut u = force;
    crate::unrolled!(axis in [0, 1, 2] { u[axis] = m[1 + axis].plus_scaled(0.5, force[axis]) * volume; });
    u
}
