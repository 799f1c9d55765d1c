/** The spacing with which a run begins. Two coarse levels can agree and both be wrong, so it comes from the physics. */
import { type Fluid, zeroShearViscosity } from '../../../physics/constitutive/fluid.ts';
import { USUAL_ACCURACY } from '../../../study/accuracy.ts';
import type { Domain } from '../geometry/domain.ts';
import { alignedSpacing, coarsestSpacing, type Fitting } from './aligned-spacing.ts';
import { finestShare, LAYER_CELLS, type Passage, tensionSpacing } from './passage.ts';
import { COMPANIONS } from './resolution.ts';
import { largestFor } from './spacing.ts';

/** Central differences do not ring below this. */
const CELL_REYNOLDS = 2;
/** To leave room for companions, a grid may have this many times the cells that the physics can ask for. */
const FOR_COMPANIONS = 8;
/** How much finer than wanted it may be, to divide the box. */
const REACH = 4;

/** A flow on the spacing of its geometry alone, and in those cells. */
interface Trial {
  spacing: number;
  domain: Domain;
  fluid: Fluid;
  density: number;
  passage?: Passage;
}

/** For the usual accuracy: that of the geometry, of the thinning and the tension at the walls, and of a wake with inertia. */
function neededShare({ demands }: Fitting, { spacing, domain, fluid, density, passage }: Trial): number {
  const isParallel = domain.pressureGradient !== 0 && !domain.drawn;
  return Math.min(
    largestFor(demands, 'usual') / spacing,
    passage ? Math.min(passage.layer / LAYER_CELLS.usual, tensionSpacing(domain, fluid, passage)) : Infinity,
    isParallel ? Infinity : (CELL_REYNOLDS * zeroShearViscosity(fluid)) / (density * domain.topSpeed),
  );
}

export function firstSpacing(fitting: Fitting, trial: Trial, target: number): number {
  const { spacing, domain } = trial;
  const affordable = (times: number) => Math.min(1, finestShare(domain, fitting.levels, times));
  const [coarsest] = COMPANIONS[domain.planar ? 'planar' : 'solid'];
  const share = Math.min(
    Math.max(neededShare(fitting, trial) * Math.sqrt(target / USUAL_ACCURACY), affordable(1)),
    Math.max(coarsestSpacing(fitting) / coarsest / spacing, affordable(FOR_COMPANIONS)),
  );
  const wanted = share * spacing;
  return alignedSpacing(fitting, wanted, [wanted / REACH, wanted]) ?? spacing;
}
