import { developedFlow } from '../../../physics/constitutive/flow-curve.ts';
import { fluidOf } from '../../../physics/constitutive/fluid.ts';
import { arrayMobility } from '../../../solvers/continuum/geometry/bead.ts';
import { ductMean } from '../../../physics/geometry/duct.ts';
import { magnitude } from '../../../study/quantity.ts';
import { continuumStudy, oldroydFluid } from '../continuum/studies.ts';
import { startUpFlowRate, startUpStudy } from '../continuum/waters-king.ts';
import type { Dice, Family, Trial } from './family.ts';

type Discretisation = 'mesh' | 'grid';

const on = (discretisation: Discretisation, keys: object) => continuumStudy({ ...keys, method: { discretisation } });

/** Of unit viscosity at rest, with a flow curve that rises throughout. */
function thinningFluid(dice: Dice, model: string, time: number) {
  const solventViscosity = dice.logUniform(0.03, 0.4);
  const maxwell = { modulus: (1 - solventViscosity) / time, relaxationTime: time };
  const modes: Record<string, object> = {
    carreau: { viscosity: 1 - solventViscosity, time, index: dice.uniform(0.3, 0.8) },
    giesekus: { ...maxwell, alpha: dice.uniform(0.05, 0.45) },
    ptt: { ...maxwell, epsilon: dice.logUniform(0.03, 0.5) },
    'fene-p': { ...maxwell, extensibility: dice.logUniform(10, 100) },
  };
  return { solventViscosity, modes: [{ model, ...modes[model] }] };
}

/** The stress is linear across the gap, so the flow rate is an integral of the flow curve. */
function thinningChannel(dice: Dice, discretisation: Discretisation, models: string[]): Trial {
  const [model, width, time] = [dice.pick(models), dice.logUniform(0.2, 5), dice.logUniform(0.1, 10)];
  const [fluid, wallStress] = [thinningFluid(dice, model, time), dice.logUniform(0.5, 3) / time];
  const length = width * dice.uniform(0.2, 0.6);
  const geometry = { type: 'channel', width, length, pressureGradient: (2 * wallStress) / width };
  const inTime = discretisation === 'grid' && model !== 'carreau';
  return {
    study: on(discretisation, { fluid, geometry, ...(inTime && { time: { duration: 'auto' } }) }),
    result: 'flowRate',
    exact: width * developedFlow(fluidOf(fluid, magnitude), width / 2, { wallStress })!.meanSpeed,
  };
}

/** Boussinesq's series for a rectangle. */
function duct(dice: Dice): Trial {
  const [width, solventViscosity] = [dice.logUniform(0.1, 10), dice.logUniform(0.1, 10)];
  const span = width * dice.pick([0.25, 0.4, 0.5, 0.75, 1, 1.5, 2, 3]);
  const geometry = { type: 'channel', width, span, length: Math.min(width, span) / 2, pressureGradient: 1 };
  return {
    study: continuumStudy({ fluid: { solventViscosity }, geometry, accuracy: dice.pick([0.02, 0.005]) }),
    result: 'flowRate',
    exact: (width * span * ductMean(width, span)) / solventViscosity,
  };
}

/** Poiseuille flow between immersed walls, which an Oldroyd-B fluid has too. */
function inclinedChannel(dice: Dice): Trial {
  const [width, angleDegrees, relaxationTime] = [dice.logUniform(0.3, 3), dice.uniform(15, 45), dice.pick([0, 1])];
  const pressureGradient = (2 * dice.logUniform(0.3, 3)) / width;
  const study = on('grid', {
    fluid: oldroydFluid(dice.uniform(0.3, 0.8), relaxationTime),
    geometry: { type: 'channel', width, length: width, pressureGradient, angleDegrees },
    ...(relaxationTime > 0 && { time: { duration: 'auto' } }),
  });
  return { study, result: 'flowRate', exact: (pressureGradient * width ** 3) / 12 };
}

/** Waters and King's flow rate at the top of its first overshoot, where the two last samples are alike. */
function overshoot(dice: Dice, discretisation: Discretisation): Trial {
  const [solventViscosity, density, samples] = [dice.uniform(0.1, 0.4), dice.logUniform(0.1, 1), 100];
  const flow = {
    density,
    solventViscosity,
    modulus: 1 - solventViscosity,
    relaxationTime: 1,
    halfWidth: 0.5,
    // The flow rate is linear in it, and so weak a one leaves no stretch to settle.
    pressureGradient: dice.logUniform(0.003, 0.03),
  };
  let [peak, step] = [0.01, 0.01];
  for (; step > 1e-7; step /= 4) {
    while (startUpFlowRate(flow, peak + step) > startUpFlowRate(flow, peak)) peak += step;
    peak -= step;
  }
  const sampleEvery = peak / (samples - 0.5);
  const time = { duration: samples * sampleEvery, averageFrom: (samples - 2) * sampleEvery };
  return {
    study: on(discretisation, { ...startUpStudy(flow), time, output: { frames: 0, sampleEvery } }),
    result: 'flowRate',
    exact: (startUpFlowRate(flow, time.duration) + startUpFlowRate(flow, time.duration - sampleEvery)) / 2,
  };
}

/** Faxén's series (1946) for a cylinder that takes up the share k of the width. It is good to 10⁻⁴ up to k = 0.25. */
function cylinder(dice: Dice, discretisation: Discretisation): Trial {
  const [radius, k] = [dice.logUniform(0.1, 10), dice.uniform(0.16, 0.25)];
  const series = (terms: number[]) => terms.reduce((sum, term, n) => sum + term * k ** (2 * n), 0);
  const resistance =
    series([-0.9156892732, 1.26653975, -0.91804433, 1.877101, -4.66549]) -
    series([1, 0.5, 0.05464866, -0.26462967, 0.792986]) * Math.log(k);
  const width = (2 * radius) / k;
  const geometry = { type: 'cylinder', radius, width, length: 4 * width, meanInflow: dice.logUniform(0.1, 10) };
  return {
    study: on(discretisation, { fluid: { solventViscosity: 1 }, geometry }),
    result: 'dragCoefficient',
    exact: (6 * Math.PI) / resistance,
  };
}

/** Hasimoto's series, as Sangani and Acrivos continued it. */
function periodicBead(dice: Dice): Trial {
  const [radius, force, solventViscosity] = [0, 1, 2].map(() => dice.logUniform(0.1, 10));
  const boxSize = radius * dice.uniform(4.5, 10);
  const geometry = { type: 'bead', radius, boxSize, force };
  return {
    study: continuumStudy({ fluid: { solventViscosity }, geometry, accuracy: dice.pick([0.02, 0.005]) }),
    result: 'beadSpeed',
    exact: (force * arrayMobility(radius, boxSize)) / (6 * Math.PI * solventViscosity * radius),
  };
}

/** Stokes' law at the viscosity of rest. The first correction is about Wi²/100, under 10⁻⁶ here. */
function unboundedBead(dice: Dice): Trial {
  const [radius, time] = [dice.logUniform(0.1, 10), dice.logUniform(0.1, 10)];
  const speed = (dice.logUniform(1e-3, 1e-2) * radius) / time;
  const geometry = { type: 'bead', radius, force: 6 * Math.PI * radius * speed };
  const study = continuumStudy({ fluid: oldroydFluid(dice.uniform(0.05, 0.9), time), geometry });
  return { study, result: 'beadSpeed', exact: speed };
}

const ELASTIC = ['giesekus', 'ptt', 'fene-p'];

export const continuumFamilies: Family[] = [
  { name: 'carreau-channel-on-grid', count: 5, draw: (dice) => thinningChannel(dice, 'grid', ['carreau']) },
  { name: 'elastic-channel-on-grid', count: 6, draw: (dice) => thinningChannel(dice, 'grid', ELASTIC) },
  { name: 'channel-on-mesh', count: 6, draw: (dice) => thinningChannel(dice, 'mesh', ['carreau', ...ELASTIC]) },
  { name: 'duct', count: 5, draw: duct },
  { name: 'inclined-channel', count: 5, draw: inclinedChannel },
  { name: 'overshoot-on-grid', count: 4, draw: (dice) => overshoot(dice, 'grid') },
  { name: 'overshoot-on-mesh', count: 2, draw: (dice) => overshoot(dice, 'mesh') },
  { name: 'cylinder-on-grid', count: 3, draw: (dice) => cylinder(dice, 'grid') },
  { name: 'cylinder-on-mesh', count: 3, draw: (dice) => cylinder(dice, 'mesh') },
  { name: 'periodic-bead', count: 6, draw: periodicBead },
  { name: 'unbounded-bead', count: 2, draw: unboundedBead },
];
