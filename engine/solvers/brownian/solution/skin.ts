/** A wide skin lets the list of contacts last more steps, and makes each of them dearer. */
import { volumeOf } from '../../../physics/mobility/periodic/box.ts';
import type { Solution } from './setup.ts';

/** For a step, and for making the list, on one core of the reference machine. */
const SECONDS = { pair: 1.1e-9, listedPair: 3.5e-9, listedBead: 6e-8 };
/** In random displacements of one step, along one axis. */
const WIDTHS = [12, 18, 27, 40];
/** The farthest of many beads has gone this many times the usual way. */
const FARTHEST = 4.4;

export interface Listing {
  skin: number;
  /** For each bead: the listed pairs, and their time in a step. */
  pairs: number;
  seconds: number;
}

/** That with the cheapest skin. */
export function listingOf({ molecule, chains, box }: Solution, step: number): Listing {
  const range = molecule.exclusion?.range;
  if (!range) return { skin: 0, pairs: 0, seconds: 0 };
  const [stride, density] = [Math.sqrt(step / 2), (chains * molecule.beads) / volumeOf(box)];
  return WIDTHS.map((width) => {
    const skin = Math.max(0.4 * range, width * stride);
    const pairs = 2 + ((2 * Math.PI) / 3) * (range + skin) ** 3 * density;
    const steps = (skin / (2 * FARTHEST * stride)) ** 2;
    return { skin, pairs, seconds: pairs * SECONDS.pair + (SECONDS.listedBead + pairs * SECONDS.listedPair) / steps };
  }).reduce((best, other) => (other.seconds < best.seconds ? other : best));
}
