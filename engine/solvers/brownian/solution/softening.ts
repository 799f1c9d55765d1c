/**
 * An explicit step is unstable where a force is too steep for it, and among millions of collisions some will be that
 * hard. So each law is continued along its tangent from the steepest slope that the step can follow. The automatic step
 * puts that point far out in the tail of the thermal distribution, and a run reports how often it was passed.
 */
import { curvatureOf, lengthAtCurvature } from '../../../physics/polymer/bond.ts';
import type { PairLaw } from '../../../physics/polymer/law.ts';
import { crowding, FRICTION, type Molecule } from '../molecule.ts';

const SEARCH_POINTS = 2000;

/** The most that the step may be, times the slope of a spring. The stiffest mode would grow beyond 2. */
export const springLimit = (molecule: Molecule): number => (1.6 * FRICTION) / crowding(molecule);

/** A bounded spring is softened to no less than twice its stiffness at rest. */
export const largestStableStep = (molecule: Molecule): number =>
  springLimit(molecule) / (Number.isFinite(molecule.spring.maxLength) ? 2 : 1);

/** The most that the step may be, times the slope of the repulsion. It leaves room for a bead that is hit from both sides. */
export function repulsionLimit({ exclusion, interactionRadius }: Molecule): number {
  const x = (exclusion?.diameter ?? Infinity) / interactionRadius;
  const shared = x < 2 ? 1 - (3 * x) / 16 : 1.5 / x - x ** -3;
  return FRICTION / (2 * Math.max(0.25, 1 - shared));
}

/** `side` is 1 to replace the law beyond `edge`, and −1 to replace it within. */
function continued(law: PairLaw, edge: number, side: number): PairLaw {
  const square = edge * edge;
  const [energy, tension, slope] = [law.energy(square), edge * law.stiffness(square), curvatureOf(law, edge)];
  const [from, to] = side > 0 ? [0, edge] : [edge, Infinity];
  return {
    tangent: { of: law, from, to, intercept: tension - slope * edge, slope },
    stiffness(lengthSquared) {
      if (side * (lengthSquared - square) <= 0) return law.stiffness(lengthSquared);
      const length = Math.sqrt(lengthSquared);
      return (tension + slope * (length - edge)) / length;
    },
    energy(lengthSquared) {
      const past = Math.sqrt(lengthSquared) - edge;
      return side * past <= 0 ? law.energy(lengthSquared) : energy + past * (tension + (slope * past) / 2);
    },
  };
}

/** The molecule with the laws that this step can follow. */
export function softenedFor(molecule: Molecule, step: number): Molecule {
  const { spring, exclusion } = molecule;
  const softened = { ...molecule };
  if (Number.isFinite(spring.maxLength)) {
    const length = lengthAtCurvature(spring, Math.max(2 * spring.constant, springLimit(molecule) / step));
    softened.spring = { ...spring, ...continued(spring, length, 1), maxLength: Infinity };
  }
  for (let n = SEARCH_POINTS - 1; exclusion?.force && n > 0; n--) {
    const length = (n * exclusion.range) / SEARCH_POINTS;
    if (curvatureOf(exclusion.force, length) >= repulsionLimit(molecule) / step)
      return { ...softened, exclusion: { ...exclusion, force: continued(exclusion.force, length, -1) } };
  }
  return softened;
}
