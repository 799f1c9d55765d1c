import { post } from '../../../physics/geometry/shapes/cylinder.ts';
import { refuse } from '../../../study/problem.ts';
import { type Blueprint, lengthOf, passageSides, spanFeature, throughFlow } from './blueprint.ts';
import { inflowOf } from './inflow.ts';
import type { GeometryOf } from './schema.ts';

export function cylinderBlueprint(given: GeometryOf<'cylinder'>): Blueprint {
  const [trueRadius, width] = [lengthOf(given.radius), lengthOf(given.width)];
  if (2 * trueRadius >= width)
    refuse('geometry.radius', 'makes the cylinder block the channel. Use less than half of geometry.width.');
  if (4 * trueRadius > lengthOf(given.length))
    refuse('geometry.length', 'leaves no room before and behind the cylinder. Use at least four radii.');
  const usual = given.span === undefined ? 16 : 6;
  return {
    features: [
      { name: "the cylinder's radius", length: trueRadius, least: 4, usual },
      { name: 'the gap beside the cylinder', length: width / 2 - trueRadius, least: 4, usual },
      ...spanFeature(given.span),
    ],
    sides: passageSides(given),
    lay(cells, scale, _fluid, entering) {
      const [radius, centre] = [scale.toSolver('length', given.radius), cells.map((count) => count / 2)];
      const inflow = inflowOf(given, scale.toSolver, cells[1], cells, entering);
      return {
        ...throughFlow(cells, inflow),
        solid: post(centre, radius, cells[2]),
        speed: inflow.mean,
        length: radius,
        topSpeed: (inflow.peak * cells[1]) / (cells[1] - 2 * radius),
        hasDrag: true,
      };
    },
  };
}
