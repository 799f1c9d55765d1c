/** The colours of beads and bonds, as RGBA bytes. */
import type { Scene } from '../../../../engine/study/run-record.ts';
import { rgbOf } from '../../colours/inks.ts';
import { coloursOf, type Palette } from '../../colours/maps.ts';

type Chains = Pick<NonNullable<Scene['chains']>, 'count' | 'beads' | 'bonds'>;

export interface ChainColours {
  ink: Uint8Array;
  bondInk: Uint8Array;
}

/** None is in the map that speeds are shown in. */
const inTurn = ['#ff4040', '#ff961e', '#f05adc', '#3caaff', '#8f99a8', '#a06eff', '#ffaaaa', '#aa6432'].map(rgbOf);

/** `first` is the number of the first of these chains. */
export function coloursByChain({ count, beads, bonds }: Chains, first: number): ChainColours {
  const [ink, bondInk] = [beads, bonds.length].map((items) => {
    const colours = new Uint8Array(4 * count * items).fill(255);
    for (let item = 0; item < count * items; item++)
      colours.set(inTurn[(first + Math.floor(item / items)) % inTurn.length], 4 * item);
    return colours;
  });
  return { ink, bondInk };
}

/** A bead takes the mean tension of its bonds. A tension that is not finite is grey. */
export function coloursByTension(
  { count, beads, bonds }: Chains,
  tensions: Float32Array,
  palette: Palette,
): ChainColours {
  const [sums, degrees] = [new Float64Array(count * beads), new Uint32Array(count * beads)];
  const finite = tensions.map((tension) => (Number.isFinite(tension) ? tension : NaN));
  for (const [bond, tension] of finite.entries()) {
    for (const end of bonds[bond % bonds.length]) {
      const bead = beads * Math.floor(bond / bonds.length) + end;
      sums[bead] += tension;
      degrees[bead]++;
    }
  }
  return {
    ink: coloursOf(palette, sums.length, (bead) => sums[bead] / degrees[bead]),
    bondInk: coloursOf(palette, finite.length, (bond) => finite[bond]),
  };
}
