import { ChainMobility } from '../../mobility/chain-mobility.ts';
import { Dashpots } from '../../mobility/dashpots.ts';
import { type SparseMatrix, transformed } from '../../numerics/tape-vectors.ts';
import { slice, type Values } from '../../numerics/tape.ts';
import { FRICTION } from '../molecule.ts';
import { type Integrator, longestSafeBond, noiseScale } from './integrator.ts';

/**
 * Hütter and Öttinger's kinetic predictor–corrector (Kailasham et al., Eqs. 35 and 36). One random force, with the
 * covariance of the friction at the start, acts through the mobilities at the start and at the prediction; their mean
 * gives the drift that a mobility with a divergence needs. The force is drawn as the solvent's part plus the dashpots',
 * so that neither the root nor the inverse of the whole mobility is formed.
 */
export const kinetic: Integrator = {
  noiseLength: ({ beads, bonds }) => 3 * beads + bonds.length,
  move({ tape, molecule, potential, step, flow, noise, startingMobility }, start) {
    const mobility = startingMobility();
    const { bonds, internalViscosity: phi, interactionRadius } = molecule;
    const frictionAt = (positions: Values, solvent: ChainMobility) => ({
      solvent,
      dashpots: phi > 0 ? new Dashpots(tape, positions, solvent, bonds, phi) : undefined,
    });
    const first = frictionAt(start, mobility);
    let shaking = mobility.transposedRootInto(slice(noise, 0, start.length));
    if (first.dashpots)
      shaking = tape.multiplyAdd(
        Math.sqrt(phi),
        first.dashpots.forces(slice(noise, start.length, bonds.length)),
        shaking,
      );
    const impulse = tape.multiply(noiseScale(step), shaking);

    function displacement(positions: Values, { solvent, dashpots }: typeof first, gradient: SparseMatrix): Values {
      const pushed = solvent.times(tape.multiplyAdd(step / FRICTION, potential.forces(positions), impulse));
      const free = tape.multiplyAdd(step, transformed(tape, gradient, positions), pushed);
      return dashpots?.resist(free) ?? free;
    }

    const predicted = tape.add(start, displacement(start, first, flow[0]));
    const second = frictionAt(predicted, ChainMobility.at(tape, predicted, interactionRadius));
    const positions = tape.multiply(
      0.5,
      tape.add(tape.add(start, predicted), displacement(predicted, second, flow[1])),
    );
    return {
      positions,
      accepted: tape.allLess(potential.bondSquares(positions), longestSafeBond(molecule, step) ** 2),
    };
  },
};
