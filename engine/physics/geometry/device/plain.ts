/** A device in plain numbers, as a template or a file gives it, and the same as a study has it. */
import { parseQuantity } from '../../../study/quantity.ts';
import type { Pair } from '../plane.ts';
import type { GivenDevice } from './schema.ts';

export interface PlainLoop {
  points: Pair[];
  arcs?: GivenDevice['arcs'];
  corners?: { point: number; radius: number }[];
}

type PlainArray = { array?: { columns: number; rows: number; pitch: Pair; shift?: number } };

export interface PlainDevice
  extends Omit<PlainLoop, 'points'>, Pick<GivenDevice, 'axisymmetric' | 'ports' | 'walls' | 'symmetry' | 'periodic'> {
  outline: Pair[];
  holes?: (PlainArray & ({ type: 'circle'; center: Pair; radius: number } | ({ type: 'polygon' } & PlainLoop)))[];
  span?: number;
}

/** A length as it is typed: with a unit, such as "um", or else as a plain number. */
export type Typer = (length: number) => number | string;

/** For lengths in metres, or in a study without units. They keep `decimals` places of that unit. */
export function typerFor(unit: string | undefined, decimals = 6): Typer {
  const size = unit ? (parseQuantity(`1 ${unit}`, 'length') ?? NaN) : 1;
  return (length) => {
    const value = Number((length / size).toFixed(Math.min(100, decimals))) + 0;
    return unit ? `${value} ${unit}` : value;
  };
}

/** Keeps nine digits of the whole, which is within what a device takes for one point. */
export function typerOf(outline: Pair[], factor: number, isPhysical: boolean): Typer {
  const size =
    factor * outline.reduce((most, [x, y]) => Math.max(most, Math.hypot(x - outline[0][0], y - outline[0][1])), 0);
  const [unit, inUnit] = !isPhysical ? [undefined, size] : size < 0.02 ? ['um', size * 1e6] : ['mm', size * 1e3];
  const type = typerFor(unit, Math.max(0, 9 - Math.floor(Math.log10(inUnit))));
  return (length) => type(factor * length);
}

export function typedDevice(
  { outline, corners, holes, span, ...rest }: PlainDevice,
  type: Typer,
): Record<string, unknown> {
  const point = (place: Pair) => place.map(type);
  const rounding = (given: PlainLoop['corners']) =>
    given?.length ? { corners: given.map((corner) => ({ ...corner, radius: type(corner.radius) })) } : {};
  const typedHoles = holes?.map((hole) => ({
    ...hole,
    ...(hole.type === 'circle'
      ? { center: point(hole.center), radius: type(hole.radius) }
      : { points: hole.points.map(point), ...rounding(hole.corners) }),
    ...(hole.array && { array: { ...hole.array, pitch: point(hole.array.pitch) } }),
  }));
  return {
    type: 'device',
    ...(span !== undefined && { span: type(span) }),
    outline: outline.map(point),
    ...rounding(corners),
    ...(holes && { holes: typedHoles }),
    ...rest,
  };
}
