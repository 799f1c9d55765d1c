import Flatbush from 'flatbush';
import { elementCount, ElementPoint, type Mesh } from './element.ts';

/** A point of a mesh. */
export interface Place {
  element: number;
  xi: number;
  eta: number;
  /** How far the point that was asked for lies beyond the element, as a share of its height. */
  outside: number;
}

/** Finds the element that holds a point. */
export class Locator {
  private readonly mesh: Mesh;
  private readonly boxes: Flatbush;
  private readonly point = new ElementPoint();

  constructor(mesh: Mesh) {
    const { nodes, elements } = mesh;
    this.mesh = mesh;
    this.boxes = new Flatbush(elementCount(mesh));
    for (let first = 0; first < elements.length; first += 6) {
      // A curved side lies within the triangle of its ends and its Bézier point.
      const [x, y] = [0, 1].map((axis) => {
        const at = (n: number) => nodes[2 * elements[first + n] + axis];
        return [0, 1, 2].flatMap((n) => [at(n), 2 * at(3 + n) - (at(n) + at((n + 1) % 3)) / 2]);
      });
      this.boxes.add(Math.min(...x), Math.min(...y), Math.max(...x), Math.max(...y));
    }
    this.boxes.finish();
  }

  private within(element: number, x: number, y: number): Place {
    const { mesh, point } = this;
    const isStraight = Math.max(mesh.sides[3 * element], mesh.sides[3 * element + 1], mesh.sides[3 * element + 2]) < 0;
    let [xi, eta, outside] = [1 / 3, 1 / 3, 0];
    for (let step = 0; step < (isStraight ? 1 : 5) && outside < 1; step++) {
      point.moveTo(mesh, element, xi, eta);
      xi += ((x - point.x) * point.yEta - (y - point.y) * point.xEta) / point.jacobian;
      eta += ((y - point.y) * point.xXi - (x - point.x) * point.yXi) / point.jacobian;
      outside = Math.max(0, -xi, -eta, xi + eta - 1);
      const sum = Math.max(0, xi) + Math.max(0, eta) + Math.max(0, 1 - xi - eta);
      xi = Math.max(0, xi) / sum;
      eta = Math.max(0, eta) / sum;
    }
    return { element, xi, eta, outside };
  }

  private bestOf(candidates: number[], x: number, y: number): Place | undefined {
    let best: Place | undefined;
    for (const element of candidates) {
      const place = this.within(element, x, y);
      if (place.outside < 1e-12) return place;
      if (!best || place.outside < best.outside) best = place;
    }
    return best;
  }

  /** Undefined outside the mesh. It is quicker if the point is in the `likely` element. */
  find(x: number, y: number, likely?: number): Place | undefined {
    const guess = likely === undefined ? undefined : this.within(likely, x, y);
    if (guess && guess.outside < 1e-12) return guess;
    const place = this.bestOf(this.boxes.search(x, y, x, y), x, y);
    return place && place.outside < 1e-6 ? place : undefined;
  }

  /** For a point that may be just outside, as those on the wall of another mesh are. */
  nearest(x: number, y: number): Place {
    const place = this.bestOf(this.boxes.search(x, y, x, y), x, y);
    return place && place.outside < 0.1 ? place : (this.bestOf(this.boxes.neighbors(x, y, 12), x, y) as Place);
  }
}
