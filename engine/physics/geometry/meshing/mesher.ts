/**
 * Curved triangles for any outline with holes, with sides of about unit length in a metric. The boundary is divided
 * first and joined by a constrained Delaunay triangulation, which is then filled (Borouchaki et al. 1997).
 */
import Constrainautor from '@kninnug/constrainautor';
import Delaunator from 'delaunator';
import {
  boxRound,
  type Curve,
  distanceBetween,
  lengthOfCurve,
  pointOn,
  radiusOf,
  successorsOf,
  tangentOf,
} from '../outline.ts';
import { type Pair, rectangle } from '../plane.ts';
import { curvedMesh, foldOf } from './curved-mesh.ts';
import type { Mesh } from './element.ts';
import { lengthIn, type MetricField, withEigenvalues } from './metric.ts';
import { nextSide, Triangulation } from './triangulation.ts';

/** Says why and where, in the outline's coordinates. */
export class MeshFailure extends Error {
  readonly position: Pair;

  constructor(message: string, position: Pair) {
    super(message);
    this.position = position;
  }
}

/** The most that a side turns, in radians; and its greatest length squared, over the radius and the height beside it. */
const [MOST_TURN, BULGE] = [0.4, 0.5];

/** The shares at which a span from 0 to 1 is cut, so that each piece holds the same part of `density`, at most one. */
export function equidistributed(density: (share: number) => number, fewest = 1): number[] {
  const shares = [0];
  while (shares[shares.length - 1] < 1) {
    const last = shares[shares.length - 1];
    shares.push(Math.min(1, last + 0.125 / Math.max(density(last), fewest)));
  }
  const steps = shares.length - 1;
  const total = steps - 1 + (1 - shares[steps - 1]) * 8 * Math.max(density(shares[steps - 1]), fewest);
  const count = Math.max(fewest, Math.ceil(total / 8 - 0.25));
  return Array.from({ length: count }, (_, n) => {
    const place = (n * total) / count;
    const step = Math.floor(place);
    return shares[step] + ((place - step) * (shares[step + 1] - shares[step])) / Math.min(1, total - step);
  });
}

function densityOn(curve: Curve, field: MetricField): (share: number) => number {
  const radius = radiusOf(curve);
  return (share) => {
    const [metric, [x, y]] = [field(...pointOn(curve, share)), tangentOf(curve, share)];
    const forCurvature = Math.max(1 / (MOST_TURN * radius), Math.sqrt(lengthIn(metric, -y, x) / (BULGE * radius)));
    return lengthOfCurve(curve) * Math.max(lengthIn(metric, x, y), forCurvature);
  };
}

/** The starts of each curve's sides. */
function divide(curves: Curve[], field: MetricField): Pair[][] {
  const shares: number[][] = [];
  for (const curve of curves) {
    const own = densityOn(curve, field);
    if (curve.twin === undefined) shares.push(equidistributed(own));
    else if (curve.twin < shares.length)
      shares.push([
        0,
        ...shares[curve.twin]
          .slice(1)
          .toReversed()
          .map((share) => 1 - share),
      ]);
    else {
      const image = densityOn(curves[curve.twin], field);
      shares.push(equidistributed((share) => Math.max(own(share), image(1 - share)), 2));
    }
  }
  return curves.map((curve, n) => shares[n].map((share) => pointOn(curve, share)));
}

/** The triangles on the left of the boundary's sides, which run from each point to its `next`. */
function trianglesWithin(points: Pair[], next: number[], frame: Pair[]): number[] {
  const delaunay = Delaunator.from([...points, ...frame]);
  const constraints = new Constrainautor(delaunay);
  for (const [from, to] of next.entries()) {
    try {
      constraints.constrainOne(from, to);
    } catch {
      throw new MeshFailure('The outline crosses or touches itself', points[from]);
    }
  }
  // Delaunator's triangles run clockwise, so those within have the boundary's sides backwards.
  const { triangles, halfedges } = delaunay;
  const isBoundary = (side: number) => next.at(triangles[nextSide(side)]) === triangles[side];
  const within = new Set([...triangles.keys()].filter(isBoundary).map((side) => side - (side % 3)));
  for (const first of within) {
    for (let side = first; side < first + 3; side++) {
      if (isBoundary(side)) continue;
      if (halfedges[side] < 0 || isBoundary(halfedges[side]))
        throw new MeshFailure('The outline does not enclose the fluid', points[triangles[side]]);
      within.add(halfedges[side] - (halfedges[side] % 3));
    }
  }
  return [...within].flatMap((first) => [triangles[first], triangles[first + 2], triangles[first + 1]]);
}

/** Points on a slanting line are in line only to rounding, which on the convex hull leaves slivers. A frame keeps them off it. */
function frameRound(curves: Curve[]): Pair[] {
  if (curves.every(({ from, to, arc }) => arc ?? (from[0] === to[0] || from[1] === to[1]))) return [];
  const { low, high } = boxRound(curves);
  const margin = distanceBetween(low, high);
  return rectangle([low[0] - margin, low[1] - margin], [high[0] + margin, high[1] + margin]);
}

function attempt(curves: Curve[], field: MetricField): Mesh {
  const [pieces, successors] = [divide(curves, field), successorsOf(curves)];
  if (successors.includes(-1)) throw new MeshFailure('The outline is not closed', curves[successors.indexOf(-1)].to);
  let count = 0;
  const starts = pieces.map(({ length }) => (count += length) - length);
  const curveFrom = pieces.flatMap((piece, curve) => piece.map(() => curve));
  const next = curveFrom.map((curve, n) => (curveFrom[n + 1] === curve ? n + 1 : starts[successors[curve]]));
  const triangulation = new Triangulation(
    pieces.flat(),
    trianglesWithin(pieces.flat(), next, frameRound(curves)),
    field,
  );
  triangulation.fill();
  const { x, y, corners, twins } = triangulation;
  const sides = corners.map((from, side) => (twins[side] < 0 ? curveFrom[from] : -1));
  return curvedMesh({ points: x.map((each, n) => [each, y[n]]), corners, sides }, curves);
}

/** Where thin elements fold over a curved side, it tries again with rounder ones. */
export function meshOutline(curves: Curve[], field: MetricField): Mesh {
  let fold: Pair = [0, 0];
  for (const aspect of [Infinity, 8, 3, 1]) {
    const mesh = attempt(curves, (x, y) =>
      aspect === Infinity
        ? field(x, y)
        : withEigenvalues(field(x, y), (value, larger) => Math.max(value, larger / aspect ** 2)),
    );
    const found = foldOf(mesh);
    if (!found) return mesh;
    fold = found;
  }
  throw new MeshFailure('An element folds over a curved wall', fold);
}
