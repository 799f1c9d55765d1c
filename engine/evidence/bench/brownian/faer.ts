import type { RustPeer } from '../rust-peer.ts';

/** The best seconds of faer's Cholesky factorisation, in place and on Rayon's threads, for each size among its arguments. */
export const faerCholeskyIn = (real: 'f32' | 'f64'): RustPeer => ({
  crates: { faer: '{ version = "0.24", default-features = false, features = ["std", "linalg", "rayon"] }' },
  source: `
use faer::dyn_stack::{MemBuffer, MemStack};
use faer::linalg::cholesky::llt::factor::{cholesky_in_place, cholesky_in_place_scratch};
use faer::{Mat, Par};
use std::time::Instant;

fn seconds(size: usize) -> f64 {
    let matrix = Mat::<${real}>::from_fn(size, size, |i, j| 1.0 / (1.0 + i.abs_diff(j) as ${real}));
    let mut copies = vec![matrix.clone(); (20_000 / (size * size)).max(1)];
    let par = if Par::rayon(0).degree() > 1 { Par::rayon(0) } else { Par::Seq };
    let mut scratch = MemBuffer::new(cholesky_in_place_scratch::<${real}>(size, par, Default::default()));
    let (begun, mut best, mut rounds) = (Instant::now(), f64::INFINITY, 0);
    while rounds < 3 || begun.elapsed().as_secs_f64() < 0.3 {
        copies.iter_mut().for_each(|copy| copy.copy_from(&matrix));
        let start = Instant::now();
        for copy in &mut copies {
            let stack = MemStack::new(&mut scratch);
            cholesky_in_place(copy.as_mut(), Default::default(), par, stack, Default::default()).unwrap();
        }
        best = best.min(start.elapsed().as_secs_f64() / copies.len() as f64);
        rounds += 1;
    }
    best
}

fn main() {
    let times: Vec<f64> = std::env::args().skip(1).map(|size| seconds(size.parse().unwrap())).collect();
    println!("{times:?}");
}
`,
});

export const faerCholesky = faerCholeskyIn('f64');
