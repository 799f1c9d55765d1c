import { vectorOf } from '../../../engine/physics/geometry/shape.ts';
import type { Vector } from '../../../engine/study/run-record.ts';
import { project, type Lens } from '../camera/camera.ts';
import { boxEdges } from '../space/box.ts';

export interface SideLabel {
  axis: number;
  x: number;
  y: number;
  anchor: 'start' | 'middle' | 'end';
}

const shortestLabelled = 14;

/** Where to write the length of each side: outside an edge of the silhouette, below or to the left if possible. */
export function sideLabels(lens: Lens, box: Vector): SideLabel[] {
  const [centreX, centreY] = project(
    lens,
    vectorOf((axis) => box[axis] / 2),
  );
  const edges = boxEdges(box).map(({ axis, ends }) => ({ axis, ends: ends.map((end) => project(lens, end)) }));
  const corners = edges.flatMap(({ ends }) => ends);

  const candidates = edges.flatMap(({ axis, ends: [[x0, y0], [x1, y1]] }) => {
    const length = Math.hypot(x1 - x0, y1 - y0);
    if (length < shortestLabelled || Math.abs(lens.back[axis]) > 0.985) return [];
    const [x, y] = [(x0 + x1) / 2, (y0 + y1) / 2];
    const sign = (y1 - y0) * (x - centreX) - (x1 - x0) * (y - centreY) >= 0 ? 1 : -1;
    const [outX, outY] = [(sign * (y1 - y0)) / length, (sign * (x0 - x1)) / length];
    const onSilhouette = corners.every(([cx, cy]) => (cx - x) * outX + (cy - y) * outY < 0.5);
    if (!onSilhouette) return [];
    const anchor = outX > 0.35 ? 'start' : outX < -0.35 ? 'end' : 'middle';
    const label: SideLabel = { axis, x: x + 8 * outX, y: y + 14 * outY, anchor };
    return [{ label, merit: outY - 0.3 * outX }];
  });
  const best = candidates.toSorted((a, b) => b.merit - a.merit).map(({ label }) => label);
  return [0, 1, 2].flatMap((axis) => best.find((label) => label.axis === axis) ?? []);
}
