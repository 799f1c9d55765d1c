/** A field that can be read at any point, whatever it is stored on. Lengths and values are in the study's units. */
import type { FieldData, FieldDescription, MeshData, Vector } from '../../../engine/study/run-record.ts';

export type Stored = FieldData | MeshData;

export const isMesh = (stored: Stored): stored is MeshData => 'nodes' in stored;

export interface Field {
  description: FieldDescription;
  stored: Stored;
  /** Writes the stored components at a point, and returns the width of the cell there; or 0 where there is no value. */
  sample: (x: number, y: number, z: number, values: Float64Array) => number;
  /** Makes a scalar field's number from several stored components. */
  reduce?: Reading;
}

export type Component = number | 'magnitude';

/** One number from the components that begin at `first`. */
export type Reading = (values: ArrayLike<number>, first: number) => number;

/** One number at each point: a field's component, or its magnitude. */
export interface Quantity {
  field: FieldDescription;
  component: Component;
}

/** A component that the field lacks gives way to its magnitude. */
export function quantityOf(field: FieldDescription, component: Component): Quantity {
  const count = field.components.length;
  const isKnown = component !== 'magnitude' && component < count;
  return { field, component: count === 1 ? 0 : isKnown ? component : 'magnitude' };
}

export const quantityKey = ({ field, component }: Quantity): string => `${field.name}:${component}`;

export const isSigned = ({ field, component }: Quantity): boolean => field.signed && component !== 'magnitude';

export function quantityLabel({ field, component }: Quantity): string {
  if (field.components.length === 1) return field.label;
  return `${field.label}, ${component === 'magnitude' ? component : field.components[component]}`;
}

/** A magnitude is the Euclidean norm. A symmetric tensor stores its last three components once, and they count twice. */
export function readingOf({ description, reduce }: Pick<Field, 'description' | 'reduce'>, wanted: Component): Reading {
  const [{ component }, count] = [quantityOf(description, wanted), description.components.length];
  if (reduce) return reduce;
  // Towards a wall, or within a curved element, interpolation can overshoot zero.
  if (count === 1 && !description.signed) return (values, first) => Math.max(0, values[first]);
  if (component !== 'magnitude') return (values, first) => values[first + component];
  return (values, first) => {
    let sum = 0;
    for (let n = 0; n < count; n++) sum += (n >= 3 ? 2 : 1) * values[first + n] * values[first + n];
    return Math.sqrt(sum);
  };
}

/** NaN where there is no value. */
export type Scalar = (x: number, y: number, z: number) => number;

export function scalarOf(field: Field, component: Component): Scalar {
  const [read, values] = [readingOf(field, component), new Float64Array(6)];
  return (x, y, z) => (field.sample(x, y, z, values) > 0 ? read(values, 0) : NaN);
}

export const pointCount = ([nx, ny, nz]: Vector): number => nx * ny * nz;

export const stridesOf = ([nx, ny]: Vector): Vector => [1, nx, nx * ny];

/** Where a symmetric tensor keeps its entry (i, j). */
const ENTRIES = [0, 3, 5, 3, 1, 4, 5, 4, 2];

/** a · T · b */
export function contracted(tensor: ArrayLike<number>, a: Vector, b: Vector): number {
  let sum = 0;
  for (let n = 0; n < 9; n++) sum += a[Math.floor(n / 3)] * tensor[ENTRIES[n]] * b[n % 3];
  return sum;
}
