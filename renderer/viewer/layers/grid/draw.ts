import type { Polyline } from '../../../../engine/physics/geometry/drawing.ts';
import { rectangle, within } from '../../../../engine/physics/geometry/plane.ts';
import type { MeshData, Scene, Vector } from '../../../../engine/study/run-record.ts';
import { inksOf, rgbOf } from '../../colours/inks.ts';
import { isMesh } from '../../fields/field.ts';
import { isHalf, meshOf } from '../../fields/mesh.ts';
import { linesPart, type Part } from '../../painters/part.ts';
import { boxEdges, distanceToFaces } from '../../space/box.ts';
import { planeOf, pointOn } from '../../space/cut.ts';
import { between, moved, tripleAt } from '../../space/vectors.ts';
import { plainColour, type Subject } from '../../worker/subject.ts';
import type { Drawing } from '../contract.ts';
import type { GridLayer } from './layer.ts';

/** Each side once, as the parabola through its three nodes. */
export function meshEdges(data: MeshData, z: number): Polyline[] {
  const [{ nodes, elements, sides }, seen] = [meshOf(data), new Set<number>()];
  return [...sides.keys()].flatMap((side) => {
    const [from, middle, to] = [side % 3, 3 + (side % 3), (side + 1) % 3].map(
      (n) => elements[6 * Math.floor(side / 3) + n],
    );
    if (seen.size === seen.add(middle).size) return [];
    const at = (t: number, axis: number) =>
      (1 - t) * (1 - 2 * t) * nodes[2 * from + axis] +
      4 * t * (1 - t) * nodes[2 * middle + axis] +
      t * (2 * t - 1) * nodes[2 * to + axis];
    return [(sides[side] < 0 ? [0, 1] : [0, 0.25, 0.5, 0.75, 1]).map((t): Vector => [at(t, 0), at(t, 1), z])];
  });
}

/** Half a mesh is mirrored. The 3D view has no frame to cut off what lies outside the box. */
function meshLines(data: MeshData, planar: Scene, { size }: Scene, isFlat: boolean): Polyline[] {
  const isNear = (line: Polyline) => isFlat || line.every((point) => distanceToFaces(size, ...point) > -1e-6 * size[0]);
  const half = meshEdges(data, size[2] / 2).filter(isNear);
  const mirrored = (line: Polyline) => line.map(([x, y, z]): Vector => [x, size[1] - y, z]);
  return isHalf(data, planar) ? [...half, ...half.map(mirrored)] : half;
}

export async function drawGrid({ colouring, levels, markers, opacity }: GridLayer, subject: Subject): Promise<Drawing> {
  const [{ scene }, { run, cut, projection, dark }] = [subject.space, subject.order];
  const [inks, plane, parts] = [inksOf(dark), cut && planeOf(cut), [] as Part[]];
  const stored = scene.meshed ? (await subject.field(scene.fields[0].name)).stored : undefined;
  if (stored && isMesh(stored)) {
    subject.note(`${stored.elements.length / 6} elements`);
    const lines = meshLines(stored, run.scene, scene, projection !== 'space');
    parts.push(linesPart(lines, { ink: plainColour(colouring), width: 0.5, opacity, onCut: true }));
  }
  if (levels && scene.levels) {
    const edges = scene.levels.flatMap(({ low, high }): Polyline[] => {
      if (!cut || !plane) return boxEdges(between(low, high)).map(({ ends }) => ends.map((end) => moved(low, 1, end)));
      const corners = rectangle(within(plane.axis, low), within(plane.axis, high)).map((place) =>
        pointOn(cut, ...place),
      );
      return plane.coordinate < low[plane.axis] || plane.coordinate > high[plane.axis]
        ? []
        : [[...corners, corners[0]]];
    });
    const ink = plainColour(colouring) ?? (plane ? null : rgbOf(inks.outline));
    parts.push(linesPart(edges, { ink, width: 1, opacity, onCut: plane !== undefined }));
  }
  if (markers && scene.markers) {
    const { positions, radius } = scene.markers;
    const near = Array.from({ length: positions.length / 3 }, (_, n) => tripleAt(positions, n)).filter(
      (point) => !plane || scene.planar || Math.abs(point[plane.axis] - plane.coordinate) <= 2 * radius,
    );
    const [points, ink] = [Float32Array.from(near.flat()), rgbOf(inks.marker)];
    parts.push({
      kind: 'beads',
      points,
      ink,
      bonds: new Uint32Array(),
      bondInk: ink,
      radius,
      leastPixels: 1,
      showThrough: true,
      opacity,
    });
  }
  return {
    parts,
    caption: scene.meshed
      ? 'the mesh'
      : markers && scene.markers
        ? 'the markers of the solids'
        : 'the outlines of the finer levels of the grid',
  };
}
