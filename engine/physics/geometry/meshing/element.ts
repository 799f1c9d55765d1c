/** The six-node triangle: its corners anticlockwise, and then the middles of the sides that start at them. */

export interface Mesh {
  /** x and y of each. The triangles' corners come first. */
  nodes: Float64Array;
  /** Six nodes for each triangle. */
  elements: Int32Array;
  /** Three for each triangle: the curve of the outline that the side lies on, or −1. */
  sides: Int32Array;
}

export const elementCount = ({ sides }: Mesh): number => sides.length / 3;

export const vertexCount = ({ elements }: Mesh): number =>
  elements.reduce((most, node, n) => (n % 6 < 3 ? Math.max(most, node + 1) : most), 0);

/** A side's start, middle and end, among its element's six nodes. */
export const nodesOfSide = (side: number): number[] => [side % 3, 3 + (side % 3), (side + 1) % 3];

/** The coordinates (ξ, η) of the six nodes. */
export const NODE_PLACES = [
  [0, 0],
  [1, 0],
  [0, 1],
  [0.5, 0],
  [0.5, 0.5],
  [0, 0.5],
];

/** Radon's seven points, as ξ, η and weight: exact to the fifth degree. */
export const QUADRATURE = [
  [1 / 3, 1 / 3, 9 / 80],
  ...[1, -1].flatMap((sign) => {
    const [near, weight] = [(6 + sign * Math.sqrt(15)) / 21, (155 + sign * Math.sqrt(15)) / 2400];
    return [
      [near, near, weight],
      [near, 1 - 2 * near, weight],
      [1 - 2 * near, near, weight],
    ];
  }),
];

/** Gauss's three points along a side, as the share of the way and the weight. */
export const SIDE_QUADRATURE = [
  [0.5 - Math.sqrt(0.15), 5 / 18],
  [0.5, 8 / 18],
  [0.5 + Math.sqrt(0.15), 5 / 18],
];

/** The shape functions at a point of an element. One of these is moved from point to point. */
export class ElementPoint {
  readonly linear = new Float64Array(3);
  readonly shape = new Float64Array(6);
  /** The derivatives of `shape`. */
  readonly byX = new Float64Array(6);
  readonly byY = new Float64Array(6);
  x = 0;
  y = 0;
  /** The derivatives of x and y by ξ and η, and their determinant. */
  xXi = 0;
  xEta = 0;
  yXi = 0;
  yEta = 0;
  jacobian = 0;

  moveTo({ nodes, elements }: Mesh, element: number, xi: number, eta: number): this {
    const { linear, shape, byX, byY } = this;
    const rest = 1 - xi - eta;
    linear[0] = rest;
    linear[1] = xi;
    linear[2] = eta;
    for (let n = 0; n < 3; n++) {
      shape[n] = linear[n] * (2 * linear[n] - 1);
      shape[3 + n] = 4 * linear[n] * linear[n === 2 ? 0 : n + 1];
    }
    // By ξ and η at first.
    byX[0] = byY[0] = 1 - 4 * rest;
    byX[1] = 4 * xi - 1;
    byY[2] = 4 * eta - 1;
    byX[2] = byY[1] = 0;
    byX[3] = 4 * (rest - xi);
    byY[5] = 4 * (rest - eta);
    byX[5] = -(byX[4] = 4 * eta);
    byY[3] = -(byY[4] = 4 * xi);
    this.x = this.y = this.xXi = this.xEta = this.yXi = this.yEta = 0;
    for (let n = 0; n < 6; n++) {
      const x = nodes[2 * elements[6 * element + n]];
      const y = nodes[2 * elements[6 * element + n] + 1];
      this.x += shape[n] * x;
      this.y += shape[n] * y;
      this.xXi += byX[n] * x;
      this.yXi += byX[n] * y;
      this.xEta += byY[n] * x;
      this.yEta += byY[n] * y;
    }
    this.jacobian = this.xXi * this.yEta - this.xEta * this.yXi;
    const inverse = 1 / this.jacobian;
    for (let n = 0; n < 6; n++) {
      const byXi = byX[n];
      byX[n] = inverse * (byXi * this.yEta - byY[n] * this.yXi);
      byY[n] = inverse * (byY[n] * this.xXi - byXi * this.xEta);
    }
    return this;
  }

  /** Moves a share of the way along a side, and returns the derivative of x and y by that share. */
  moveAlong(mesh: Mesh, side: number, share: number): [number, number] {
    const [from, to] = [NODE_PLACES[side % 3], NODE_PLACES[(side + 1) % 3]];
    const [xi, eta] = [to[0] - from[0], to[1] - from[1]];
    this.moveTo(mesh, Math.floor(side / 3), from[0] + share * xi, from[1] + share * eta);
    return [this.xXi * xi + this.xEta * eta, this.yXi * xi + this.yEta * eta];
  }
}
