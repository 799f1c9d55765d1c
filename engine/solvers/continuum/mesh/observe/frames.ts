/** A flow's fields on its mesh, and the same sampled on the scene's regular grid. */
import { ElementPoint, type Mesh } from '../../../../physics/geometry/meshing/element.ts';
import { Locator } from '../../../../physics/geometry/meshing/locator.ts';
import type { Frame, ImageSource } from '../../../../study/contract.ts';
import type { Vector } from '../../../../study/run-record.ts';
import type { Dimension } from '../../../../study/unit-labels.ts';
import type { MeshSetup } from '../setup.ts';
import { FIRST_STRESS, type FlowView, PRESSURE, PSD, QUANTITIES, SPEED_X, SPEED_Y, STRETCH } from './view.ts';

const TENSOR = { parts: [0, 1, 2, 3].map((n) => FIRST_STRESS + n), dimension: 'stress' as const };

/** By the name of a field, the quantities of its components. Those beyond are zero. */
const SOURCES: Record<string, { parts: number[]; dimension: Dimension }> = {
  velocity: { parts: [SPEED_X, SPEED_Y], dimension: 'speed' },
  pressure: { parts: [PRESSURE], dimension: 'stress' },
  psd: { parts: [PSD], dimension: 'stress' },
  stretch: { parts: [STRETCH], dimension: 'number' },
  polymerStress: TENSOR,
  stress: TENSOR,
};

/** These change sign below the axis of an axisymmetric flow. */
const ODD = new Set([SPEED_Y, FIRST_STRESS + 3]);

export class Frames {
  private readonly setup: MeshSetup;
  private readonly mesh: Mesh;
  /** For each point of the grid, its element or −1, and the six shape functions there. */
  private sampling?: { elements: Int32Array; shapes: Float32Array };

  constructor(setup: MeshSetup, mesh: Mesh) {
    this.setup = setup;
    this.mesh = mesh;
  }

  private get cells(): Vector {
    return this.setup.scene.cells ?? [1, 1, 1];
  }

  private findSampling() {
    const [{ outline, problem }, [nx, ny]] = [this.setup, this.cells];
    const [locator, point] = [new Locator(this.mesh), new ElementPoint()];
    const shapes = new Float32Array(6 * nx * ny);
    const elements = Int32Array.from({ length: nx * ny }, (_, n) => {
      const x = outline.low[0] + (((n % nx) + 0.5) / nx) * (outline.high[0] - outline.low[0]);
      const y = outline.low[1] + ((Math.floor(n / nx) + 0.5) / ny) * (outline.high[1] - outline.low[1]);
      const place = locator.find(x, problem.axisymmetric ? Math.abs(y) : y);
      if (place) shapes.set(point.moveTo(this.mesh, place.element, place.xi, place.eta).shape, 6 * n);
      return place?.element ?? -1;
    });
    return { elements, shapes };
  }

  private fill(plane: Float32Array, values: Float32Array, parts: number[]): void {
    const { elements, shapes } = (this.sampling ??= this.findSampling());
    const [nodes, components] = [this.mesh.elements, plane.length / elements.length];
    const mirrored = this.setup.problem.axisymmetric ? elements.length / 2 : 0;
    for (const [k, part] of parts.entries()) {
      const sign = ODD.has(part) ? -1 : 1;
      for (let n = 0; n < elements.length; n++) {
        const first = 6 * elements[n];
        if (first < 0) continue;
        let sum = 0;
        for (let i = 0; i < 6; i++) sum += shapes[6 * n + i] * values[components * nodes[first + i] + k];
        plane[components * n + k] = n < mirrored ? sign * sum : sum;
      }
    }
  }

  private imageOf(fields: { name: string; components: number; values: Float32Array }[]): ImageSource {
    const { elements } = (this.sampling ??= this.findSampling());
    const { cells } = this;
    const spacing = this.setup.scene.size.map((side, axis) => side / cells[axis]) as Vector;
    return {
      dimensions: cells,
      origin: spacing.map((side) => side / 2) as Vector,
      spacing,
      fields: fields.map(({ name, components, values }) => ({
        name,
        components,
        fillPlane: (_, plane) => this.fill(plane as Float32Array, values, SOURCES[name].parts),
      })),
      fillSolidPlane: elements.includes(-1)
        ? (_, plane) => plane.set(elements.map((element) => Number(element < 0)))
        : undefined,
    };
  }

  of({ atNodes }: FlowView): Frame {
    const { scale, scene, outline } = this.setup;
    const count = this.mesh.nodes.length / 2;
    const fields = scene.fields.map(({ name, components: { length } }) => {
      const [{ parts, dimension }, values] = [SOURCES[name], new Float32Array(length * count)];
      const unit = scale.toStudy(dimension, 1);
      for (const [k, part] of parts.entries())
        for (let node = 0; node < count; node++) values[length * node + k] = unit * atNodes[QUANTITIES * node + part];
      return { name, components: length, values };
    });
    const unit = scale.toStudy('length', 1);
    const nodes = this.mesh.nodes.map((place, n) => unit * (place - outline.low[n % 2]));
    return { image: this.imageOf(fields), mesh: { nodes, elements: this.mesh.elements, fields } };
  }
}
