import { rounded } from './problem.ts';
import { BOLTZMANN, type Convert, magnitude } from './quantity.ts';
import type { Figure } from './run-record.ts';
import { type Dimension, dimensions, unitLabel, type Units, type UnitSystem } from './unit-labels.ts';

/** A solver's units of mass, length and time, measured in the study's. */
export class Scale {
  readonly units: Units;
  private readonly base: number[];

  constructor(units: Units, mass = 1, length = 1, time = 1) {
    this.units = units;
    this.base = [mass, length, time];
  }

  private size(dimension: Dimension): number {
    return dimensions[dimension].powers.reduce((size, power, n) => size * this.base[n] ** power, 1);
  }

  readonly toSolver: Convert = (dimension, quantity) => magnitude(dimension, quantity) / this.size(dimension);

  /** A solver's number as it is reported. */
  toStudy(dimension: Dimension, value: number): number {
    const inKelvin = dimension === 'temperature' && this.units === 'physical';
    return (value * this.size(dimension)) / (inKelvin ? BOLTZMANN : 1);
  }

  unit(dimension: Dimension): string {
    return unitLabel(dimension, this.units);
  }

  figure(label: string, dimension: Dimension, value: number, help?: string): Figure {
    return { label, value: this.toStudy(dimension, value), unit: this.unit(dimension), help };
  }

  /** A solver's number as a message quotes it. */
  text(dimension: Dimension, value: number, digits?: number): string {
    const number = rounded(this.toStudy(dimension, value), digits);
    return this.units === 'physical' ? `${number} ${this.unit(dimension)}`.trim() : number;
  }
}

/** The scale of a solver that works in the study's own units. */
export const studyScale = (units: UnitSystem): Scale => new Scale(units === 'reduced' ? 'consistent' : units);
