import * as z from 'zod';
import { deviceKeys, deviceWords } from '../../physics/geometry/device/schema.ts';
import { surfaceSourceKeys } from '../../physics/geometry/surface-source.ts';
import { concentrationKeys } from '../../physics/polymer/concentration.ts';
import { choice, extents, group, list, quantity, variant, vector, wholeNumber } from '../../study/fields.ts';
import type { UnitSystem } from '../../study/unit-labels.ts';

function obstacleSchema(units: UnitSystem) {
  const center = vector(units, 'length', { label: 'Centre', help: 'Measured from the corner of the domain.' });
  const radius = quantity(units, 'length', { label: 'Radius', help: 'Best four cells or more.' });
  return variant({ label: 'Obstacle', help: 'A fixed solid with a no-slip surface.' }, 'type', [
    group({ label: 'Sphere', help: 'A solid sphere.' }, { type: z.literal('sphere'), center, radius }),
    group(
      { label: 'Cylinder', help: 'A solid cylinder along one axis.' },
      {
        type: z.literal('cylinder'),
        center,
        radius,
        axis: choice({ x: 'x', y: 'y', z: 'z' }, { label: 'Axis', help: 'The direction of its length.' }).default('z'),
        length: quantity(units, 'length', {
          label: 'Length',
          help: 'From end to end.',
          absent: 'spans the domain',
        }).optional(),
      },
    ),
    group(
      { label: 'Box', help: 'A solid block with faces across the axes.' },
      { type: z.literal('box'), center, size: extents(units, { label: 'Size', help: 'Its edges along x, y and z.' }) },
    ),
    group(
      { label: 'From a file', help: 'Any closed surface, with the middle of its bounding box at the centre.' },
      { type: z.literal('mesh'), center, ...surfaceSourceKeys(units) },
    ),
  ]);
}

export function domainSchema(units: UnitSystem) {
  const contents = {
    chains: wholeNumber(1, 1_000_000, {
      label: 'Chains',
      help: 'How many chains there are, when the study has a polymer.',
    }).default(1),
    obstacles: list(
      1000,
      { label: 'Obstacles', help: 'Fixed solids. They may overlap, and wrap round periodic axes.', absent: 'none' },
      obstacleSchema(units),
    ).optional(),
  };
  const box = <Type extends string>(type: Type, label: string, help: string) =>
    group(
      { label, help },
      {
        type: z.literal(type),
        size: extents(units, { label: 'Size', help: 'Along x, y and z, from wall to wall where there are walls.' }),
        ...contents,
      },
    );
  return variant(
    {
      label: 'Domain',
      help: 'The space that the fluid fills. But for a device with ports, it is periodic along x, the direction of flow.',
    },
    'type',
    [
      group(
        { label: 'Periodic box', help: 'No walls.' },
        { type: z.literal('periodic'), ...concentrationKeys(units, 'Along x, y and z.'), ...contents },
      ),
      box('slit', 'Slit', 'Two walls, across y.'),
      box('duct', 'Duct', 'Four walls, across y and z: a square or rectangular channel.'),
      group(
        { label: 'Tube', help: 'A round channel along x.' },
        {
          type: z.literal('tube'),
          radius: quantity(units, 'length', { label: 'Radius', help: 'From the axis to the wall.' }),
          length: quantity(units, 'length', { label: 'Length', help: 'The period along x.' }),
          ...contents,
        },
      ),
      group(deviceWords, { ...deviceKeys(units), chains: contents.chains }),
    ],
  );
}
