import { magnitude } from '../../../study/quantity.ts';
import { type Dimension, unitLabel, type UnitSystem } from '../../../study/unit-labels.ts';
import { lengthOf } from './blueprint.ts';
import { onlyOf } from './inflow.ts';
import type { GeometryOf } from './schema.ts';
import { flowRateOf } from '../../../physics/geometry/device/drives.ts';
import { Reader } from '../../../physics/geometry/device/reader.ts';
import { studyScale } from '../../../study/scale.ts';

/** A tube is a device about an axis, with a line across its middle. */
export function tubeAsDevice(given: GeometryOf<'tube'>, units: UnitSystem): GeometryOf<'device'> {
  const typed = (dimension: Dimension, value: number) =>
    units === 'physical' ? `${value} ${unitLabel(dimension, units)}` : value;
  const at = (x: number, y: number): [number | string, number | string] => [typed('length', x), typed('length', y)];
  const [radius, length] = [lengthOf(given.radius), lengthOf(given.length)];
  const [key, value] = onlyOf(given, ['flowRate', 'pressureGradient', 'meanInflow', 'peakInflow']);
  const flowRate = () =>
    key === 'flowRate'
      ? flowRateOf(value, key, { isPlanar: false, remedy: '' }, new Reader('geometry', studyScale(units)))
      : Math.PI * radius ** 2 * magnitude('speed', value) * (key === 'peakInflow' ? 0.5 : 1);
  const drive =
    key === 'pressureGradient'
      ? { pressure: typed('stress', length * magnitude(key, value)) }
      : { flowRate: typed('flowRate', flowRate()) };
  return {
    type: 'device',
    axisymmetric: true,
    outline: [at(0, 0), at(length, 0), at(length, radius), at(0, radius)],
    ports: [
      { edge: 4, name: 'inlet', ...drive },
      { edge: 2, name: 'outlet', pressure: typed('stress', 0) },
    ],
    walls: [{ edge: 3, name: 'tube' }],
    lines: [{ name: 'radius', from: at(length / 2, 0), to: at(length / 2, radius) }],
  };
}
