/**
 * The metric for the next mesh, from the curvature of a flow's fields on the present one. Elements are short across a
 * wall layer, a wake or a strand, and long along it. The sizes are those that make the error of interpolation least for
 * a number of elements (Loseille and Alauzet 2011), and they change gradually from one element to the next.
 */
import { nearestOf } from '../../../physics/geometry/curve-index.ts';
import {
  elementCount,
  ElementPoint,
  type Mesh,
  NODE_PLACES,
  vertexCount,
} from '../../../physics/geometry/meshing/element.ts';
import { Locator } from '../../../physics/geometry/meshing/locator.ts';
import { foldedPlace, mirrorsOf } from '../../../physics/geometry/meshing/curved-mesh.ts';
import {
  determinantOf,
  intersection,
  lengthIn,
  type Metric,
  type MetricField,
  plus,
  times,
  withEigenvalues,
} from '../../../physics/geometry/meshing/metric.ts';
import { MOST_ASPECT, plainSizing, type Sizing } from '../../../physics/geometry/meshing/sizing.ts';
import { type Curve, distanceBetween, reentrantCorners } from '../../../physics/geometry/outline.ts';

/** Values at the nodes, and how much an error in them matters at each. */
export interface Tracked {
  values: Float64Array;
  weights: Float64Array | number;
}

export interface Region {
  curves: Curve[];
  /** `plainSizing`, unless another is given. */
  sizingOf?: (curves: Curve[]) => Sizing;
  /** The elements at which the longest sides and those at corners have their usual sizes, if not a thousand. */
  usual?: number;
  /** How many times smaller the largest elements must be, where a result is read from a flow too weak to draw them. */
  attention?: (x: number, y: number) => number;
  /** How much an error at a point matters, where that is not the same everywhere. */
  importance?: (x: number, y: number) => number;
}

/** The share by which a size may grow over one element. */
const GROWTH = 0.5;
/** Of the determinant, by which the metric is divided to make the error least in the mean square. */
const POWER = 1 / 6;
/** With a thousand elements: the longest side over the local reach, and that at a sharp corner over its gap. */
const [LONGEST, AT_CORNER] = [1, 0.01];

const cornersOf = ({ elements }: Mesh, element: number) => elements.subarray(6 * element, 6 * element + 3);

/** The weighted sum of the fields' absolute Hessians, as xx, xy and yy at each vertex. */
export function curvatureOf(mesh: Mesh, fields: Tracked[]): Float64Array {
  const [sums, areas] = [3, 1].map((count) => new Float64Array(count * vertexCount(mesh)));
  const points = [0, 1, 2].map(() => new ElementPoint());
  for (let element = 0; element < elementCount(mesh); element++) {
    const [a, b, c] = points.map((point, n) => point.moveTo(mesh, element, NODE_PLACES[n][0], NODE_PLACES[n][1]));
    const area = (b.x - a.x) * (c.y - a.y) - (c.x - a.x) * (b.y - a.y);
    const [byX, byY] = [
      [b.y - c.y, c.y - a.y, a.y - b.y],
      [c.x - b.x, a.x - c.x, b.x - a.x],
    ];
    let sum: Metric = [0, 0, 0];
    for (const { values, weights } of fields) {
      const hessian: Metric = [0, 0, 0];
      let weight = 0;
      for (let n = 0; n < 6; n++) {
        const node = mesh.elements[6 * element + n];
        weight += (typeof weights === 'number' ? weights : weights[node]) / 6;
        for (let k = 0; k < 3; k++) {
          hessian[0] += values[node] * points[k].byX[n] * byX[k];
          hessian[1] += (values[node] * (points[k].byX[n] * byY[k] + points[k].byY[n] * byX[k])) / 2;
          hessian[2] += values[node] * points[k].byY[n] * byY[k];
        }
      }
      sum = plus(sum, withEigenvalues(hessian, Math.abs), weight);
    }
    for (const vertex of cornersOf(mesh, element)) {
      areas[vertex] += area;
      for (let k = 0; k < 3; k++) sums[3 * vertex + k] += sum[k];
    }
  }
  return sums.map((sum, n) => sum / areas[Math.floor(n / 3)]);
}

function limitGrowth(mesh: Mesh, metrics: Metric[]): void {
  const { nodes, elements } = mesh;
  const pass = (from: number, to: number) => {
    const length = lengthIn(metrics[from], nodes[2 * to] - nodes[2 * from], nodes[2 * to + 1] - nodes[2 * from + 1]);
    metrics[to] = intersection(metrics[to], times(metrics[from], (1 + GROWTH * length) ** -2));
  };
  for (let sweep = 0; sweep < 4; sweep++) {
    for (let n = 0; n < elementCount(mesh); n++) {
      const first = 6 * (sweep % 2 === 0 ? n : elementCount(mesh) - 1 - n);
      for (let k = 0; k < 3; k++) pass(elements[first + k], elements[first + ((k + 1) % 3)]);
    }
  }
}

/** How many equilateral triangles of unit side the metrics hold. */
function countIn(mesh: Mesh, metrics: Metric[]): number {
  const point = new ElementPoint();
  let count = 0;
  for (let element = 0; element < elementCount(mesh); element++) {
    const density = cornersOf(mesh, element).reduce(
      (sum, vertex) => sum + Math.log(determinantOf(metrics[vertex])) / 6,
      0,
    );
    count += (2 / Math.sqrt(3)) * point.moveTo(mesh, element, 1 / 3, 1 / 3).jacobian * Math.exp(density);
  }
  return count;
}

/** Interpolates the logarithms, which keeps a metric positive and its sizes graded. */
function fieldOf(mesh: Mesh, locator: Locator, metrics: Metric[]): MetricField {
  const logarithms = metrics.map((metric) => withEigenvalues(metric, Math.log));
  return (x, y) => {
    const { element, xi, eta } = locator.nearest(x, y);
    const [a, b, c] = cornersOf(mesh, element);
    return withEigenvalues(
      plus(plus(times(logarithms[a], 1 - xi - eta), logarithms[b], xi), logarithms[c], eta),
      Math.exp,
    );
  };
}

/** For about `elements` triangles. It has the outline's symmetry, whether or not the flow has. */
export function adaptedMetric(
  mesh: Mesh,
  curvature: Float64Array,
  { curves, sizingOf = plainSizing, usual = 1000, attention, importance }: Region,
  elements: number,
): MetricField {
  const [locator, mirrors, corners] = [new Locator(mesh), mirrorsOf(curves), reentrantCorners(curves)];
  const { gapAt, reachAt, detailAt, coarseness } = sizingOf(curves);
  const places = Array.from({ length: curvature.length / 3 }, (_, n) => [mesh.nodes[2 * n], mesh.nodes[2 * n + 1]]);
  const floor = 1e-24 * curvature.reduce((most, value) => Math.max(most, value), 1e-100);
  let shapes = places.map(([x, y], n) => {
    const given = times(Array.from(curvature.subarray(3 * n, 3 * n + 3)) as Metric, importance?.(x, y) ?? 1);
    const bounded = withEigenvalues(given, (value, larger) => Math.max(value, larger / MOST_ASPECT ** 2, floor));
    return times(bounded, determinantOf(bounded) ** -POWER);
  });
  for (const axis of mirrors) {
    const vertexAt = new Map(places.map((place, n) => [place.join(), n]));
    shapes = shapes.map((shape, n, all) => {
      const [xx, xy, yy] = all[vertexAt.get(places[n].with(axis, -places[n][axis]).join()) ?? n];
      return intersection(shape, [xx, -xy, yy]);
    });
  }

  const [fineness, nearestCorners] = [Math.sqrt(usual / elements), nearestOf(corners)];
  const cornerSizes = corners.map((corner) => coarseness * AT_CORNER * fineness * gapAt(...corner));
  const limits = places.map((place) => {
    const [x, y] = foldedPlace(place, mirrors);
    // The stress at a sharp corner has no bound. It would draw every element to itself, or hide from a coarse mesh.
    const near = nearestCorners(x, y, 4);
    const sizes = (growth: number) => near.map((n) => cornerSizes[n] + growth * distanceBetween(corners[n], [x, y]));
    const longest = Math.min((LONGEST * fineness * reachAt(x, y)) / (attention?.(x, y) ?? 1), ...sizes(GROWTH));
    return { least: Math.min(longest, detailAt(x, y)) ** -2, most: Math.max(0, ...sizes(-GROWTH / 2)) ** -2 };
  });
  let [factor, metrics] = [elements / countIn(mesh, shapes), shapes];
  for (let trial = 0; trial < 5; trial++) {
    const scaled = shapes.map((shape) => times(shape, factor));
    metrics = scaled.map((shape, n) =>
      withEigenvalues(shape, (value) => Math.max(limits[n].least, Math.min(value, limits[n].most))),
    );
    limitGrowth(mesh, metrics);
    const surplus = countIn(mesh, metrics) / elements;
    if (Math.abs(surplus - 1) < 0.05) break;
    factor /= surplus ** 1.3;
  }
  return fieldOf(mesh, locator, metrics);
}

/** For a strip whose upper half is to have about so many rows: how many for each length, at a height. */
export function rowDensity({ nodes }: Mesh, curvature: Float64Array, rows: number): (y: number) => number {
  const byHeight = new Map<number, number>();
  for (let n = 0; n < curvature.length / 3; n++) {
    const height = Math.abs(nodes[2 * n + 1]);
    byHeight.set(height, Math.max(byHeight.get(height) ?? 0, curvature[3 * n + 2] ** 0.4));
  }
  const points = [...byHeight].sort(([a], [b]) => a - b);
  const total = points
    .slice(1)
    .reduce((sum, [y, value], n) => sum + ((y - points[n][0]) * (value + points[n][1])) / 2, 0);
  const top = points[points.length - 1][0];
  return (y) => {
    const above = Math.max(
      1,
      points.findIndex(([height]) => height >= Math.min(y, top)),
    );
    const [[low, first], [high, second]] = [points[above - 1], points[above]];
    const wanted = total > 0 ? (first + ((second - first) * (y - low)) / (high - low)) / total : 1 / top;
    return rows * (0.75 * wanted + 0.25 / top);
  };
}
