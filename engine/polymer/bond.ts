import type { ExclusionLaw, PairLaw, SpringLaw } from './law.ts';

const POINTS = 400;

/** The root of a function that rises from `low` to `high`. */
function bisect(low: number, high: number, rising: (x: number) => number): number {
  for (let halving = 0; halving < 60; halving++) {
    const middle = (low + high) / 2;
    if (rising(middle) > 0) high = middle;
    else low = middle;
  }
  return low;
}

const tensionOf = (law: PairLaw, length: number): number => length * law.stiffness(length * length);

/** The slope of the tension. */
function curvatureOf(law: PairLaw, length: number): number {
  const step = 1e-7 * length;
  return (tensionOf(law, length) - tensionOf(law, length - step)) / step;
}

/** How stiff a repulsion gets in a collision with this much energy. */
export function exclusionCurvature({ force, range }: ExclusionLaw, energy: number): number {
  return force
    ? curvatureOf(
        force,
        bisect(range / 10, range, (length) => energy - force.energy(length * length)),
      )
    : 0;
}

/** The equilibrium length of one bond, by quadrature of its Boltzmann weight. */
export class Bond {
  readonly rmsLength: number;
  private readonly spring: SpringLaw;
  private readonly lengths: number[];
  private readonly cumulativeWeights: number[] = [];

  constructor(spring: SpringLaw, exclusion: ExclusionLaw | undefined, temperature: number) {
    this.spring = spring;
    const closest = exclusion && !exclusion.force ? exclusion.diameter : 0;
    const energyAt = (length: number) =>
      spring.energy(length ** 2) +
      (exclusion?.force && length < exclusion.range ? exclusion.force.energy(length ** 2) : 0);
    // No spring is softer than H, so the weight is negligible farther than this from its rest length or from contact.
    const reach = 9 * Math.sqrt(temperature / spring.constant);
    const low = Math.max(closest, spring.restLength - reach);
    const high = Math.min(spring.maxLength, Math.max(spring.restLength, 1.001 * (exclusion?.range ?? 0)) + reach);
    this.lengths = Array.from({ length: POINTS }, (_, n) => low + ((n + 0.5) * (high - low)) / POINTS);

    const energies = this.lengths.map(energyAt);
    const least = Math.min(...energies);
    let [total, squares] = [0, 0];
    for (const [n, length] of this.lengths.entries()) {
      const weight =
        temperature > 0 ? length ** 2 * Math.exp((least - energies[n]) / temperature) : Number(energies[n] === least);
      this.cumulativeWeights.push((total += weight));
      squares += weight * length ** 2;
    }
    this.rmsLength = Math.sqrt(squares / total);
  }

  /** The length below which this share of the bonds lies. */
  quantile(share: number): number {
    return this.lengths[
      this.cumulativeWeights.findIndex((weight) => weight >= share * this.cumulativeWeights[POINTS - 1])
    ];
  }

  /** How stiff the spring gets in a rare thermal excursion, with a steady tension on top. */
  greatestCurvature(tension: number): number {
    const { spring } = this;
    if (spring.maxLength === Infinity) return spring.constant;
    const excursion = this.quantile(1 - 1e-7);
    const wanted = tensionOf(spring, excursion) + tension;
    const length = bisect(excursion, spring.maxLength, (trial) => tensionOf(spring, trial) - wanted);
    return length > 0 ? curvatureOf(spring, length) : spring.constant;
  }
}
