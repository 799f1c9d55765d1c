import { expect, test } from 'vitest';
import { laptop, latticeStudy, summaryOf } from '../../evidence/testing/studies.ts';
import { scratchRun } from '../../evidence/validation/scratch-run.ts';
import { backend } from '../../kernels/backend.ts';
import { rowSum } from '../../kernels/lattice/state.ts';
import { distanceSquared, periodsOf } from '../../physics/geometry/space.ts';
import { Contacts } from '../../physics/polymer/contacts.ts';
import { parseStudy } from '../../run/parse.ts';
import { CollidingBeads } from './colliding-beads.ts';
import { planLattice } from './plan/plan.ts';

const solvent = { viscosity: 0.1, temperature: 1e-3 };

function start(keys) {
  const plan = planLattice(parseStudy(latticeStudy({ solvent, ...keys })), laptop);
  return { solver: plan.createSolver(backend().kernels), setup: plan.setup };
}

test.each([
  ['three-point', 'midpoint', 1 / 6, 0.7],
  ['three-point', 'explicit', 0.03, 0.3],
  ['trilinear', 'implicit', 0.8, 0.2],
])(
  'a dragged bead has the radius that was typed: %s, %s, viscosity %d',
  async (interpolation, friction, viscosity, beadRadius) => {
    const force = 0.02 * viscosity * beadRadius;
    const { driftSpeed } = await summaryOf(
      latticeStudy({
        solvent: { viscosity, temperature: 0 },
        polymer: { beads: 1, beadRadius, externalForce: [0.8 * force, 0.48 * force, 0.36 * force] },
        domain: { type: 'periodic', size: 14 },
        time: { duration: 25_000, averageFrom: 2000 },
        method: { interpolation, friction, substeps: 2 },
      }),
    );
    // Stokes' law with Hasimoto's correction.
    expect(driftSpeed.value).toBeWithin(
      (force * (1 - (2.837297 * beadRadius) / 14)) / (6 * Math.PI * viscosity * beadRadius),
      0.01,
    );
  },
);

test("beads diffuse by Einstein's relation, at the fluid's temperature, in a box of unequal sides", async () => {
  const { correctedDiffusivity, beadTemperature } = await summaryOf(
    latticeStudy({
      solvent,
      polymer: { beads: 1, beadRadius: 0.5 },
      domain: { type: 'periodic', size: [8, 9, 10], chains: 20 },
      time: { duration: 60_000 },
    }),
  );
  expect(correctedDiffusivity).toAgreeWith(1e-3 / (6 * Math.PI * 0.1 * 0.5), { bias: 0.01, largestError: 0.02 });
  expect(beadTemperature).toAgreeWith(1e-3, { bias: 0.005 });
});

/** ⟨Q²⟩ under the energy U(Q)/kT, by the midpoint rule. */
function meanSquare(energy, longest) {
  const lengths = Array.from({ length: 4000 }, (_, n) => ((n + 0.5) * longest) / 4000);
  const moment = (power) => lengths.reduce((sum, length) => sum + length ** power * Math.exp(-energy(length)), 0);
  return moment(4) / moment(2);
}

const wca = (length) => (length < 2 ** (1 / 6) * 1.5 ? 4 * ((1.5 / length) ** 12 - (1.5 / length) ** 6) + 1 : 0);

test.each([
  ['Hookean', { spring: { law: 'hookean' } }, 3],
  ['FENE', { spring: { law: 'fene', b: 10 } }, (3 * 10) / (10 + 5)],
  ['Fraenkel', { spring: { law: 'fraenkel', restLength: 2 } }, meanSquare((q) => (q - 2) ** 2 / 2, 12)],
  [
    'hard-sphere',
    { spring: { law: 'hookean' }, excludedVolume: { law: 'hard-sphere', diameter: 1.5 } },
    meanSquare((q) => (q < 1.5 ? Infinity : q ** 2 / 2), 12),
  ],
  [
    'WCA',
    { spring: { law: 'hookean' }, excludedVolume: { law: 'wca', sigma: 1.5, epsilon: 1 } },
    meanSquare((q) => q ** 2 / 2 + wca(q), 12),
  ],
])("a %s dumbbell has Boltzmann's length", async (_, keys, exact) => {
  const { endToEndSquared, gyrationRadiusSquared, endToEnd } = await summaryOf({
    coilflow: 1,
    kind: 'lattice',
    polymer: { beads: 2, hStar: 0.15, ...keys },
    domain: { type: 'periodic', size: 24, chains: 4 },
    grid: { spacing: 6 },
    time: { duration: 6000, step: 0.04 },
    output: { frames: 0 },
  });
  expect(endToEndSquared).toAgreeWith(exact, { bias: 0.005, largestError: 0.012 });
  expect(gyrationRadiusSquared.value).toBeWithin(endToEndSquared.value / 4, 1e-9);
  expect(endToEnd.value ** 2).toBeWithin(endToEndSquared.value, 1e-9);
});

test('the same chain in physical units gives the same run in SI units', async () => {
  const [length, viscosity, kT] = [1e-7, 2e-3, 1.380649e-23 * 300];
  const stiffness = kT / length ** 2;
  const time = (6 * Math.PI * viscosity * 0.4 * length) / (4 * stiffness);
  const study = (units, solventKeys, spring, [ofLength, ofTime]) => ({
    coilflow: 1,
    kind: 'lattice',
    units,
    solvent: solventKeys,
    polymer: { beads: 4, beadRadius: ofLength(0.4), spring: { law: 'fene', b: 30, ...spring } },
    domain: { type: 'periodic', size: ofLength(9) },
    time: { duration: ofTime(10) },
  });
  const reduced = await summaryOf(study('reduced', undefined, {}, [(x) => x, (t) => t]));
  const physical = await summaryOf(
    study('physical', { viscosity: '2 cP', temperature: '26.85 degC' }, { stiffness: `${stiffness} N/m` }, [
      (x) => `${x * length} m`,
      (t) => `${t * time} s`,
    ]),
  );
  expect(physical.gyrationRadius.value).toBeWithin(reduced.gyrationRadius.value * length, 1e-6);
  expect(physical.diffusivity.value).toBeWithin((reduced.diffusivity.value * length ** 2) / time, 1e-6);
  expect(physical.fluidTemperature.value).toBeWithin(reduced.fluidTemperature.value * 300, 1e-6);
});

test('beads spread evenly across a slit, up to their clearance, and move more freely along it', async () => {
  const { tables, summary } = await scratchRun(
    latticeStudy({
      solvent: { viscosity: 0.05, temperature: 2e-3 },
      polymer: { beads: 1, beadRadius: 0.3 },
      domain: { type: 'slit', size: [8, 4, 8], chains: 20 },
      time: { duration: 100_000 },
      method: { wallClearance: 0.5 },
    }),
  );
  const { concentration, concentrationError } = tables['centre-profile.csv'];
  expect([concentration[0], concentration[7]]).toEqual([0, 0]);
  for (let bin = 1; bin < 7; bin++)
    expect({ value: concentration[bin], error: concentrationError[bin] }).toAgreeWith(4 / 3);
  expect(summary.wallDistance).toAgreeWith(1.25);
  expect(summary.normalDiffusivity.value).toBeLessThan(summary.parallelDiffusivity.value);
  expect(summary.parallelDiffusivity.value).toBeLessThan(2e-3 / (6 * Math.PI * 0.05 * 0.3));
});

const crowd = {
  beads: 5,
  beadRadius: 0.3,
  spring: { law: 'fraenkel', restLength: 1, stiffness: 0.03 },
  excludedVolume: { law: 'hard-sphere', diameter: 0.8 },
};

test('beads and fluid together conserve mass and momentum', () => {
  const { solver, setup } = start({ polymer: crowd, domain: { type: 'periodic', size: 8, chains: 10 } });
  for (let step = 0; step < 500; step++) solver.advance(step);
  solver.fluid.measure(500);
  const total = (values, offset, stride) =>
    values.reduce((sum, value, at) => sum + (at % stride === offset ? value : 0), 0);
  expect(total(solver.fluid.rowSums, rowSum.mass, rowSum.length)).toBeWithin(512, 1e-13);
  for (const axis of [0, 1, 2]) {
    const ofBeads = setup.chains.mass * total(solver.chains.velocities, axis, 3);
    const ofFluid =
      total(solver.fluid.rowSums, rowSum.momentum + axis, rowSum.length) + total(solver.fluid.state.force[axis], 0, 1);
    expect(Math.abs(ofBeads)).toBeGreaterThan(1e-4);
    expect(ofFluid).toBeWithin(-ofBeads, 1e-9);
  }
});

test('hard beads in a flow never overlap, nor enter a wall or an obstacle', () => {
  const obstacles = [
    { type: 'sphere', center: [0, 4, 4], radius: 2 },
    { type: 'box', center: [5, 0, 4], size: [2, 5, 3] },
    { type: 'cylinder', center: [8, 5, 4], radius: 1, axis: 'z' },
  ];
  const { solver, setup } = start({
    polymer: crowd,
    domain: { type: 'tube', radius: 4, length: 10, chains: 12, obstacles },
    flow: { type: 'poiseuille', pressureGradient: 1e-3 },
  });
  const [{ positions }, { geometry }] = [solver.chains, setup.fluid];
  const periods = periodsOf(geometry);
  const closest = { beads: Infinity, solid: Infinity };
  for (let step = 0; step < 4000; step++) {
    solver.advance(step);
    for (let bead = 0; bead < 60; bead++) {
      closest.solid = Math.min(closest.solid, geometry.distance(...positions.subarray(3 * bead, 3 * bead + 3)));
      for (let other = 0; other < bead; other++)
        closest.beads = Math.min(closest.beads, Math.sqrt(distanceSquared(positions, bead, other, periods)));
    }
  }
  // They do touch, to within a step's flight.
  expect(closest.beads).toBeGreaterThan(0.8 - 1e-9);
  expect(closest.beads).toBeLessThan(0.801);
  expect(closest.solid).toBeGreaterThan(0.4 - 1e-9);
  expect(closest.solid).toBeLessThan(0.401);
});

test("a row of spheres passes momentum along within one flight, as in Newton's cradle", () => {
  const positions = Float64Array.of(0, 0, 0, 1.1, 0, 0, 2.2, 0, 0);
  const velocities = Float64Array.of(1, 0, 0, 0, 0, 0, 0, 0, 0);
  const [forces, { kernels }] = [new Float64Array(9), backend()];
  const contacts = new Contacts(positions, forces, { range: 1 }, { periods: [9, 9, 9], skin: 2.5 }, kernels);
  const space = { size: [9, 9, 9], periodic: [true, true, true] };
  const setting = { space, clearance: 0, spheres: { diameter: 1, contacts } };
  new CollidingBeads({ positions, velocities, forces }, setting, kernels).move(0, 0.5);
  for (const [bead, x] of [0.1, 1.2, 2.5].entries()) {
    expect(positions[3 * bead]).toBeCloseTo(x, 12);
    expect(velocities[3 * bead]).toBeCloseTo(Number(bead === 2), 12);
  }
});
