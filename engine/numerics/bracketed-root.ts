const MOST_ROUNDS = 200;

/** Where `f` changes sign between `low` and `high`, to a relative `tolerance`, by Ridders' method. */
export function bracketedRoot(f: (x: number) => number, low: number, high: number, tolerance = 1e-15): number {
  let [a, b, atA, atB] = [low, high, f(low), f(high)];
  for (let round = 0; round < MOST_ROUNDS && atA !== 0 && atB !== 0; round++) {
    if (Math.abs(b - a) <= tolerance * Math.max(Math.abs(a), Math.abs(b))) break;
    const middle = (a + b) / 2;
    const atMiddle = f(middle);
    if (atMiddle === 0) return middle;
    const share = (Math.sign(atA) * Math.sign(atMiddle)) / Math.sqrt(1 - (atA / atMiddle) * (atB / atMiddle));
    // Staying a little way inside lets the far end close in once the near one has converged.
    const [end, gap] = [share > 0 ? b : a, (tolerance / 2) * Math.abs(middle)];
    const reach = Math.max(0, Math.min(Math.abs(share * (end - middle)), Math.abs(end - middle) - gap)) || 0;
    const next = middle + Math.sign(end - middle) * reach;
    const atNext = f(next);
    if (Math.sign(atNext) !== Math.sign(atMiddle)) [a, atA, b, atB] = [middle, atMiddle, next, atNext];
    else if (Math.sign(atNext) === Math.sign(atA)) [a, atA] = [next, atNext];
    else [b, atB] = [next, atNext];
  }
  return Math.abs(atA) < Math.abs(atB) ? a : b;
}
