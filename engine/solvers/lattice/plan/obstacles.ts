import type { Findings } from '../../../study/findings.ts';
import { refuse, rounded } from '../../../study/problem.ts';
import type { Physics } from './physics.ts';

/** An obstacle that the lattice cannot see would stop beads and let the fluid through. */
export function checkObstacles({ geometry, temperature }: Physics, findings: Findings): void {
  for (const [index, { record, bounds, distance }] of geometry.obstacles.entries()) {
    if (record.type === 'device') continue;
    const key = `domain.obstacles.${index}`;
    const outside = bounds.center.findIndex(
      (coordinate, axis) => coordinate < -1e-6 || coordinate > geometry.size[axis] + 1e-6,
    );
    if (outside >= 0) {
      refuse(
        `${key}.center`,
        `lies outside the domain along ${'xyz'[outside]}. Use a value from 0 to ${findings.scale.text('length', geometry.size[outside], 6)}.`,
      );
    }
    const reach = (axis: number) =>
      geometry.size[axis] + (geometry.periodic[axis] ? 0 : Math.abs(2 * bounds.center[axis] - geometry.size[axis]));
    if (bounds.sides.every((side, axis) => side >= reach(axis)) && record.type === 'box')
      refuse(`${key}.size`, 'fills the domain. Make it smaller.');
    const [x, y, z] = bounds.center.map(
      (coordinate, axis) => Math.min(Math.floor(Math.abs(coordinate)), geometry.cells[axis] - 1) + 0.5,
    );
    // The middle of a mesh may be a hole.
    if (record.type === 'mesh' ? Math.min(...bounds.sides) < 2 : distance(x, y, z) >= 0)
      refuse(
        key,
        `${record.type === 'mesh' ? 'is under two cells thick' : 'covers the centre of no cell'}, so the fluid would not feel it. Make it larger, or use a finer grid.`,
      );
    if ('radius' in record && record.radius < 2)
      findings.warn(
        `${key}.radius`,
        `is under two cells, so its drag can be off by ${temperature > 0 ? 'tens of' : 'several'} per cent. Use a finer grid.`,
      );
  }
}

/** In cells. A narrower gap may be closed, or pass the wrong flow. */
const NARROWEST_GAP = 2.5;

export function checkPassage({ passage, pressureGradient, geometry }: Physics, findings: Findings): void {
  if (!passage || pressureGradient === 0) return;
  const { gap, blockedBelow } = passage;
  const key = geometry.obstacles[0].record.type === 'device' ? 'domain.holes' : 'domain.obstacles';
  const text = (length: number) => findings.scale.text('length', length, 2);
  if (blockedBelow !== undefined) {
    findings.warn(
      key,
      `leave the flow no way through that is wider than about ${text(2 * blockedBelow)}. If there is a narrower one, use a grid with five cells across it.`,
    );
  } else if (gap < NARROWEST_GAP) {
    findings.warn(
      key,
      `leave the flow a gap of ${text(gap)}, which is only ${rounded(gap, 2)} cells. Use a grid with five or more across it.`,
    );
  }
}
