import { MESH_REVISION } from '../../../editing/earlier-readings.ts';
import type { Figure } from '../../../study/run-record.ts';
import type { ContinuumStudy } from '../schema.ts';

/**
 * Whether a run has today's numerics. One that began with an earlier revision goes on without all that this switches on,
 * with its old automatic spacing and the old layout of its checkpoint.
 */
export const isSharp = (numerics: number): boolean => numerics >= MESH_REVISION;

/** A study on the grid, with what it leaves automatic there filled in. */
export function onGrid(study: ContinuumStudy) {
  const { kernel = 'four-point', markers = 'shell' } = study.method;
  return {
    ...study,
    grid: { ...study.grid, levels: study.grid.levels ?? 1 },
    method: { ...study.method, kernel, markers },
  };
}

export type GridStudy = ReturnType<typeof onGrid>;

/** What `onGrid` fills in for the markers, to be put on record. */
export function markerChoices(study: ContinuumStudy): Record<string, Figure> {
  const { kernel, markers } = onGrid(study).method;
  return {
    ...(!study.method.kernel && { 'method.kernel': { label: 'Kernel', value: kernel, unit: '' } }),
    ...(!study.method.markers && { 'method.markers': { label: 'Markers', value: markers, unit: '' } }),
  };
}
