import type { FieldData, FieldDescription, Vector } from '../../engine/study/run-record.ts';
import type { Quantity } from './view-state.ts';

export interface Extent {
  low: number;
  high: number;
}

/** One number at each point of a grid; NaN where nothing is to be drawn. */
export interface Scalars extends Pick<FieldData, 'dimensions' | 'origin' | 'spacing' | 'solid'> {
  values: Float32Array;
  /** Absent when no point has a value. */
  extent?: Extent;
  /** How many fluid points hold NaN or an infinity. */
  notFinite: number;
  /** The next level of a refined grid. `extent` and `notFinite` take it in. */
  finer?: Scalars;
}

export const pointCount = ([nx, ny, nz]: Vector): number => nx * ny * nz;

/** The Euclidean norm. A symmetric tensor stores its last three components once, and they count twice. */
function magnitudeAt({ values, components }: FieldData, point: number): number {
  let sum = 0;
  for (let c = 0; c < components; c++) {
    const value = values[point * components + c];
    sum += (components === 6 && c >= 3 ? 2 : 1) * value * value;
  }
  return Math.sqrt(sum);
}

export function checked(data: FieldData, { label, components }: FieldDescription): FieldData {
  const expected = pointCount(data.dimensions) * components.length;
  if (data.components !== components.length || data.values.length !== expected) {
    throw new Error(`${label} has ${data.values.length} values where ${expected} are expected.`);
  }
  return data;
}

export function scalarsOf(data: FieldData, { field, component }: Quantity): Scalars {
  const { dimensions, origin, spacing, components, solid } = checked(data, field);
  const points = pointCount(dimensions);
  const values = new Float32Array(points).fill(NaN);
  const finer = data.finer && scalarsOf(data.finer, { field, component });
  let { low, high } = finer?.extent ?? { low: Infinity, high: -Infinity };
  let notFinite = finer?.notFinite ?? 0;
  for (let point = 0; point < points; point++) {
    if (solid?.[point]) continue;
    const value = Math.fround(
      component === 'magnitude' ? magnitudeAt(data, point) : data.values[point * components + component],
    );
    if (!Number.isFinite(value)) {
      notFinite++;
      continue;
    }
    values[point] = value;
    if (value < low) low = value;
    if (value > high) high = value;
  }
  const extent = low <= high ? { low, high } : undefined;
  return { dimensions, origin, spacing, solid, values, extent, notFinite, finer };
}
