import { readdirSync, readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { laptop, latticeStudy } from '../evidence/testing/studies.ts';
import { unpack } from '../formats/packed-study.ts';
import { checkStudy } from './check.ts';
import { followsDuration, hasAutoDuration, withChoices } from './choices.ts';
import { studyKinds } from './kinds.ts';
import { parseStudy } from './parse.ts';

const bead = { beads: 1, beadRadius: 0.25 };
const chain = { beads: 4, beadRadius: 0.25, spring: { law: 'hookean', stiffness: 0.001 } };
const warm = { viscosity: 0.1, temperature: 0.001 };
const slit = { type: 'slit', size: 8 };
const water = {
  units: 'physical',
  solvent: { viscosity: '1 cP', temperature: '0 K' },
  domain: { type: 'slit', size: '8 um' },
  time: { duration: '1 s' },
};

test.each([
  ['coilflow', 'newer version', { coilflow: 2 }],
  ['coilflow', '"coilflow": 1', { coilflow: undefined }],
  ['kind', '"lattice"', { kind: 'latice' }],
  ['units', '"physical"', { units: 'SI' }],
  ['sede', 'Did you mean "seed"', { sede: 4 }],
  ['domain.Size', 'Did you mean "size"', { domain: { ...slit, Size: 8 } }],
  ['seed', 'whole number', { seed: 1.5 }],
  ['time', 'is missing. Give an object with duration', { time: undefined }],
  ['time.duration', 'greater than zero', { time: { duration: -1 } }],
  ['time.duration', '10¹² steps', { time: { duration: 1e30 } }],
  ['time.averageFrom', 'nothing to average', { time: { duration: 100, averageFrom: 100 } }],
  ['time.step', 'is 1 in lattice units', { time: { duration: 100, step: 0.5 } }],
  ['output.sampleEvery', 'million samples', { time: { duration: 1e9 }, output: { sampleEvery: 1 } }],
  ['output.frames', 'fewer frames', { output: { frames: 500 } }],
  ['solvent.viscosity', 'need a study in physical units', { solvent: { viscosity: '1 cP', temperature: 0 } }],
  ['solvent.viscosity', 'such as "1 cP"', { ...water, solvent: { viscosity: '5 um', temperature: '0 K' } }],
  ['solvent.temperature', 'such as "25 degC"', { ...water, solvent: { viscosity: '1 cP', temperature: 300 } }],
  [
    'solvent.temperature',
    'break up',
    { solvent: { viscosity: 0.1, temperature: 1 }, method: { equations: 'navier-stokes' } },
  ],
  ['solvent', 'use physical or lattice units', { units: 'reduced', polymer: bead }],
  ['polymer', 'reduced units are built on it', { units: 'reduced', solvent: undefined }],
  ['domain.type', '"periodic", "slit"', { domain: { type: 'cube', size: 8 } }],
  ['domain.size', 'can hold about', { domain: { type: 'periodic', size: 100_000 } }],
  ['domain.size', 'Use 9', { domain: { type: 'periodic', size: [8, 8.6, 8] } }],
  ['domain.size', 'under 4 cells', { domain: { type: 'periodic', size: [8, 2, 8] } }],
  ['domain.size', 'list of three', { domain: { type: 'periodic', size: [8, 8] } }],
  ['domain.size.1', 'its y must be greater than zero', { domain: { type: 'periodic', size: [8, -8, 8] } }],
  ['domain.size', 'is missing. Give it, or concentration', { polymer: chain, domain: { type: 'periodic' } }],
  ['domain.size', 'decimal comma', { domain: { type: 'periodic', size: '8,5' } }],
  ['domain.size', '8 has no unit', { ...water, domain: { type: 'slit', size: 8 } }],
  ['domain.size.1', 'in y, "8 s" is a time', { ...water, domain: { type: 'slit', size: ['8 um', '8 s', '8 um'] } }],
  ['solvent.viscosity', 'Write "43.3 cP"', { ...water, solvent: { viscosity: '43,3 cP', temperature: '0 K' } }],
  ['seed', 'Write "1" or "1000"', { seed: '1,000' }],
  ['polymer.beadRadius', 'is missing. Give it, or hStar', { polymer: { beads: 1 } }],
  [
    'polymer.spring.b',
    'is missing. Give it, or maxLength',
    { polymer: { ...chain, spring: { law: 'fene', stiffness: 0.001 } } },
  ],
  ['polymer.excludedVolume.volume', 'is missing', { polymer: { ...chain, excludedVolume: { law: 'gaussian' } } }],
  [
    'polymer.excludedVolume.width',
    'is missing',
    { polymer: { ...chain, excludedVolume: { law: 'gaussian', epsilon: 1 } } },
  ],
  ['domain.size.2', 'a plain number', { domain: { type: 'periodic', size: [8, 8, null] } }],
  ['grid.spacing', 'larger grid.spacing', { ...water, grid: { spacing: '1 nm' } }],
  [
    'domain.obstacles.0.center',
    'outside the domain',
    { domain: { ...slit, obstacles: [{ type: 'sphere', center: [4, 40, 4], radius: 2 }] } },
  ],
  [
    'domain.obstacles.0',
    'would not feel it',
    { domain: { ...slit, obstacles: [{ type: 'sphere', center: [4, 4, 4], radius: 0.2 }] } },
  ],
  ['domain.chains', 'fewer or shorter', { polymer: { ...chain, beads: 100_000 }, domain: { ...slit, chains: 1e6 } }],
  [
    'domain.chains',
    'would fill',
    { polymer: { ...bead, excludedVolume: { law: 'hard-sphere', diameter: 1 } }, domain: { ...slit, chains: 500 } },
  ],
  ['flow.type', 'Add walls or obstacles', { flow: { type: 'poiseuille', pressureGradient: 1e-6 } }],
  ['flow.type', 'need a slit', { flow: { type: 'shear', rate: 1e-4 } }],
  ['flow.rate', 'Mach number', { domain: slit, flow: { type: 'shear', rate: 1 } }],
  ['polymer.beadRadius', 'at most', { polymer: { beads: 1, beadRadius: 2 } }],
  ['polymer.beadRadius', 'not both', { polymer: { ...bead, hStar: 0.2 } }],
  ['polymer.spring', 'Choose a spring law', { polymer: { ...bead, beads: 2 } }],
  ['polymer.spring.stiffness', 'is missing', { polymer: { ...chain, spring: { law: 'hookean' } } }],
  [
    'method.substeps',
    'unstable',
    { solvent: warm, polymer: { ...chain, spring: { law: 'hookean', stiffness: 10 } }, method: { substeps: 1 } },
  ],
  ['method.beadMass', 'explicit friction', { polymer: bead, method: { friction: 'explicit', beadMass: 0.1 } }],
  ['method.wallClearance', 'no room', { polymer: bead, domain: slit, method: { wallClearance: 4 } }],
])('%s is refused with "%s"', (path, remedy, keys) => {
  expect(checkStudy(latticeStudy(keys), laptop).problems).toEqual([{ path, message: expect.stringContaining(remedy) }]);
});

test('a vector with only y is told each axis that it lacks', () => {
  const obstacles = [{ type: 'sphere', center: [null, 4, null], radius: 2 }];
  for (const domain of [
    { ...slit, obstacles },
    { ...slit, size: [null, 8, null] },
  ])
    expect(checkStudy(latticeStudy({ domain }), laptop).problems.map(({ message }) => message)).toEqual(
      ['x', 'z'].map((axis) => `its ${axis} is missing. Give a plain number.`),
    );
});

test('a capital that makes pico peta or milli mega is warned of', () => {
  const doubts = (density) =>
    checkStudy(latticeStudy({ ...water, solvent: { ...water.solvent, density } }), laptop).warnings.filter(
      ({ message }) => message.includes('capital'),
    );
  expect(doubts('1000 Mg/mL')).toEqual([
    { path: 'solvent.density', message: expect.stringContaining('For milli, write mg.') },
  ]);
  expect(['1000 mg/mL', '1 Mg/m^3'].flatMap(doubts)).toEqual([]);
});

test('the dimensionless numbers of a slit are those of its parabola', () => {
  const { figures } = checkStudy(
    latticeStudy({
      solvent: warm,
      polymer: bead,
      domain: slit,
      flow: { type: 'poiseuille', pressureGradient: 1e-3 },
      time: { duration: 1e5 },
    }),
    laptop,
  );
  const [speed, diffusivity] = [(1e-3 * 64) / (8 * 0.1), 0.001 / (6 * Math.PI * 0.1 * 0.25)];
  expect(figures.mach.value).toBeWithin(speed * Math.sqrt(3), 1e-12);
  expect(figures.reynolds.value).toBeWithin((speed * 8) / 0.1, 1e-12);
  expect(figures.schmidt.value).toBeWithin(0.1 / diffusivity, 1e-12);
  expect(figures.peclet.value).toBeWithin((((1e-3 * 8) / (4 * 0.1)) * 0.25 ** 2) / diffusivity, 1e-12);
});

test.each([
  ['flow.rate', 'Mach', { domain: slit, flow: { type: 'shear', rate: 0.06 } }],
  ['solvent.temperature', 'Schmidt', { solvent: { viscosity: 0.02, temperature: 0.002 }, polymer: bead }],
  ['domain.size', 'own images', { solvent: warm, polymer: { ...chain, beads: 60 } }],
  ['time.averageFrom', 'start-up', { solvent: warm, polymer: chain, time: { duration: 1e6, averageFrom: 0 } }],
])('%s gets a warning about "%s"', (path, cause, keys) => {
  expect(checkStudy(latticeStudy(keys), laptop).warnings).toContainEqual({
    path,
    message: expect.stringContaining(cause),
  });
});

const shipped = [
  ...readdirSync('assets/examples')
    .filter((file) => file.endsWith('.json'))
    .map((file) => [file, JSON.parse(readFileSync(`assets/examples/${file}`, 'utf8'))]),
  // A mobility study starts without its file of beads.
  ...studyKinds
    .filter(({ kind }) => kind !== 'mobility')
    .flatMap((kind) =>
      kind.unitSystems.map((units) => [`the blank ${kind.kind} study in ${units} units`, kind.blank(units)]),
    ),
];

test.each(shipped)('%s can run, and with its choices written in leaves none', (_, packed) => {
  const { study, folder } = unpack(packed, { path: '', confined: true });
  const { problems, choices, estimate } = checkStudy(study, laptop, folder);
  expect(problems).toEqual([]);
  // Each point of a sweep makes its own choices.
  if (study.sweep) return;
  const again = checkStudy(withChoices(parseStudy(study), choices), laptop, folder);
  expect(again).toMatchObject({ problems: [], estimate: { steps: estimate.steps } });
  const left = Object.keys(again.choices).filter((key) => !(hasAutoDuration(study) && followsDuration(key)));
  expect(left).toEqual([]);
});

test.each(shipped.filter(([name]) => name.endsWith('.json')))('%s starts with no warning', (_, packed) => {
  const { study, folder } = unpack(packed, { path: '', confined: true });
  expect(checkStudy(study, laptop, folder).warnings).toEqual([]);
});

function leaves(value, path = []) {
  return typeof value === 'object'
    ? Object.entries(value).flatMap(([key, inner]) => [[...path, key], ...leaves(inner, [...path, key])])
    : [];
}

test.each(shipped)(
  '%s with any one value changed is accepted with finite numbers, or refused by a key',
  async (_, study) => {
    const values = fc.constantFrom(
      0,
      -1,
      1e-50,
      1e-9,
      0.5,
      3,
      1e9,
      1e50,
      1e308,
      '',
      '1e-40 m',
      '1e30 s',
      '1e9 m',
      null,
      true,
      [],
      {},
      undefined,
    );
    const survives = fc.property(fc.constantFrom(...leaves(study)), values, (path, value) => {
      const changed = structuredClone(study);
      path.slice(0, -1).reduce((parent, key) => parent[key], changed)[path.at(-1)] = value;
      const { problems, warnings, figures, choices, estimate = {} } = checkStudy(changed, laptop);
      expect(problems.filter((problem) => problem.path === '')).toEqual([]);
      expect(
        [...problems, ...warnings].filter(({ message }) => /NaN|undefined|Infinity|Invalid input/.test(message)),
      ).toEqual([]);
      const numbers = [
        ...Object.values({ ...figures, ...choices }).map((figure) => figure.value),
        ...Object.values(estimate),
      ];
      expect(numbers.filter((number) => typeof number === 'number' && !Number.isFinite(number))).toEqual([]);
    });
    await fc.assert(survives, { seed: 1, numRuns: 100 });
  },
);
