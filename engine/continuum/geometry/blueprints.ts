import { beadBlueprint } from './bead.ts';
import type { Blueprint } from './blueprint.ts';
import { channelBlueprint } from './channel.ts';
import { contractionBlueprint } from './contraction.ts';
import { crossSlotBlueprint } from './cross-slot.ts';
import { cylinderBlueprint } from './cylinder.ts';
import type { Geometry } from './schema.ts';

export type GriddedGeometry = Exclude<Geometry, { type: 'one-way-bead' }>;

/** Refuses a geometry whose parts do not fit together. */
export function blueprintOf(geometry: GriddedGeometry): Blueprint {
  switch (geometry.type) {
    case 'bead':
      return beadBlueprint(geometry);
    case 'channel':
      return channelBlueprint(geometry);
    case 'cylinder':
      return cylinderBlueprint(geometry);
    case 'contraction':
      return contractionBlueprint(geometry);
    case 'cross-slot':
      return crossSlotBlueprint(geometry);
  }
}
