import { layoutOf } from '../../kernels/continuum/layout.ts';
import type { Estimate } from '../../study/contract.ts';
import { type Machine, usableBytes } from '../../study/machine.ts';
import { bytesText, refuse } from '../../study/problem.ts';
import { sampleCount, type Schedule } from '../../study/schedule.ts';
import type { FlowSetup } from '../flow.ts';
import type { Domain } from '../geometry/domain.ts';
import { allowedStep } from '../step-control.ts';
import { constrainedAxes } from '../stokes/constraints.ts';
import { BLOCK_SIZE, MOST_DIRECT } from '../stokes/mobility-factor.ts';

const PROCESS_BYTES = 1.2e8;
/** Electron's buffers hold under 2 GiB. */
const MOST_FIELD_BYTES = 2e9;
const FRAME_BYTES_PER_CELL = 49;
const MOST_STEPS = 1e9;

/** Seconds on one core of a recent processor: for a cell in a solve, a mode or a frame, and for a matrix entry. */
const SECONDS = {
  native: { solve: 3e-8, mode: 1.2e-7, entry: 6e-10, factor: 2.5e-11 },
  typescript: { solve: 1.5e-6, mode: 2.5e-6, entry: 3e-9, factor: 2e-10 },
  frame: 3e-7,
  assembly: 4e-7,
};
/** Typical of a solve that starts from the last step's forces: by blocks, and with a factor for another step. */
const ITERATIONS = { blocks: 30, stale: 4 };
/** What the start-up takes, before the step has grown. */
const STARTING_STEPS = 100;

const cellCount = ({ cells }: Pick<Domain, 'cells'>): number => cells[0] * cells[1] * cells[2];

export const frameBytes = (domain: Domain): number => FRAME_BYTES_PER_CELL * cellCount(domain);

/** Refuses before anything is laid on a grid that cannot be held. Returns the bytes of the fields. */
export function requireFields(cells: number[], modes: number, machine: Machine): number {
  const axes = cells[2] === 1 ? 2 : 3;
  const fieldBytes = 8 * layoutOf(cells, axes === 2).length;
  const bytes = fieldBytes * (6 * axes + 2 + modes * (4 * axes - 3) + (modes > 1 ? 2 * axes : 0));
  requireMemory(cells, bytes, machine);
  if (fieldBytes > MOST_FIELD_BYTES)
    refuse(
      'grid.spacing',
      `${cells.join(' × ')} cells are more than an array holds. Use a larger spacing or a smaller box.`,
    );
  return bytes;
}

function requireMemory(cells: number[], bytes: number, machine: Machine): void {
  const available = usableBytes(machine) - PROCESS_BYTES;
  if (bytes <= available) return;
  const need = `${cells.join(' × ')} cells need ${bytesText(bytes)} or more, and this machine has ${bytesText(available)} to give`;
  refuse('grid.spacing', `${need}. Use a larger spacing or a smaller box.`);
}

export function constraintCount({ domain, markers }: Pick<FlowSetup, 'domain' | 'markers'>): number {
  const faces = constrainedAxes(domain).reduce((sum, axis) => sum + (2 * cellCount(domain)) / domain.cells[axis], 0);
  return faces - (domain.openFaces ?? 0) + markers.positions.length * (domain.planar ? 2 : 3);
}

/** How many steps the solver is likely to take. */
export function likelySteps({ domain, stepping }: Pick<FlowSetup, 'domain' | 'stepping'>, duration: number): number {
  const steps = STARTING_STEPS + duration / allowedStep(stepping, domain.topSpeed, duration / 2);
  if (!(steps <= MOST_STEPS))
    refuse('time.duration', 'needs over 10⁹ steps at this speed and spacing. Shorten it, or slow the flow.');
  return Math.ceil(steps);
}

export function estimateCost(setup: FlowSetup, schedule: Schedule, steps: number, machine: Machine): Estimate {
  const { domain, markers, stepping } = setup;
  const [cells, constraints, modes] = [cellCount(domain), constraintCount(setup), stepping.fluid.laws.length];
  const block = constraints <= MOST_DIRECT ? constraints : 0.75 * BLOCK_SIZE;
  const entries = (constraints * block) / 2;
  const refactored = stepping.density > 0 || markers.stiffness < Infinity;
  const openAxes = constrainedAxes(domain).length;
  const fields = requireFields(domain.cells, modes, machine);
  const stencils = 160 * markers.positions.length * markers.delta.width ** (domain.planar ? 2 : 3) + 600 * constraints;
  const memory = fields + stencils + 8 * entries * (refactored ? 3 : 1) + 24 * cells * 2 ** openAxes;
  requireMemory(domain.cells, memory, machine);

  const costs = SECONDS[machine.backend];
  const solve = (cells * costs.solve * (openAxes > 0 ? 1.5 : 1)) / machine.threads;
  const iterations = constraints > MOST_DIRECT ? ITERATIONS.blocks : refactored ? ITERATIONS.stale : 1;
  const step = solve + iterations * (solve + entries * costs.entry) + (modes * cells * costs.mode) / machine.threads;
  const responses = 2 ** openAxes * (domain.lids ? 4 * domain.cells[2] : 3);
  const factor = responses * solve + entries * (SECONDS.assembly / (domain.planar ? 5 : 1) + block * costs.factor);
  const frames = schedule.frames && schedule.frames + 1;
  return {
    steps,
    memoryBytes: PROCESS_BYTES + memory,
    diskBytes: 2 * fields + frames * frameBytes(domain) + 200 * sampleCount(schedule),
    seconds:
      0.3 +
      factor * (refactored ? 5 : 1) +
      steps * step +
      sampleCount(schedule) * solve +
      frames * cells * SECONDS.frame,
  };
}
