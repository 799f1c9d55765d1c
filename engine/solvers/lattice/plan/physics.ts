import type { KnownRecord } from '../../../physics/geometry/shapes.ts';
import { wallsAcross } from '../../../physics/geometry/shapes/wall.ts';
import { loadSurface, meshRecord } from '../../../physics/geometry/surface-source.ts';
import { type ChainModel, chainModel } from '../../../physics/polymer/chain-model.ts';
import type { StudyFiles } from '../../../study/files.ts';
import { refuse } from '../../../study/problem.ts';
import { type Convert, magnitude, type Quantity } from '../../../study/quantity.ts';
import type { Vector } from '../../../study/run-record.ts';
import { periodicGeometry } from '../device/periodic.ts';
import { Geometry, isWhole } from '../geometry.ts';
import type { LatticeStudy } from '../schema.ts';
import { type Passage, passageOf } from './passage.ts';

/** What a study describes, in one set of units, apart from how it is solved. */
export interface Physics {
  geometry: Geometry;
  viscosity: number;
  /** kT. */
  temperature: number;
  pressureGradient: number;
  chain?: ChainModel;
  chains: number;
  /** Among obstacles, from the second revision on. */
  passage?: Passage;
}

/** The key that sets the domain's size along an axis. */
export const sizeKey = ({ domain }: LatticeStudy, axis: number): string =>
  domain.type === 'device'
    ? `domain.${axis < 2 ? 'outline' : domain.span === undefined ? 'depth' : 'span'}`
    : domain.type !== 'tube'
      ? 'domain.size'
      : axis === 0
        ? 'domain.length'
        : 'domain.radius';

/** `cells` are given where the unit is the cell. Sides that are all but whole then become so. */
function geometryOf(
  { domain, flow, units }: LatticeStudy,
  files: StudyFiles,
  convert: Convert,
  cells?: Vector,
): Geometry {
  if (domain.type === 'device') return periodicGeometry(domain, units, convert, cells);
  const length = (given: Quantity) => convert('length', given);
  const triple = (given: Quantity | Quantity[]) =>
    (Array.isArray(given) ? given : [given, given, given]).map(length) as Vector;
  const sides =
    domain.type === 'tube'
      ? [length(domain.length), 2 * length(domain.radius), 2 * length(domain.radius)]
      : triple(domain.size ?? refuse('domain.size', 'is missing. Give the sides of the box.'));
  const size = sides.map((side) => (cells && isWhole(side) ? Math.round(side) : side)) as Vector;
  /** An obstacle that spans the domain must still do so after that. */
  const spanning = (side: number, axis: number) =>
    side >= (1 - 1e-9) * sides[axis] ? Math.max(side, size[axis]) : side;
  const periodic: Geometry['periodic'] = [
    true,
    domain.type === 'periodic',
    domain.type === 'periodic' || domain.type === 'slit',
  ];

  const speed = flow?.type === 'shear' ? (convert('rate', flow.rate) * size[1]) / 2 : 0;
  const walls: KnownRecord[] =
    domain.type === 'tube'
      ? [{ type: 'tube', radius: size[1] / 2 }]
      : ([1, 2] as const).filter((axis) => !periodic[axis]).flatMap((axis) => wallsAcross(axis, speed));
  const obstacles = (domain.obstacles ?? []).map((obstacle, index): KnownRecord => {
    const center = triple(obstacle.center);
    if (obstacle.type === 'mesh')
      return meshRecord(loadSurface(obstacle, `domain.obstacles.${index}`, units, files, convert), center);
    if (obstacle.type === 'box') return { type: 'box', center, size: triple(obstacle.size).map(spanning) as Vector };
    const radius = length(obstacle.radius);
    if (obstacle.type === 'sphere') return { type: 'sphere', center, radius };
    const axis = ({ x: 0, y: 1, z: 2 } as const)[obstacle.axis];
    return {
      type: 'cylinder',
      center,
      radius,
      axis,
      length: obstacle.length === undefined ? undefined : spanning(length(obstacle.length), axis),
    };
  });
  return new Geometry(size, periodic, [...walls, ...obstacles], cells);
}

/** In reduced units λ_H = ζ/4H and H are both 1, so a bead's friction is 4. */
const REDUCED_FRICTION = 4;

export function chainOf({ units, solvent, polymer }: LatticeStudy, convert: Convert): ChainModel | undefined {
  const temperature = convert('temperature', solvent?.temperature ?? 1);
  // Reduced units fix H, so h* has a meaning even for a bead with no spring.
  const loneReducedBead = units === 'reduced' && polymer && !polymer.spring && polymer.beads === 1;
  return (
    polymer &&
    chainModel(loneReducedBead ? { ...polymer, spring: { law: 'hookean' } } : polymer, { convert, temperature })
  );
}

export function physicsOf(study: LatticeStudy, files: StudyFiles, convert: Convert, cells?: Vector): Physics {
  const { solvent, domain, flow } = study;
  if (flow?.type === 'shear' && domain.type !== 'slit')
    refuse('flow.type', 'sliding walls need a slit. Set domain.type to "slit".');
  if (flow?.type === 'poiseuille' && domain.type === 'periodic' && !domain.obstacles?.length) {
    refuse(
      'flow.type',
      'in an empty periodic box a pressure gradient speeds the fluid up without end. Add walls or obstacles.',
    );
  }
  const temperature = convert('temperature', solvent?.temperature ?? 1);
  const chain = chainOf(study, convert);
  const viscosity = solvent
    ? convert('viscosity', solvent.viscosity)
    : chain
      ? convert('friction', REDUCED_FRICTION) / (6 * Math.PI * chain.beadRadius)
      : refuse(
          'polymer',
          'is missing, and reduced units are built on it. Add one, or simulate the fluid alone in physical or lattice units.',
        );
  return {
    geometry: geometryOf(study, files, convert, cells),
    viscosity,
    temperature,
    pressureGradient: flow?.type === 'poiseuille' ? convert('pressureGradient', flow.pressureGradient) : 0,
    chain,
    chains: chain ? domain.chains : 0,
  };
}

/** In the study's own units. */
export function givenPhysics(study: LatticeStudy, files: StudyFiles, numerics: number): Physics {
  const physics = physicsOf(study, files, magnitude);
  return numerics >= 2 && physics.geometry.obstacles.length > 0
    ? { ...physics, passage: passageOf(physics.geometry) }
    : physics;
}
