/** The colours of beads and bonds, as RGBA bytes. */
import type { Scene, Vector } from '../../engine/study/run-record.ts';
import { levelOf, type Palette } from './colour-maps.ts';

type Chains = NonNullable<Scene['chains']>;

export interface ChainColours {
  beads: Uint8Array;
  bonds: Uint8Array;
}

/** For the second chain onwards. */
const others: Vector[] = [
  [255, 150, 30],
  [240, 90, 220],
  [60, 170, 255],
  [245, 245, 245],
  [160, 110, 255],
  [255, 170, 170],
  [170, 100, 50],
];
const unknown = [143, 153, 168];

function bytesOf(items: number, colourOf: (item: number) => ArrayLike<number>): Uint8Array {
  const colours = new Uint8Array(4 * items).fill(255);
  for (let item = 0; item < items; item++) colours.set(colourOf(item), 4 * item);
  return colours;
}

export function coloursByChain({ count, beads, bonds }: Chains, first: Vector): ChainColours {
  const colours = [first, ...others];
  const each = (items: number) => bytesOf(count * items, (item) => colours[Math.floor(item / items) % colours.length]);
  return { beads: each(beads), bonds: each(bonds.length) };
}

/** A bead takes the mean tension of its bonds. A tension that is not finite is grey. */
export function coloursByTension(
  { count, beads, bonds }: Chains,
  tensions: Float32Array,
  palette: Palette,
): ChainColours {
  const [sums, degrees] = [new Float64Array(count * beads), new Uint32Array(count * beads)];
  for (const [bond, tension] of tensions.entries()) {
    for (const end of bonds[bond % bonds.length]) {
      const bead = beads * Math.floor(bond / bonds.length) + end;
      sums[bead] += tension;
      degrees[bead]++;
    }
  }
  const colourOf = (tension: number) => {
    const entry = 4 * levelOf(palette, tension);
    return Number.isNaN(tension) ? unknown : palette.table.subarray(entry, entry + 3);
  };
  return {
    beads: bytesOf(sums.length, (bead) => colourOf(sums[bead] / degrees[bead])),
    bonds: bytesOf(tensions.length, (bond) => colourOf(tensions[bond])),
  };
}
