import type { BeadFile } from '../../formats/beads/beads.ts';
import { largestMagnitude } from '../../numerics/vectors.ts';
import { chooseMethods } from '../../physics/mobility/choice.ts';
import { FURTHEST } from '../../physics/mobility/mobility.ts';
import { TOLERANCES } from '../../physics/mobility/schema.ts';
import { loadBeads } from '../../physics/polymer/bead-source.ts';
import type { Plan } from '../../study/contract.ts';
import type { StudyFiles } from '../../study/files.ts';
import { timeOf } from '../../study/forecast.ts';
import { type Machine, usableBytes } from '../../study/machine.ts';
import { refuse } from '../../study/problem.ts';
import { magnitude } from '../../study/quantity.ts';
import type { Vector } from '../../study/run-record.ts';
import { studyScale } from '../../study/scale.ts';
import { timeless } from '../../study/schedule.ts';
import { planTolerance } from '../../study/tolerance.ts';
import { planCloserSum } from './reference.ts';
import type { MobilityStudy } from './schema.ts';
import { isExact, MobilitySolver, type MobilitySetup, STEPS } from './solver.ts';

/** For each bead: the arrays, and its row of the table in memory and on disk. */
const BYTES = { process: 1e8, bead: 900, onDisk: 380 };
const SECONDS = { start: 0.3, bead: 6e-6 };
const TWINS_SLOWER = 12;
const LARGEST_FORCE = 1e60;
const NARROW_LEAVES_REVISION = 4;

function forcesOf({ beads, units }: MobilityStudy, { count, forces, inSi }: BeadFile): Float64Array {
  if (beads.force) {
    const force = beads.force.map((part) => magnitude('force', part));
    return new Float64Array(3 * count).map((_, at) => force[at % 3]);
  }
  if (!forces) refuse('beads.force', 'is missing, and the file has no forces. Give this, or columns fx, fy and fz.');
  if (inSi.forces !== (units === 'physical')) {
    const remedy = inSi.forces
      ? 'has forces in physical units. Use a study in physical units, or remove them.'
      : 'has forces without units. Name the unit in their headings, as in "fx (pN)".';
    refuse('beads.file', remedy);
  }
  if (largestMagnitude(forces) > LARGEST_FORCE) refuse('beads.file', `has a force over ${LARGEST_FORCE}. Check it.`);
  return forces;
}

/** The box in which the beads are drawn: the periodic one, or one that just holds them. */
function viewOf(positions: Float64Array, radius: number, box?: Vector): MobilitySetup['view'] {
  if (box) return { corner: [0, 0, 0], size: box };
  const [low, high] = [Infinity, -Infinity].map((start): Vector => [start, start, start]);
  for (let at = 0; at < positions.length; at++) {
    low[at % 3] = Math.min(low[at % 3], positions[at] - radius);
    high[at % 3] = Math.max(high[at % 3], positions[at] + radius);
  }
  return { corner: low, size: high.map((end, axis) => end - low[axis]) as Vector };
}

export function planMobility(study: MobilityStudy, machine: Machine, files: StudyFiles, numerics: number): Plan {
  const { units, domain, method, solvent } = study;
  const scale = studyScale(units);
  const read = loadBeads(study.beads, 'beads', units, files, numerics);
  const { count, positions } = read;
  const radius = magnitude('length', study.beads.radius);
  if (largestMagnitude(positions) > FURTHEST * radius)
    refuse('beads.radius', 'is too small to resolve among such large coordinates. Check it, and beads.scale.');
  const sides = domain.type === 'periodic' ? [domain.size].flat() : undefined;
  const box = sides && ([0, 1, 2].map((axis) => magnitude('length', sides[axis % sides.length])) as Vector);
  if (box && Math.min(...box) < 2 * radius)
    refuse('domain.size', `is smaller than a bead. Make each side ${scale.text('length', 2 * radius)} or more.`);

  const { tolerance, accuracy, choices, estimates, resolutionOf } = planTolerance(study, TOLERANCES);
  const problem = { beads: count, radius, box, tolerance, wideLeaves: numerics < NARROW_LEAVES_REVISION };
  const ownBytes = BYTES.process + BYTES.bead * count;
  const choice = chooseMethods(problem, {
    ...method,
    productsPerStep: 1,
    symmetricSquareRoot: method.noise !== 'cholesky',
    memoryBytes: usableBytes(machine) - ownBytes,
  });
  const loneMobility = solvent ? 1 / (6 * Math.PI * magnitude('viscosity', solvent.viscosity) * radius) : 1;
  const view = viewOf(positions, radius, box);
  const closer = box && estimates ? planCloserSum(problem, usableBytes(machine) - ownBytes - choice.bytes) : undefined;
  const second = typeof closer === 'object' ? closer.choice : { bytes: 0, seconds: 0 };
  const setup = { problem, choice, closer, positions, forces: forcesOf(study, read), loneMobility, view, scale };
  const volume = view.size[0] * view.size[1] * view.size[2];
  const pace = machine.backend === 'native' ? 1 / machine.threads : TWINS_SLOWER;
  return {
    schedule: timeless(STEPS, study.output.frames),
    estimate: {
      steps: STEPS,
      memoryBytes: ownBytes + choice.bytes + second.bytes,
      diskBytes: 1e4 + BYTES.onDisk * count,
      ...timeOf({
        script: SECONDS.start + SECONDS.bead * count,
        [box ? 'solution' : 'pairs']: pace * (choice.seconds + second.seconds),
      }),
    },
    warnings: read.notes.map((message) => ({ path: 'beads.file', message })),
    figures: {
      beads: scale.figure('Beads', 'number', count),
      volumeFraction: scale.figure(
        'Volume fraction',
        'number',
        (count * (4 / 3) * Math.PI * radius ** 3) / volume,
        box ? 'Of the periodic box.' : 'Of the box that just holds the beads.',
      ),
    },
    accuracy,
    resolution: isExact(choice)
      ? 'The sum over all pairs is exact, and has no resolution.'
      : resolutionOf({ meanSpeed: 0, relativeMobility: 0 }),
    choices: {
      ...choices,
      ...(!method.mobility && { 'method.mobility': { label: 'Mobility', value: choice.method.name, unit: '' } }),
      ...(!method.noise && { 'method.noise': { label: 'Noise', value: choice.noise, unit: '' } }),
    },
    scene: {
      size: view.size,
      lengthUnit: scale.unit('length'),
      periodic: box ? [true, true, true] : [false, false, false],
      shapes: [],
      fields: [],
      fieldsAveraged: false,
      chains: { count, beads: 1, beadRadius: radius, bonds: [] },
    },
    observables: [],
    stochastic: false,
    createSolver: (kernels) => new MobilitySolver(setup, kernels),
  };
}
