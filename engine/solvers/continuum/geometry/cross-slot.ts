import { roundedCorner } from '../../../physics/geometry/footprints/corner.ts';
import { extruded, mirrored } from '../../../physics/geometry/footprints/footprint.ts';
import { refuse } from '../../../study/problem.ts';
import { type Blueprint, lengthOf, spanFeature, spanSide } from './blueprint.ts';
import { inflowOf } from './inflow.ts';
import type { GeometryOf } from './schema.ts';

export function crossSlotBlueprint(given: GeometryOf<'cross-slot'>): Blueprint {
  const [length, trueWidth, radius] = [given.length, given.width, given.cornerRadius].map(lengthOf);
  if (length < 2 * trueWidth + 2 * radius)
    refuse('geometry.length', 'leaves the arms too short. Use at least twice the width plus twice the corner radius.');
  const side = { key: 'length', length, exact: false };
  return {
    features: [
      { name: 'the width', length: trueWidth, least: 8, usual: given.span === undefined ? 24 : 10 },
      ...spanFeature(given.span),
    ],
    sides: [side, side, ...spanSide(given.span)],
    lay(cells, scale, _fluid, entering) {
      const [planar, spacing] = [given.span === undefined, scale.toStudy('length', 1)];
      const [middle, width] = [cells[0] / 2, trueWidth / spacing];
      const edge = middle + width / 2;
      const corner = roundedCorner({ apex: [edge, edge], end: [cells[0], cells[1]], radius: radius / spacing });
      const inflow = inflowOf(given, scale.toSolver, width, cells, entering);
      const isOutlet = (x: number) => Math.abs(x - middle) < width / 2 + 0.5;
      const columns = Array.from({ length: cells[0] }, (_, x) => x + 0.5);
      return {
        cells,
        planar,
        periodic: [false, false, planar],
        lids: !planar,
        pressureGradient: 0,
        sideVelocity(axis, position) {
          if (axis === 0) return (position[0] === 0 ? 1 : -1) * inflow.at(position);
          return isOutlet(position[0]) ? 'open' : 0;
        },
        openFaces: 2 * columns.filter(isOutlet).length * cells[2],
        solid: extruded(mirrored(mirrored(corner, 0, middle), 1, middle), cells[2]),
        speed: inflow.mean,
        length: width / 2,
        topSpeed: 1.2 * inflow.peak,
        walledAxes: planar ? [] : [2],
        outletAxis: 1,
      };
    },
  };
}
