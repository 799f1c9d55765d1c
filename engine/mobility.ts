/** The library that docs/mobility.md describes, as `coilflow/mobility`. What this file exports stays in later versions. */
import { backend } from './kernels/backend.ts';
import { chooseMethods, noiseLabels } from './physics/mobility/choice.ts';
import { Mobility } from './physics/mobility/mobility.ts';
import { isTolerance, toleranceFault, USUAL_TOLERANCE } from './physics/mobility/schema.ts';
import { thisMachine, usableBytes } from './study/machine.ts';
import { Refusal } from './study/problem.ts';

export interface MobilityOptions {
  beads: number;
  radius: number;
  /** The sides of a periodic box. Without one the fluid is unbounded. */
  box?: readonly [number, number, number];
  /** Lets `setPositions` take a strain. */
  sheared?: boolean;
  /** The relative error allowed in a product, in the 2-norm. 0.001 unless it is given. */
  tolerance?: number;
  /** Each of these two is the quickest for the problem unless it is given. */
  mobility?:
    | 'dense'
    | 'direct'
    | 'multipole'
    | 'ewald'
    | 'ewald-low-memory'
    | 'ewald-dense'
    | 'split-ewald'
    | 'dense-single'
    | 'ewald-single';
  noise?: 'cholesky' | 'chebyshev' | 'lanczos';
  /** For all kernels in this process. Every core unless it is given. */
  threads?: number;
}

/** The mobility M over a lone bead's 1/(6πηa). Vectors hold x, y and z of each bead in turn. */
export interface BeadMobility {
  /** The methods in use. */
  readonly mobility: string;
  readonly noise: string;
  /** How many numbers `multiplyRoot` takes. */
  readonly noiseLength: number;
  /** The image of the box above it in y is shifted along x by `strain` times the box's height. */
  setPositions(positions: Float64Array, strain?: number): void;
  /** Writes M f. */
  multiply(forces: Float64Array, velocities: Float64Array): void;
  /** Writes B z, where B Bᵀ = M. */
  multiplyRoot(noise: Float64Array, product: Float64Array): void;
}

const isLength = (value: number): boolean => Number.isFinite(value) && value > 0;
const isCount = (value: number): boolean => Number.isInteger(value) && value > 0;

function requireOptions({ beads, radius, box, sheared, tolerance, noise, threads }: MobilityOptions): void {
  const faults = {
    beads: !isCount(beads) && 'must be a whole number above zero.',
    radius: !isLength(radius) && 'must be a number above zero.',
    box: box && !(box.length === 3 && box.every(isLength)) && 'must be three lengths above zero.',
    sheared: sheared && !box && 'needs a periodic box. Give one, or leave this out.',
    tolerance: tolerance !== undefined && !isTolerance(tolerance) && toleranceFault,
    noise: noise && !Object.hasOwn(noiseLabels, noise) && `must be one of ${Object.keys(noiseLabels).join(', ')}.`,
    threads: threads !== undefined && !isCount(threads) && 'must be a whole number above zero.',
  };
  for (const [name, fault] of Object.entries(faults)) if (fault) throw new RangeError(`${name}: ${fault}`);
}

/** Throws a RangeError that names the option, where one is bad or the methods cannot serve the problem. */
export function createMobility(options: MobilityOptions): BeadMobility {
  requireOptions(options);
  const { beads, radius, box, sheared, tolerance = USUAL_TOLERANCE } = options;
  const [problem, machine] = [{ beads, radius, box, sheared, tolerance }, thisMachine(options.threads)];
  if (machine.notice) process.emitWarning(machine.notice);
  try {
    const wishes = { mobility: options.mobility, noise: options.noise, productsPerStep: 1 };
    const choice = chooseMethods(problem, { ...wishes, memoryBytes: usableBytes(machine) });
    const { kernels } = backend();
    kernels.setThreads(machine.threads);
    const mobility = new Mobility(problem, choice, kernels);
    return {
      mobility: choice.method.name,
      noise: choice.noise,
      noiseLength: mobility.noiseLength,
      setPositions: (positions, strain) => mobility.setPositions(positions, strain),
      multiply: (forces, velocities) => mobility.multiply(forces, velocities),
      multiplyRoot: (noise, product) => mobility.multiplyRoot(noise, product),
    };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new RangeError(error.message.replace(/^method\./, '').replace('domain.size', 'box'), { cause: error });
  }
}
