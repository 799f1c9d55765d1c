import { nearestOf } from '../../../../physics/geometry/curve-index.ts';
import { foldedPlace, mirrorsOf } from '../../../../physics/geometry/meshing/curved-mesh.ts';
import { elementCount, ElementPoint, type Mesh } from '../../../../physics/geometry/meshing/element.ts';
import { type Curve, distanceBetween, reentrantCorners } from '../../../../physics/geometry/outline.ts';

/** Of the element's size times the speed there, which near such a corner goes as the root of that size, or is a wall's. */
const STRENGTH = 0.05;
/** In elements. */
const REACH = 2;

/**
 * For each element, at unit load, a diffusivity of the conformation's logarithm. It is zero but for the few elements
 * round a sharp corner, where the true stress has no bound and a quadratic that follows it overshoots until it diverges.
 * Both the region and the diffusivity vanish with those elements, so the error estimate sees what it changes.
 */
export function cornerDiffusivities(mesh: Mesh, curves: Curve[]): Float64Array {
  const [corners, mirrors, point] = [reentrantCorners(curves), mirrorsOf(curves), new ElementPoint()];
  const nearest = nearestOf(corners);
  const jumps = new Map(curves.map(({ from, speedJump }) => [from.join(), speedJump]));
  return Float64Array.from({ length: elementCount(mesh) }, (_, element) => {
    const { x, y, jacobian } = point.moveTo(mesh, element, 1 / 3, 1 / 3);
    const [size, place] = [Math.sqrt(jacobian), foldedPlace([x, y], mirrors)];
    if (corners.length === 0) return 0;
    const corner = corners[nearest(...place, 1)[0]];
    const closeness = Math.max(0, 1 - distanceBetween(corner, place) / (REACH * size));
    return closeness && STRENGTH * Math.max(size ** 1.5, size * (jumps.get(corner.join()) ?? 0)) * closeness;
  });
}
