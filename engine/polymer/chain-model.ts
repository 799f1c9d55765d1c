import { refuse } from '../study/problem.ts';
import { Bond } from './bond.ts';
import type { ExclusionLaw, LawContext, SpringLaw } from './law.ts';
import { exclusions, type PolymerKeys, springs } from './schema.ts';

/** One chain, in one set of units. */
export interface ChainModel {
  beads: number;
  beadRadius: number;
  /** Both absent for a single bead. */
  spring?: SpringLaw;
  bond?: Bond;
  /** Pairs of beads, by their place in the chain. */
  bonds: [number, number][];
  exclusion?: ExclusionLaw;
  externalForce: number[];
}

function radiusOf(
  { beadRadius, hStar }: PolymerKeys,
  constant: number | undefined,
  { convert, temperature }: LawContext,
): number {
  if (beadRadius !== undefined && hStar === undefined) return convert('length', beadRadius);
  if (hStar === undefined || beadRadius !== undefined)
    refuse('polymer.beadRadius', 'Give either beadRadius or hStar, and not both.');
  if (constant === undefined || temperature === 0)
    refuse('polymer.hStar', 'has no meaning without a spring and a temperature. Give beadRadius instead.');
  return hStar * Math.sqrt((Math.PI * temperature) / constant);
}

export function chainModel(keys: PolymerKeys, context: LawContext): ChainModel {
  const { beads } = keys;
  const spring = keys.spring && springs.build(keys.spring, context);
  const exclusion = keys.excludedVolume && exclusions.build(keys.excludedVolume, context);
  if (beads > 1 && !spring)
    refuse('polymer.spring', `is missing, and ${beads} beads need springs between them. Choose a spring law.`);
  if (spring && exclusion && spring.maxLength <= exclusion.diameter) {
    refuse(
      'polymer.excludedVolume',
      'keeps beads farther apart than the spring can stretch. Make the beads smaller or the spring longer.',
    );
  }
  return {
    beads,
    beadRadius: radiusOf(keys, spring?.constant, context),
    ...(beads > 1 && spring && { spring, bond: new Bond(spring, exclusion, context.temperature) }),
    bonds: Array.from({ length: beads - 1 }, (_, bead) => [bead, bead + 1]),
    exclusion,
    externalForce: keys.externalForce?.map((force) => context.convert('force', force)) ?? [0, 0, 0],
  };
}

/**
 * A chain's size before it is simulated, to choose settings by. The gyration radius is the ideal chain's, or with
 * excluded volume Usta et al.'s 0.4 b N^0.59. The hydrodynamic radius has the form of Kirkwood's sum.
 */
export function expectedSize({ beads, beadRadius, bond, exclusion }: ChainModel): {
  gyration: number;
  hydrodynamic: number;
} {
  const perBond = exclusion ? 0.4 * beads ** 0.59 : Math.sqrt(beads / 6);
  const gyration = (bond?.rmsLength ?? 0) * perBond * Math.sqrt(1 - 1 / beads ** 2);
  const inverse = 1 / (beads * beadRadius) + (1.2 * (1 - 1 / beads)) / Math.max(gyration, 1.2 * beadRadius);
  return { gyration, hydrodynamic: 1 / inverse };
}
