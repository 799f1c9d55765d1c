/** Single shapes, with no statistics: the tapes against the papers' matrices and against the energies. */
import { Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { evaluate, mismatch } from '../../evidence/testing/tapes.ts';
import { bondMatrices, jumpOfChain } from '../../evidence/validation/brownian/exact.ts';
import { brownianStudy, fene, hookean } from '../../evidence/validation/brownian/studies.ts';
import { backend } from '../../kernels/backend.ts';
import { RandomStream } from '../../numerics/random-stream.ts';
import { separations } from '../../numerics/tape/vectors.ts';
import { ChainMobility } from '../../physics/mobility/chain-mobility.ts';
import { Dashpots } from '../../physics/mobility/dashpots.ts';
import { Equilibrium } from '../../physics/polymer/equilibrium.ts';
import { ChainForces } from '../../physics/polymer/forces.ts';
import { parseStudy } from '../../run/parse.ts';
import { implicitLength, LawTables } from './dynamics/law-tables.ts';
import { Potential } from './dynamics/potential.ts';
import { stretchingOf } from './flow/linear-flow.ts';
import { DashpotStress } from './observe/stress.ts';
import { physicsOf } from './plan/physics.ts';

const moleculeOf = (polymer) => physicsOf(parseStudy(brownianStudy({ polymer, time: { duration: 1 } }))).molecule;

function shapeOf(molecule) {
  const chain = new Float64Array(3 * molecule.beads);
  new Equilibrium(molecule).draw(chain, new RandomStream(5, 0, 0));
  return Array.from(chain);
}

const bondsOf = ({ bonds }, chain) => bonds.map(([a, b]) => [0, 1, 2].map((n) => chain[3 * b + n] - chain[3 * a + n]));
const nudged = (chain, at, by) => chain.map((x, n) => (n === at ? x + by : x));

const wormlike = { law: 'wormlike', kuhnSteps: 10 };
const fraenkel = { law: 'fraenkel', restLength: 2 };

test.each([
  ['a Hookean chain that is pulled', { spring: hookean, externalForce: [0.1, -0.2, 0.3] }],
  [
    'a FENE star with WCA beads',
    { spring: fene(20), topology: { type: 'star', arms: 4 }, excludedVolume: { law: 'wca', sigma: 2, epsilon: 1 } },
  ],
  ['a wormlike chain with Gaussian beads', { spring: wormlike, excludedVolume: { law: 'gaussian', volume: 0.2 } }],
  ['a stiff Fraenkel ring', { spring: fraenkel, topology: { type: 'ring' }, bendingStiffness: 2 }],
  ['a stiff comb', { spring: fraenkel, topology: { type: 'comb', branches: 2, branchBeads: 3 }, bendingStiffness: 2 }],
])('the forces on %s are minus the gradient of its energy', (_, keys) => {
  // prettier-ignore
  const molecule = moleculeOf({ beads: 13, ...keys });
  const [chain, tables] = [shapeOf(molecule), new LawTables(molecule)];
  const of = (name, rows) => evaluate(rows, (tape, state) => [new Potential(tape, molecule, tables)[name](state)]);
  const [ahead, behind] = [1e-4, -1e-4].map((by) =>
    of(
      'energy',
      chain.map((__, at) => nudged(chain, at, by)),
    ),
  );
  const slopes = chain.map((__, at) => (behind[at][0] - ahead[at][0]) / 2e-4);
  expect(mismatch(of('forces', [chain])[0], slopes)).toBeLessThan(1e-3);
  expect(Math.hypot(...slopes)).toBeGreaterThan(1);
});

test.each([hookean, fene(20), wormlike, fraenkel])(
  'a stiff $law ring feels the forces that it does on a lattice',
  (spring) => {
    const molecule = moleculeOf({ beads: 7, spring, topology: { type: 'ring' }, bendingStiffness: 2 });
    const chain = shapeOf(molecule);
    const setting = { periods: [99, 99, 99], skin: 1, isTabulated: false };
    const plain = new ChainForces(molecule, Float64Array.from(chain), setting, backend().kernels);
    plain.update();
    const [taped] = evaluate([chain], (tape, state) => [
      new Potential(tape, molecule, new LawTables(molecule)).forces(state),
    ]);
    expect(mismatch(taped, plain.values)).toBeLessThan(1e-8);
  },
);

test.each([fene(20), wormlike])('the implicit step leaves a $law spring short of full extension', (keys) => {
  const { spring } = moleculeOf({ beads: 2, spring: keys });
  for (const target of [0.01, 3, 1e6]) {
    const length = implicitLength(spring, 0.1, target);
    expect(length).toBeLessThan(spring.maxLength);
    expect(length * (1 + 0.1 * spring.stiffness(length ** 2))).toBeWithin(target, 1e-7);
  }
});

test.each([
  [0, 1],
  [0.3, 1],
  [0.5, 20],
])("one small solve gives Kailasham et al.'s matrices and jump at h* = %d, φ = %d", (hStar, phi) => {
  const molecule = moleculeOf({ beads: 6, spring: hookean, hStar, internalViscosity: phi });
  const chain = shapeOf(molecule);
  const bonds = bondsOf(molecule, chain);
  const { flow, diffusion } = bondMatrices(bonds, hStar, phi);
  // Unit forces that lengthen one bond along one axis.
  const loads = Array.from({ length: 15 }, (_, n) => chain.map((__, at) => Number(at === n + 3) - Number(at === n)));
  const responses = (through) =>
    evaluate([chain], (tape, state) => {
      const mobility = ChainMobility.at(tape, state, molecule.interactionRadius);
      const dashpots = new Dashpots(tape, state, mobility, molecule.bonds, phi);
      return loads.map((load) =>
        separations(tape, molecule.bonds, dashpots.resist(through(mobility, tape.constants(load)))),
      );
    })[0];
  expect(
    mismatch(
      responses((mobility, load) => mobility.times(load)),
      Matrix.mul(diffusion, 2).to1DArray(),
    ),
  ).toBeLessThan(1e-12);
  const stretched = new Matrix(loads.map((load) => bondsOf(molecule, load).flat()));
  expect(
    mismatch(
      responses((_, load) => load),
      stretched.mmul(flow.transpose()).to1DArray(),
    ),
  ).toBeLessThan(1e-12);

  const [[jump]] = evaluate([chain], (tape, state) => [new DashpotStress(tape, molecule, state).jump()]);
  const planes = [[0, 1, 2], [1, 2, 0], [0, 2, 1]]; // prettier-ignore
  const jumps = planes.map((axes) =>
    jumpOfChain(
      bonds.map((bond) => axes.map((axis) => bond[axis])),
      hStar,
      phi,
    ),
  );
  expect(jump).toBeWithin((jumps[0] + jumps[1] + jumps[2]) / 3, 1e-12);
});

test('the root of the mobility squares to it, even where beads all but coincide', () => {
  const chain = [0, 0, 0, 1e-3, 0, 0, 0.5, 1, -0.2, 4, 3, 1];
  const [found] = evaluate([chain], (tape, state) => {
    const mobility = ChainMobility.at(tape, state, 1);
    // D B⁻ᵀ = B.
    return [
      mobility.times(mobility.solveTransposedFactor(state)),
      mobility.factorTimes(state),
      mobility.rootInto(mobility.factorTimes(state)),
    ];
  });
  expect(mismatch(found.slice(0, 12), found.slice(12, 24))).toBeLessThan(1e-12);
  expect(mismatch(found.slice(24), chain)).toBeLessThan(1e-12);
});

test.each([
  ['shear', [0, 1, 0, 0, 0, 0, 0, 0, 0], 0],
  ['mixed flow', [0, 1, 0, 0.25, 0, 0, 0, 0, 0], 0.5],
  ['rotation', [0, 1, 0, -1, 0, 0, 0, 0, 0], 0],
  ['uniaxial extension', [1, 0, 0, 0, -0.5, 0, 0, 0, -0.5], 1],
  ['biaxial extension', [-1, 0, 0, 0, 0.5, 0, 0, 0, 0.5], 0.5],
])('%s stretches a line at its greatest eigenvalue', (_, pattern, rate) => {
  expect(stretchingOf(pattern)).toBeCloseTo(rate, 7);
});
