//! What beads bring to their turns at the fluid, gathered for one plane of a block at a time.

use super::exchange::CouplingState;
use crate::brownian::gaussians::Uniforms;
use crate::lanes::{WIDEST, prefetch, prefetch_to_write};
use crate::quad::{Point, Quad};
use crate::{random, unrolled};
use pulp::Simd;

/// Noise is drawn this many vectors at a time, so that the processor can overlap their long chains of operations.
const DRAWS: usize = 4;

#[derive(Clone, Copy, Default)]
pub struct Visitor {
    /// Its position, and its friction.
    pub place: Point,
    /// The thermal force, less the friction on its own velocity.
    pub push: Point,
}

/// Asks for the beads' memory.
#[inline(always)]
pub fn expect(state: &CouplingState, beads: &[u32]) {
    let [positions, velocities, frictions] =
        [&state.positions, &state.velocities, &state.frictions].map(|of| of.as_ptr());
    for &bead in beads {
        let bead = bead as usize;
        prefetch(positions.wrapping_add(3 * bead));
        prefetch_to_write::<0>(velocities, 3 * bead);
        prefetch(frictions.wrapping_add(bead));
    }
}

/// # Safety
/// The beads must exist, and be this thread's.
#[inline(always)]
pub unsafe fn gather<S: Simd>(
    simd: S,
    state: &CouplingState,
    [seed, step]: [u64; 2],
    beads: &[u32],
    to: &mut Vec<Visitor>,
) {
    let (lanes, ahead) = (S::F64_LANES, (state.implicitness - 0.5) / state.mass);
    let [positions, velocities, forces, frictions] =
        [&state.positions, &state.velocities, &state.forces, &state.frictions].map(|of| of.as_ptr());
    let (mut uniforms, mut noise) = ([[Uniforms::default(); 2]; DRAWS], [[0.0; DRAWS * WIDEST]; 3]);
    let mut numbers = [0; DRAWS * WIDEST];
    to.resize(to.len().max(beads.len()), Visitor::default());
    for (beads, visitors) in beads.chunks(DRAWS * lanes).zip(to.chunks_mut(DRAWS * lanes)) {
        let draws = beads.len().div_ceil(lanes);
        numbers.iter_mut().zip(beads).for_each(|(number, &bead)| *number = u64::from(bead));
        for (draw, [first, second]) in uniforms.iter_mut().enumerate().take(draws) {
            for lane in 0..S::F64_LANES {
                let words = random::words(seed, random::BEAD_NOISE, step, numbers[lanes * draw + lane]);
                first.set(lane, words[0], words[1]);
                second.set(lane, words[2], words[3]);
            }
        }
        for (draw, [first, second]) in uniforms.iter().enumerate().take(draws) {
            let ([x, y], [z, _]) = (first.gaussians(simd), second.gaussians(simd));
            // SAFETY: there is room for the widest vectors.
            unrolled!(axis in [0, 1, 2] { unsafe { [x, y, z][axis].store(noise[axis].as_mut_ptr().add(lanes * draw)) }; });
        }
        for (n, (&bead, visitor)) in beads.iter().zip(visitors).enumerate() {
            let (at, kick) = (3 * bead as usize, Quad::<S>::new([noise[0][n], noise[1][n], noise[2][n], 0.0]));
            // SAFETY: as said.
            unsafe {
                let (friction, mut velocity) = (*frictions.add(bead as usize), Quad::load_vector(velocities.add(at)));
                if ahead != 0.0 {
                    velocity = velocity.plus(Quad::load_vector(forces.add(at)), Quad::splat(ahead));
                }
                let push = kick * (2.0 * friction * state.temperature).sqrt();
                push.minus(velocity, Quad::splat(friction)).store(&mut visitor.push);
                (Quad::<S>::load_vector(positions.add(at)) + Quad::new([0.0, 0.0, 0.0, friction]))
                    .store(&mut visitor.place);
            }
        }
    }
}
