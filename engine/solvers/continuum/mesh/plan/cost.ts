/** What a mesh of so many elements costs, and how far refinement goes. */
import { formatForecast } from '../../../../display/durations.ts';
import { reentrantCorners } from '../../../../physics/geometry/outline.ts';
import { type Machine, usableBytes } from '../../../../study/machine.ts';
import { bytesText } from '../../../../study/problem.ts';
import { E, FIRST_MODE } from '../equations/places.ts';
import { componentsOf } from '../equations/unknowns.ts';
import { type FlowProblem, nonlinearityOf } from '../problem.ts';

const PROCESS_BYTES = 1.5e8;
/** Electron's buffers hold under 2 GiB, and the factors are in one. */
const MOST_FACTOR_BYTES = 2e9;
/** Those of a single mode of three components, with 1000 elements on one core. */
const WIDTH = 39;
const SECONDS = {
  residual: 0.006,
  assembly: 0.05,
  elimination: { native: 0.06, typescript: 0.8 },
  substitution: { native: 0.004, typescript: 0.012 },
};
const FACTOR_BYTES = 3.6e7;
/** In a steady stage with its test of stability, and in a step of time. */
const COUNTS = { steady: { factorisations: 4, corrections: 55 }, step: { factorisations: 0.12, corrections: 3.5 } };

export class Costs {
  /** An element's unknowns, over those with a single mode. */
  readonly size: number;
  /** How many times the usual corrections a steady state takes: more as it grows nonlinear, and most at sharp corners. */
  readonly hardness: number;
  private readonly machine: Machine;
  private readonly steps?: number;

  /** `steps` are those of a run in time. */
  constructor(problem: FlowProblem, machine: Machine, steps?: number) {
    const components = componentsOf(problem).reduce((sum, count) => sum + count, 0);
    this.size = (components > 0 ? FIRST_MODE + 6 * components : E) / WIDTH;
    const isCornered = problem.fluid.laws.length > 0 && reentrantCorners(problem.curves).length > 0;
    this.hardness = 1 + Math.min(3, (isCornered ? 2 : 0.3) * Math.log2(1 + nonlinearityOf(problem)));
    this.machine = machine;
    this.steps = steps;
  }

  private factorBytes(elements: number): number {
    return FACTOR_BYTES * this.size ** 2 * (elements / 1000) ** 1.1;
  }

  /** The most elements whose factors an array holds. */
  get capacity(): number {
    return Math.floor(1000 * (MOST_FACTOR_BYTES / this.factorBytes(1000)) ** (1 / 1.1));
  }

  bytes(elements: number): number {
    return PROCESS_BYTES + 1.5 * this.factorBytes(elements) + 8000 * this.size * elements;
  }

  /** The seconds of the solver's operations. A correction is a residual and a substitution. */
  operations(elements: number, backend = this.machine.backend) {
    const [size, thousands] = [this.size, elements / 1000];
    const substitution = SECONDS.substitution[backend] * size ** 2 * thousands ** 1.1;
    return {
      factorisation:
        SECONDS.assembly * size ** 1.5 * thousands + SECONDS.elimination[backend] * size ** 3 * thousands ** 1.35,
      correction: SECONDS.residual * size * thousands + substitution,
      substitution,
    };
  }

  /** What is allowed for one stage. Refinement stops by it, so it never changes. */
  private allowance(elements: number, backend = this.machine.backend): number {
    const [{ factorisation, correction }, steps] = [this.operations(elements, backend), this.steps];
    const { factorisations, corrections } = steps === undefined ? COUNTS.steady : COUNTS.step;
    return (
      0.15 * (elements / 1000) + (steps ?? this.hardness) * (factorisations * factorisation + corrections * correction)
    );
  }

  /** Why the machine cannot hold a mesh, if it cannot. */
  lack(elements: number): string | undefined {
    if (elements > this.capacity) return `The factors of ${elements} elements are more than an array holds.`;
    const [need, room] = [this.bytes(elements), usableBytes(this.machine)];
    return need > room
      ? `${elements} elements need ${bytesText(need)}, and this machine has ${bytesText(room)} to give.`
      : undefined;
  }

  /** Why a mesh is not made unasked. The limit is the same on every machine and back end, so that the results are too. */
  objection(elements: number, mostSeconds: number): string | undefined {
    if (this.allowance(elements, 'native') <= mostSeconds) return this.lack(elements);
    return (
      this.lack(elements) ??
      `The next level would take about ${formatForecast(this.allowance(elements))}. Give "mesh": { "elements": ${elements} } to have it.`
    );
  }
}
