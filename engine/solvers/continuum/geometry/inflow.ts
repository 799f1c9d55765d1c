import { developedShape } from '../../../physics/constitutive/duct-flow.ts';
import type { Fluid } from '../../../physics/constitutive/fluid.ts';
import { flowRateOf } from '../../../physics/geometry/device/drives.ts';
import { ductMean, ductVelocity } from '../../../physics/geometry/duct.ts';
import { refuse } from '../../../study/problem.ts';
import type { Convert, Quantity } from '../../../study/quantity.ts';

export interface Inflow {
  mean: number;
  peak: number;
  /** Through the face that is centred at a position. Those of one `size` together carry exactly the mean times the section. */
  at(position: number[], size?: number): number;
}

export type GivenInflow = Partial<Record<'meanInflow' | 'peakInflow' | 'flowRate', Quantity>>;

/** The one key of several that is given. */
export function onlyOf<Key extends string>(given: Partial<Record<Key, Quantity>>, keys: Key[]): [Key, Quantity] {
  const [first, second] = keys.filter((key) => given[key] !== undefined);
  if (second) refuse(`geometry.${second}`, `cannot be given together with geometry.${first}. Remove one of them.`);
  return [
    first,
    given[first] ?? refuse(`geometry.${keys[0]}`, `is missing. Give it, or ${keys.slice(1).join(', or ')}.`),
  ];
}

/** Through a section whose span may be infinite. A peak stands for the flow rate of a Newtonian fluid that has it. */
export function meanInflowOf(given: GivenInflow, convert: Convert, width: number, span: number): number {
  const [key, value] = onlyOf(given, ['meanInflow', 'peakInflow', 'flowRate']);
  if (key === 'meanInflow') return convert('speed', value);
  if (key === 'peakInflow') return convert('speed', value) / (ductVelocity(width, span, 0, 0) / ductMean(width, span));
  const reader = { convert, refuse: (path: string, message: string) => refuse(`geometry.${path}`, message) };
  const flowRate = flowRateOf(value, 'flowRate', { isPlanar: span === Infinity, remedy: 'geometry.span' }, reader);
  return flowRate / width / (span === Infinity ? 1 : span);
}

/** An inflow of some width through the middle of a side across x: the developed flow of a `fluid`, or else a Newtonian one. */
export function inflowOf(given: GivenInflow, convert: Convert, width: number, cells: number[], fluid?: Fluid): Inflow {
  const span = cells[2] === 1 ? Infinity : cells[2];
  const [mean, peakOverMean] = [
    meanInflowOf(given, convert, width, span),
    ductVelocity(width, span, 0, 0) / ductMean(width, span),
  ];
  let profile: ((y: number, z: number) => number) | undefined;
  const shape = (y: number, z: number) => {
    profile ??=
      (fluid && developedShape(fluid, width, span, mean)) ?? ((across, up) => ductVelocity(width, span, across, up));
    return Math.abs(y - cells[1] / 2) < width / 2 ? profile(y - cells[1] / 2, z - cells[2] / 2) : 0;
  };
  const sumOverFaces = (size: number) => {
    let sum = 0;
    for (let z = size / 2; z < cells[2]; z += size) for (let y = size / 2; y < cells[1]; y += size) sum += shape(y, z);
    return sum * size ** 2;
  };
  // Planning needs only the mean and the peak, and must be quick.
  const factors: Partial<Record<number, number>> = {};
  return {
    mean,
    peak: mean * peakOverMean,
    at: ([, y, z], size = 1) => shape(y, z) * (factors[size] ??= (mean * width * cells[2]) / sumOverFaces(size)),
  };
}
