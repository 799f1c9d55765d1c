import { shearStressAt } from '../../../physics/constitutive/flow-curve.ts';
import type { Fluid } from '../../../physics/constitutive/fluid.ts';
import { type Drawn, mainOfDevice } from '../../../physics/geometry/device/readings.ts';
import type { Resolution } from '../../../study/contract.ts';
import type { Scale } from '../../../study/scale.ts';
import { type Drive, isConstant } from '../bead/drive.ts';
import { liftName } from './names.ts';

/** In the solver's units. */
export interface Typical {
  length: number;
  speed: number;
  /** At rest. */
  viscosity: number;
  solventViscosity: number;
  /** Of a flow in three dimensions. */
  span?: number;
  drive?: Drive;
}

/** Under a drive that varies, the last speed and force may be anything, zero included, and the response is what counts. */
function ofBead(scale: Scale, { drive, length, speed, viscosity, solventViscosity }: Typical): Resolution['main'] {
  if (!drive || isConstant(drive)) {
    const secondBeadSpeed = scale.toStudy('speed', speed);
    return { beadSpeed: 0, beadForce: 0, beadDisplacement: 0, lossModulus: 0, storageModulus: 0, secondBeadSpeed };
  }
  if (drive.angularFrequency > 0)
    return { lossModulus: 0, storageModulus: scale.toStudy('stress', drive.angularFrequency * solventViscosity) };
  if (drive.prescribed === 'speed')
    return { beadForce: scale.toStudy('force', 6 * Math.PI * viscosity * length * speed) };
  return { creepDisplacement: 0, recoil: scale.toStudy('length', speed * drive.releaseAt) };
}

/** The results that must meet the accuracy. One that may be zero is judged against the flow's own scale. */
export function mainResults(scale: Scale, typical: Typical): Resolution['main'] {
  const { length, speed, viscosity, span } = typical;
  return {
    pressureDrop: 0,
    flowRate: 0,
    dragCoefficient: 0,
    ...ofBead(scale, typical),
    strouhalNumber: 0,
    lift: scale.toStudy(liftName(span === undefined).dimension, 10 * viscosity * speed * (span ?? 1)),
    vortexLength: scale.toStudy('length', length),
    asymmetry: 1,
    crossFlow: scale.toStudy('speed', speed),
  };
}

/** The same for a device. Under a drive that oscillates, the amplitudes are among them. */
export function mainOfDrawn(drawn: Drawn, fluid: Fluid, scale: Scale): Resolution['main'] {
  const { device, throat } = drawn;
  const main = mainOfDevice(
    drawn,
    shearStressAt(fluid, (6 * throat.speed) / Math.min(throat.width, device.span ?? Infinity)),
    scale,
  );
  const amplitudes = Object.entries(main).map(([name, least]) => [name.replace(/\d*$/, 'Amplitude$&'), least] as const);
  return { ...main, ...Object.fromEntries(amplitudes) };
}
