/** Each interval is cut into this many straight pieces. */
const PIECES = 4;

/** Lagrange's weights at `time`, on the four samples around interval `interval`. */
function cubicWeights(times: number[], interval: number, time: number): [sample: number, weight: number][] {
  const first = Math.max(0, Math.min(interval - 1, times.length - 4));
  const near = [...times.keys()].slice(first, first + 4);
  return near.map((n) => [
    n,
    near.reduce((weight, m) => (m === n ? weight : (weight * (time - times[m])) / (times[n] - times[m])), 1),
  ]);
}

const sinc = (x: number): number => (x === 0 ? 1 : Math.sin(x) / x);
/** (sin x − x cos x)/x². */
const slopeTerm = (x: number): number => (Math.abs(x) < 1e-3 ? x / 3 : (Math.sin(x) - x * Math.cos(x)) / (x * x));

/**
 * The weights that turn samples of f at rising times into ∫ f cos ωt dt and ∫ f sin ωt dt, from the first time to the
 * last. f is interpolated by cubics, and the oscillation is integrated exactly, so samples may lie many periods apart.
 */
export function oneSidedTransform(times: number[], frequency: number): { cosine: number[]; sine: number[] } {
  const [cosine, sine] = [times.map(() => 0), times.map(() => 0)];
  for (let interval = 0; interval + 1 < times.length; interval++) {
    const half = (times[interval + 1] - times[interval]) / (2 * PIECES);
    const [even, odd] = [half * sinc(frequency * half), half * slopeTerm(frequency * half)];
    for (let piece = 0; piece < PIECES; piece++) {
      const middle = times[interval] + (2 * piece + 1) * half;
      const [c, s] = [Math.cos(frequency * middle), Math.sin(frequency * middle)];
      for (const side of [-1, 1]) {
        for (const [sample, weight] of cubicWeights(times, interval, middle + side * half)) {
          cosine[sample] += weight * (even * c - side * odd * s);
          sine[sample] += weight * (even * s + side * odd * c);
        }
      }
    }
  }
  return { cosine, sine };
}
