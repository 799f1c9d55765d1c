import { refuseBothOrNeither } from '../../study/alternatives.ts';
import { refuse } from '../../study/problem.ts';
import { meanCosine } from './bending.ts';
import { Bond } from './bond.ts';
import type { ExclusionLaw, LawContext, SpringLaw } from './law.ts';
import { exclusions, type PolymerKeys, springs } from './schema.ts';
import { idealGyration, type Topology, topologyOf } from './topology.ts';

/** One chain, in one set of units. */
export interface ChainModel extends Topology {
  beads: number;
  beadRadius: number;
  /** Both absent for a single bead. */
  spring?: SpringLaw;
  bond?: Bond;
  exclusion?: ExclusionLaw;
  /** κ of each of the angles. 0 for a flexible chain. */
  bending: number;
  externalForce: number[];
  /** kT. */
  temperature: number;
}

function radiusOf(
  { beadRadius, hStar }: PolymerKeys,
  constant: number | undefined,
  { convert, temperature }: LawContext,
): number {
  if (beadRadius !== undefined && hStar === undefined) return convert('length', beadRadius);
  if (hStar === undefined || beadRadius !== undefined)
    refuseBothOrNeither('polymer', ['beadRadius', 'hStar'], hStar !== undefined);
  if (constant === undefined || temperature === 0)
    refuse('polymer.hStar', 'has no meaning without a spring and a temperature. Give beadRadius instead.');
  return hStar * Math.sqrt((Math.PI * temperature) / constant);
}

export function chainModel(keys: PolymerKeys, context: LawContext): ChainModel {
  const { beads } = keys;
  const spring = keys.spring && springs.build(keys.spring, context);
  const exclusion = keys.excludedVolume && exclusions.build(keys.excludedVolume, { ...context, spring });
  if (beads > 1 && !spring)
    refuse('polymer.spring', `is missing, and ${beads} beads need springs between them. Choose a spring law.`);
  if (spring && exclusion && spring.maxLength <= exclusion.diameter) {
    refuse(
      'polymer.excludedVolume',
      'keeps beads farther apart than the spring can stretch. Make the beads smaller or the spring longer.',
    );
  }
  const topology = topologyOf(beads, keys.topology);
  if (keys.bendingStiffness !== undefined && topology.angles.length === 0)
    refuse('polymer.bendingStiffness', 'has no joint to act on. Remove it, or use strands of three or more beads.');
  return {
    beads,
    beadRadius: radiusOf(keys, spring?.constant, context),
    ...(beads > 1 && spring && { spring, bond: new Bond(spring, exclusion, context.temperature) }),
    ...topology,
    exclusion,
    bending: keys.bendingStiffness === undefined ? 0 : context.convert('energy', keys.bendingStiffness),
    temperature: context.temperature,
    externalForce: keys.externalForce?.map((force) => context.convert('force', force)) ?? [0, 0, 0],
  };
}

/** By about how much bending stiffness multiplies R_g²: between the limits of a long coil and of a rod. */
function stiffening({ beads, bending, temperature }: ChainModel): number {
  const cosine = bending > 0 ? meanCosine(bending / temperature) : 0;
  return 1 / ((1 - cosine) / (1 + cosine) + cosine / Math.max(1, beads / 2));
}

/**
 * A chain's size before it is simulated, to choose settings by. The gyration radius is the ideal chain's, or with
 * excluded volume Usta et al.'s 0.4 b N^0.59, shrunk by the topology as an ideal chain's would be. The hydrodynamic
 * radius has the form of Kirkwood's sum.
 */
export function expectedSize(model: ChainModel): { gyration: number; hydrodynamic: number } {
  const { beads, beadRadius, bond, exclusion } = model;
  const swelling = exclusion ? 0.4 * Math.sqrt(6) * beads ** 0.09 : 1;
  const gyration = (bond?.rmsLength ?? 0) * swelling * Math.sqrt(idealGyration(model) * stiffening(model));
  const inverse = 1 / (beads * beadRadius) + (1.2 * (1 - 1 / beads)) / Math.max(gyration, 1.2 * beadRadius);
  return { gyration, hydrodynamic: 1 / inverse };
}

export const isPulled = ({ externalForce }: ChainModel): boolean => externalForce.some((force) => force !== 0);

/** The beads on the way from the first to the last. */
export function backboneOf({ beads, bonds }: ChainModel): number[] {
  const path = [beads - 1];
  for (let bead = beads - 1; bead > 0; path.push(bead)) bead = bonds[bead - 1][0];
  return path.reverse();
}

/** The greatest distance between the ends. Infinite where the springs are. */
export const contourLength = (model: ChainModel): number =>
  (backboneOf(model).length - 1) * (model.spring?.maxLength ?? 0);
