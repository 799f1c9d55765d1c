/**
 * Stokes flow round a point force in a periodic box (Hasimoto 1959), at unit viscosity and zero mean velocity.
 * With 1/k² = ∫ exp(−k²t) dt, the Fourier sum (Usta et al., Eq. 25) becomes an integral over t of a product of three
 * one-dimensional heat kernels, and each of those converges in a few terms.
 */

/** The periodic heat kernel at x, and its second derivative. */
function heatKernel(x: number, period: number, t: number): [value: number, curvature: number] {
  let [value, curvature] = [0, 0];
  const nearest = x - period * Math.round(x / period);
  for (let n = -6; n <= 6; n++) {
    if (t < period ** 2 / 12) {
      const squared = (nearest + n * period) ** 2;
      const term = Math.exp(-squared / (4 * t)) / Math.sqrt(4 * Math.PI * t);
      value += term;
      curvature += term * (squared / (4 * t * t) - 1 / (2 * t));
    } else {
      const k = (2 * Math.PI * n) / period;
      const term = (Math.exp(-k * k * t) * Math.cos(k * nearest)) / period;
      value += term;
      curvature -= k * k * term;
    }
  }
  return [value, curvature];
}

/** ∫ f(t) dt over all t > 0, by the trapezoid rule in ln t, which converges exponentially. */
function integrate(scale: number, f: (t: number) => number): number {
  const step = 0.25;
  let sum = 0;
  for (let exponent = -36; exponent <= 60; exponent += step)
    sum += f(scale * Math.exp(exponent)) * scale * Math.exp(exponent);
  return sum * step;
}

/** Beyond this time every wave of the box has died away. */
const lastTime = (box: number[]): number => Math.max(...box) ** 2;

/**
 * The velocity along `axis`, at `separation` from a unit force along the same axis. With a `variance`, the force is
 * spread, and the velocity read, over Gaussians of that variance along each axis.
 */
export function periodicOseen(separation: number[], box: number[], axis: number, variance = 0): number {
  return integrate(lastTime(box), (t) => {
    if (t > lastTime(box)) return 0;
    const kernels = box.map((period, n) => heatKernel(separation[n], period, t + variance));
    const across = kernels[(axis + 1) % 3][0] * kernels[(axis + 2) % 3][0];
    return (kernels[axis][0] + t * kernels[axis][1]) * across - 1 / (box[0] * box[1] * box[2]);
  });
}

/** How much its images slow a point, averaged over directions: 2.837297/(6πL) in a cube. */
export function imageDrag(box: number[]): number {
  const excess = integrate(lastTime(box), (t) => {
    const [free, uniform] = [(4 * Math.PI * t) ** -1.5, 1 / (box[0] * box[1] * box[2])];
    if (t > lastTime(box)) return free;
    if (t < Math.min(...box) ** 2 / 200) return uniform;
    return free + uniform - box.reduce((product, period) => product * heatKernel(0, period, t)[0], 1);
  });
  return (2 / 3) * excess;
}
