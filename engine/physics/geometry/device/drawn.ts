/** A device with the guess at its flow. */
import type { Figure } from '../../../study/run-record.ts';
import type { Scale } from '../../../study/scale.ts';
import { deviceOf, requireDriven } from './device.ts';
import { type Gap, gapsAlong } from './gaps.ts';
import { Reader } from './reader.ts';
import type { Drawn } from './readings.ts';
import type { GivenDevice } from './schema.ts';
import { throatOf } from './throat.ts';

/** In the study's own units, which `scale` has. `speedUnder` is the mean in a duct, under a gradient of pressure. */
export function drawnOf(
  given: GivenDevice,
  key: string,
  scale: Scale,
  speedUnder: (gradient: number, width: number, span: number) => number,
): Drawn & { gaps: Gap[] } {
  const device = deviceOf(given, key, scale);
  requireDriven(device, new Reader(key, scale));
  const gaps = gapsAlong(device.curves);
  return {
    device,
    gaps,
    throat: throatOf(device, gaps, (gradient, width) => speedUnder(gradient, width, device.span ?? Infinity)),
  };
}

/** The same in a solver's. */
export function drawnIn({ device, throat }: Drawn, given: GivenDevice, key: string, scale: Scale): Drawn {
  const [length, speed] = (['length', 'speed'] as const).map((dimension) => scale.toStudy(dimension, 1));
  const flow = scale.toStudy(device.axisymmetric ? 'flowRate' : 'flowRatePerLength', 1);
  return {
    device: deviceOf(given, key, scale),
    throat: {
      width: throat.width / length,
      narrowest: throat.narrowest / length,
      speed: throat.speed / speed,
      flows: throat.flows.map((each) => each / flow),
    },
  };
}

export const throatFigures = ({ throat }: Drawn, scale: Scale): Record<string, Figure> => ({
  throatWidth: scale.figure(
    'Throat',
    'length',
    throat.width,
    'The width of the passage where the flow is likely to be sheared most. L is half of it.',
  ),
  throatSpeed: scale.figure(
    'Speed in the throat',
    'speed',
    throat.speed,
    'U, as it is guessed from the outline and the drives.',
  ),
});
