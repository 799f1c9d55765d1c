import { distanceSquared, nearestImage } from '../../../physics/geometry/space.ts';
import { centresOfMass } from '../../../physics/polymer/measures.ts';
import type { Frame } from '../../../study/contract.ts';
import type { Stepper } from './motion.ts';
import type { SolutionSetup } from './setup.ts';

const UNWRAPPED = new Float64Array(3);

/**
 * A box that has never been sheared keeps its unwrapped positions. In a sheared one, each chain is taken whole to the
 * image that is level with the box, and the frame says how far the others have slid. A cloud is centred.
 */
export function frameOf({ molecule, chains, box, view, periodic, scale }: SolutionSetup, motion: Stepper): Frame {
  const { positions, strain } = motion;
  const { beads, bonds } = molecule;
  const { spring } = motion.forces.molecule;
  const [centres, middle] = [new Float64Array(3 * chains), new Float64Array(3)];
  centresOfMass(positions, beads, centres);
  centresOfMass(centres, chains, middle);
  const shifts = centres.map((_, at) => {
    const axis = at % 3;
    if (!periodic) return view[axis] / 2 - middle[axis];
    if (strain === 0 || axis === 2) return 0;
    const down = -box[1] * Math.floor(centres[at - axis + 1] / box[1]);
    return axis === 1 ? down : strain * down - box[0] * Math.floor((centres[at] + strain * down) / box[0]);
  });
  const [length, force] = [scale.toStudy('length', 1), scale.toStudy('force', 1)];
  const tensions = Float64Array.from({ length: chains * bonds.length }, (_, n) => {
    const [first, bond] = [beads * Math.floor(n / bonds.length), bonds[n % bonds.length]];
    const lengthSquared = distanceSquared(positions, first + bond[0], first + bond[1], UNWRAPPED);
    return force * Math.sqrt(lengthSquared) * spring.stiffness(lengthSquared);
  });
  return {
    beads: positions.map((position, at) => length * (position + shifts[3 * Math.floor(at / (3 * beads)) + (at % 3)])),
    tensions,
    tilt: periodic && strain !== 0 ? length * nearestImage(strain * box[1], box[0]) : undefined,
  };
}
