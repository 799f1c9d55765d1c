import type { Plane } from '../../../engine/physics/geometry/plane.ts';
import { vectorOf } from '../../../engine/physics/geometry/shape.ts';
import type { FieldData, Vector } from '../../../engine/study/run-record.ts';
import { flowOf } from './flow-sampler.ts';
import type { FlowArrow } from './imposed-flow.ts';

/** Shorter arrows than this share of a whole one would be dots. */
const SHORTEST = 0.03;

/**
 * The velocity on an even grid, or its part within a plane. An arrow nearly reaches the next at `wholeSpeed`, or at the
 * fastest speed if that is more.
 */
export function velocityArrows(
  velocity: FieldData,
  size: Vector,
  density: number,
  plane?: Plane,
  wholeSpeed = 0,
): { all: FlowArrow[]; fastest: number } {
  const sides = size.filter((_, axis) => axis !== plane?.axis);
  const wanted = plane ? 60 * 30 ** density : 60 * 20 ** density;
  const pitch = (sides.reduce((product, side) => product * side) / wanted) ** (1 / sides.length);
  const [xs, ys, zs] = size.map((side, axis) => {
    const count = Math.min(Math.round(wanted), Math.max(1, Math.round(side / pitch)));
    return axis === plane?.axis
      ? [plane.coordinate]
      : Array.from({ length: count }, (_, n) => ((n + 0.5) * side) / count);
  });
  const flow = flowOf(velocity, size);
  const found = xs
    .flatMap((x) => ys.flatMap((y) => zs.map((z): Vector => [x, y, z])))
    .flatMap((middle) => {
      const vector = flow(middle)?.map((part, axis) => (axis === plane?.axis ? 0 : part));
      return vector ? { middle, vector, speed: Math.hypot(...vector) } : [];
    });
  const fastest = Math.max(0, ...found.map(({ speed }) => speed));
  const scale = Math.max(fastest, wholeSpeed);
  const all = found
    .filter(({ speed }) => speed > SHORTEST * scale)
    .map(({ middle, vector }) => ({ middle, vector: vectorOf((axis) => (0.85 * pitch * vector[axis]) / scale) }));
  return { all, fastest };
}
