/** A device with a fluid in it: its throat, and what its drives ask of a run in time. */
import { developedFlow } from '../../../physics/constitutive/flow-curve.ts';
import { type Fluid, fluidOf, zeroShearViscosity } from '../../../physics/constitutive/fluid.ts';
import { type Device, protocolsOf } from '../../../physics/geometry/device/device.ts';
import { drawnOf } from '../../../physics/geometry/device/drawn.ts';
import { slides } from '../../../physics/geometry/device/drives.ts';
import { CONSTANT } from '../../../physics/geometry/device/protocol.ts';
import type { GivenDevice } from '../../../physics/geometry/device/schema.ts';
import { ductMean } from '../../../physics/geometry/duct.ts';
import { refuse } from '../../../study/problem.ts';
import { magnitude } from '../../../study/quantity.ts';
import { studyScale } from '../../../study/scale.ts';
import type { Drive } from '../bead/drive.ts';
import type { ContinuumStudy } from '../schema.ts';

function speedUnder(fluid: Fluid, span: number, gradient: number, width: number): number {
  const narrower = Math.min(width, span);
  const stress = (6 * gradient * ductMean(width, span)) / narrower;
  return (
    developedFlow(fluid, narrower / 2, { wallStress: stress })?.meanSpeed ??
    (stress * narrower) / 6 / zeroShearViscosity(fluid)
  );
}

/** In the study's own units. */
export function drawnWith({ fluid, units }: Pick<ContinuumStudy, 'fluid' | 'units'>, given: GivenDevice) {
  const own = fluidOf(fluid, magnitude);
  return drawnOf(given, 'geometry', studyScale(units), (gradient, width, span) =>
    speedUnder(own, span, gradient, width),
  );
}

/** What sampling must follow: its quickest oscillation. */
export const paceOf = (device: Device): Drive => ({
  prescribed: 'speed',
  amplitude: 1,
  releaseAt: Infinity,
  angularFrequency: Math.max(0, ...protocolsOf(device).map(({ angularFrequency }) => angularFrequency)),
});

/** Refuses a protocol that the run would not see. `duration` is absent in a steady solve. */
export function requireWithinRun({ openings, walls }: Device, duration?: number): void {
  for (const { key, protocol } of [...openings.filter(({ value }) => value !== 0), ...walls.filter(slides)]) {
    if (duration === undefined && protocol !== CONSTANT)
      refuse('time', `is missing, and geometry.${key}.protocol varies in time. Add "time": { "duration": … }.`);
    if (protocol.stepAt < Infinity && protocol.stepAt >= (duration ?? Infinity))
      refuse(`geometry.${key}.protocol.at`, 'is not within the run. Step earlier, or lengthen time.duration.');
  }
}
