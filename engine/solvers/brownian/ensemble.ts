import type { BoundProgram } from '../../kernels/brownian/program.ts';
import type { Kernels } from '../../kernels/table.ts';
import { rounded } from '../../study/problem.ts';
import { LONGEST_BOND } from './dynamics/integrator.ts';
import type { LawTables } from './dynamics/law-tables.ts';
import { FLOW_TERMS, stateLayout, type Stepping, stepProgram } from './dynamics/step-program.ts';
import type { Protocol } from './flow/protocol.ts';
import type { Molecule } from './molecule.ts';
import type { Span } from './pace.ts';

/** A chain that has not moved for this many steps never will. Metropolis may wait longer, at a large step. */
const STUCK = 2000;
/** Of a changing flow, whose terms are passed for each. */
const MOST_ITERATIONS = 512;
const NO_RESULTS = new Float64Array(0);
const PROGRAMS_KEPT = 3;

/** The chains have come to a state that the step cannot go on from. */
export class Breakdown extends Error {}

/** Independent chains in one flow, and their steps through time. */
export class Ensemble {
  readonly states: Float64Array;
  readonly replicas: number;
  readonly layout: ReturnType<typeof stateLayout>;
  private readonly molecule: Molecule;
  private readonly protocol: Protocol;
  private readonly stepping: Stepping;
  private readonly bind: (step: number) => BoundProgram;
  /** By the step, from the oldest. */
  private readonly programs = new Map<number, BoundProgram>();
  private readonly uniforms: Float64Array;

  constructor(
    molecule: Molecule,
    tables: LawTables,
    protocol: Protocol,
    stepping: Stepping,
    replicas: number,
    kernels: Kernels,
  ) {
    this.molecule = molecule;
    this.protocol = protocol;
    this.stepping = stepping;
    this.replicas = replicas;
    this.layout = stateLayout(molecule.beads, stepping.integrates);
    this.states = new Float64Array(replicas * this.layout.length);
    this.uniforms = new Float64Array(MOST_ITERATIONS * FLOW_TERMS * this.stepsAnIteration);
    this.bind = (step) => kernels.brownian.bind(stepProgram(molecule, tables, stepping, step, protocol.usedEntries()));
  }

  private get stepsAnIteration(): number {
    return this.stepping.runSteps / this.stepping.factor;
  }

  private programOf(step: number): BoundProgram {
    const { programs } = this;
    const program = programs.get(step) ?? this.bind(step);
    programs.set(step, program);
    if (programs.size > PROGRAMS_KEPT) programs.delete([...programs.keys()][0]);
    return program;
  }

  /** One chain's beads about their centre, not copied. */
  chain(replica: number): Float64Array {
    return this.states.subarray(replica * this.layout.length, replica * this.layout.length + this.layout.travel);
  }

  requireMoving(): void {
    for (let replica = 0; replica < this.replicas; replica++)
      if (this.states[replica * this.layout.length + this.layout.stuck] >= STUCK)
        throw new Breakdown(this.whyStuck(replica));
  }

  take({ stage, substeps, first, count: all, taken }: Span): void {
    const { protocol, uniforms, stepsAnIteration } = this;
    const { flowTerms } = this.stepping.integrator;
    const step = protocol.stepTime / (substeps * stepsAnIteration);
    const timeOf = (steps: number) => stage.from * protocol.stepTime + steps * step;
    const gradientAt = (time: number) => protocol.gradient(stage, time);
    const termsAt = (time: number) =>
      flowTerms?.(gradientAt, time, step) ?? [...gradientAt(time), ...gradientAt(time + step)];

    for (let next = first, end = first + all; next < end;) {
      const steady = protocol.isSteady(stage, timeOf(next * stepsAnIteration));
      const count = Math.min(end - next, steady ? 2 ** 30 : MOST_ITERATIONS);
      const steps = (steady ? 1 : count) * stepsAnIteration;
      for (let n = 0; n < steps; n++) uniforms.set(termsAt(timeOf(next * stepsAnIteration + n)), n * FLOW_TERMS);
      const terms = uniforms.subarray(0, steps * FLOW_TERMS);
      this.programOf(step).run(this.states, NO_RESULTS, terms, taken + next - first, count);
      next += count;
    }
  }

  /** Each replica's share of accepted steps, after this many iterations. */
  acceptance(iterations: number): Float64Array {
    const steps = iterations * this.stepsAnIteration;
    const { length, rejections } = this.layout;
    return Float64Array.from(
      { length: this.replicas },
      (_, replica) => 1 - this.states[replica * length + rejections] / steps,
    );
  }

  bondLengths(replica: number): number[] {
    const chain = this.chain(replica);
    return this.molecule.bonds.map(([a, b]) =>
      Math.hypot(...[0, 1, 2].map((axis) => chain[3 * b + axis] - chain[3 * a + axis])),
    );
  }

  private whyStuck(replica: number): string {
    const lengths = this.bondLengths(replica);
    const longest = lengths.reduce((a, b) => Math.max(a, b));
    const spring = `Spring ${lengths.indexOf(longest) + 1} of chain ${replica + 1}`;
    const { maxLength } = this.molecule.spring;
    if (longest > LONGEST_BOND / 100)
      return `${spring} has stretched without bound. Use a polymer.spring with a greatest length, a weaker flow, or a smaller time.step.`;
    if (longest > maxLength / 2)
      return `${spring} is at ${rounded((100 * longest) / maxLength, 4)}% of its greatest length, and every step would overstretch it. Use a smaller time.step.`;
    return `Chain ${replica + 1} has had ${STUCK} steps in a row rejected. Use a smaller time.step.`;
  }
}
