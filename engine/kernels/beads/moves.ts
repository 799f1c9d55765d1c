import { fillGaussians } from '../periodic/gaussians.ts';
import type { Purpose } from '../random.ts';

/** Beads with no inertia, each of which the solvent drags alone. kT is 1. */
export interface DiffusionState {
  /** Where the step starts. */
  origins: Float64Array;
  /** Half way along the step's random displacement, where the forces are taken. */
  positions: Float64Array;
  forces: Float64Array;
  /** A bead's friction is `friction` times its radius. */
  radii: Float64Array;
  friction: number;
  /** For each axis, the velocity's gradient along x, y and z, and its value at the origin. */
  flow: Float64Array;
  seed: number;
  purpose: Purpose;
}

export interface DiffusionKernels {
  /**
   * Ends a step of Leimkuhler and Matthews of this `length`, unless it is 0. Then draws the noise of `step`, which is `next`
   * long, and sets the positions. Returns false if a force is out of all bounds.
   */
  diffuse(length: number, next: number, step: number): boolean;
}

const GREATEST_FORCE = 1e30;

export function bindDiffusion(state: DiffusionState): DiffusionKernels {
  const { origins, positions, forces, radii, friction, flow } = state;
  const noise = new Float64Array(positions.length);
  return {
    diffuse(length, next, step) {
      let isBounded = true;
      fillGaussians(noise, state.seed, state.purpose, step);
      for (let bead = 0; bead < radii.length; bead++) {
        const mobility = 1 / (friction * radii[bead]);
        const x = positions[3 * bead];
        const y = positions[3 * bead + 1];
        const z = positions[3 * bead + 2];
        for (let axis = 0, at = 3 * bead; axis < 3; axis++, at++) {
          if (length > 0) {
            const carried = flow[4 * axis] * x + flow[4 * axis + 1] * y + flow[4 * axis + 2] * z + flow[4 * axis + 3];
            origins[at] = positions[at] + (positions[at] - origins[at] + length * (carried + mobility * forces[at]));
            isBounded &&= Math.abs(forces[at]) < GREATEST_FORCE;
          }
          positions[at] = origins[at] + Math.sqrt((next * mobility) / 2) * noise[at];
        }
      }
      return isBounded;
    },
  };
}

/** Beads with inertia. */
export interface FlightState {
  positions: Float64Array;
  velocities: Float64Array;
  forces: Float64Array;
  /** How far each bead can surely go before it meets a solid. Empty where there are none. */
  rooms: Float64Array;
  /** As long as `rooms`. */
  cornered: Int32Array;
}

export interface FlightKernels {
  /**
   * Adds `kick` times its force to each velocity, and moves the beads for `duration`, unless it is 0. Their way comes off
   * their rooms. Lists as `cornered` those that have none left, and returns their number.
   */
  fly(kick: number, duration: number): number;
}

export const bindFlight = ({ positions, velocities, forces, rooms, cornered }: FlightState): FlightKernels => ({
  fly(kick, duration) {
    for (let at = 0; at < velocities.length; at++) velocities[at] += kick * forces[at];
    if (duration === 0) return 0;
    for (let at = 0; at < positions.length; at++) positions[at] += duration * velocities[at];
    let count = 0;
    for (let bead = 0, at = 0; bead < rooms.length; bead++, at += 3) {
      rooms[bead] -=
        duration * (Math.abs(velocities[at]) + Math.abs(velocities[at + 1]) + Math.abs(velocities[at + 2]));
      if (rooms[bead] <= 0) cornered[count++] = bead;
    }
    return count;
  },
});
