/** How many elements the levels have. */
import { mirrorsOf } from '../../../../physics/geometry/meshing/curved-mesh.ts';
import { slendernessOf } from '../../../../physics/geometry/meshing/sizing.ts';
import { reentrantCorners } from '../../../../physics/geometry/outline.ts';
import type { Rescaled } from '../../../../study/contract.ts';
import type { ContinuumStudy } from '../../schema.ts';
import { scaledSteps } from '../../step-control.ts';
import { columnsFor, elementsFigure, type MeshSetup, STRIP_SHAPE } from '../setup.ts';
import type { Outline } from './outlines.ts';

/** The elements of the first level. */
const COARSEST = { channel: 130, bead: 500, smooth: 600, sharp: 1100 };
/** What it gains for each gap of boundary, beyond those that it has room for. */
const PASSAGES = { elements: 1.5, free: 300 };
const FEWEST = 100;

export function usualElements({ type, curves, usual }: Outline): number {
  if (usual !== undefined) return usual;
  if (type === 'channel' || type === 'bead') return COARSEST[type];
  const passages =
    PASSAGES.elements * Math.max(0, slendernessOf(curves) * 2 ** mirrorsOf(curves).length - PASSAGES.free);
  return COARSEST[reentrantCorners(curves).length > 0 ? 'sharp' : 'smooth'] + Math.round(passages);
}

export function coarsestOf(usual: number, asked: number | undefined, estimated: boolean, capacity: number): number {
  // With many modes the levels begin coarser, so that three of them fit.
  if (asked === undefined) return Math.ceil(Math.max(usual / 4, Math.min(usual, capacity / 5)));
  return asked / 2 ** Math.max(estimated ? 2 : 1, Math.round(Math.log2(asked / usual)));
}

/** In a channel it is the rows that resolve the flow, and only a whole number of columns keeps them in proportion. */
function elementsAt({ type }: Outline, present: number, asked: number): { elements: number; factor: number } {
  if (type !== 'channel' || asked === 1) {
    const elements = Math.round(present / asked ** 2);
    return { elements, factor: Math.sqrt(present / elements) };
  }
  const rows = present / columnsFor(present);
  const columns = Math.round(rows / asked / STRIP_SHAPE);
  return { elements: STRIP_SHAPE * columns ** 2, factor: rows / (STRIP_SHAPE * columns) };
}

/** The steps' tolerance is the first level's, and falls with the elements by itself. */
export function scaledMesh(study: ContinuumStudy, setup: MeshSetup, present: number, asked: number): Rescaled | string {
  const { elements, factor } = elementsAt(setup.outline, present, asked);
  // Corners and narrow gaps keep their own elements, so a smaller mesh would not be coarser throughout.
  const fewest = Math.max(FEWEST, Math.ceil(usualElements(setup.outline) / 4));
  if (asked > 1 && (elements < fewest || factor <= 1)) return `This geometry needs ${fewest} elements or more.`;
  const steps = scaledSteps(study, setup.stepTolerance, factor);
  return { factor, settings: { 'mesh.elements': elementsFigure(elements), ...steps } };
}
