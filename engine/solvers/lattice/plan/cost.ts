import { measuredFields } from '../../../kernels/lattice/state.ts';
import type { Estimate } from '../../../study/contract.ts';
import { timeOf } from '../../../study/forecast.ts';
import { type Machine, threadsFor, usableBytes } from '../../../study/machine.ts';
import { bytesText, refuse, rounded } from '../../../study/problem.ts';
import { sampleCount } from '../../../study/schedule.ts';
import { pitchOf, Fluid } from '../fluid.ts';
import type { Geometry } from '../geometry.ts';
import { FRAME_BYTES_PER_CELL, pointsOf } from '../observe/fields.ts';
import type { LatticeStudy } from '../schema.ts';
import type { LatticeSetup } from '../setup.ts';
import { iterationBytesPerCell } from '../steady-flow.ts';
import { beadSeconds } from './bead-cost.ts';
import { iterationOf } from './steady.ts';

/** One direction's populations fill one buffer, and Electron's hold under 2 GiB. */
const MOST_CELLS = 2.6e8;
const MOST_BEADS = 5e6;
const BYTES = { process: 9e7, bead: 400, chain: 5000, row: 90, beadInFrame: 40 };

/** Seconds on one core of the reference machine. */
const SECONDS = {
  native: { cell: 8e-9, thermalCell: 13e-9, uncachedCell: 11e-9, carriedCell: 35e-9 },
  typescript: { cell: 3e-7, thermalCell: 4.5e-7, uncachedCell: 0, carriedCell: 3e-7 },
  /** Of a cell at a flat wall, and at a curved one, whose links are short runs with corrections of their own. */
  wall: { flat: 15e-9, curved: 60e-9 },
  /** Of a pass over the lattice that threads share. */
  handover: 3e-5,
  frameCell: 6e-7,
};
/** A steady solve takes about so many strides, and so much of the settling time, at this cost over plain steps. */
const STEADY_SOLVE = { strides: 10, ofSettling: 0.7, cost: 2.2, cellsAThread: 6000 };
const CELLS_IN_CACHE = 1.5e5;
const CELLS_A_THREAD = 1000;

const paddedCells = (cells: number[]): number => pitchOf(cells[0]) * cells[1] * cells[2];

function chainBytes({ polymer, domain }: LatticeStudy): number {
  return polymer ? domain.chains * (BYTES.chain + polymer.beads * BYTES.bead) : 0;
}

const fluidBytes = (study: LatticeStudy, cells: number[]): number =>
  paddedCells(cells) * Fluid.bytesPerCell(study.polymer !== undefined) + cells[1] * cells[2] * BYTES.row;

const product = (counts: number[]): number => counts[0] * counts[1] * counts[2];

const steadyBytes = (cells: number[]): number => product(cells) * iterationBytesPerCell(iterationOf(cells));

export function requireMemory(study: LatticeStudy, cells: number[], machine: Machine, isSteady: boolean): void {
  const available = usableBytes(machine) - BYTES.process;
  const beads = study.domain.chains * (study.polymer?.beads ?? 0);
  if (beads > MOST_BEADS || chainBytes(study) > available) {
    refuse(
      'domain.chains',
      `${beads} beads need ${bytesText(chainBytes(study))}; the limit is ${MOST_BEADS} beads and ${bytesText(available)}. Use fewer or shorter chains.`,
    );
  }
  const bytes = fluidBytes(study, cells) + (isSteady ? steadyBytes(cells) : 0);
  const most = Math.min(MOST_CELLS, (available - chainBytes(study)) / (bytes / paddedCells(cells)));
  if (paddedCells(cells) <= most) return;
  const need = `${cells.map((count) => rounded(count, 6)).join(' × ')} cells need ${bytesText(bytes)}`;
  const remedy = `Use a smaller domain${study.units === 'lattice' ? '' : ' or a larger grid.spacing'}`;
  const key =
    study.grid?.spacing !== undefined
      ? 'grid.spacing'
      : study.domain.type === 'device'
        ? 'domain.outline'
        : study.domain.type === 'tube'
          ? 'domain.radius'
          : 'domain.size';
  refuse(key, `${need}, and this machine can hold about ${Math.floor(Math.cbrt(most))}³ cells. ${remedy}.`);
}

export const frameBytes = (geometry: Geometry, beads: number): number =>
  product(pointsOf(geometry)) * FRAME_BYTES_PER_CELL + beads * BYTES.beadInFrame;

/** Of one step, with `perCell` in the bulk. */
function fluidSeconds({ cells: size, shapes, walledAxes }: Geometry, perCell: number, machine: Machine): number {
  const [cells, isFlat] = [paddedCells(size), shapes.every(({ flat }) => flat)];
  const atWalls = walledAxes.reduce((sum, axis) => sum + (2 * product(size)) / size[axis], 0);
  const threads = threadsFor(cells / CELLS_A_THREAD, machine);
  const handovers = threads > 1 ? (isFlat ? 1 : 3) * SECONDS.handover : 0;
  return (cells * perCell + atWalls * SECONDS.wall[isFlat ? 'flat' : 'curved']) / threads + handovers;
}

function cellSeconds({ geometry, temperature, base }: LatticeSetup['fluid'], { backend }: Machine): number {
  const { cell, thermalCell, uncachedCell, carriedCell } = SECONDS[backend];
  const least = paddedCells(geometry.cells) > CELLS_IN_CACHE ? uncachedCell : 0;
  return Math.max(temperature > 0 ? thermalCell : cell, least) + (base ? carriedCell : 0);
}

export function estimateCost(
  study: LatticeStudy,
  { fluid, chains, schedule, observables, steady }: LatticeSetup,
  machine: Machine,
): Estimate {
  const size = fluid.geometry.cells;
  const [cells, beads] = [paddedCells(size), chains ? chains.count * chains.model.beads : 0];
  const [samples, frames] = [sampleCount(schedule), schedule.frames && schedule.frames + 1];
  const state = fluidBytes(study, size) + chainBytes(study) + 8 * samples * observables.length;
  const { strides, ofSettling, cost } = STEADY_SOLVE;
  const solving = steady ? cost * (strides * steady.stride + ofSettling * steady.settlingSteps) : 0;
  const stepping = steady?.use === 'result' ? 0 : schedule.steps + 2 * samples;
  // A run in time solves for its steady flow on a second lattice.
  const ofSolve = steady ? steadyBytes(size) + (stepping > 0 ? fluidBytes(study, size) : 0) : 0;
  return {
    steps: schedule.steps,
    memoryBytes: BYTES.process + state + ofSolve,
    diskBytes: 2 * state + frames * frameBytes(fluid.geometry, beads) + 20 * samples * (observables.length + 1),
    ...timeOf({
      fluid: (solving + stepping) * fluidSeconds(fluid.geometry, cellSeconds(fluid, machine), machine),
      beads: chains ? schedule.steps * beadSeconds(chains, cells, cells <= CELLS_IN_CACHE, machine) : 0,
      script: 0.3 + frames * cells * SECONDS.frameCell,
    }),
  };
}

/** In a device, whose channels sound must cross many times. */
const STRIDES_IN_A_DEVICE = 40;

/** Of so many steady `solves` on one lattice, whose fields are all kept. */
export function estimateSteadyCost(
  study: LatticeStudy,
  geometry: Geometry,
  solves: number,
  machine: Machine,
): Estimate {
  const { cells } = geometry;
  const [count, costs] = [paddedCells(cells), SECONDS[machine.backend]];
  const steps = solves * STRIDES_IN_A_DEVICE * iterationOf(cells).stride;
  return {
    steps,
    memoryBytes:
      BYTES.process + 2 * fluidBytes(study, cells) + steadyBytes(cells) + 4 * measuredFields.length * solves * count,
    diskBytes: frameBytes(geometry, 0),
    ...timeOf({
      script: 0.3,
      fluid: (STEADY_SOLVE.cost * steps * count * costs.cell) / threadsFor(count / STEADY_SOLVE.cellsAThread, machine),
    }),
  };
}
