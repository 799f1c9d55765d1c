import { expect, test } from 'vitest';
import { laptop } from '../../../evidence/testing/studies.ts';
import { brownianStudy, fene, hookean } from '../../../evidence/validation/brownian/studies.ts';
import { checkStudy } from '../../../run/check.ts';

const chain = { beads: 4, spring: fene(25) };
const shear = { type: 'shear', rate: 1 };
const check = (keys) => checkStudy(brownianStudy({ polymer: chain, time: { duration: 100 }, ...keys }), laptop);
const polymer = (keys) => ({ polymer: { ...chain, ...keys } });
const stages = (...list) => ({ flow: { type: 'stages', stages: list } });
const water = { units: 'physical', solvent: { viscosity: '1 cP', temperature: '20 degC' }, time: { duration: '1 s' } };
const dna = { spring: { law: 'wormlike', kuhnLength: '0.1 um', kuhnSteps: 20 } };

// prettier-ignore
test.each([
  ['polymer.beads', '2 or more', polymer({ beads: 1 })],
  ['polymer.beads', 'over the limit', polymer({ beads: 10_001, hStar: 0.2 })],
  ['polymer.beads', 'over the limit', polymer({ beads: 1001, internalViscosity: 1 })],
  ['polymer.beads', 'Use 7 or 10', polymer({ beads: 8, topology: { type: 'star', arms: 3 } })],
  ['polymer.beads', 'too few for a ring', polymer({ beads: 2, topology: { type: 'ring' } })],
  ['polymer.beads', 'Use 10 or more', polymer({ topology: { type: 'comb', branches: 2, branchBeads: 3 } })],
  ['polymer.spring', 'Choose a spring law', polymer({ spring: undefined })],
  ['polymer.spring.b', 'not both', polymer({ spring: { ...fene(25), maxLength: 5 } })],
  ['polymer.beadRadius', 'not both', polymer({ hStar: 0.2, beadRadius: 0.3 })],
  ['polymer.beadRadius', 'needed in physical units', { ...water, ...polymer(dna) }],
  ['polymer.beadRadius', 'Check its size and its unit', { ...water, ...polymer({ ...dna, beadRadius: '0.077 m' }) }],
  ['polymer.hydrodynamics', 'needs beads with a size', polymer({ hydrodynamics: 'rotne-prager' })],
  ['polymer.bendingStiffness', 'no joint', polymer({ beads: 2, bendingStiffness: 1 })],
  ['polymer.excludedVolume', 'farther apart', polymer({ excludedVolume: { law: 'wca', sigma: 6, epsilon: 1 } })],
  ['polymer.excludedVolume.law', 'Use "wca"', polymer({ excludedVolume: { law: 'hard-sphere', diameter: 1 } })],
  ['polymer.excludedVolume.volume', 'only a wormlike', polymer({ excludedVolume: { law: 'gaussian', volume: 1 } })],
  ['start.springLength', 'overstretches the springs. Use less than 5', { start: { type: 'stretched', springLength: 5 } }],
  ['flow.rate', 'exactly one', { flow: { type: 'shear' } }],
  ['flow.weissenberg', 'exactly one', { flow: { ...shear, weissenberg: 2 } }],
  ['flow.rate', 'remove the flow', { flow: { ...shear, rate: 0 } }],
  ['flow.mixing', 'between', { flow: { type: 'mixed', mixing: 2, rate: 1 } }],
  ['flow.uz', 'Make its last entry -1', { flow: { type: 'gradient', ux: [1, 0, 0], uy: [0, 0, 0], uz: [0, 0, 0], rate: 1 } }],
  ['flow.stages', 'Add a stage', stages()],
  ['flow.stages.0.duration', 'Only the last', stages(shear, shear)],
  ['flow.stages.0.ramp', 'longer than its stage', stages({ ...shear, duration: 5, ramp: 6 }, shear)],
  ['time.duration', 'before stage 2', stages({ ...shear, duration: 100 }, shear)],
  ['time.duration', 'sum of the stages', stages({ ...shear, duration: 20 })],
  ['time.averageFrom', 'mix flows', { ...stages({ ...shear, duration: 50 }, shear), time: { duration: 100, averageFrom: 10 } }],
  ['time.step', 'unstable', { method: { integrator: 'euler' }, time: { duration: 100, step: 2 } }],
  ['time.targetError', 'write 0.01', { time: { duration: 100, targetError: 1 } }],
  ['time.targetResult', 'not a result of this flow', { time: { duration: 100, targetError: 0.1, targetResult: 'viscosity' } }],
  ['method.integrator', 'Use "kinetic"', { ...polymer({ internalViscosity: 1 }), method: { integrator: 'metropolis' } }],
  ['method.mobilityEvery', 'must be 1', { ...polymer({ hStar: 0.2 }), method: { integrator: 'metropolis', mobilityEvery: 2 } }],
  ['method.integrator', 'this chain has none', { method: { integrator: 'corrected' } }],
  ['method.noise', 'at most 1000 beads', { ...polymer({ beads: 1001, hStar: 0.2 }), method: { noise: 'cholesky' } }],
  ['method.noise', 'must be "cholesky"', { ...polymer({ hStar: 0.2, internalViscosity: 1 }), method: { noise: 'lanczos' } }],
  ['method.tolerance', 'is exact', { ...polymer({ hStar: 0.2 }), method: { noise: 'cholesky', tolerance: 0.01 } }],
  ['method.varianceReduction', 'metropolis', { method: { integrator: 'metropolis', varianceReduction: 'control-variates' } }],
  ['method.varianceReduction', 'ends steady', { flow: { type: 'oscillatory-shear', strain: 1, angularFrequency: 2 }, method: { varianceReduction: 'control-variates' } }],
  ['method.mobilityEvery', 'free-draining', { method: { mobilityEvery: 2 } }],
  ['method.varianceReduction', 'needs a flow', { method: { varianceReduction: 'on' } }],
  ['output.sampleEvery', 'samples in a period', { flow: { type: 'oscillatory-shear', strain: 1, angularFrequency: 2 }, output: { sampleEvery: 1 } }],
  ['output.shortestLag', 'end at equilibrium', { flow: shear, output: { shortestLag: 1 } }],
  ['output.diffusionLag', 'outside the lags', { output: { diffusionLag: 90 } }],
  ['replicas', 'run for longer instead', { ...polymer({ beads: 1000 }), replicas: 1e7 }],
])('%s is refused with "%s"', (path, remedy, keys) => {
  expect(check(keys).problems).toEqual([{ path, message: expect.stringContaining(remedy) }]);
});

test.each([
  ['replicas', 'so few', { replicas: 4 }],
  ['time.step', 'may be biased', { flow: shear, time: { duration: 100, step: 1 } }],
  ['flow.rate', 'no steady state', { ...polymer({ spring: hookean }), flow: { type: 'planar-extension', rate: 0.2 } }],
])('%s gets a warning about "%s"', (path, cause, keys) => {
  expect(check(keys).warnings).toEqual([{ path, message: expect.stringContaining(cause) }]);
});

test('the automatic choices follow the molecule and the flow', () => {
  const choice = (key, keys) => check(keys).choices[key].value;
  expect(choice('method.integrator', {})).toBe('semi-implicit');
  expect(choice('method.integrator', polymer({ internalViscosity: 1 }))).toBe('kinetic');
  expect(choice('method.varianceReduction', { flow: { ...shear, rate: 0.01 } })).toBe('on');
  expect(choice('method.varianceReduction', { flow: shear })).toBe('off');
  expect(choice('time.step', { flow: { ...shear, rate: 100 } })).toBeLessThanOrEqual(1e-3);
  const staged = stages({ ...shear, rate: 100, duration: 1 }, { type: 'rest' });
  expect(choice('time.step', staged) / choice('flow.stages.0.substeps', staged)).toBeLessThanOrEqual(1e-3);
  expect(choice('flow.stages.1.substeps', staged)).toBe(1);
});
