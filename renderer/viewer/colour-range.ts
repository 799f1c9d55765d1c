import type { Coloured } from './frame-source.ts';
import type { Extent } from './scalars.ts';
import { isSigned, type RangeChoice } from './view-state.ts';

export function union(a: Extent | undefined, b: Extent | undefined): Extent | undefined {
  return a && b ? { low: Math.min(a.low, b.low), high: Math.max(a.high, b.high) } : (a ?? b);
}

/** Differences as small as the rounding of single precision are not structure. */
export const isUniform = ({ low, high }: Extent): boolean =>
  high - low <= 1e-6 * Math.max(Math.abs(low), Math.abs(high));

/** A range of positive width that holds `extent`: centred on zero if signed, and from zero if it nearly is. */
export function automaticRange(extent: Extent | undefined, signed: boolean): Extent {
  const { low, high } = extent ?? { low: 0, high: 0 };
  const largest = Math.max(Math.abs(low), Math.abs(high));
  if (largest === 0) return { low: signed ? -1 : 0, high: 1 };
  if (signed) return { low: -largest, high: largest };
  if (isUniform({ low, high })) return { low: Math.min(0, low), high: Math.max(0, high) };
  return { low: low > 0 && low < high / 4 ? 0 : low, high };
}

/** What a range has to hold: the frames that were surveyed for it, or else the one that is shown. */
export const extentOf = ({ survey, scalars }: Coloured): Extent | undefined => survey?.extent ?? scalars.extent;

export const colourRange = (choice: RangeChoice, coloured: Coloured): Extent =>
  choice.from === 'typed' ? choice : automaticRange(extentOf(coloured), isSigned(coloured.quantity));

const USUAL_DECADES = 4;

/** A range that reaches zero keeps its top decades. The colour bar shows where it then starts. */
export const positiveRange = ({ low, high }: Extent): Extent | undefined =>
  high > 0 ? { low: low > 0 ? low : high / 10 ** USUAL_DECADES, high } : undefined;
