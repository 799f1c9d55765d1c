/** The cost model, and the splitting that it finds cheapest (Jain et al., sections III and V). */
import { SITE } from '../../../kernels/periodic/pairs.ts';
import type { MobilityCost, MobilityProblem } from '../method.ts';
import { type Box, volumeOf } from './box.ts';
import { BEADS_AT_ONCE } from './near-sum.ts';
import { sitesPerBead } from './neighbourhood.ts';
import { type Spectrum, Splitting } from './splitting.ts';

export type PeriodicProblem = MobilityProblem & { box: Box };

/** On one core of a recent processor. */
const SECONDS = { call: 3e-6, placeSite: 3e-8, loadSite: 3e-9, search: 1.5e-7, findPair: 9e-9, multiplyPair: 1.6e-9 };
const BYTES = { site: 1.2 * (8 * SITE + 44), bead: 100, pair: 1.2 * 20 };

/** The splittings that are tried lie this factor apart. */
const STRIDE = 2 ** (1 / 8);
/** ξa. The near part reaches two radii however large ξ is. */
const SHARPEST = 3;

/** The tolerance is relative, and in a tight box a bead's images leave it as little as a tenth of its mobility. */
export const absoluteTolerance = ({ radius, box, tolerance }: PeriodicProblem): number =>
  Math.max(0.1, 1 - (3 * radius) / Math.min(...box)) * tolerance;

export function splittingOf(spectrum: Spectrum, problem: PeriodicProblem, parameter: number): Splitting {
  const { beads, radius, box } = problem;
  return new Splitting(spectrum, parameter, radius, beads / volumeOf(box), absoluteTolerance(problem));
}

/** Each bead counts itself, and a pair counts twice. */
export const pairCount = ({ beads, box }: PeriodicProblem, { range }: Splitting): number =>
  beads * (1 + ((4 * Math.PI) / 3) * range ** 3 * (beads / volumeOf(box)));

export function nearCost(problem: PeriodicProblem, splitting: Splitting, stored: boolean): MobilityCost {
  const { beads, box } = problem;
  const [sites, pairs] = [beads * sitesPerBead(box, splitting.range), pairCount(problem, splitting)];
  const finding = 2 * SECONDS.call + beads * SECONDS.search + pairs * SECONDS.findPair;
  return {
    setUpSeconds: sites * SECONDS.placeSite + (stored ? finding : 0),
    productSeconds: SECONDS.call + sites * SECONDS.loadSite + pairs * SECONDS.multiplyPair + (stored ? 0 : finding),
    bytes:
      sites * BYTES.site + beads * BYTES.bead + pairs * BYTES.pair * (stored ? 1 : Math.min(1, BEADS_AT_ONCE / beads)),
  };
}

/** Walks downhill from a ξ at which a few beads lie within range. The cost has one minimum, but for small ripples. */
export function balance(
  spectrum: Spectrum,
  problem: PeriodicProblem,
  secondsOf: (splitting: Splitting) => number,
): Splitting {
  const sharpest = SHARPEST / problem.radius;
  const trial = (parameter: number) => {
    const splitting = splittingOf(spectrum, problem, parameter);
    return { splitting, seconds: secondsOf(splitting) };
  };
  let best = trial(Math.min(sharpest, Math.cbrt(problem.beads / volumeOf(problem.box))));
  for (const factor of [STRIDE ** -4, STRIDE ** 4, 1 / STRIDE, STRIDE]) {
    let parameter = best.splitting.parameter * factor;
    for (let misses = 0; misses < 3 && parameter <= sharpest; parameter *= factor) {
      const next = trial(parameter);
      if (next.seconds < best.seconds) best = next;
      else misses++;
    }
  }
  return best.splitting;
}
