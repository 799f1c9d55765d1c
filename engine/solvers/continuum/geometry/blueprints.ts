import { loadSurface } from '../../../physics/geometry/surface-source.ts';
import type { StudyFiles } from '../../../study/files.ts';
import { magnitude } from '../../../study/quantity.ts';
import type { UnitSystem } from '../../../study/unit-labels.ts';
import { beadBlueprint } from './bead.ts';
import { pairBlueprint } from './bead-pair.ts';
import type { Blueprint } from './blueprint.ts';
import { bodyBlueprint } from './body.ts';
import { channelBlueprint } from './channel.ts';
import { contractionBlueprint } from './contraction.ts';
import { crossSlotBlueprint } from './cross-slot.ts';
import { cylinderBlueprint } from './cylinder.ts';
import { inclinedBlueprint } from './inclined-channel.ts';
import type { Geometry } from './schema.ts';

export type GriddedGeometry = Exclude<Geometry, { type: 'one-way-bead' | 'elastic-ring' | 'tube' }>;

/** Refuses a geometry whose parts do not fit together. */
export function blueprintOf(
  geometry: Exclude<GriddedGeometry, { type: 'device' }>,
  units: UnitSystem,
  files: StudyFiles,
): Blueprint {
  switch (geometry.type) {
    case 'bead':
      return beadBlueprint(geometry);
    case 'bead-pair':
      return pairBlueprint(geometry);
    case 'channel':
      return geometry.angleDegrees ? inclinedBlueprint(geometry, geometry.angleDegrees) : channelBlueprint(geometry);
    case 'cylinder':
      return cylinderBlueprint(geometry);
    case 'body':
      return bodyBlueprint(geometry, loadSurface(geometry, 'geometry', units, files, magnitude));
    case 'contraction':
      return contractionBlueprint(geometry);
    case 'cross-slot':
      return crossSlotBlueprint(geometry);
  }
}
