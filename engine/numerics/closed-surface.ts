/** Distances to a closed surface of triangles, through a tree of boxes. */

interface Node {
  low: number[];
  high: number[];
  /** Either two halves, or a few triangles. */
  halves?: [Node, Node];
  triangles: number[];
}

const LEAF = 6;
/** Rays start this share of the size aside, by irrational amounts, so that they meet no edge of a regular mesh. */
const ASIDE = [1e-9 * Math.SQRT2, 1e-9 * Math.PI];

function squareToBox({ low, high }: Node, x: number, y: number, z: number): number {
  const a = Math.max(low[0] - x, 0, x - high[0]);
  const b = Math.max(low[1] - y, 0, y - high[1]);
  const c = Math.max(low[2] - z, 0, z - high[2]);
  return a * a + b * b + c * c;
}

export class ClosedSurface {
  /** Nine numbers for each triangle. */
  readonly corners: Float64Array;
  private readonly oriented: boolean;
  private readonly root: Node;

  /** An `oriented` surface may be made of solids that overlap. */
  constructor(corners: Float64Array, oriented: boolean) {
    this.corners = corners;
    this.oriented = oriented;
    this.root = this.grow(Array.from({ length: corners.length / 9 }, (_, n) => 9 * n));
  }

  private grow(triangles: number[]): Node {
    const { corners } = this;
    const [low, high] = [Infinity, -Infinity].map((end) => [end, end, end]);
    for (const at of triangles) {
      for (let n = 0; n < 9; n++) {
        low[n % 3] = Math.min(low[n % 3], corners[at + n]);
        high[n % 3] = Math.max(high[n % 3], corners[at + n]);
      }
    }
    if (triangles.length <= LEAF) return { low, high, triangles };
    const sides = high.map((end, axis) => end - low[axis]);
    const axis = sides.indexOf(Math.max(...sides));
    const place = (at: number) => corners[at + axis] + corners[at + 3 + axis] + corners[at + 6 + axis];
    triangles.sort((a, b) => place(a) - place(b));
    const middle = triangles.length >> 1;
    return {
      low,
      high,
      halves: [this.grow(triangles.slice(0, middle)), this.grow(triangles.slice(middle))],
      triangles: [],
    };
  }

  /** To the triangle's plane if the point is above the triangle, and otherwise to the nearest of its edges. */
  private squareToTriangle(at: number, x: number, y: number, z: number): number {
    const c = this.corners;
    let [nx, ny, nz] = [0, 0, 0];
    for (let from = at, to = at + 6; from < at + 9; to = from, from += 3) {
      nx += (c[to + 1] - c[from + 1]) * (c[to + 2] + c[from + 2] - 2 * c[at + 2]);
      ny += (c[to + 2] - c[from + 2]) * (c[to] + c[from] - 2 * c[at]);
      nz += (c[to] - c[from]) * (c[to + 1] + c[from + 1] - 2 * c[at + 1]);
    }
    let least = Infinity;
    for (let to = at, from = at + 6; to < at + 9; from = to, to += 3) {
      const ex = c[to] - c[from];
      const ey = c[to + 1] - c[from + 1];
      const ez = c[to + 2] - c[from + 2];
      const px = x - c[from];
      const py = y - c[from + 1];
      const pz = z - c[from + 2];
      if (nx * (ey * pz - ez * py) + ny * (ez * px - ex * pz) + nz * (ex * py - ey * px) > 0) continue;
      const along = Math.min(1, Math.max(0, (ex * px + ey * py + ez * pz) / (ex * ex + ey * ey + ez * ez)));
      least = Math.min(least, (px - along * ex) ** 2 + (py - along * ey) ** 2 + (pz - along * ez) ** 2);
    }
    if (least < Infinity) return least;
    return (nx * (x - c[at]) + ny * (y - c[at + 1]) + nz * (z - c[at + 2])) ** 2 / (nx * nx + ny * ny + nz * nz);
  }

  private nearest(node: Node, x: number, y: number, z: number, bound: number): number {
    let least = bound;
    if (!node.halves) {
      for (const at of node.triangles) least = Math.min(least, this.squareToTriangle(at, x, y, z));
      return least;
    }
    const first = squareToBox(node.halves[0], x, y, z);
    const second = squareToBox(node.halves[1], x, y, z);
    const near = first <= second ? 0 : 1;
    if (Math.min(first, second) < least) least = this.nearest(node.halves[near], x, y, z, least);
    if (Math.max(first, second) < least) least = this.nearest(node.halves[1 - near], x, y, z, least);
    return least;
  }

  /** The triangles that a ray along +x leaves through, less those that it enters by. */
  private crossings(node: Node, x: number, y: number, z: number): number {
    const { low, high, halves } = node;
    if (x > high[0] || y < low[1] || y > high[1] || z < low[2] || z > high[2]) return 0;
    if (halves) return this.crossings(halves[0], x, y, z) + this.crossings(halves[1], x, y, z);
    const c = this.corners;
    let sum = 0;
    for (const at of node.triangles) {
      // Barycentric weights in the y–z plane. Two triangles get exactly opposite ones from the edge that they share.
      const u = (c[at + 4] - y) * (c[at + 8] - z) - (c[at + 5] - z) * (c[at + 7] - y);
      const v = (c[at + 7] - y) * (c[at + 2] - z) - (c[at + 8] - z) * (c[at + 1] - y);
      const w = (c[at + 1] - y) * (c[at + 5] - z) - (c[at + 2] - z) * (c[at + 4] - y);
      const through = (u > 0 && v > 0 && w > 0) || (u < 0 && v < 0 && w < 0);
      if (through && (u * c[at] + v * c[at + 3] + w * c[at + 6]) / (u + v + w) > x) sum += Math.sign(u);
    }
    return sum;
  }

  contains(x: number, y: number, z: number): boolean {
    const { low, high } = this.root;
    if (x < low[0]) return false;
    const winding = this.crossings(this.root, x, y + ASIDE[0] * (high[1] - low[1]), z + ASIDE[1] * (high[2] - low[2]));
    return this.oriented ? winding !== 0 : winding % 2 !== 0;
  }

  /** Negative inside. A point that is outside by more than `bound` gets `bound`, and gets it quickly. */
  distance(x: number, y: number, z: number, bound = Infinity): number {
    if (this.contains(x, y, z)) return -Math.sqrt(this.nearest(this.root, x, y, z, Infinity));
    return bound <= 0 || squareToBox(this.root, x, y, z) >= bound ** 2
      ? bound
      : Math.sqrt(this.nearest(this.root, x, y, z, bound ** 2));
  }
}
