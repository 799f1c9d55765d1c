/** Newtonian flow along a rectangular duct. */

const TERMS = 100;

/** Developed Newtonian flow at unit −∇p/η, at (y, z) from the middle of a duct. An infinite span gives a parabola. */
export function ductVelocity(width: number, span: number, y: number, z: number): number {
  let velocity = (width ** 2 / 4 - y ** 2) / 2;
  for (let n = 1; n < 2 * TERMS && span < Infinity; n += 2) {
    const k = (n * Math.PI) / width;
    const decay = (Math.exp(k * (z - span / 2)) + Math.exp(-k * (z + span / 2))) / (1 + Math.exp(-k * span));
    velocity -= ((n % 4 === 1 ? 4 : -4) / (width * k ** 3)) * decay * Math.cos(k * y);
  }
  return velocity;
}

/** The mean of `ductVelocity` over the section. */
export function ductMean(width: number, span: number): number {
  let series = 0;
  for (let n = 1; n < 2 * TERMS; n += 2) series += Math.tanh((n * Math.PI * span) / (2 * width)) / n ** 5;
  return (width ** 2 / 12) * (1 - ((192 * width) / (Math.PI ** 5 * span)) * series);
}

/** The same over its mean. The series is summed across the narrower side, where it converges faster. */
export const ductShape = (width: number, span: number, y: number, z: number): number =>
  span < width ? ductShape(span, width, z, y) : ductVelocity(width, span, y, z) / ductMean(width, span);
