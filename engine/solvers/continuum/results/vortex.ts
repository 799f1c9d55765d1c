/** The vortex in the corner before a contraction. */
import type { Report } from '../../../study/report.ts';
import { VORTEX_LENGTH } from './names.ts';
import type { WallProfile, WallStation } from './walls.ts';

/**
 * From the face of the block, at x = `face`, up the outer wall to where the flow leaves it. That is the first change in
 * the sign of the shear stress, coming from the inlet; Moffatt's smaller eddies give the later ones.
 */
export function vortexLength(stations: WallStation[], face: number): number | undefined {
  const before = stations.filter(({ x }) => x < face).toSorted((a, b) => a.x - b.x);
  const reversed = before.findIndex(({ shearStress }) => shearStress * before[0].shearStress < 0);
  if (reversed < 0) return undefined;
  const [a, b] = [before[reversed - 1], before[reversed]];
  return face - (a.x + ((b.x - a.x) * a.shearStress) / (a.shearStress - b.shearStress));
}

/** The longest on any of the walls. None is reported where the cells are too large to hold one. */
export function reportVortex(report: Report, walls: WallProfile[], face: number): void {
  const lengths = walls.flatMap(({ stations }) => vortexLength(stations, face) ?? []);
  if (lengths.length > 0) report.result(VORTEX_LENGTH, Math.max(...lengths));
}
