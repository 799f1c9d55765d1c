/**
 * Öttinger's semi-implicit predictor–corrector: the trapezoidal rule, implicit in the springs' forces F_s and in the
 * flow. With unit Gaussians ξ, and κ′ the velocity gradient at the end of the step,
 *
 *     r̃  = r + (κ r + D F(r)/4) Δt + √(Δt/2) B ξ,
 *     r′ = r + ½ [κ r + κ′ r′ + D (F(r) + F_s(r′) + F_o(r̃))/4] Δt + √(Δt/2) B ξ.
 *
 * The other forces F_o are taken at Euler's prediction r̃, and the mobility D = B Bᵀ at the start. So it is of second
 * order for a free-draining chain, and of first order with hydrodynamic interactions. The corrected step adds the
 * drift of `frozen-mobility.ts`.
 *
 * `integrator.ts` has the equation and its units. Öttinger 1996, doi:10.1007/978-3-642-58290-5.
 */
import { slice, type Values } from '../../../numerics/tape/tape.ts';
import { centreOf, dots, pull, scaled, separations, shifted, transformed } from '../../../numerics/tape/vectors.ts';
import { crowding, FRICTION } from '../molecule.ts';
import { correctForFrozenMobility } from './frozen-mobility.ts';
import { type Integrator, LONGEST_BOND, noiseScale, type StepContext } from './integrator.ts';

/** The iteration ends when no bond is off by more than this times the step: a force of 0.002 kT/l_H. */
const TOLERANCE = 5e-4;
/** Or by more than the tables can tell, as a share of its length. */
const PRECISION = 3e-8;
const MOST_ROUNDS = 4000;

/**
 * One Jacobi sweep over the springs. Each takes back its own part of the last correction, R = Q + w T, and solves
 * Q + w F(Q) = R, whose root is always short of full extension. w is half the stiffest mode's weight, so that the
 * sweeps converge for any topology.
 */
function relaxSprings({ tape, molecule, tables, step }: StepContext, positions: Values, tensions: Values) {
  const weight = (step * crowding(molecule)) / (4 * FRICTION);
  const current = separations(tape, molecule.bonds, positions);
  const targets = tape.multiplyAdd(weight, tensions, current);
  const squares = dots(tape, targets, targets);
  const vectors = scaled(tape, tape.lookUp(tables.shrinkage(weight), squares), targets);
  const misfits = tape.subtract(current, vectors);
  return { vectors, squares, misfits, tensions: tape.multiplyAdd(1 / weight, misfits, tensions) };
}

/** Beads with exactly these bonds, and the centre of `near`. A ring's last bond follows from the others. */
function assemble({ tape, molecule }: StepContext, vectors: Values, near: Values): Values {
  const tree = molecule.bonds.slice(0, molecule.beads - 1);
  const beads = tape.write('walk', tape.zeros(near.length), [slice(vectors, 0, 3 * tree.length)], tree.flat());
  return shifted(tape, beads, centreOf(tape, tape.subtract(beads, near)));
}

const semiImplicitStep = (corrects: boolean): Integrator => ({
  noiseLength: ({ beads }) => 3 * beads,
  move(context, start) {
    const { tape, molecule, potential, step, flow, noise } = context;
    const mobility = context.startingMobility();
    const halfStep = (from: Values, pushed: Values, flowVelocities: Values) =>
      tape.multiplyAdd(step / 2, tape.multiplyAdd(1 / FRICTION, pushed, flowVelocities), from);

    const before = potential.tensions(start);
    const startingForces = potential.forces(start, before);
    const velocities = mobility.times(startingForces);
    const drifted = halfStep(start, velocities, transformed(tape, flow[0], start));
    const kick = mobility.factorTimes(noise());
    const known = tape.multiplyAdd(noiseScale(step), kick, drifted);
    const guess = tape.add(known, tape.subtract(drifted, start));
    const otherForces = potential.otherForces(guess);
    const { tensions } = relaxSprings(context, guess, before);
    const predicted = { start, startingForces, velocities, guess, tensions, otherForces };
    if (corrects) correctForFrozenMobility(context, predicted, known, otherForces);

    const tolerance = (TOLERANCE * step) ** 2;
    let [corrected, vectors, misfits] = [guess, before, before];
    const mobilityTimes = mobility.timesInLoop();
    tape.repeat(MOST_ROUNDS, () => {
      const forces = pull(tape, molecule.bonds, tensions, tape.copy(otherForces));
      corrected = halfStep(known, mobilityTimes(forces), transformed(tape, flow[1], guess));
      const relaxed = relaxSprings(context, corrected, tensions);
      vectors = relaxed.vectors;
      misfits = tape.multiplyAdd(-(PRECISION ** 2), relaxed.squares, dots(tape, relaxed.misfits, relaxed.misfits));
      const unfinished = tape.less(tolerance, tape.largest(misfits));
      tape.select(unfinished, relaxed.tensions, tensions, tensions);
      tape.select(unfinished, corrected, guess, guess);
      return unfinished;
    });

    const positions = assemble(context, vectors, corrected);
    const whole = tape.allLess(
      potential.bondSquares(positions),
      Math.min(molecule.spring.maxLength, LONGEST_BOND) ** 2,
    );
    const accepted = tape.multiply(whole, tape.allLess(misfits, tolerance));
    return { positions, accepted, causes: { forces: startingForces, kick } };
  },
});

export const semiImplicit = semiImplicitStep(false);
export const correctedSemiImplicit = semiImplicitStep(true);
