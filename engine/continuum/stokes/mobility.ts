/**
 * The mobility matrix J L⁻¹ S, exactly and without a solve for each column. Mirrored in its open sides, the box is a
 * periodic one of twice the size, where the response to a force depends only on the separation. So one solve serves all
 * the gauges of a component; between lids, all those that also lie at the same height.
 */
import { rowStart } from '../../kernels/continuum/cholesky.ts';
import type { Grid } from '../grid.ts';
import { BoxSolver } from './box-solver.ts';
import { foldedTaps, type Gauge } from './gauges.ts';

/** Twice the overlap of two six-point stencils. */
const MOST_TERMS = 22;

/** Where a response is read along one axis, and with what weights. */
class Terms {
  readonly offsets = new Int32Array(MOST_TERMS);
  readonly weights = new Float64Array(MOST_TERMS);
  count = 1;

  constructor() {
    this.weights[0] = 1;
  }

  /** Every separation of a tap of `target` from a tap of `source`, or from that tap's mirror image. */
  separate(target: Gauge, source: Gauge, axis: number, doubled: Grid, mirrored: boolean): void {
    const [to, from] = [target.taps[axis], source.taps[axis]];
    const [period, stride] = [doubled.cells[axis], doubled.layout.strides[axis]];
    const [last, span] = [from.weights.length - 1, to.weights.length + from.weights.length - 1];
    const isNormal = axis === source.component;
    const [direct, reflected] = [to.first - from.first - last, to.first + from.first + (isNormal ? 0 : 1)];
    this.count = mirrored ? 2 * span : span;
    for (let n = 0; n < this.count; n++) {
      this.offsets[n] = (((n < span ? direct + n : reflected + n - span) + 2 * period) % period) * stride;
      this.weights[n] = 0;
    }
    for (let i = 0; i < to.weights.length; i++) {
      for (let j = 0; j <= last; j++) {
        const product = to.weights[i] * from.weights[j];
        this.weights[i + last - j] += product;
        if (mirrored) this.weights[span + i + j] += isNormal ? product : -product;
      }
    }
  }
}

function sumOver(field: Float64Array, origin: number, xs: Terms, ys: Terms, zs: Terms): number {
  let sum = 0;
  for (let z = 0; z < zs.count; z++) {
    for (let y = 0; y < ys.count; y++) {
      const row = origin + zs.offsets[z] + ys.offsets[y];
      let line = 0;
      for (let x = 0; x < xs.count; x++) line += xs.weights[x] * field[row + xs.offsets[x]];
      sum += zs.weights[z] * ys.weights[y] * line;
    }
  }
  return sum;
}

/** The packed matrices of the gauges within each block. */
export function mobilityBlocks({ grid, lids }: BoxSolver, blocks: Gauge[][], inertia: number): Float64Array[] {
  const lidAxis = lids ? grid.axes.length - 1 : -1;
  const doubled = grid.like({
    cells: grid.cells.map((count, axis) => (grid.periodic[axis] || axis === lidAxis ? count : 2 * count)),
    planar: grid.planar,
    periodic: grid.cells.map((_, axis) => axis !== lidAxis),
  });
  const [solver, response] = [new BoxSolver(doubled, lids), doubled.fields(grid.axes.length)];
  const lidStride = lids ? doubled.layout.strides[lidAxis] : 0;
  const heightsOf = (gauge: Gauge) => (lids ? foldedTaps(grid, gauge, lidAxis) : [{ index: 0, weight: 1, density: 1 }]);
  const heights = blocks.map((block) => block.map(heightsOf));

  const columnsBySolve = new Map<string, [block: number, column: number][]>();
  for (const [block, gauges] of blocks.entries()) {
    for (const [column, { component, position }] of gauges.entries()) {
      const key = `${component} ${lids ? position[lidAxis] : ''}`;
      if (!columnsBySolve.has(key)) columnsBySolve.set(key, []);
      columnsBySolve.get(key)?.push([block, column]);
    }
  }

  const matrices = blocks.map(({ length }) => new Float64Array(rowStart(length)));
  const terms = [new Terms(), new Terms(), new Terms()];
  const fillColumn = (block: number, column: number) => {
    const gauges = blocks[block];
    for (let row = column; row < gauges.length; row++) {
      for (let axis = 0; axis < grid.axes.length; axis++) {
        if (axis !== lidAxis) terms[axis].separate(gauges[row], gauges[column], axis, doubled, !grid.periodic[axis]);
      }
      if (lids) {
        const taps = heights[block][row];
        terms[lidAxis].count = taps.length;
        for (let n = 0; n < taps.length; n++) {
          terms[lidAxis].offsets[n] = taps[n].index * lidStride;
          terms[lidAxis].weights[n] = taps[n].weight;
        }
      }
      const field = response[gauges[row].component];
      matrices[block][rowStart(row) + column] = sumOver(field, doubled.layout.origin, terms[0], terms[1], terms[2]);
    }
  };
  for (const columns of columnsBySolve.values()) {
    const [block, column] = columns[0];
    for (const field of response) field.fill(0);
    for (const { index, weight, density } of heights[block][column])
      response[blocks[block][column].component][doubled.layout.origin + index * lidStride] += weight * density;
    solver.solve(response, response, inertia);
    for (const place of columns) fillColumn(...place);
  }
  return matrices;
}
