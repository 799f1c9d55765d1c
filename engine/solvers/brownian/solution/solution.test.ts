import { expect, test } from 'vitest';
import { laptop, summaryOf } from '../../../evidence/testing/studies.ts';
import { goodSolvent, solutionStudy, thetaSolvent } from '../../../evidence/validation/periodic/studies.ts';
import { scratchRun } from '../../../evidence/validation/scratch-run.ts';
import { backend } from '../../../kernels/backend.ts';
import { distanceSquared } from '../../../physics/geometry/space.ts';
import { placeChains } from '../../../physics/polymer/placement.ts';
import { checkStudy } from '../../../run/check.ts';
import { parseStudy } from '../../../run/parse.ts';
import { SolutionForces } from './forces.ts';
import { planSolution } from './plan.ts';
import { softenedFor } from './softening.ts';

const { kernels } = backend();
const rouse = { beads: 3, spring: { law: 'hookean' } };
const box = { type: 'periodic', chains: 100, size: 9 };

function planOf(keys) {
  const study = parseStudy(solutionStudy({ time: { duration: 100 }, ...keys }));
  return planSolution(study, study.domain, laptop);
}

test('Rouse chains in a sheared box have the viscosity and normal stress of their modes, and diffuse across the flow', async () => {
  // Three beads have the relaxation times 2 and 2/3.
  const summary = await summaryOf(
    solutionStudy({ polymer: rouse, domain: box, flow: { type: 'shear', rate: 0.5 }, time: { duration: 1000 } }),
  );
  expect(summary.viscosity).toAgreeWith(2 + 2 / 3, { bias: 0.005 });
  expect(summary.firstNormalStressCoefficient).toAgreeWith(2 * (4 + 4 / 9), { bias: 0.005 });
  expect(summary.diffusivity).toAgreeWith(1 / 12);
});

test('and in oscillatory shear the moduli of those modes', async () => {
  const flow = { type: 'oscillatory-shear', strain: 2, angularFrequency: 0.5 };
  const summary = await summaryOf(solutionStudy({ polymer: rouse, domain: box, flow, time: { duration: 600 } }));
  expect(summary.storageModulus).toAgreeWith(1 / 2 + 1 / 10, { bias: 0.01 });
  expect(summary.lossModulus).toAgreeWith(1 / 2 + 3 / 10, { bias: 0.01 });
});

test('an unbounded cloud of dumbbells in planar extension has the viscosity 4τ/(1 − 4Wi²)', async () => {
  const summary = await summaryOf(
    solutionStudy({
      polymer: { ...rouse, beads: 2 },
      domain: { ...box, type: 'unbounded', chains: 1000 },
      flow: { type: 'planar-extension', rate: 0.2 },
      time: { duration: 80, averageFrom: 10 },
    }),
  );
  expect(summary.extensionalViscosity).toAgreeWith(4 / (1 - 4 * 0.2 ** 2), { bias: 0.01 });
});

test('a Weissenberg number takes the relaxation time of a lone chain', async () => {
  const flow = { type: 'shear', weissenberg: 1 };
  const summary = await summaryOf(
    solutionStudy({ polymer: { ...rouse, beads: 2 }, domain: box, flow, time: { duration: 100 } }),
  );
  expect(summary.relaxationTime).toAgreeWith(1);
  expect(summary.stressXY).toAgreeWith(summary.rate.value);
});

test.each([
  ['periodic', 'split-ewald'],
  ['unbounded', undefined],
])('ideal chains with hydrodynamic interactions keep their size in a %s domain', async (type, mobility) => {
  const summary = await summaryOf(
    solutionStudy({
      polymer: { ...thetaSolvent, beads: 2 },
      domain: { type, chains: 12, size: 5 },
      method: { mobility, tolerance: 0.01 },
      time: { duration: 120, averageFrom: 0, step: 0.04 },
    }),
  );
  expect(summary.endToEndSquared).toAgreeWith(3, { bias: 0.005 });
});

test("a pulled dumbbell drifts as its short-time diffusivity says, less the box's drag", async () => {
  // A bond far longer than its fluctuations: D = (1 + a/r − 2 × 2.837 a/L)/2ζ.
  const polymer = {
    beads: 2,
    beadRadius: 0.5,
    spring: { law: 'fraenkel', restLength: 10 },
    externalForce: [0.1, 0.1, 0.1],
  };
  const summary = await summaryOf(
    solutionStudy({ polymer, domain: { type: 'periodic', size: 200 }, time: { duration: 200 } }),
  );
  const diffusivity = (1 + 0.05 - 2.837 / 200) / 8;
  expect(summary.shortTimeDiffusivity).toAgreeWith(diffusivity, { bias: 0.003 });
  expect(summary.driftSpeed).toAgreeWith(2 * Math.sqrt(0.03) * diffusivity, { bias: 0.05 });
});

test('the shear stress is the slope of the energy against strain, repulsion across the sliding faces included', () => {
  const { setup } = planOf({
    polymer: { ...goodSolvent, beads: 5, bendingStiffness: 1 },
    domain: { type: 'periodic', chains: 8, size: 9 },
  });
  const start = placeChains(setup.molecule, 8, { size: setup.box, periodic: [true, true, true] }, 0, 1);
  const [less, here, more] = [-1e-6, 0, 1e-6].map((extra) => {
    const positions = start.map((x, at) => x + (at % 3 === 0 ? (0.05 + extra) * start[at + 1] : 0));
    const forces = new SolutionForces(setup, positions, 0.01, kernels);
    forces.update(0.05 + extra);
    const { stress, springEnergy, exclusionEnergy, bendingEnergy } = forces.measure(new Float64Array(24));
    return { stress, exclusionEnergy, energy: springEnergy + exclusionEnergy + bendingEnergy };
  });
  expect(here.exclusionEnergy).toBeGreaterThan(1);
  expect(here.stress[3]).toBeWithin((more.energy - less.energy) / 2e-6, 1e-6);
});

test('softened laws are the true ones in thermal collisions, and finite in any other', () => {
  const { molecule, step } = planOf({ polymer: { ...goodSolvent, beads: 5 }, domain: { ...box, size: 40 } }).setup;
  const { spring, exclusion } = softenedFor(molecule, step);
  // The repulsion is 7 kT at 2.16, and the spring 13 kT at 4.
  expect(exclusion.force.stiffness(2.16 ** 2)).toBe(molecule.exclusion.force.stiffness(2.16 ** 2));
  expect(spring.stiffness(16)).toBe(molecule.spring.stiffness(16));
  for (const [law, length] of [
    [exclusion.force, 1],
    [spring, 6],
  ]) {
    const slope = (law.energy((length + 1e-6) ** 2) - law.energy((length - 1e-6) ** 2)) / 2e-6;
    expect(length * law.stiffness(length ** 2)).toBeWithin(slope, 1e-6);
  }
});

test('a step too long for the repulsion is reported', async () => {
  const study = solutionStudy({
    polymer: { ...goodSolvent, beads: 5, hStar: 0 },
    domain: { ...box, chains: 10, size: 12 },
    time: { duration: 20, step: 0.05 },
  });
  expect((await scratchRun(study, 1)).warnings).toContainEqual(expect.stringMatching(/^time.step: .*softened/));
});

test("long chains find room in Kremer and Grest's melt, at 0.85 beads in σ³", () => {
  const sigma = Math.sqrt(30);
  const { molecule, box: size } = planOf({
    polymer: {
      beads: 100,
      spring: { law: 'fene', maxLength: 1.5 * sigma },
      excludedVolume: { law: 'wca', sigma, epsilon: 1 },
    },
    domain: { type: 'periodic', chains: 40, size: sigma * Math.cbrt(4000 / 0.85) },
  }).setup;
  const positions = placeChains(molecule, 40, { size, periodic: [true, true, true] }, 0, 1);
  let nearest = Infinity;
  for (let a = 0; a < 4000; a++)
    for (let b = 0; b < a; b++) nearest = Math.min(nearest, distanceSquared(positions, a, b, size));
  expect(Math.sqrt(nearest)).toBeGreaterThan(0.9 * sigma);
});

test("Jain's melt starts with no two beads nearer than σ, and with bonds of usual lengths", () => {
  const { molecule, box: size } = planOf({
    polymer: { ...goodSolvent, beads: 10 },
    domain: { type: 'periodic', chains: 70, size: 21.737 },
  }).setup;
  const positions = placeChains(molecule, 70, { size, periodic: [true, true, true] }, 0, 1);
  let [nearest, longest] = [Infinity, 0];
  for (let a = 0; a < 700; a++) {
    for (let b = 0; b < a; b++) nearest = Math.min(nearest, distanceSquared(positions, a, b, size));
    if (a % 10 > 0) longest = Math.max(longest, distanceSquared(positions, a, a - 1, [0, 0, 0]));
  }
  expect(Math.sqrt(nearest)).toBeGreaterThanOrEqual(2.4152);
  expect(Math.sqrt(longest)).toBeLessThan(molecule.bond.quantile(0.9999));
});

test.each(['split-ewald', 'ewald-dense', 'ewald-single'])('a restored solver goes on alike, with %s', (mobility) => {
  const plan = planOf({
    polymer: { ...goodSolvent, beads: 4 },
    domain: { type: 'periodic', chains: 6, size: 10 },
    flow: {
      type: 'stages',
      stages: [
        { type: 'rest', duration: 0.4, substeps: 2 },
        { type: 'shear', rate: 1 },
      ],
    },
    method: { mobility, mobilityEvery: 4 },
    time: { duration: 1, step: 0.005 },
  });
  expect(plan.setup.hydrodynamics.problem.extrapolated).toBe(mobility === 'ewald-single');
  const [whole, resumed] = [plan.createSolver(kernels), plan.createSolver(kernels)];
  whole.prepare();
  for (let step = 0; step < 50; step++) {
    if (step === 33) {
      for (const [name, array] of Object.entries(resumed.state())) array.set(whole.state()[name]);
      resumed.restored();
    }
    for (const solver of step < 33 ? [whole] : [whole, resumed]) solver.advance(step);
  }
  expect(resumed.sample(50)).toEqual(whole.sample(50));
  expect(resumed.state()).toEqual(whole.state());
});

test.each(['brownian', 'lattice'])(
  'as %s, c/c* sets the box: exactly for ideal chains, and to 1% for swollen ones',
  (kind) => {
    const sideOf = (polymer, concentration) =>
      checkStudy(
        solutionStudy({
          kind,
          polymer: { ...polymer, beads: 10 },
          domain: { type: 'periodic', chains: 20, concentration },
          time: { duration: 1000 },
        }),
        laptop,
      ).figures.boxSize.value;
    expect(sideOf(thetaSolvent, 0.5)).toBeWithin(Math.cbrt((160 * Math.PI) / 3) * Math.sqrt(4.95), 2e-4);
    // A million ideal chains, reweighted by their repulsion, have R_g = 4.399 ± 0.002. Table I's c/c* implies 4.51.
    expect(sideOf(goodSolvent, 0.5)).toBeWithin(Math.cbrt((160 * Math.PI) / 3) * 4.399, 0.01);
  },
);

test('each kind estimates the other, and both name the same one as cheaper', () => {
  const keys = {
    polymer: { ...thetaSolvent, beads: 10 },
    domain: { type: 'periodic', chains: 2, size: 60 },
    time: { duration: 1000 },
    method: { mobility: 'ewald' },
  };
  const [brownian, lattice] = ['brownian', 'lattice'].map((kind) =>
    checkStudy(solutionStudy({ ...keys, kind }), laptop),
  );
  expect(brownian.estimate.seconds).toBeLessThan(lattice.estimate.seconds);
  for (const { figures } of [brownian, lattice]) expect(figures.cheaperKind.value).toMatch(/^Brownian dynamics, /);
  expect(lattice.warnings).toContainEqual({ path: 'method.mobility', message: expect.stringContaining('no effect') });
});

const sized = { polymer: { ...thetaSolvent, beads: 3 } };

// prettier-ignore
test.each([
  ['domain.size', 'is missing. Give it, or concentration', { domain: { type: 'periodic' } }],
  ['domain.size', 'not both', { domain: { ...box, concentration: 1 } }],
  ['domain.size', 'smaller than a bead', { ...sized, domain: { ...box, size: [9, 0.9, 9] } }],
  ['domain.concentration', 'too large', { domain: { type: 'periodic', concentration: 1e-30 } }],
  ['domain.chains', 'would fill', { polymer: { ...goodSolvent, beads: 3 } }],
  ['domain.chains', 'the limit', { polymer: { ...rouse, beads: 10 }, domain: { ...box, chains: 1e6 } }],
  ['domain.gyrationRadius', 'dilute study', { polymer: { ...goodSolvent, beads: 300 }, domain: { type: 'periodic', concentration: 0.1 } }],
  ['flow.type', 'Use shear', { flow: { type: 'planar-extension', rate: 0.1 } }],
  ['time.duration', 'too far apart', { domain: { ...box, type: 'unbounded' }, flow: { type: 'planar-extension', rate: 0.2 } }],
  ['time.step', 'unstable', { time: { duration: 1000, step: 3 } }],
  ['replicas', 'one box', { replicas: 256 }],
  ['polymer.internalViscosity', 'dilute chains', { polymer: { ...rouse, internalViscosity: 1 } }],
  ['method.varianceReduction', 'free-draining', { method: { varianceReduction: 'control-variates' } }],
  ['method.noise', 'free-draining', { method: { noise: 'lanczos' } }],
  ['method.mobility', 'no method for an unbounded', { ...sized, domain: { ...box, type: 'unbounded' }, method: { mobility: 'ewald' } }],
  ['method.tolerance', 'free-draining', { domain: undefined, method: { tolerance: 0.01 } }],
  ['output.diffusionLag', 'outside the lags', { output: { diffusionLag: 90 } }],
])('%s is refused with "%s"', (path, remedy, keys) => {
  const study = solutionStudy({ polymer: rouse, domain: box, time: { duration: 100 }, ...keys });
  expect(checkStudy(study, laptop).problems).toEqual([{ path, message: expect.stringContaining(remedy) }]);
});
