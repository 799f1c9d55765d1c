import { roundedCorner } from '../../../physics/geometry/footprints/corner.ts';
import { extruded, mirrored } from '../../../physics/geometry/footprints/footprint.ts';
import { refuse } from '../../../study/problem.ts';
import { type Blueprint, lengthOf, passageSides, spanFeature, throughFlow } from './blueprint.ts';
import { inflowOf } from './inflow.ts';
import type { GeometryOf } from './schema.ts';

export function contractionBlueprint(given: GeometryOf<'contraction'>): Blueprint {
  const [gap, depth, radius] = [given.gap, given.depth, given.cornerRadius].map(lengthOf);
  const [height, approach] = [(lengthOf(given.width) - gap) / 2, (lengthOf(given.length) - depth) / 2];
  if (height <= 0) refuse('geometry.gap', 'is as wide as the channel. Use less than geometry.width.');
  if (approach < gap)
    refuse('geometry.length', 'leaves no room before and behind the slit. Use at least its depth plus twice its gap.');
  if (radius > Math.min(depth / 2, height) * (1 + 1e-9))
    refuse(
      'geometry.cornerRadius',
      "does not fit on the blocks. Use at most their height, and half of the slit's depth.",
    );
  return {
    features: [
      { name: 'the gap', length: gap, least: 6, usual: given.span === undefined ? 22 : 8 },
      { name: "the slit's depth", length: depth, least: 4, usual: 6 },
      { name: "the blocks' height", length: height, least: 4, usual: 6 },
      ...spanFeature(given.span),
    ],
    sides: passageSides(given),
    lay(cells, scale, _fluid, entering) {
      const spacing = scale.toStudy('length', 1);
      const [x, y] = [cells[0] / 2, cells[1] / 2];
      const corner = roundedCorner({
        apex: [x + depth / 2 / spacing, y + gap / 2 / spacing],
        end: [x, cells[1]],
        radius: radius / spacing,
      });
      const inflow = inflowOf(given, scale.toSolver, cells[1], cells, entering);
      const narrowing = (cells[1] * spacing) / gap;
      return {
        ...throughFlow(cells, inflow),
        solid: extruded(mirrored(mirrored(corner, 0, x), 1, y), cells[2]),
        speed: inflow.mean * narrowing,
        length: gap / 2 / spacing,
        topSpeed: inflow.peak * narrowing,
      };
    },
  };
}
