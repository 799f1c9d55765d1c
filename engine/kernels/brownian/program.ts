/**
 * A program is a list of array operations on one replica's memory. TypeScript writes it; a back end runs it for every
 * replica, the native one with replicas across vector lanes. No operation knows which method it is a part of.
 */

/** `length` slots of memory, `step` apart. A step of 0 repeats one slot. */
export interface View {
  at: number;
  step: number;
  length: number;
}

export type Operation =
  | 'copy'
  | 'add'
  | 'subtract'
  | 'multiply'
  | 'divide'
  | 'multiplyAdd'
  | 'sqrt'
  | 'less'
  | 'select'
  | 'dot'
  | 'largest'
  | 'gather'
  | 'lookUp'
  | 'gaussians'
  | 'separate'
  | 'pull'
  | 'pullAll'
  | 'walk'
  | 'rotnePrager'
  | 'mobilityProduct'
  | 'mobilityRoot'
  | 'project'
  | 'factor'
  | 'symmetricProduct'
  | 'lowerProduct'
  | 'solveLower'
  | 'solveUpper'
  /** Goes back to instruction `integers[0]` while `out` is not zero, for at most `integers[1]` rounds in all. */
  | 'repeat';

export interface Instruction {
  operation: Operation;
  out: View;
  inputs: View[];
  /** Pairs of beads, indices or settings, as the operation says. */
  integers: number[];
}

export interface Program {
  instructions: Instruction[];
  slots: number;
  seed: number;
  /** The first slots. */
  constants: number[];
  tables: Float64Array[];
  /** Set before each iteration, alike for all replicas. */
  uniforms: View;
  /** Read before the first iteration, and written back after the last. */
  state: View;
  /** Written after the last iteration. */
  results: View;
}

export interface BoundProgram {
  /**
   * Runs `iterations` iterations, numbered from `first`, on each replica. `states` and `results` hold one replica after
   * another. `uniforms` holds one row for each iteration, or one for all.
   */
  run(states: Float64Array, results: Float64Array, uniforms: Float64Array, first: number, iterations: number): void;
}

/** What an operation may depend on besides memory. */
export interface Occasion {
  program: Program;
  replica: number;
  iteration: number;
  /** Of the loop that the operation is in, from 0. */
  round: number;
}

export type Kernel = (memory: Float64Array, instruction: Instruction, occasion: Occasion) => void;

export const slot = (view: View, index: number): number => view.at + index * view.step;
