/** The short-ranged part of a periodic mobility: a sum over the pairs of sites that lie within a range. */

/** The numbers of a site: its position, and then the force on it. */
export const SITE = 6;

/** Beads and their images, sorted by cell, in a region that starts at the origin. x varies fastest. */
export interface Sites {
  records: Float64Array;
  /** The bead that each site is an image of. */
  owners: Int32Array;
  /** Each cell's first site, and then the number of sites. */
  cellStarts: Int32Array;
  cells: number[];
  /** Of a cell. Along y and z they are no less than the range. */
  widths: number[];
  range: number;
}

/** A pair adds (isotropic × I + dyadic × r r) F to the velocity of its first site. */
export interface Pairs {
  /** The sites whose neighbours these are. */
  homes: Int32Array;
  /** For each home, its first pair and the one after its last. The homes' stretches may come in any order. */
  spans: Int32Array;
  others: Int32Array;
  isotropic: Float64Array;
  dyadic: Float64Array;
}

/** Rotne, Prager and Yamakawa's tensor less a smooth one, whose two parts are Chebyshev series in 2r²/range² − 1. */
export interface NearLaw {
  radius: number;
  range: number;
  isotropic: Float64Array;
  dyadic: Float64Array;
}

/**
 * Lists the sites within range of each home, itself included, and leaves their squared distances in `isotropic`. Returns
 * the number of pairs. If that is more than the arrays hold, the list is incomplete.
 */
export function findPairs({ records, cellStarts, cells, widths, range }: Sites, pairs: Pairs): number {
  const { homes, spans, others, isotropic } = pairs;
  const cellOf = (at: number, axis: number) => Math.max(0, Math.min(cells[axis] - 1, Math.floor(at / widths[axis])));
  let count = 0;
  for (let n = 0; n < homes.length; n++) {
    const x = records[SITE * homes[n]];
    const y = records[SITE * homes[n] + 1];
    const z = records[SITE * homes[n] + 2];
    spans[2 * n] = count;
    for (let layer = cellOf(z - range, 2); layer <= cellOf(z + range, 2); layer++) {
      for (let line = cellOf(y - range, 1); line <= cellOf(y + range, 1); line++) {
        const row = cells[0] * (line + cells[1] * layer);
        const end = cellStarts[row + cellOf(x + range, 0) + 1];
        for (let site = cellStarts[row + cellOf(x - range, 0)]; site < end; site++) {
          const at = SITE * site;
          const squared = (records[at] - x) ** 2 + (records[at + 1] - y) ** 2 + (records[at + 2] - z) ** 2;
          if (squared >= range * range) continue;
          if (count < others.length) {
            others[count] = site;
            isotropic[count] = squared;
          }
          count++;
        }
      }
    }
    spans[2 * n + 1] = count;
  }
  return count;
}

/** By Clenshaw's recurrence. */
function chebyshevSum(series: Float64Array, t: number): number {
  let next = 0;
  let after = 0;
  for (let n = series.length - 1; n > 0; n--) {
    const term = series[n] - after + 2 * t * next;
    after = next;
    next = term;
  }
  return series[0] - after + t * next;
}

/** Turns the squared distances of the first `count` pairs into their two coefficients. */
export function weighPairs(law: NearLaw, { isotropic, dyadic }: Pairs, count: number): void {
  const { radius, range } = law;
  for (let pair = 0; pair < count; pair++) {
    const t = (2 * isotropic[pair]) / (range * range) - 1;
    // The floor keeps the dyadic coefficient finite for coincident beads, where r r is zero.
    const x = Math.max(1e-20, Math.sqrt(isotropic[pair]) / radius);
    const across = x < 2 ? 1 - (9 / 32) * x : 0.75 / x + 0.5 / (x * x * x);
    const along = x < 2 ? (3 / 32) * x : 0.75 / x - 1.5 / (x * x * x);
    isotropic[pair] = across - chebyshevSum(law.isotropic, t);
    dyadic[pair] = along / (x * radius) ** 2 - chebyshevSum(law.dyadic, t);
  }
}

/** Sets the velocity of each home's bead. */
export function multiplyPairs({ records, owners }: Sites, pairs: Pairs, velocities: Float64Array): void {
  const { homes, spans, others, isotropic, dyadic } = pairs;
  for (let n = 0; n < homes.length; n++) {
    const home = SITE * homes[n];
    const out = 3 * owners[homes[n]];
    velocities.fill(0, out, out + 3);
    for (let pair = spans[2 * n]; pair < spans[2 * n + 1]; pair++) {
      const at = SITE * others[pair];
      const x = records[at] - records[home];
      const y = records[at + 1] - records[home + 1];
      const z = records[at + 2] - records[home + 2];
      const along = dyadic[pair] * (x * records[at + 3] + y * records[at + 4] + z * records[at + 5]);
      velocities[out] += isotropic[pair] * records[at + 3] + along * x;
      velocities[out + 1] += isotropic[pair] * records[at + 4] + along * y;
      velocities[out + 2] += isotropic[pair] * records[at + 5] + along * z;
    }
  }
}
