import type { Problem } from '../../study/problem.ts';
import type { Figure } from '../../study/run-record.ts';
import type { Scale } from '../../study/scale.ts';
import type { Dimension } from '../../study/unit-labels.ts';

/** What planning has to tell the user, gathered from solver units. */
export class Findings {
  readonly warnings: Problem[] = [];
  readonly figures: Record<string, Figure> = {};
  readonly choices: Record<string, Figure> = {};
  readonly scale: Scale;

  constructor(scale: Scale) {
    this.scale = scale;
  }

  warn(path: string, message: string): void {
    this.warnings.push({ path, message });
  }

  figure(name: string, label: string, dimension: Dimension, value: number, help: string): void {
    this.figures[name] = this.scale.figure(label, dimension, value, help);
  }

  /** The value that the study gives, in solver units; or else the automatic one, which is put on record. */
  setting(
    key: string,
    label: string,
    dimension: Dimension,
    given: number | string | undefined,
    automatic: number,
  ): number {
    if (given !== undefined) return this.scale.toSolver(dimension, given);
    this.choices[key] = this.scale.figure(label, dimension, automatic);
    return automatic;
  }
}
