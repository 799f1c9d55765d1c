import { chainModel } from '../../../physics/polymer/chain-model.ts';
import { springs } from '../../../physics/polymer/schema.ts';
import { refuse } from '../../../study/problem.ts';
import { magnitude } from '../../../study/quantity.ts';
import { Scale } from '../../../study/scale.ts';
import { FRICTION, type Molecule } from '../molecule.ts';
import type { BrownianStudy } from '../schema.ts';

/** The first is for a matrix to factor, and for excluded volume, with which the first shapes take long to find. */
export const MOST_BEADS = { paired: 1000, free: 10_000 };

function requireChain({ polymer }: BrownianStudy): { law: string } {
  if (polymer.beads < 2) refuse('polymer.beads', 'is too few for a chain. Use 2 or more.');
  const paired = polymer.excludedVolume || polymer.internalViscosity;
  if (polymer.beads > MOST_BEADS[paired ? 'paired' : 'free']) {
    refuse(
      'polymer.beads',
      `is over the limit: ${MOST_BEADS.paired} with excluded volume or internal viscosity, and ${MOST_BEADS.free} without. Use fewer, longer springs.`,
    );
  }
  return (
    polymer.spring ??
    refuse('polymer.spring', `is missing, and ${polymer.beads} beads need springs between them. Choose a spring law.`)
  );
}

/** l_H = √(kT/H), λ_H = ζ/4H and kT, in the study's units. */
function scaleOf({ units, solvent, polymer }: BrownianStudy, spring: { law: string }): Scale {
  if (!solvent) return new Scale(units);
  const temperature = magnitude('temperature', solvent.temperature);
  const { constant } = springs.build(spring, { convert: magnitude, temperature });
  const length = Math.sqrt(temperature / constant);
  const radius =
    polymer.beadRadius === undefined
      ? (polymer.hStar ?? 0) * Math.sqrt(Math.PI) * length
      : magnitude('length', polymer.beadRadius);
  if (radius === 0) {
    refuse(
      'polymer.beadRadius',
      'is needed in physical units, for the friction of a bead. Give it, and for no interactions set polymer.hydrodynamics to "free-draining".',
    );
  }
  const time = (6 * Math.PI * magnitude('viscosity', solvent.viscosity) * radius) / (FRICTION * constant);
  return new Scale(units, constant * time ** 2, length, time);
}

/** Beyond this ratio to l_H, a length is lost in rounding or lies outside the tables of the force laws. */
const WIDEST_RATIO = 1e5;

function requireSane(key: string, length: number, scale: Scale): void {
  if (length === 0 || (length > 1 / WIDEST_RATIO && length < WIDEST_RATIO)) return;
  refuse(
    key,
    `gives a length over 10⁵ times larger or smaller than l_H = ${scale.text('length', 1)}. Check its size and its unit.`,
  );
}

export function physicsOf(study: BrownianStudy): { molecule: Molecule; scale: Scale } {
  const scale = scaleOf(study, requireChain(study));
  const { polymer } = study;
  const sized = polymer.beadRadius === undefined ? { ...polymer, hStar: polymer.hStar ?? 0 } : polymer;
  const model = chainModel(sized, { convert: scale.toSolver, temperature: 1 });
  const { spring, bond, exclusion, beadRadius } = model;
  if (!spring || !bond) throw new Error('A chain has no springs.');
  requireSane('polymer.spring', spring.restLength, scale);
  requireSane('polymer.spring', Math.min(1, spring.maxLength), scale);
  requireSane('polymer.excludedVolume', exclusion?.range ?? 0, scale);
  requireSane(polymer.beadRadius === undefined ? 'polymer.hStar' : 'polymer.beadRadius', beadRadius, scale);
  if (exclusion && !exclusion.force) {
    refuse(
      'polymer.excludedVolume.law',
      'hard spheres collide by their momentum, and Brownian beads have none. Use "wca" with that diameter as sigma.',
    );
  }
  if (polymer.hydrodynamics === 'rotne-prager' && beadRadius === 0)
    refuse('polymer.hydrodynamics', 'needs beads with a size. Give polymer.hStar or polymer.beadRadius.');
  const interactionRadius = polymer.hydrodynamics === 'free-draining' ? 0 : beadRadius;
  return {
    scale,
    molecule: { ...model, spring, bond, interactionRadius, internalViscosity: polymer.internalViscosity ?? 0 },
  };
}
