import type { Problem } from './problem.ts';
import type { Quantity } from './quantity.ts';
import type { Figure } from './run-record.ts';
import type { Scale } from './scale.ts';
import type { Dimension } from './unit-labels.ts';

/** What planning has to tell the user, gathered from the solver's units. */
export class Findings {
  readonly warnings: Problem[] = [];
  readonly figures: Record<string, Figure> = {};
  readonly choices: Record<string, Figure> = {};
  readonly scale: Scale;
  private readonly exact: boolean;

  /** Automatic choices are cut to twelve digits, unless they are to be `exact`, as a lattice's own units are. */
  constructor(scale: Scale, { exact = false } = {}) {
    this.scale = scale;
    this.exact = exact;
  }

  warn(path: string, message: string): void {
    this.warnings.push({ path, message });
  }

  figure(name: string, label: string, dimension: Dimension, value: number, help: string): void {
    this.figures[name] = this.scale.figure(label, dimension, value, help);
  }

  /** The value that the study gives, in the solver's units; or else the automatic one, which is put on record. */
  setting(key: string, label: string, dimension: Dimension, given: Quantity | undefined, automatic: number): number {
    if (given !== undefined) return this.scale.toSolver(dimension, given);
    const figure = this.scale.figure(label, dimension, automatic);
    this.choices[key] = figure;
    if (this.exact) return automatic;
    // What is returned has been through the study's units too, so that the study with its choices runs the very same.
    const value = Number(Number(figure.value).toPrecision(12));
    this.choices[key] = { ...figure, value };
    return this.scale.toSolver(dimension, value);
  }

  option<Option extends string>(key: string, label: string, given: Option | undefined, automatic: Option): Option {
    if (given === undefined) this.choices[key] = { label, value: automatic, unit: '' };
    return given ?? automatic;
  }
}
