/**
 * The error of the finest of three levels, by Richardson's extrapolation. If a result is f + C hᵖ on cells of size h, the
 * difference between two levels a and b leaves, on cells of size h,
 *
 *     E = |f_a − f_b| hᵖ / (h_aᵖ − h_bᵖ).
 *
 * On meshes that are not nested, errors are noisy and change sign, so two levels can agree by chance. The estimate is
 * therefore the larger of what the last difference and the one before it leave.
 */
import type { Measurement } from '../study/run-record.ts';

export type Sample = Pick<Measurement, 'value' | 'error'> & { size: number };

export interface ErrorEstimate {
  error: number;
  /** The part of it that statistical errors cannot explain. Only this is a reason to refine. */
  evident: number;
}

/** The earlier difference is trusted to have fallen faster than expected by this much, up to the highest order. */
const [ORDER_TO_SPARE, HIGHEST_ORDER] = [1.5, 3.5];
/** For differences that do not shrink. Those that change sign have passed the limit, and those that keep it may be far off. */
const LOWEST_ORDER = { alternating: 1, monotonic: 0.5 };
const STANDARD_ERRORS = 2;

const gap = (coarse: Sample, fine: Sample, order: number): number => coarse.size ** order - fine.size ** order;

/** The order, within bounds, at which the first difference is `ratio` times the second. */
function observedOrder([a, b, c]: Sample[], ratio: number, lowest: number, highest: number): number {
  const isTooHigh = (order: number) => gap(a, b, order) / gap(b, c, order) > ratio;
  if (!isTooHigh(highest)) return highest;
  let [low, high] = [lowest, highest];
  while (high - low > 1e-9) {
    const middle = (low + high) / 2;
    if (isTooHigh(middle)) high = middle;
    else low = middle;
  }
  return low;
}

/** Of three levels from the coarsest, whose errors are expected to fall at `order`. */
export function estimateError(levels: Sample[], order: number): ErrorEstimate {
  const [a, b, c] = levels;
  const [earlier, last] = [Math.abs(b.value - a.value), Math.abs(c.value - b.value)];
  const [earlierNoise, lastNoise] = [a, c].map(({ error }) => STANDARD_ERRORS * Math.hypot(error, b.error));
  const trend = (b.value - a.value) * (c.value - b.value) < 0 ? 'alternating' : 'monotonic';
  const trusted =
    last > lastNoise
      ? observedOrder(
          levels,
          (earlier + earlierNoise) / (last - lastNoise),
          Math.min(order, LOWEST_ORDER[trend]),
          order,
        )
      : order;
  const hoped = Math.min(order + ORDER_TO_SPARE, HIGHEST_ORDER);
  const leftBy = (first: number, second: number) =>
    Math.max((first * c.size ** hoped) / gap(a, b, hoped), (second * c.size ** trusted) / gap(b, c, trusted), 0);
  return { error: leftBy(earlier, last), evident: leftBy(earlier - earlierNoise, last - lastNoise) };
}
