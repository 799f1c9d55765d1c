import type { Newton, Work } from '../newton.ts';

const MOST_STEPS = 80;

/**
 * Lets a state flow towards a steady one that attracts it, by backward Euler steps that lengthen as it settles: pseudo-
 * transient continuation (Kelley and Keyes 1998). It is slower than Newton's method, and reaches much farther.
 */
export function* relax(newton: Newton, state: Float64Array, firstStep: number, tolerance: number): Work<boolean> {
  let [step, lastRate] = [firstStep, 0];
  for (let count = 0; count < MOST_STEPS && step > firstStep / 100; count++) {
    const before = state.slice();
    newton.hasFactors = false;
    const isLast = step > 20 * firstStep;
    const implicit = isLast ? undefined : { shift: 1 / step, offset: before.map((value) => -value / step) };
    const { converged, history } = yield* newton.solve(state, isLast ? tolerance : 1e-3, 4, implicit);
    if (converged && isLast) return true;
    if (!converged) state.set(before);
    // While it is still leaving an unstable state, a longer step would draw it back there.
    const rate = history[0] / step;
    step *= !converged ? 0.3 : rate < lastRate ? 3 : 1;
    if (converged) lastRate = rate;
  }
  return false;
}
