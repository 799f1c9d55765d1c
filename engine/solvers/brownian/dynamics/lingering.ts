/**
 * A step that keeps the mobility of its start lets two close beads linger, since their relative noise stays as weak as
 * it was. That acts as an attraction, with a second virial coefficient in proportion to the step, and so it shrinks a
 * chain by a share that grows as √N: 4% for 20 beads with h* = 0.25, at a step of 0.25.
 *
 * The vector r between two free beads moves by itself, whatever the other beads do, by a Gaussian with the covariance
 * Δt (I − D(r)). If such pairs are spread evenly, one step leaves as many within R as belong within R + b(R). Pushing
 * each pair apart by b therefore keeps them even at any step. That is all of the bias that needs no third bead or spring.
 */
import { dyadicPart, isotropicPart } from '../../../kernels/brownian/mobility.ts';
import { gaussLegendre } from '../../../numerics/gauss-legendre.ts';

/** In standard deviations: how far the noise of one step reaches. */
const REACH = 7;
const NODES = { start: 128, end: 64, distances: 96 };

/** b for beads that are too far apart to overlap in a step: the leading term, of the order Δt². */
function farPush(radius: number, step: number, distance: number): number {
  const square = (radius / distance) ** 2;
  return ((step * radius) ** 2 / distance ** 5) * (-9 / 16 + (27 / 4) * square - (45 / 4) * square ** 2);
}

/** b, by integrating over where a pair starts, and where along that direction it ends. */
function nearPush(radius: number, step: number): (distance: number) => number {
  const [starts, ends] = [gaussLegendre(NODES.start), gaussLegendre(NODES.end)];
  return (distance) => {
    const inner = Math.max(0, distance - REACH * Math.sqrt(step));
    const span = distance + REACH * Math.sqrt(step) - inner;
    let cube = inner ** 3;
    for (const { node, weight } of starts) {
      const start = inner + (span * (node + 1)) / 2;
      const across = step * (1 - isotropicPart(start / radius));
      const along = across - step * dyadicPart(start / radius);
      const low = Math.max(-distance, start - REACH * Math.sqrt(along));
      const width = Math.min(distance, start + REACH * Math.sqrt(along)) - low;
      let chance = 0;
      for (let n = 0; width > 0 && n < ends.length; n++) {
        const end = low + (width * (ends[n].node + 1)) / 2;
        const isWithin = -Math.expm1((end * end - distance * distance) / (2 * across));
        chance += ends[n].weight * isWithin * Math.exp(-((end - start) ** 2) / (2 * along));
      }
      cube += (3 * start * start * weight * span * chance * width) / (4 * Math.sqrt(2 * Math.PI * along));
    }
    return Math.cbrt(cube) - distance;
  };
}

/** b against the distance, for beads of this radius whose mobility is kept for this long. */
export function pushAgainstLingering(radius: number, step: number): (distance: number) => number {
  const far = 2 * radius + REACH * Math.sqrt(step);
  const pushAt = nearPush(radius, step);
  // The nodes crowd towards contact, where b turns over within the reach of a step.
  const pushes = Array.from({ length: NODES.distances + 1 }, (_, n) => n && pushAt(far * (n / NODES.distances) ** 2));
  return (distance) => {
    if (distance >= far) return farPush(radius, step, distance);
    const place = NODES.distances * Math.sqrt(distance / far);
    const n = Math.floor(place);
    return pushes[n] + ((pushes[n + 1] - pushes[n]) * (place ** 2 - n ** 2)) / (2 * n + 1);
  };
}
