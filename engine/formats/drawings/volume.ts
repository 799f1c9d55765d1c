/** The section of a fluid volume in an STL file: that of a chip of one depth, or half of that of a body that is round about an axis. */
import { rounded } from '../../study/problem.ts';
import { unreadable } from '../../study/unreadable.ts';
import { boundsOf, readStl } from '../stl.ts';
import type { Point, Segment, Sheet } from './strokes.ts';

export interface Section extends Sheet {
  /** Absent for a round body, whose axis is y = 0. */
  depth?: number;
}

interface Facet {
  corners: number[][];
  normal: number[];
  area: number;
}

/** The share of the surface that may be of another shape. */
const ODD = 0.002;
/** The sine of the angle by which a wall may lean, or a facet of a round body look sideways. */
const [LEANING, SIDEWAYS] = [0.01, 0.1];

/** Of a depth or a radius: a corner that is so near a plane lies on it, so that a cut leaves no slivers. */
const ON_PLANE = 2e-4;
const levelled = (height: number, size: number): number => (Math.abs(height) < ON_PLANE * size ? 0 : height);

function facetsOf(bytes: Uint8Array): Facet[] {
  const { points, triangles } = readStl(bytes);
  return Array.from({ length: triangles.length / 3 }, (_, n) => {
    const corners = [0, 1, 2].map((k) => [...points.subarray(3 * triangles[3 * n + k], 3 * triangles[3 * n + k] + 3)]);
    const [a, b] = [1, 2].map((k) => corners[k].map((part, axis) => part - corners[0][axis]));
    const cross = [0, 1, 2].map(
      (axis) => a[(axis + 1) % 3] * b[(axis + 2) % 3] - a[(axis + 2) % 3] * b[(axis + 1) % 3],
    );
    return { corners, normal: cross.map((part) => part / Math.hypot(...cross)), area: Math.hypot(...cross) / 2 };
  }).filter(({ area }) => area > 0);
}

/** Where `height` is zero. Both facets of an edge find the very same point on it. */
function cutBy(facets: Facet[], height: (point: number[]) => number, flat: (point: number[]) => Point): Segment[] {
  return facets.flatMap(({ corners }) => {
    const [from, to] = corners.flatMap((corner, n) => {
      const [below, above] = [corner, corners[(n + 1) % 3]].toSorted((a, b) => height(a) - height(b));
      if (height(below) > 0 || height(above) <= 0) return [];
      const share = height(below) / (height(below) - height(above));
      return [flat(below.map((part, axis) => part + share * (above[axis] - part)))];
    });
    return from && from.join() !== to.join() ? { from, to, angle: 0 } : [];
  });
}

/** The plane is laid through a corner far from the axis, where the facets have the body's true radius. */
function halfSectionOf(facets: Facet[], axis: number, centre: number[]): Segment[] {
  const radial = (point: number[]) => [1, 2].map((step) => point[(axis + step) % 3] - centre[(axis + step) % 3]);
  const farthest = facets
    .flatMap(({ corners }) => corners.map(radial))
    .reduce((best, each) => (Math.hypot(...each) > Math.hypot(...best) ? each : best));
  const radius = Math.hypot(...farthest);
  const [c, s] = farthest.map((part) => part / radius);
  const whole = cutBy(
    facets,
    (point) => levelled(c * radial(point)[1] - s * radial(point)[0], radius),
    (point) => [point[axis], c * radial(point)[0] + s * radial(point)[1]],
  );
  const onAxis: Point[] = [];
  const upper = whole.flatMap(({ from, to }) => {
    const [low, high] = [from, to].map(([x, y]): Point => [x, levelled(y, radius)]).toSorted((a, b) => a[1] - b[1]);
    if (high[1] <= 0) return [];
    if (low[1] <= 0) onAxis.push([low[0] + ((high[0] - low[0]) * low[1]) / (low[1] - high[1]), 0]);
    return { from: low[1] > 0 ? low : onAxis[onAxis.length - 1], to: high, angle: 0 };
  });
  const ends = onAxis.toSorted((a, b) => a[0] - b[0]);
  return [
    ...upper,
    ...ends.flatMap((from, n) => (n % 2 === 0 && ends[n + 1] ? { from, to: ends[n + 1], angle: 0 } : [])),
  ];
}

const centreOf = ({ corners: [a, b, c] }: Facet, axis: number): number => (a[axis] + b[axis] + c[axis]) / 3;

export function readVolume(bytes: Uint8Array): Section {
  const facets = facetsOf(bytes);
  const { centre, size } = boundsOf(facets.flatMap(({ corners }) => corners.flat()));
  const whole = facets.reduce((sum, { area }) => sum + area, 0);
  // The box round a ring of an odd number of sides is off its axis.
  const middle = [0, 1, 2].map((axis) =>
    facets.reduce((sum, facet) => sum + (facet.area * centreOf(facet, axis)) / whole, 0),
  );
  const shareOf = (isOdd: (facet: Facet) => boolean) =>
    facets.reduce((sum, facet) => sum + (isOdd(facet) ? facet.area : 0), 0) / whole;
  const uneven = [0, 1, 2].map(
    (axis) =>
      shareOf(
        ({ normal, corners }) =>
          Math.abs(normal[axis]) > LEANING &&
          corners.some((corner) => Math.abs(corner[axis] - centre[axis]) < (0.5 - 1e-4) * size[axis]),
      ) + shareOf(({ normal }) => Math.abs(normal[axis]) > LEANING && Math.abs(normal[axis]) < 1 - 1e-4),
  );
  const unround = [0, 1, 2].map((axis) =>
    shareOf((facet) => {
      const [i, j] = [(axis + 1) % 3, (axis + 2) % 3];
      const [y, z] = [i, j].map((each) => centreOf(facet, each) - middle[each]);
      return Math.abs(y * facet.normal[j] - z * facet.normal[i]) > SIDEWAYS * Math.hypot(y, z);
    }),
  );
  const round = unround.findIndex((share) => share < ODD);
  const [flat] = [2, 1, 0].filter((axis) => uneven[axis] < ODD).toSorted((a, b) => size[a] - size[b]);
  const strokesOf = (segments: Segment[]) => segments.map((segment) => ({ layer: 'section', segments: [segment] }));
  // A disc is a round chamber, and a longer cylinder is a pipe.
  if (flat !== undefined && (round < 0 || size[flat] < size[(flat + 1) % 3])) {
    const [i, j] = [0, 1, 2].filter((axis) => axis !== flat);
    const segments = cutBy(
      facets,
      (point) => levelled(point[flat] - centre[flat], size[flat]),
      (point) => [point[i], point[j]],
    );
    return { strokes: strokesOf(segments), depth: size[flat], notes: [`It has one depth, along its ${'xyz'[flat]}.`] };
  }
  if (round >= 0)
    return {
      strokes: strokesOf(halfSectionOf(facets, round, middle)),
      notes: [`It is round about its ${'xyz'[round]}, which becomes the axis y = 0.`],
    };
  return unreadable(
    `A device has one depth, or is round about an axis, and ${rounded(100 * Math.min(1, ...uneven), 2)}% of this surface leans or is a step in the depth. Export the channels alone, without their tubes and draft, lying square to an axis.`,
  );
}
