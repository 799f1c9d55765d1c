import type { Operation, Program } from '../../kernels/brownian/program.ts';
import { type Entry, layOut, type Store, type Values, viewOf } from './layout.ts';

export type { Values };
/** A single value stands for as many copies of itself as the other operands need. */
export type Operand = Values | number;

export const slice = (values: Values, from: number, length: number, step = 1): Values => ({
  store: values.store,
  offset: values.offset + from * values.step,
  step: values.step * step,
  length,
});

/**
 * Array arithmetic that is written down instead of done. Code that uses a tape reads as if it computed one replica's
 * step; `finish` turns it into a program that a back end runs for all replicas and many steps in one call.
 */
export class Tape {
  /** Each replica's own numbers, which last from one iteration to the next. */
  readonly state: Values;
  /** Numbers that the caller gives for each iteration. */
  readonly uniforms: Values;
  private readonly entries: Entry[] = [];
  private readonly pool: Store = { length: 0, at: 0 };
  private readonly numbers: number[] = [];
  private readonly tables: Float64Array[] = [];

  constructor(state: number, uniforms: number) {
    this.state = this.array(state);
    this.uniforms = this.array(uniforms);
  }

  array(length: number): Values {
    return { store: { length }, offset: 0, step: 1, length };
  }

  constants(numbers: number[]): Values {
    const offset = this.numbers.length;
    for (const number of numbers) this.numbers.push(number);
    return { store: this.pool, offset, step: 1, length: numbers.length };
  }

  private valuesOf(operand: Operand): Values {
    if (typeof operand !== 'number') return operand;
    const offset = this.numbers.indexOf(operand);
    return offset < 0 ? this.constants([operand]) : { store: this.pool, offset, step: 1, length: 1 };
  }

  /** Any operation, into `out` or into a new array of that length. */
  write(operation: Operation, out: Values | number, inputs: Operand[], integers: number[] = []): Values {
    const target = typeof out === 'number' ? this.array(out) : out;
    this.entries.push({ operation, out: target, inputs: inputs.map((input) => this.valuesOf(input)), integers });
    return target;
  }

  private each(operation: Operation, operands: Operand[], out?: Values): Values {
    const inputs = operands.map((operand) => this.valuesOf(operand));
    const length = out?.length ?? Math.max(...inputs.map((input) => input.length));
    const spread = inputs.map((input) => (input.length === 1 ? slice(input, 0, length, 0) : input));
    return this.write(operation, out ?? length, spread);
  }

  readonly copy = (a: Operand, out?: Values) => this.each('copy', [a], out);
  readonly add = (a: Operand, b: Operand, out?: Values) => this.each('add', [a, b], out);
  readonly subtract = (a: Operand, b: Operand, out?: Values) => this.each('subtract', [a, b], out);
  readonly multiply = (a: Operand, b: Operand, out?: Values) => this.each('multiply', [a, b], out);
  readonly divide = (a: Operand, b: Operand) => this.each('divide', [a, b]);
  /** a × b + c. */
  readonly multiplyAdd = (a: Operand, b: Operand, c: Operand, out?: Values) => this.each('multiplyAdd', [a, b, c], out);
  readonly sqrt = (a: Operand) => this.each('sqrt', [a]);
  /** 1 or 0, and 0 where either is not a number. */
  readonly less = (a: Operand, b: Operand) => this.each('less', [a, b]);
  readonly select = (flag: Values, a: Operand, b: Operand, out?: Values) => this.each('select', [flag, a, b], out);
  readonly zeros = (length: number) => this.copy(0, this.array(length));
  readonly dot = (a: Values, b: Values) => this.write('dot', 1, [a, b]);
  readonly sum = (a: Values) => this.dot(a, slice(this.valuesOf(1), 0, a.length, 0));
  readonly largest = (a: Values) => this.write('largest', 1, [a]);
  readonly gather = (a: Values, indices: number[]) => this.write('gather', indices.length, [a], indices);

  /** 1 when every entry is a number below the limit. */
  allLess(a: Values, limit: number): Values {
    return this.less(a.length - 0.5, this.sum(this.less(a, limit)));
  }

  /** Its place in the program. */
  placeOf(table: Float64Array): number {
    if (!this.tables.includes(table)) this.tables.push(table);
    return this.tables.indexOf(table);
  }

  lookUp(table: Float64Array, argument: Values): Values {
    return this.write('lookUp', argument.length, [argument], [this.placeOf(table)]);
  }

  /** Unit Gaussians, fresh for each replica, iteration and round of a loop. `draw` numbers equally long ones of a purpose. */
  gaussians(length: number, purpose: number, draw = 0): Values {
    return this.write('gaussians', length, [], [purpose, draw * Math.ceil(length / 4)]);
  }

  /**
   * Repeats `body` while it returns 1, at most `rounds` times. Loops do not nest. Replicas that share a vector go round
   * until all have finished, so a round must change nothing once it has returned 0.
   */
  repeat(rounds: number, body: () => Values): void {
    const start = this.entries.length;
    this.write('repeat', body(), [], [start, rounds]);
  }

  /** `results` are handed back one after another for each replica. */
  finish(seed: number, results: Values[] = []): Program {
    const found = this.array(results.reduce((length, values) => length + values.length, 0));
    let filled = 0;
    for (const values of results) {
      this.copy(values, slice(found, filled, values.length));
      filled += values.length;
    }
    let slots = this.numbers.length;
    for (const { store } of [this.uniforms, this.state, found]) {
      store.at = slots;
      slots += store.length;
    }
    slots = layOut(this.entries, slots);
    return {
      instructions: this.entries.map((entry) => ({
        ...entry,
        out: viewOf(entry.out),
        inputs: entry.inputs.map(viewOf),
      })),
      slots,
      seed,
      constants: this.numbers,
      tables: this.tables,
      uniforms: viewOf(this.uniforms),
      state: viewOf(this.state),
      results: viewOf(found),
    };
  }
}
