import { layoutOf } from '../../../kernels/continuum/layout.ts';
import type { Estimate } from '../../../study/contract.ts';
import { timeOf, type Work } from '../../../study/forecast.ts';
import { type Machine, threadsFor, usableBytes } from '../../../study/machine.ts';
import { bytesText, refuse } from '../../../study/problem.ts';
import { sampleCount, type Schedule } from '../../../study/schedule.ts';
import type { FlowSetup } from '../flow.ts';
import { RESTART } from '../implicit/implicit-solver.ts';
import { coarsestDomain } from '../refinement/local.ts';
import type { SolverSettings } from '../stokes/constraint-solver.ts';
import { constrainedAxes } from '../stokes/constraints.ts';
import { BLOCK_SIZE, MOST_DIRECT } from '../stokes/mobility-factor.ts';

const PROCESS_BYTES = 1.2e8;
/** Electron's buffers hold under 2 GiB. */
const MOST_FIELD_BYTES = 2e9;
const FRAME_BYTES_PER_CELL = 49;

/** Seconds on one core of the reference machine: for a cell in a solve, an implicit iteration or a mode, and for a matrix entry. */
const SECONDS = {
  native: { solve: 6e-8, mode: 1.8e-7, entry: 1.2e-9, factor: 1.5e-11, implicit: 1e-6 },
  typescript: { solve: 1.5e-6, mode: 2.5e-6, entry: 3e-9, factor: 2e-10, implicit: 1e-5 },
  /** Of a cell. */
  layingOut: 1e-6,
  frame: 7.5e-7,
  /** Of a matrix entry, and of a marker's cell in an iteration. */
  assembly: 3e-7,
  stencil: 3e-8,
  /** Of a marker: the fits of the velocity beside it, and a step of a mode's stress there. */
  planar: { fits: 5e-4, surface: 6e-6 },
  solid: { fits: 1.5e-3, surface: 3.5e-5 },
};
/** A cell's cost in a solve and in a mode, over that in one periodic box in space. */
const DEARER = { mirrored: 1.75, nested: { solve: 2.6, mode: 1.5 }, planar: 0.75 };
/** Typical of a solve that starts from the last step's forces: by blocks, with a factor that is only near, and implicit. */
const ITERATIONS = { blocks: 25, stale: 3, implicit: 20 };
/** How many times as many the first solve takes, and an implicit one in a duct whose sides are constraints. */
const HARDER = { first: 1.5, inDuct: 7 };
/** For a viscosity that thins: the solves of the first step and of each later one in a changing flow, and a cell's seconds in one. */
const THINNING = { first: 150, later: 20, seconds: 1.5e-7 };

const CELLS_A_THREAD = 5000;

const productOf = ([x, y, z]: number[]): number => x * y * z;

/** The cells along each axis of each level. */
const gridsOf = ({ domain, boxes }: Pick<FlowSetup, 'domain' | 'boxes'>): number[][] =>
  boxes?.map(({ cells }) => cells) ?? [domain.cells];

const cellCount = (setup: FlowSetup): number => gridsOf(setup).reduce((sum, cells) => sum + productOf(cells), 0);

export const frameBytes = (setup: FlowSetup): number => FRAME_BYTES_PER_CELL * cellCount(setup);

/** Refuses before anything is laid on grids that cannot be held. Returns the bytes of the fields. */
export function requireFields(grids: number[][], modes: number, machine: Machine): number {
  const largest = grids.reduce((most, cells) => (productOf(cells) > productOf(most) ? cells : most));
  const axes = largest[2] === 1 ? 2 : 3;
  const bytesOf = (cells: number[]) => 8 * layoutOf(cells, axes === 2).length;
  const fields = 6 * axes + 2 + modes * (4 * axes - 3) + (modes > 1 ? 2 * axes : 0);
  const bytes = grids.reduce((sum, cells) => sum + fields * bytesOf(cells), 0);
  requireMemory(largest, bytes, machine);
  if (bytesOf(largest) > MOST_FIELD_BYTES)
    refuse(
      'grid.spacing',
      `${largest.join(' × ')} cells are more than an array holds. Use a larger spacing or a smaller box.`,
    );
  return bytes;
}

function requireMemory(cells: number[], bytes: number, machine: Machine): void {
  const available = usableBytes(machine) - PROCESS_BYTES;
  if (bytes <= available) return;
  const need = `${cells.join(' × ')} cells need ${bytesText(bytes)} or more, and this machine has ${bytesText(available)} to give`;
  refuse('grid.spacing', `${need}. Use a larger spacing or a smaller box.`);
}

export function constraintCount(setup: FlowSetup): number {
  const [domain, { markers }] = [coarsestDomain(setup), setup];
  const faces = constrainedAxes(domain).reduce(
    (sum, axis) => sum + (2 * productOf(domain.cells)) / domain.cells[axis],
    0,
  );
  return faces - (domain.openFaces ?? 0) + markers.positions.length * (domain.planar ? 2 : 3);
}

/** Seconds in the kernels that threads share, and on one thread. */
interface Seconds {
  shared: number;
  serial: number;
}

/** What meeting the constraints takes, besides the fields. */
interface SolverCost {
  bytes: number;
  /** Before the first solve, and for each. */
  setUp: Seconds;
  solve: Seconds;
}

function transformSeconds(setup: FlowSetup, { backend }: Machine): number {
  const { boxes, domain } = setup;
  const dearer = boxes ? DEARER.nested.solve : constrainedAxes(domain).length > 0 ? DEARER.mirrored : 1;
  return cellCount(setup) * SECONDS[backend].solve * dearer * (domain.planar ? DEARER.planar : 1);
}

const stencilCells = ({ markers, domain }: FlowSetup): number =>
  markers.positions.length * markers.delta.width ** (domain.planar ? 2 : 3);

const stencilBytes = (setup: FlowSetup): number => 160 * stencilCells(setup) + 600 * constraintCount(setup);

const solverCosts: Record<SolverSettings['method'], (setup: FlowSetup, machine: Machine) => SolverCost> = {
  mobility(setup, machine) {
    const { domain, boxes, markers, stepping } = setup;
    const [constraints, costs, transforms] = [
      constraintCount(setup),
      SECONDS[machine.backend],
      transformSeconds(setup, machine),
    ];
    const block = constraints <= MOST_DIRECT ? constraints : 0.75 * BLOCK_SIZE;
    const entries = (constraints * block) / 2;
    const refactored = stepping.density > 0 || markers.stiffness < Infinity;
    const mirrors = boxes ? 8 : 2 ** constrainedAxes(domain).length;
    const rough = constraints > MOST_DIRECT || markers.delta.oneSided || (boxes && domain.lids);
    const iterations =
      constraints === 0 ? 0 : rough ? ITERATIONS.blocks : refactored || domain.partner ? ITERATIONS.stale : 1;
    const responses = constraints === 0 ? 0 : mirrors * (domain.lids && !boxes ? 2 * domain.cells[2] : boxes ? 1 : 3);
    const factors = refactored ? 5 : 1;
    return {
      bytes: stencilBytes(setup) + 8 * entries * (refactored ? 3 : 1) + 24 * productOf(gridsOf(setup)[0]) * mirrors,
      setUp: {
        shared: factors * (responses * transforms + entries * block * costs.factor),
        serial: (factors * entries * SECONDS.assembly) / (domain.planar ? 5 : 1),
      },
      solve: {
        shared: (1 + iterations) * transforms,
        serial: iterations * (entries * costs.entry + stencilCells(setup) * SECONDS.stencil),
      },
    };
  },
  lsc(setup, machine) {
    const vectorBytes = 8 * cellCount(setup) * (setup.domain.planar ? 3 : 4);
    const iteration = cellCount(setup) * SECONDS[machine.backend].implicit;
    const isDuct = !setup.domain.planar && constrainedAxes(setup.domain).length > 0;
    const bytes = 2 * stencilBytes(setup) + vectorBytes * (2 * RESTART + 7);
    return {
      bytes: vectorBytes > MOST_FIELD_BYTES ? Infinity : bytes,
      setUp: { shared: 0, serial: 0 },
      solve: { shared: ITERATIONS.implicit * (isDuct ? HARDER.inDuct : 1) * iteration, serial: 0 },
    };
  },
};

/** Those that a viscosity which thins adds to one a step. */
function thinningSolves({ stepping: { fluid, density } }: FlowSetup, steps: number): number {
  if (fluid.inelastic.length === 0) return 0;
  return THINNING.first + (fluid.laws.length > 0 || density > 0 ? steps * THINNING.later : 0);
}

/** The mobility matrix is the quicker and the surer, where it fits in memory. */
export function fittingSolver(setup: FlowSetup, machine: Machine): SolverSettings['method'] {
  if (setup.boxes) return 'mobility';
  const room =
    usableBytes(machine) - PROCESS_BYTES - requireFields(gridsOf(setup), setup.stepping.fluid.laws.length, machine);
  const fits = (method: SolverSettings['method']) => solverCosts[method](setup, machine).bytes <= room;
  return !fits('mobility') && fits('lsc') ? 'lsc' : 'mobility';
}

function workOf(
  setup: FlowSetup,
  { setUp, solve }: SolverCost,
  { steps, samples, frames }: Record<'steps' | 'samples' | 'frames', number>,
  machine: Machine,
): Work {
  const { domain, boxes, markers, stepping } = setup;
  const [cells, modes, thinning] = [cellCount(setup), stepping.fluid.laws.length, thinningSolves(setup, steps)];
  const solves = steps + HARDER.first - 1 + thinning;
  const mode = SECONDS[machine.backend].mode * (boxes ? DEARER.nested.mode : domain.planar ? DEARER.planar : 1);
  const shared =
    setUp.shared +
    solves * solve.shared +
    steps * modes * cells * mode +
    (samples * transformSeconds(setup, machine)) / 3;
  const { fits, surface } = SECONDS[domain.planar ? 'planar' : 'solid'];
  const atMarkers = markers.positions.length * ((modes > 0 || thinning > 0 ? fits : 0) + steps * modes * surface);
  const atCells = cells * (SECONDS.layingOut + thinning * THINNING.seconds + frames * SECONDS.frame);
  const threads = threadsFor(cells / CELLS_A_THREAD, machine);
  return { grid: shared / threads, script: 0.1 + setUp.serial + solves * solve.serial + atMarkers + atCells };
}

export function estimateCost(setup: FlowSetup, schedule: Schedule, steps: number, machine: Machine): Estimate {
  const modes = setup.stepping.fluid.laws.length;
  const fields = requireFields(gridsOf(setup), modes + setup.stepping.fluid.inelastic.length, machine);
  const solver = solverCosts[setup.solving.method](setup, machine);
  if (setup.solving.method === 'lsc' && fields + solver.bytes > usableBytes(machine) - PROCESS_BYTES)
    refuse(
      'method.constraints',
      'needs more memory than this machine has, on this grid. Use "mobility", or a larger grid.spacing.',
    );
  requireMemory(gridsOf(setup)[0], fields + solver.bytes, machine);

  const frames = schedule.frames && schedule.frames + (schedule.stepTime > 0 ? 1 : 0);
  return {
    steps,
    ...(schedule.stepTime > 0 && { stepsAre: 'likely' }),
    memoryBytes: PROCESS_BYTES + fields + solver.bytes,
    diskBytes: 2 * fields + frames * frameBytes(setup) + 200 * sampleCount(schedule),
    ...timeOf(workOf(setup, solver, { steps, samples: sampleCount(schedule), frames }, machine)),
  };
}
