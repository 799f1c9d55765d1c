/** How a flow on the grid is made coarser or finer. Its markers lie so many cells apart, and follow by themselves. */
import { zeroShearViscosity } from '../../../physics/constitutive/fluid.ts';
import type { Rescaled, Resolution } from '../../../study/contract.ts';
import { type Scale, studyScale } from '../../../study/scale.ts';
import { scatterOfDevice } from '../device/plan.ts';
import type { FlowSetup } from '../flow.ts';
import { mainOfDrawn, mainResults } from '../results/main.ts';
import type { ContinuumStudy } from '../schema.ts';
import { scaledSteps } from '../step-control.ts';
import { alignedSpacing, coarsestSpacing, type Fitting } from './aligned-spacing.ts';
import { type Passage, tensionSpacing } from './passage.ts';

/** The cost goes as the inverse cube of the spacing in a plane, and as the fourth power in space. So each pair adds 0.32. */
export const COMPANIONS = { planar: [2.5, 1.6], solid: [2, 1.41] };
/** Levels that are nearer than this differ more by chance than by their cells. */
const LEAST_RATIO = 1.1;
/** How much finer than asked a spacing may be, to divide the box. */
const REACH = 2;

/**
 * The sides of the box are of second order. Markers leave a part of first order, which is small on a smooth solid: a bead
 * converges at 2.1 from 4 to 8 cells, and at 1.35 from 8 to 12. That part leads at a sharp corner, where a solid meets a
 * lid, and where markers move.
 */
function orderOf({ geometry }: Fitting, { domain, markers }: FlowSetup, sharpCorner: boolean): number {
  if (!domain.solid) return 2;
  const meetsLids = domain.lids && geometry.type !== 'body';
  return sharpCorner || meetsLids || domain.partner || markers.stiffness < Infinity ? 1 : 1.5;
}

/** In cells: how far an inclined wall acts from its true place, as measured from 20 to 64 cells across. */
const MISPLACED = 0.01;
/** What the polymer's tension at an immersed wall leaves on the `tensionSpacing`. */
const OF_TENSION = 0.005;

/** These change with the walls' place among the cells, by as much as they are, so three levels can agree by chance. */
function scatterOf({ domain, stepping }: FlowSetup, passage: Passage): Resolution['leastErrors'] {
  const ofTension = (size: number) => OF_TENSION * (size / tensionSpacing(domain, stepping.fluid, passage)) ** 2;
  // The flow rate goes as the cube of the width.
  if (domain.incline) return (size) => ({ flowRate: ofTension(size) + (3 * MISPLACED * size) / domain.length });
  return domain.hasDrag ? (size) => ({ drag: ofTension(size), dragCoefficient: ofTension(size) }) : undefined;
}

/** They draw closer where the geometry would not fit on the usual ones. */
function companionsOf(fitting: Fitting, planar: boolean, spacing: number): number[] {
  const [usual, room] = [COMPANIONS[planar ? 'planar' : 'solid'], coarsestSpacing(fitting) / spacing];
  if (room >= usual[0] * (1 - 1e-9)) return usual;
  return room >= LEAST_RATIO ** 3 ? [room, Math.sqrt(room)] : [Math.max(room, LEAST_RATIO)];
}

export function resolutionOf(
  study: ContinuumStudy,
  fitting: Fitting,
  setup: FlowSetup,
  scale: Scale,
  { passage, sharpCorner = false }: { passage?: Passage; sharpCorner?: boolean },
): Resolution {
  const { domain, stepping } = setup;
  const [plain, spacing] = [studyScale(study.units), scale.toStudy('length', 1)];
  function scaled(asked: number): Rescaled | string {
    const wanted = asked * spacing;
    const range: [number, number] =
      asked > 1
        ? [Math.max(LEAST_RATIO * spacing, wanted / REACH), REACH * wanted]
        : [wanted / REACH, spacing / LEAST_RATIO];
    const found = asked === 1 ? spacing : alignedSpacing(fitting, wanted, range, spacing);
    if (found === undefined)
      return `No ${asked > 1 ? 'coarser' : 'finer'} grid.spacing near this one both divides the box and resolves the geometry.`;
    const factor = found / spacing;
    const settings = {
      'grid.spacing': plain.figure('Grid spacing', 'length', found),
      ...scaledSteps(study, study.method.stepTolerance * factor ** 2, factor),
      // A companion need only be quick.
      ...(factor > 1 && { 'method.constraints': null }),
    };
    return { factor, settings };
  }
  const shared = {
    order: orderOf(fitting, setup, sharpCorner),
    companions: companionsOf(fitting, domain.planar, spacing),
    scaled,
  };
  if (domain.drawn) {
    const main = mainOfDrawn(domain.drawn, stepping.fluid, scale);
    return { ...shared, main, leastErrors: scatterOfDevice(domain.drawn) };
  }
  return {
    ...shared,
    leastErrors: passage && scatterOf(setup, passage),
    main: mainResults(scale, {
      ...domain,
      span: domain.planar ? undefined : domain.cells[2],
      viscosity: zeroShearViscosity(stepping.fluid),
      solventViscosity: 1,
      drive: domain.body?.drive,
    }),
  };
}
