/** A channel at an angle to the grid (Fang, A.2.2). It runs along the diagonal of a periodic box, and so meets itself. */
import { radicesOf } from '../../../kernels/continuum/fourier.ts';
import { zeroShearViscosity } from '../../../physics/constitutive/fluid.ts';
import { ductMean } from '../../../physics/geometry/duct.ts';
import { diagonalWalls } from '../../../physics/geometry/footprints/diagonal-walls.ts';
import { extruded } from '../../../physics/geometry/footprints/footprint.ts';
import { refuse } from '../../../study/problem.ts';
import { type Blueprint, lengthOf, spanFeature, spanSide } from './blueprint.ts';
import { onlyOf } from './inflow.ts';
import type { GeometryOf } from './schema.ts';

/** The wall between the channel and its next turn is at least this share of the width. */
const WALL = 0.25;

/** The counts with small prime factors, from `least` to a third more. */
const quickCounts = (least: number): number[] =>
  Array.from({ length: Math.ceil(least / 3) + 8 }, (_, n) => least + n).filter((n) => Math.max(...radicesOf(n)) <= 13);

export function inclinedBlueprint(given: GeometryOf<'channel'>, degrees: number): Blueprint {
  if (degrees < 5 || degrees > 45)
    refuse('geometry.angleDegrees', 'is out of range. Use 5 to 45, or 0 for a channel along x.');
  const [key, drive] = onlyOf(given, ['pressureGradient', 'flowRate']);
  if (key === 'flowRate')
    refuse(
      'geometry.flowRate',
      'cannot drive an inclined channel on the grid. Give geometry.pressureGradient, or remove geometry.angleDegrees.',
    );
  const [angle, trueWidth] = [(degrees * Math.PI) / 180, lengthOf(given.width)];
  const length = Math.max(lengthOf(given.length) * Math.cos(angle), ((1 + WALL) * trueWidth) / Math.sin(angle));
  return {
    features: [
      { name: 'the width', length: trueWidth, least: 4 / WALL, usual: given.span === undefined ? 48 : 16 },
      ...spanFeature(given.span).map((feature) => ({ ...feature, usual: 16 })),
    ],
    sides: [
      { key: 'length', length, exact: false },
      { key: 'width', length: length * Math.tan(angle), exact: false },
      ...spanSide(given.span),
    ],
    reshape([nx, ny, nz]) {
      const miss = ([x, y]: number[]) => Math.abs(Math.atan2(y, x) - angle);
      const boxes = quickCounts(nx).flatMap((x) => quickCounts(ny).map((y) => [x, y, nz]));
      return (
        boxes.find((box) => miss(box) < 1e-3) ?? boxes.reduce((best, box) => (miss(box) < miss(best) ? box : best))
      );
    },
    lay(cells, scale, fluid) {
      const [[nx, ny], planar] = [cells, given.span === undefined];
      const heading = [nx / Math.hypot(nx, ny), ny / Math.hypot(nx, ny)];
      const width = scale.toSolver('length', given.width);
      const incline = { heading, width, length: scale.toSolver('length', given.length) };
      const pressureGradient = scale.toSolver('pressureGradient', drive);
      const speed = (pressureGradient * ductMean(width, planar ? Infinity : cells[2])) / zeroShearViscosity(fluid);
      return {
        cells,
        planar,
        periodic: [true, true, planar],
        lids: !planar,
        sideVelocity: () => 0,
        pressureGradient,
        incline,
        solid: extruded(diagonalWalls(cells, width), cells[2]),
        speed,
        length: width / 2,
        topSpeed: 2 * speed,
        walledAxes: planar ? [] : [2],
      };
    },
  };
}
