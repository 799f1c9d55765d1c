import type { RustPeer } from '../rust-peer.ts';

/**
 * The best seconds in which rustfft expands a real cube in cosines and sines along each axis, for each side among its
 * arguments; and those of its transforms alone, on lines that are in the cache. Two real lines share a complex one, as
 * in ours, and the best of several numbers of lines is gathered at a time.
 */
export const rustfftCubes: RustPeer = {
  crates: { rustfft: '"6"' },
  source: `
use rustfft::{Fft, FftPlanner, num_complex::Complex64};
use std::time::Instant;

fn best(mut work: impl FnMut()) -> f64 {
    let (begun, mut best, mut rounds) = (Instant::now(), f64::INFINITY, 0);
    while rounds < 3 || begun.elapsed().as_secs_f64() < 0.05 {
        let start = Instant::now();
        work();
        best = best.min(start.elapsed().as_secs_f64());
        rounds += 1;
    }
    best
}

/// The indices of a cube with an even side, and the lengths of these lines, are in range.
unsafe fn expand(fft: &dyn Fft<f64>, from: *const f64, to: *mut f64, strides: [usize; 3], lines: &mut [Complex64], scratch: &mut [Complex64]) {
    let (n, [along, across, layers]) = (fft.len(), strides);
    let most = lines.len() / n;
    for layer in 0..n {
        for first in (0..n / 2).step_by(most) {
            let (count, start) = (most.min(n / 2 - first), layer * layers + 2 * first * across);
            let at = lines.as_mut_ptr();
            let gather = |pair: usize, j: usize| unsafe {
                let place = from.add(start + 2 * pair * across + j * along);
                *at.add(pair * n + j) = Complex64::new(*place, *place.add(across));
            };
            visit(along == 1, count, 0..n, gather);
            fft.process_with_scratch(&mut lines[..count * n], scratch);
            let at = lines.as_ptr();
            let write = |pair: usize, m: usize, one: f64, other: f64| unsafe {
                let place = to.add(start + 2 * pair * across + m * along);
                (*place, *place.add(across)) = (one, other);
            };
            visit(along == 1, count, 1..n / 2, |pair, k| {
                let (wave, mirror) = unsafe { (*at.add(pair * n + k), *at.add(pair * n + n - k)) };
                write(pair, 2 * k - 1, 0.5 * (wave.re + mirror.re), 0.5 * (wave.im + mirror.im));
                write(pair, 2 * k, 0.5 * (wave.im - mirror.im), 0.5 * (mirror.re - wave.re));
            });
            visit(false, count, 0..2, |pair, end| {
                let wave = unsafe { *at.add(pair * n + end * n / 2) };
                write(pair, end * (n - 1), wave.re, wave.im);
            });
        }
    }
}

/// In the order of the cube's memory.
#[inline(always)]
fn visit(by_line: bool, pairs: usize, points: std::ops::Range<usize>, mut work: impl FnMut(usize, usize)) {
    if by_line {
        (0..pairs).for_each(|pair| points.clone().for_each(|j| work(pair, j)));
    } else {
        points.for_each(|j| (0..pairs).for_each(|pair| work(pair, j)));
    }
}

fn seconds(n: usize) -> [f64; 2] {
    assert!(n % 2 == 0);
    let fft = FftPlanner::new().plan_fft_forward(n);
    let mut scratch = vec![Complex64::ZERO; fft.get_inplace_scratch_len()];
    let (row, plane) = (n + 8, (n + 8) * (n + 5));
    let cube: Vec<f64> = (0..plane * n).map(|at| (at as f64).sin()).collect();
    let mut waves = cube.clone();
    let whole = [4, 8, 16, n / 2].map(|pairs| {
        let mut lines = vec![Complex64::ZERO; pairs * n];
        best(|| {
            for strides in [[1, row, plane], [row, 1, plane], [plane, 1, row]] {
                let to = waves.as_mut_ptr();
                let from = if strides[0] == 1 { cube.as_ptr() } else { to };
                unsafe { expand(&*fft, from, to, strides, &mut lines, &mut scratch) };
            }
        })
    });
    std::hint::black_box(&waves);
    let mut lines = vec![Complex64::ZERO; 8 * n];
    let alone = best(|| (0..100).for_each(|_| fft.process_with_scratch(&mut lines, &mut scratch))) / 800.0;
    [whole.into_iter().fold(f64::INFINITY, f64::min), alone * (3 * n * n / 2) as f64]
}

fn main() {
    let times: Vec<_> = std::env::args().skip(1).map(|side| seconds(side.parse().unwrap())).collect();
    println!("{times:?}");
}
`,
};
