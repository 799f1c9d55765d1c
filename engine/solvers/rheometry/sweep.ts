import { STATE } from '../../physics/constitutive/elements.ts';
import type { Fluid } from '../../physics/constitutive/fluid.ts';
import type { Law } from '../../physics/constitutive/model.ts';
import type { Analysis, Frame, Solver } from '../../study/contract.ts';
import { named, type Reading } from '../../study/readings.ts';
import { Report } from '../../study/report.ts';
import type { Scale } from '../../study/scale.ts';
import { deformations, materialFunctions, reportFluid, responseOf } from './material-functions.ts';
import { inelasticHarmonics, linearHarmonics, nonlinearHarmonics } from './oscillation.ts';
import type { DeformationName } from './schema.ts';
import { steadyState } from './steady.ts';

/** One rate or frequency, with four numbers from each elastic mode. */
interface Point {
  rate: number;
  modes: Float64Array;
}

export interface Sweep {
  table: string;
  title: string;
  rates: number[];
  solveMode(law: Law, rate: number): ArrayLike<number>;
  /** The rate comes first. */
  columns: Reading<Point>[];
}

export const steadySweep = (fluid: Fluid, name: DeformationName, rates: number[]): Sweep => ({
  table: 'flow-curve',
  title: 'in steady flow',
  rates,
  solveMode: (law, rate) => steadyState(law, deformations[name], rate),
  columns: [
    { ...named('rate', 'Rate', 'rate'), read: ({ rate }) => rate },
    ...materialFunctions(fluid, name).map((reading) => ({
      ...reading,
      read: ({ rate, modes }: Point) => reading.read(responseOf(fluid, deformations[name], modes, rate, rate)),
    })),
  ],
});

export function oscillationSweep(fluid: Fluid, strain: number | undefined, rates: number[]): Sweep {
  const viscous = (omega: number, harmonic: number) =>
    fluid.inelastic.reduce(
      (sum, law) => sum + inelasticHarmonics(law, omega, strain ?? 0)[harmonic],
      harmonic === 1 ? fluid.solventViscosity * omega : 0,
    );
  const part = ({ rate, modes }: Point, harmonic: number) =>
    fluid.laws.reduce((sum, _, n) => sum + modes[STATE * n + harmonic], viscous(rate, harmonic));
  const size = (point: Point, first: number) => Math.hypot(part(point, first), part(point, first + 1));
  const columns: Reading<Point>[] = [
    { ...named('angularFrequency', 'Angular frequency', 'angularFrequency'), read: ({ rate }) => rate },
    { ...named('storageModulus', 'Storage modulus G′', 'stress'), read: (point) => part(point, 0) },
    { ...named('lossModulus', 'Loss modulus G″', 'stress'), read: (point) => part(point, 1) },
    { ...named('complexViscosity', 'Complex viscosity', 'viscosity'), read: (point) => size(point, 0) / point.rate },
  ];
  if (strain !== undefined)
    columns.push({
      ...named('thirdHarmonic', 'Relative third harmonic', 'number'),
      read: (point) => size(point, 2) / size(point, 0),
    });
  return {
    table: 'moduli',
    title: 'in oscillation',
    rates,
    solveMode: (law, omega) =>
      strain === undefined ? linearHarmonics(law, omega) : nonlinearHarmonics(law, omega, strain),
    columns,
  };
}

/** Inelastic modes need no solving, but a rate takes a step even so. */
export const stepsPerRate = ({ laws }: Fluid): number => Math.max(1, laws.length);

/** Each step solves one elastic mode at one rate, since the modes of a uniform sample do not feel each other. */
export class SweepSolver implements Solver {
  private readonly fluid: Fluid;
  /** The key in the study of each law. */
  private readonly paths: string[];
  private readonly sweep: Sweep;
  private readonly scale: Scale;
  private readonly values: Float64Array;
  private readonly solved = new Int32Array(1);

  constructor(fluid: Fluid, paths: string[], sweep: Sweep, scale: Scale) {
    this.fluid = fluid;
    this.paths = paths;
    this.sweep = sweep;
    this.scale = scale;
    this.values = new Float64Array(STATE * fluid.laws.length * sweep.rates.length);
  }

  advance(step: number): void {
    if (this.fluid.laws.length > 0) this.solve(step);
    this.solved[0] = step + 1;
  }

  private solve(step: number): void {
    const { laws } = this.fluid;
    const rate = this.sweep.rates[Math.floor(step / laws.length)];
    try {
      this.values.set(this.sweep.solveMode(laws[step % laws.length], rate), STATE * step);
    } catch (error) {
      const place = `${this.paths[step % laws.length]} at ${this.scale.text(this.sweep.columns[0].dimension, rate)}`;
      throw new Error(`${place}: ${(error as Error).message}`, { cause: error });
    }
  }

  sample(): Record<string, number> {
    return {};
  }

  frame(): Frame {
    return {};
  }

  /** A single point is the summary; several are a table. */
  analyse(analysis: Analysis): void {
    const [report, { table, title, rates, columns }] = [new Report(analysis, this.scale), this.sweep];
    const modes = this.fluid.laws.length;
    const points = rates
      .slice(0, Math.floor(this.solved[0] / stepsPerRate(this.fluid)))
      .map((rate, n) => ({ rate, modes: this.values.subarray(STATE * modes * n) }));
    if (rates.length > 1) report.table(table, title, columns, points, true);
    else if (points.length > 0) for (const column of columns.slice(1)) report.result(column, column.read(points[0]));
    reportFluid(this.fluid, report);
  }

  state() {
    return { values: this.values, solved: this.solved };
  }

  restored(): void {}
}
