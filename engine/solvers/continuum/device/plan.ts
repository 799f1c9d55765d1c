/** What the plan of a flow on the grid has to say of a device. */
import { wallGroupsOf } from '../../../physics/geometry/device/wall-groups.ts';
import { depthWarnings, unweighedWarnings } from '../../../physics/geometry/device/warnings.ts';
import { lengthOfCurve, pointOn, reentrantCorners, tangentOf } from '../../../physics/geometry/outline.ts';
import type { Resolution } from '../../../study/contract.ts';
import { type Problem, rounded } from '../../../study/problem.ts';
import type { Outline } from '../plan/outline.ts';
import type { GridDevice } from './blueprint.ts';

export function wallsOfDevice({ device, curves }: GridDevice, cells: number[]): Outline {
  const walls = wallGroupsOf(device).map(({ name, label, curves: own, isBackwards }) => {
    let start = 0;
    const points = (isBackwards ? own.toReversed() : own).flatMap((n) => {
      const [curve, from] = [curves[n], start];
      const [length, velocity] = [lengthOfCurve(curve), device.walls.at(curve.wall ?? device.walls.length)?.velocity];
      start += length;
      return Array.from({ length: Math.ceil(length - 1e-6) }, (_, k) => (k + 0.5) / Math.ceil(length - 1e-6)).map(
        (share) => {
          const along = isBackwards ? 1 - share : share;
          const place = pointOn(curve, along).map((part, axis) => part - cells[axis] / 2);
          const tangent = tangentOf(curve, along).map((part) => (isBackwards ? -part : part));
          return { distance: from + share * length, place, tangent, onSide: curve.open === true, velocity };
        },
      );
    });
    return { name, label, hand: isBackwards ? -1 : 1, points };
  });
  return { walls, sharpCorner: reentrantCorners(device.curves).length > 0 };
}

/** That of moving a side to whole cells is a matter of chance, which levels can hide. */
export function scatterOfDevice(drawn: GridDevice): Resolution['leastErrors'] {
  const isPumped = drawn.ports.some(({ opening }) => opening.given === 'flowRate');
  const ofPorts = drawn.ports.flatMap(({ opening }, n) =>
    !isPumped
      ? `portFlowRate${n + 1}`
      : opening.given === 'flowRate' && drawn.datum === 0
        ? `portPressure${n + 1}`
        : [],
  );
  return () =>
    Object.fromEntries([isPumped ? 'pressureDrop' : 'flowRate', ...ofPorts].map((name) => [name, drawn.roundingError]));
}

/** `slack` is the relative error that is not worth a word. */
export function deviceWarnings(drawn: GridDevice, slack: number): Problem[] {
  const warnings = depthWarnings(drawn, 'geometry');
  if (drawn.roundingError > slack + 1e-6)
    warnings.push({
      path: 'geometry.outline',
      message: `is stretched or cut at its far side to a whole number of cells, which may change the pressures by ${rounded(100 * drawn.roundingError, 2)}%. Leave grid.spacing automatic or make it smaller, or make the device's length and width multiples of it.`,
    });
  return [...warnings, ...unweighedWarnings(drawn, 'geometry')];
}
