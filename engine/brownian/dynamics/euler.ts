import { transformed } from '../../numerics/tape-vectors.ts';
import { FRICTION } from '../molecule.ts';
import { type Integrator, longestSafeBond, noiseScale } from './integrator.ts';

/** Ermak and McCammon's explicit step, rejected where it brings a spring too near its greatest length. */
export const euler: Integrator = {
  noiseLength: ({ beads }) => 3 * beads,
  move({ tape, molecule, potential, step, flow, noise, startingMobility }, start) {
    const mobility = startingMobility();
    const velocities = tape.multiplyAdd(
      1 / FRICTION,
      mobility.times(potential.forces(start)),
      transformed(tape, flow[0], start),
    );
    const shaken = tape.multiplyAdd(noiseScale(step), mobility.rootTimes(noise), start);
    const positions = tape.multiplyAdd(step, velocities, shaken);
    return {
      positions,
      accepted: tape.allLess(potential.bondSquares(positions), longestSafeBond(molecule, step) ** 2),
    };
  },
};
