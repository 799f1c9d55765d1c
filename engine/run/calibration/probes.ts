/** A small study for each class of work. Its steps are about alike. */
import type { StudyFolder } from '../../study/files.ts';
import type { WorkClass } from '../../study/forecast.ts';

export interface Probe {
  study: object;
  held?: () => StudyFolder['held'];
  /** Set where its steps are few, and are all done over again. Only its own class of work is then in them. */
  repeated?: true;
  /** Whether its work is shared among threads. */
  threaded: boolean;
  /** Set where its loops are TypeScript, which V8 takes longer to compile. */
  slowToWarm?: true;
  /** Its time over its plan's on the reference machine. It is small and starts cold, which the cost models leave out. */
  usual: number;
}

/** Raise it when a probe or a cost model changes, so that stored calibrations are made again. */
export const PROBES_REVISION = 3;

const common = { coilflow: 1, refine: 'off' };
const oldroydB = { solventViscosity: 0.5, modes: [{ model: 'oldroyd-b', modulus: 1, relaxationTime: 0.5 }] };
const latticeSolvent = { density: 36, viscosity: 3, temperature: 0.1 };

/** On a cubic lattice. */
const beadsCsv = (side: number): string =>
  Array.from({ length: side ** 3 }, (_, n) => [
    n % side,
    Math.floor(n / side) % side,
    Math.floor(n / side ** 2),
  ]).reduce((text, place) => `${text}${place.join()}\n`, 'x,y,z\n');

export const probes: Record<WorkClass, Probe> = {
  script: {
    study: {
      ...common,
      kind: 'rheometry',
      fluid: { solventViscosity: 0.1, modes: [{ model: 'giesekus', modulus: 1, relaxationTime: 1, alpha: 0.3 }] },
      flow: { type: 'amplitude-sweep', angularFrequency: 1, from: 1, to: 1.1, points: 100 },
    },
    threaded: false,
    usual: 0.8,
  },
  mesh: {
    study: {
      ...common,
      kind: 'continuum',
      fluid: oldroydB,
      geometry: { type: 'cylinder', radius: 1, width: 4, length: 8, meanInflow: 1 },
      mesh: { elements: 200 },
      time: { duration: 20, maxStep: 0.02 },
      output: { frames: 0, sampleEvery: 0.02 },
    },
    threaded: false,
    slowToWarm: true,
    usual: 0.16,
  },
  grid: {
    study: {
      ...common,
      kind: 'continuum',
      fluid: oldroydB,
      geometry: { type: 'channel', length: 1, width: 1, span: 1, pressureGradient: 1 },
      grid: { spacing: 1 / 24 },
      time: { duration: 1, maxStep: 0.0005 },
      output: { frames: 0, sampleEvery: 0.0005 },
    },
    threaded: true,
    slowToWarm: true,
    usual: 0.9,
  },
  fluid: {
    study: {
      ...common,
      kind: 'lattice',
      units: 'lattice',
      solvent: latticeSolvent,
      domain: { type: 'periodic', size: 40 },
      time: { duration: 100_000 },
      output: { frames: 0, sampleEvery: 20 },
    },
    threaded: true,
    usual: 1,
  },
  beads: {
    study: {
      ...common,
      kind: 'lattice',
      units: 'lattice',
      solvent: latticeSolvent,
      polymer: {
        beads: 10,
        beadRadius: 0.25,
        spring: { law: 'fraenkel', restLength: 1, stiffness: 3 },
        excludedVolume: { law: 'hard-sphere', diameter: 0.5 },
      },
      domain: { type: 'periodic', size: 12, chains: 20 },
      time: { duration: 200_000 },
      output: { frames: 0, sampleEvery: 50 },
    },
    threaded: true,
    usual: 1,
  },
  chains: {
    study: {
      ...common,
      kind: 'brownian',
      polymer: { beads: 10, hStar: 0.25, spring: { law: 'fene', b: 50 } },
      flow: { type: 'shear', rate: 1 },
      replicas: 128,
      time: { duration: 500, step: 0.01 },
      output: { frames: 0, sampleEvery: 0.25 },
    },
    threaded: true,
    usual: 0.9,
  },
  solution: {
    study: {
      ...common,
      kind: 'brownian',
      polymer: { beads: 6, hStar: 0.25, spring: { law: 'hookean' } },
      domain: { type: 'periodic', chains: 50, concentration: 1 },
      time: { duration: 200, step: 0.01 },
      output: { frames: 0, sampleEvery: 0.1 },
    },
    threaded: true,
    usual: 1,
  },
  pairs: {
    study: {
      coilflow: 1,
      kind: 'mobility',
      beads: { file: 'beads.csv', radius: 0.2, force: [0, 0, 1] },
      method: { mobility: 'direct', noise: 'lanczos' },
    },
    held: () => ({ 'beads.csv': beadsCsv(12) }),
    repeated: true,
    threaded: true,
    usual: 1,
  },
};
