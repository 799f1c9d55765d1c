/** The repulsion between beads that have a core. */
import type { ExclusionLaw, SpringLaw } from '../../../physics/polymer/law.ts';
import type { Molecule } from '../molecule.ts';

type Core = Required<ExclusionLaw>;

/** The repulsion, if it grows without bound as beads overlap. A soft one has spent itself by a tenth of the diameter. */
export function coreOf({ exclusion }: Molecule): Core | undefined {
  const force = exclusion?.force;
  if (!exclusion || !force) return undefined;
  const [deep, deeper] = [0.1, 0.05].map((share) => force.energy((share * exclusion.diameter) ** 2));
  return deeper > 2 * deep ? { ...exclusion, force } : undefined;
}

/**
 * A spring and the repulsion of its two beads as one law. In a Kremer–Grest bond they press on each other with tens of kT,
 * and the stress is the small difference, which a step that treats them differently gets wrong.
 */
export const withCore = (spring: SpringLaw, { force, range }: Core): SpringLaw => ({
  ...spring,
  restLength: Math.max(spring.restLength, range),
  stiffness: (squared) => spring.stiffness(squared) + (squared < range ** 2 ? force.stiffness(squared) : 0),
  energy: (squared) => spring.energy(squared) + (squared < range ** 2 ? force.energy(squared) : 0),
});

function allPairs(beads: number): [number, number][] {
  const pairs: [number, number][] = [];
  for (let second = 1; second < beads; second++)
    for (let first = 0; first < second; first++) pairs.push([first, second]);
  return pairs;
}

export function unbondedPairs({ beads, bonds }: Molecule): [number, number][] {
  const bonded = new Set(bonds.map(([a, b]) => Math.min(a, b) * beads + Math.max(a, b)));
  return allPairs(beads).filter(([first, second]) => !bonded.has(first * beads + second));
}
