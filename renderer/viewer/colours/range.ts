/** From the spread of a quantity to its colours. */
import { FLOW_TYPE } from '../fields/catalogue.ts';
import { isSigned, type Quantity } from '../fields/field.ts';
import type { Extent, Spread } from '../fields/spread.ts';
import type { Look } from './colouring.ts';
import { type ColourMapName, type Palette, paletteOf } from './maps.ts';

/** Differences as small as the rounding of single precision are not structure. */
export const isUniform = ({ low, high }: Extent): boolean =>
  high - low <= 1e-6 * Math.max(Math.abs(low), Math.abs(high));

/** Values have one sign if those of the other reach no further than this share of them. */
const NEGLIGIBLE = 0.1;

/** A range of positive width that holds `extent`: centred on zero if it has both signs, and from zero if it nearly is. */
export function automaticRange(extent: Extent | undefined, signed: boolean): Extent {
  const { low, high } = extent ?? { low: 0, high: 0 };
  const largest = Math.max(Math.abs(low), Math.abs(high));
  if (largest === 0) return { low: signed ? -1 : 0, high: 1 };
  if (Math.min(-low, high) > NEGLIGIBLE * largest) return { low: -largest, high: largest };
  if (isUniform({ low, high })) return { low: Math.min(0, low), high: Math.max(0, high) };
  return { low: low > 0 && low < high / 4 ? 0 : low, high: high < 0 && high > low / 4 ? 0 : high };
}

const USUAL_DECADES = 4;

/** One quantity has one map in every picture: speeds, stresses and pressures are told apart at a glance. */
function usualMap({ field: { name } }: Quantity, { low, high }: Extent): ColourMapName {
  if (name === FLOW_TYPE.name) return 'purpleOrange';
  if (Math.min(-low, high) > NEGLIGIBLE * Math.max(-low, high)) return 'coolWarm';
  if (name === 'pressure') return 'plasma';
  return /stress|psd|stretch/i.test(name) ? 'inferno' : 'viridis';
}

/** A logarithmic range that reaches zero keeps its top decades. The colour bar shows where it then starts. */
export function paletteFor(quantity: Quantity, look: Look, { whole, bulk }: Spread): Palette {
  const natural =
    quantity.field.name === FLOW_TYPE.name
      ? { low: -1, high: 1 }
      : automaticRange(look.withOutliers ? whole : bulk, isSigned(quantity));
  const { low, high } = look.range.from === 'typed' ? look.range : natural;
  const log = look.log && !isSigned(quantity) && high > 0;
  const range = { low: log && low <= 0 ? high / 10 ** USUAL_DECADES : low, high, log };
  return paletteOf(look.map ?? usualMap(quantity, range), range, look.opacities);
}
