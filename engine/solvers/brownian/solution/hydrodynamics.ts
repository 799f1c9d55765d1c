/** The methods that apply the mobility and its root, and the steps through which they hold it. */
import { type Choice, chooseMethods, type Wishes } from '../../../physics/mobility/choice.ts';
import { matrixBytes, matrixObjection } from '../../../physics/mobility/matrix-size.ts';
import type { MobilityProblem } from '../../../physics/mobility/method.ts';
import { mobilityMethods } from '../../../physics/mobility/methods.ts';
import { TOLERANCES } from '../../../physics/mobility/schema.ts';
import type { Findings } from '../../../study/findings.ts';
import { type Machine, usableBytes } from '../../../study/machine.ts';
import { refuse } from '../../../study/problem.ts';
import { toleranceFor } from '../../../study/tolerance.ts';
import { ECONOMICAL_REVISION } from '../revisions.ts';
import type { BrownianStudy } from '../schema.ts';
import { automaticHold, canExtrapolate, type Pace, soundHold, warnOfHold } from './hold.ts';
import type { Hydrodynamics, Solution } from './setup.ts';

/** A Metropolis step takes the mobility at six places and factors two blends: about this many ordinary steps' work. */
const METROPOLIS_WORK = 4;

/** Its test needs the determinant of the root and its inverse, which only a triangular factor gives. */
function chooseForMetropolis(problem: MobilityProblem, wishes: Wishes): Choice {
  const need = 'the determinant that the Metropolis step needs';
  if (wishes.noise && wishes.noise !== 'cholesky')
    refuse('method.noise', `"${wishes.noise}" does not give ${need}. Use "cholesky", or remove method.integrator.`);
  const tooLarge = matrixObjection(problem.beads);
  if (tooLarge)
    refuse(
      'method.integrator',
      `needs the whole matrix, for its determinant, and ${tooLarge} Use fewer chains, or remove it.`,
    );
  const periodic = problem.box !== undefined;
  const asked = mobilityMethods.find((method) => method.name === wishes.mobility && method.periodic === periodic);
  if (asked?.single)
    refuse('method.mobility', `"${asked.name}" is in single precision, too rough for ${need}. Leave it out.`);
  if (asked && !asked.objection?.(problem) && asked.cost(problem).matrixSeconds === undefined)
    refuse('method.mobility', `"${asked.name}" forms no matrix, and so does not give ${need}. Leave it out.`);
  const choice = chooseMethods(problem, { ...wishes, noise: 'cholesky', productsPerStep: 2, allowsSingle: false });
  return { ...choice, seconds: METROPOLIS_WORK * choice.seconds, bytes: choice.bytes + matrixBytes(problem.beads) };
}

interface Needs extends Pace {
  sheared: boolean;
  target?: number;
  numerics: number;
}

/** A longer hold is not to coarsen the samples or the lag that the study asks for. */
function longestForOutput({ output }: BrownianStudy, { scale }: Findings): number {
  const [sampleEvery, lag] = [output.sampleEvery, output.diffusionLag].map((time) =>
    time === undefined ? Infinity : scale.toSolver('time', time),
  );
  return Math.min(sampleEvery, lag / 4);
}

export function planHydrodynamics(
  study: BrownianStudy,
  { molecule, chains, box, periodic }: Solution,
  { sheared, target, numerics, ...pace }: Needs,
  machine: Machine,
  findings: Findings,
): { hydrodynamics: Hydrodynamics; mobilityEvery: number } {
  const { method } = study;
  const radius = molecule.interactionRadius;
  if (radius === 0) {
    const unused = (['mobility', 'noise', 'tolerance', 'mobilityEvery'] as const).find(
      (key) => method[key] !== undefined,
    );
    if (unused)
      refuse(`method.${unused}`, 'has no meaning for free-draining chains, whose mobility is constant. Remove it.');
    return { hydrodynamics: undefined, mobilityEvery: 1 };
  }
  if (periodic && Math.min(...box) < 2 * radius)
    refuse(
      'domain.size',
      `is smaller than a bead. Make each side ${findings.scale.text('length', 2 * radius)} or more.`,
    );
  const tolerance = findings.setting(
    'method.tolerance',
    'Tolerance',
    'number',
    method.tolerance,
    toleranceFor(TOLERANCES, target),
  );
  const problem = { beads: chains * molecule.beads, radius, tolerance, ...(periodic && { box, sheared }) };
  const metropolis = method.integrator === 'metropolis';
  function heldFor(steps: number) {
    const choice = (metropolis ? chooseForMetropolis : chooseMethods)(problem, {
      mobility: method.mobility,
      noise: method.noise,
      productsPerStep: steps,
      rootsPerStep: steps,
      allowsSingle: numerics >= ECONOMICAL_REVISION,
      memoryBytes: usableBytes(machine),
    });
    return { steps, choice, extrapolated: canExtrapolate(molecule, choice, steps) };
  }
  let best = heldFor(metropolis ? 1 : (method.mobilityEvery ?? automaticHold(molecule, pace, false)));
  if (!metropolis) {
    if (method.mobilityEvery === undefined) {
      const longest = Math.min(pace.longest, longestForOutput(study, findings));
      const longer = heldFor(automaticHold(molecule, { ...pace, longest }, true));
      if (longer.extrapolated && longer.choice.seconds / longer.steps < best.choice.seconds / best.steps) best = longer;
    }
    findings.setting('method.mobilityEvery', 'Steps per mobility', 'number', method.mobilityEvery, best.steps);
    warnOfHold(soundHold(molecule, pace.rate, best.extrapolated), pace.step, best.steps, findings);
  }
  const { steps, choice, extrapolated } = best;
  findings.option('method.mobility', 'Mobility', method.mobility, choice.method.name);
  findings.option('method.noise', 'Noise', method.noise, choice.noise);
  return { hydrodynamics: { problem: { ...problem, extrapolated }, choice }, mobilityEvery: steps };
}
