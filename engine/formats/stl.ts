/** Closed surfaces from STL files, binary or text. */
import { unreadable } from '../study/unreadable.ts';
import { requireNumber, textLines } from './input-file.ts';

export interface Mesh {
  /** x, y and z of each point in turn. */
  points: Float64Array;
  /** Three points for each. */
  triangles: Uint32Array;
  /** Whether neighbouring triangles agree on which side is out. */
  oriented: boolean;
}

const MOST_TRIANGLES = 200_000;
const [HEADER, RECORD] = [84, 50];
/** Corners closer than this share of the size are one point. */
const WELD = 1e-6;

function requireFew(triangles: number): void {
  if (triangles > MOST_TRIANGLES)
    unreadable(`It has ${triangles} triangles, and the limit is ${MOST_TRIANGLES}. Export it more coarsely.`);
}

/** A binary file may start with "solid" too, so it is told by its length. */
function binaryCorners(bytes: Uint8Array): number[] | undefined {
  if (bytes.length < HEADER) return undefined;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const count = view.getUint32(HEADER - 4, true);
  const spare = bytes.length - HEADER - RECORD * count;
  if (count === 0 || spare < 0 || spare >= RECORD) return undefined;
  requireFew(count);
  const corners = Array.from({ length: 9 * count }, (_, n) =>
    view.getFloat32(HEADER + RECORD * Math.floor(n / 9) + 12 + 4 * (n % 9), true),
  );
  const spoilt = corners.findIndex((value) => !Number.isFinite(value));
  if (spoilt >= 0)
    unreadable(`Triangle ${Math.floor(spoilt / 9) + 1} has a corner that is no number. Export the file again.`);
  return corners;
}

function textCorners(bytes: Uint8Array): number[] {
  if (!/facet/i.test(Buffer.from(bytes.subarray(0, 20_000)).toString('latin1').replaceAll('\0', '')))
    unreadable('It is not an STL file, or is cut short. Export it again.');
  const corners: number[] = [];
  for (const [n, line] of textLines(bytes).entries()) {
    const [word, ...numbers] = line.trim().toLowerCase().split(/\s+/);
    // Some programs write their country's decimal comma.
    if (word === 'vertex')
      corners.push(...[0, 1, 2].map((axis) => requireNumber(numbers.at(axis)?.replace(',', '.'), n + 1)));
    if (word === 'endfacet' && corners.length % 9 !== 0)
      unreadable(`The facet that ends on line ${n + 1} is no triangle. Export the file again.`);
  }
  if (corners.length % 9 !== 0) unreadable('Its last facet is cut short. Export it again.');
  requireFew(corners.length / 9);
  return corners;
}

export function boundsOf(points: ArrayLike<number>): { centre: number[]; size: number[] } {
  const [low, high] = [Infinity, -Infinity].map((end) => [end, end, end]);
  for (let n = 0; n < points.length; n++) {
    low[n % 3] = Math.min(low[n % 3], points[n]);
    high[n % 3] = Math.max(high[n % 3], points[n]);
  }
  return { centre: low.map((end, axis) => (end + high[axis]) / 2), size: low.map((end, axis) => high[axis] - end) };
}

/** Makes one point of the corners in each cell of a grid, and drops the triangles that this flattens. */
export function weld(corners: ArrayLike<number>, cell: number): Omit<Mesh, 'oriented'> {
  const [places, points, triangles] = [new Map<string, number>(), [] as number[], [] as number[]];
  const placeOf = (at: number): number => {
    const key = `${Math.round(corners[at] / cell)} ${Math.round(corners[at + 1] / cell)} ${Math.round(corners[at + 2] / cell)}`;
    if (!places.has(key)) places.set(key, points.push(corners[at], corners[at + 1], corners[at + 2]) / 3 - 1);
    return places.get(key) as number;
  };
  for (let at = 0; at < corners.length; at += 9) {
    const [a, b, c] = [placeOf(at), placeOf(at + 3), placeOf(at + 6)];
    if (a !== b && b !== c && c !== a) triangles.push(a, b, c);
  }
  return { points: Float64Array.from(points), triangles: Uint32Array.from(triangles) };
}

/** Makes one point of corners that are within a distance along each axis, on whichever side of a cell's face they lie. */
function weldNear(corners: ArrayLike<number>, reach: number): Omit<Mesh, 'oriented'> {
  const cells = new Map<string, number[][]>();
  const moved = Array.from({ length: corners.length / 3 }, (_, n) => {
    const point = [corners[3 * n], corners[3 * n + 1], corners[3 * n + 2]];
    const keyOf = (shift: (axis: number) => number) =>
      point.map((part, axis) => Math.floor(part / (2 * reach) + shift(axis))).join();
    for (let corner = 0; corner < 8; corner++) {
      const near = cells
        .get(keyOf((axis) => ((corner >> axis) & 1) - 0.5))
        ?.find((other) => other.every((part, axis) => Math.abs(part - point[axis]) <= reach));
      if (near) return near;
    }
    const own = keyOf(() => 0);
    cells.set(own, [...(cells.get(own) ?? []), point]);
    return point;
  });
  return weld(moved.flat(), reach / 2);
}

/** The uses of each edge in one direction, less those in the other. */
function balancesOf({ points, triangles }: Omit<Mesh, 'oriented'>): Map<number, number> {
  const balances = new Map<number, number>();
  for (const [n, from] of triangles.entries()) {
    const to = triangles[n % 3 === 2 ? n - 2 : n + 1];
    const edge = Math.min(from, to) * points.length + Math.max(from, to);
    balances.set(edge, (balances.get(edge) ?? 0) + Math.sign(to - from));
  }
  return balances;
}

/** Of the size. A file with few digits, or far from its origin, can give one corner in ways that differ by so much. */
const ROUNDINGS = [2e-6, 2e-5, 2e-4];

/** With no more than it takes to close the surface. If nothing does, it is left as it is. */
function welded(corners: number[], size: number): Omit<Mesh, 'oriented'> {
  const isClosed = (mesh: Omit<Mesh, 'oriented'>) =>
    [...balancesOf(mesh).values()].every((balance) => balance % 2 === 0);
  const plain = weld(corners, WELD * size);
  if (isClosed(plain)) return plain;
  for (const rounding of ROUNDINGS) {
    const mesh = weldNear(corners, rounding * size);
    if (isClosed(mesh)) return mesh;
  }
  return plain;
}

/** Throws Unreadable, also for a surface with holes, which has no inside. */
export function readStl(bytes: Uint8Array): Mesh {
  const corners = binaryCorners(bytes) ?? textCorners(bytes);
  const { size } = boundsOf(corners);
  const largest = Math.max(...size);
  if (!size.every((side) => side > WELD * largest) || largest > 1e30)
    unreadable('It encloses no volume. Export a solid.');
  const { points, triangles } = welded(corners, largest);
  const balances = balancesOf({ points, triangles });
  const open = [...balances].filter(([, balance]) => balance % 2 !== 0);
  if (open.length > 0) {
    const first = 3 * Math.floor(open[0][0] / points.length);
    const place = Array.from(points.subarray(first, first + 3), (value) => Number(value.toPrecision(6))).join(', ');
    unreadable(
      `Its surface is not closed: ${open.length} edges have a triangle on one side only, the first at (${place}). Repair the mesh.`,
    );
  }
  if (triangles.length < 12) unreadable('It encloses no volume. Export a solid.');
  return { points, triangles, oriented: [...balances.values()].every((balance) => balance === 0) };
}
