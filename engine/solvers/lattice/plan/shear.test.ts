import { expect, test } from 'vitest';
import { laptop, latticeStudy } from '../../../evidence/testing/studies.ts';
import { checkStudy } from '../../../run/check.ts';

const solvent = { viscosity: 0.1, temperature: 0.001 };
const pumped = { type: 'poiseuille', pressureGradient: 1e-4 };
const slit = { type: 'slit', size: [16, 8, 16] };
const figuresOf = (keys) => checkStudy(latticeStudy({ solvent, time: { duration: 1e5 }, ...keys }), laptop).figures;

// A force balance gives the slit's and the tube's. A duct's are those of a twisted bar, in Timoshenko and Goodier's
// table of k: 0.675 for a square and 0.930 for sides of 1 to 2, times the slit's.
test.each([
  ['a slit', slit, pumped, (1e-4 * 8) / (2 * 0.1), 1e-12],
  ['a slit that is pumped backwards', slit, { ...pumped, pressureGradient: -1e-4 }, (1e-4 * 8) / (2 * 0.1), 1e-12],
  ['a tube', { type: 'tube', length: 8, radius: 6 }, pumped, (1e-4 * 6) / (2 * 0.1), 1e-12],
  ['a square duct', { type: 'duct', size: 8 }, pumped, (0.675 * 1e-4 * 8) / (2 * 0.1), 1e-3],
  ['a tall duct', { type: 'duct', size: [8, 16, 8] }, pumped, (0.93 * 1e-4 * 8) / (2 * 0.1), 1e-3],
  ['simple shear', slit, { type: 'shear', rate: 2e-3 }, 2e-3, 1e-12],
])('the check gives the wall shear rate of %s', (_, domain, flow, exact, tolerance) => {
  const { wallShearRate, weissenberg } = figuresOf({ domain, flow });
  expect(wallShearRate.value).toBeWithin(exact, tolerance);
  expect(weissenberg).toBeUndefined();
});

test('in physical units it is in 1/s', () => {
  const { wallShearRate } = figuresOf({
    units: 'physical',
    solvent: { viscosity: '2 cP', temperature: '0 K' },
    domain: { type: 'slit', size: '8 um' },
    flow: { type: 'poiseuille', pressureGradient: '5000 Pa/m' },
    time: { duration: '1 s' },
  });
  expect(wallShearRate.value).toBeWithin((5000 * 8e-6) / (2 * 2e-3), 1e-9);
  expect(wallShearRate.unit).toBe('1/s');
});

test('Wi is that rate times the relaxation time, and a fluid at rest has neither', () => {
  const polymer = { beads: 4, beadRadius: 0.25, spring: { law: 'hookean', stiffness: 0.001 } };
  const { weissenberg, expectedRelaxationTime } = figuresOf({ polymer, domain: slit, flow: pumped });
  expect(weissenberg.value).toBeWithin(4e-3 * expectedRelaxationTime.value, 1e-12);
  const atRest = Object.keys(figuresOf({ polymer, domain: slit }));
  expect(atRest.filter((name) => ['wallShearRate', 'weissenberg', 'schmidt'].includes(name))).toEqual(['schmidt']);
});
