/** An imported surface as faces, and as the outlines that a plane cuts from it. */
import type { Shape, Vector } from '../../engine/study/run-record.ts';
import { vectorOf } from './camera.ts';
import { within, type Pair, type Plane } from './plane.ts';

type Mesh = Pick<Extract<Shape, { type: 'mesh' }>, 'points' | 'triangles'>;

const pointOf = ({ points }: Mesh, index: number, sides: number[]): Vector =>
  vectorOf((axis) => points[3 * index + axis] * sides[axis]);

/** Centred on the origin. */
export const meshFaces = (mesh: Mesh, sides: Vector): Vector[][] =>
  Array.from({ length: mesh.triangles.length / 3 }, (_, face) =>
    mesh.triangles.slice(3 * face, 3 * face + 3).map((index) => pointOf(mesh, index, sides)),
  );

/** Each triangle that the plane cuts joins two of its edges, and on a closed surface the joints form loops. */
export function meshOutlines(mesh: Mesh, sides: number[], centre: number[], { axis, coordinate }: Plane): Pair[][] {
  const { points, triangles } = mesh;
  const height = (index: number) => centre[axis] + points[3 * index + axis] * sides[axis] - coordinate;
  const joints = new Map<number, number[]>();
  for (let at = 0; at < triangles.length; at += 3) {
    const cut = [0, 1, 2].flatMap((n) => {
      const [a, b] = [triangles[at + n], triangles[at + ((n + 1) % 3)]];
      return height(a) > 0 === height(b) > 0 ? [] : Math.min(a, b) * points.length + Math.max(a, b);
    });
    for (const [n, edge] of cut.entries()) joints.set(edge, [...(joints.get(edge) ?? []), cut[1 - n]]);
  }
  const crossing = (edge: number): Pair => {
    const [a, b] = [Math.floor(edge / points.length), edge % points.length];
    const [from, to, share] = [pointOf(mesh, a, sides), pointOf(mesh, b, sides), height(a) / (height(a) - height(b))];
    return within(
      axis,
      vectorOf((each) => centre[each] + from[each] + share * (to[each] - from[each])),
    );
  };
  const outlines: Pair[][] = [];
  for (const [start, unused] of joints) {
    const outline: Pair[] = [];
    for (let [edge, next] = [start, unused.pop()]; next !== undefined; [edge, next] = [next, joints.get(next)?.pop()]) {
      const back = joints.get(next) ?? [];
      back.splice(back.indexOf(edge), 1);
      outline.push(crossing(edge));
    }
    if (outline.length > 0) outlines.push(outline);
  }
  return outlines;
}
