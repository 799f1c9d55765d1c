import { immersedMesh } from '../../../physics/geometry/shapes/mesh-patches.ts';
import { type LoadedSurface, meshRecord } from '../../../physics/geometry/surface-source.ts';
import { refuse, rounded } from '../../../study/problem.ts';
import { type Blueprint, lengthOf, passageSides, throughFlow } from './blueprint.ts';
import { inflowOf } from './inflow.ts';
import type { GeometryOf } from './schema.ts';

/** `surface` is in the study's units. */
export function bodyBlueprint(given: GeometryOf<'body'>, surface: LoadedSurface): Blueprint {
  const size = surface.size.map((side) => side * surface.scale);
  const gaps = (['length', 'width', 'span'] as const).map((key, axis) => {
    const gap = (lengthOf(given[key]) - size[axis]) / 2;
    if (gap <= 0)
      refuse(
        `geometry.${key}`,
        `is ${rounded(lengthOf(given[key]) / size[axis])} times the body's, and leaves no room round it. Enlarge it, or use a smaller geometry.scale.`,
      );
    return gap;
  });
  return {
    features: [
      { name: "the body's least extent", length: Math.min(...size), least: 8, usual: 12 },
      { name: 'the gap round the body', length: Math.min(...gaps), least: 4, usual: 6 },
    ],
    sides: passageSides(given),
    bore: Math.min(lengthOf(given.width), lengthOf(given.span)),
    lay(cells, scale, _fluid, entering) {
      const [spacing, centre] = [scale.toStudy('length', 1), cells.map((count) => count / 2)];
      const inflow = inflowOf(given, scale.toSolver, cells[1], cells, entering);
      const blockage = (size[1] * size[2]) / (cells[1] * cells[2] * spacing ** 2);
      return {
        ...throughFlow(cells, inflow),
        solid: immersedMesh(meshRecord({ ...surface, scale: surface.scale / spacing }, centre)),
        solidBounds: size.map((side) => side / spacing),
        speed: inflow.mean,
        length: Math.max(size[1], size[2]) / (2 * spacing),
        topSpeed: inflow.peak / (1 - blockage),
        hasDrag: true,
      };
    },
  };
}
