import * as z from 'zod';
import { deviceKeys, deviceWords } from '../../../physics/geometry/device/schema.ts';
import { surfaceSourceKeys } from '../../../physics/geometry/surface-source.ts';
import { angularFrequencyHelp, flowRate, group, pureNumber, quantity, variant, vector } from '../../../study/fields.ts';
import type { UnitSystem } from '../../../study/unit-labels.ts';

function beadKeys(units: UnitSystem) {
  return {
    radius: quantity(units, 'length', { label: 'Radius', help: 'The true hydrodynamic radius of the bead.' }),
    force: quantity(units, 'force', {
      label: 'Force',
      help: 'Pulls the bead along x. Give this or a speed.',
      absent: 'none',
    }).optional(),
    speed: quantity(units, 'speed', {
      label: 'Speed',
      help: 'Moves the bead along x, whatever force that takes.',
      absent: 'none',
    }).optional(),
    protocol: variant({ label: 'Protocol', help: 'How the force or speed varies.', absent: 'constant' }, 'type', [
      group({ label: 'Constant', help: 'On from the start.' }, { type: z.literal('constant') }),
      group(
        { label: 'Step', help: 'On, and then off: creep and recovery.' },
        {
          type: z.literal('step'),
          releaseAt: quantity(units, 'time', { label: 'Release at', help: 'When the drive drops to zero.' }),
        },
      ),
      group(
        { label: 'Oscillating', help: 'Proportional to sin ωt.' },
        {
          type: z.literal('oscillating'),
          angularFrequency: quantity(units, 'angularFrequency', {
            label: 'Angular frequency',
            help: `ω. ${angularFrequencyHelp(units)}`,
          }),
        },
      ),
    ]).optional(),
  };
}

export function geometrySchema(units: UnitSystem) {
  const length = (label: string, help: string) => quantity(units, 'length', { label, help });
  const passage = {
    length: length('Length', 'Along x, the direction of flow.'),
    width: length('Width', 'From wall to wall, along y.'),
  };
  const span = quantity(units, 'length', {
    label: 'Span',
    help: 'The distance between a front and a back wall, along z. It makes the flow three-dimensional.',
    absent: 'two-dimensional',
  }).optional();
  const inflow = {
    meanInflow: quantity(units, 'speed', {
      label: 'Mean inflow',
      help: 'The mean speed of the developed flow that enters. Give this, the peak or the flow rate.',
      absent: 'none',
    }).optional(),
    peakInflow: quantity(units, 'speed', {
      label: 'Peak inflow',
      help: 'The speed that a Newtonian fluid has in the middle of the inlet, at the same flow rate.',
      absent: 'none',
    }).optional(),
    flowRate: flowRate(units, {
      label: 'Flow rate',
      help: 'Into each inlet. In a planar flow it is for a unit of span.',
      absent: 'none',
    }).optional(),
  };
  const pressureGradient = quantity(units, 'pressureGradient', {
    label: 'Pressure gradient',
    help: 'The fall in pressure for each length along the flow. Give this or the flow rate.',
    absent: 'none',
  }).optional();
  const cornerRadius = quantity(
    units,
    'length',
    { label: 'Corner radius', help: 'Rounds the corners that jut into the flow.', absent: 'sharp' },
    'not negative',
  ).optional();

  return variant({ label: 'Geometry', help: 'What the fluid flows through or round, and what drives it.' }, 'type', [
    group(
      {
        label: 'Microbead',
        help: 'A sphere that is pulled through an unbounded fluid or a periodic cube, fully coupled to the polymer.',
      },
      {
        type: z.literal('bead'),
        ...beadKeys(units),
        boxSize: quantity(units, 'length', {
          label: 'Box size',
          help: 'The side of a periodic cube. It puts the flow on the 3D grid.',
          absent: 'unbounded',
        }).optional(),
      },
    ),
    group(
      { label: 'Two microbeads', help: 'One sphere is driven, and another like it is carried along or pulled too.' },
      {
        type: z.literal('bead-pair'),
        ...beadKeys(units),
        offset: vector(units, 'length', {
          label: 'Offset',
          help: 'From the first centre to the second, at the start.',
        }),
        secondForce: quantity(
          units,
          'force',
          {
            label: 'Force on the second',
            help: 'Along x, with the same protocol. It may be negative.',
            absent: 'none',
          },
          'any',
        ).optional(),
        boxSize: length('Box size', 'The side of the periodic cube.'),
      },
    ),
    group(
      {
        label: 'Microbead, one-way',
        help: 'A sphere in unbounded fluid whose flow keeps its Newtonian shape. It needs no grid, and shows no fields.',
      },
      { type: z.literal('one-way-bead'), ...beadKeys(units) },
    ),
    group(
      { label: 'Channel', help: 'Between parallel walls. Under a pressure gradient it is periodic along the flow.' },
      {
        type: z.literal('channel'),
        ...passage,
        span,
        pressureGradient,
        flowRate: inflow.flowRate,
        angleDegrees: (
          quantity(
            'reduced',
            'number',
            {
              label: 'Angle to the grid',
              help: 'In degrees, from 5 to 45. On the grid the walls of an inclined channel are immersed, which tests the markers. The mesh fits them, so there it changes nothing.',
              absent: 'along x',
              advanced: true,
            },
            'not negative',
          ) as z.ZodType<number>
        ).optional(),
      },
    ),
    group(
      { label: 'Tube', help: 'A round capillary.' },
      {
        type: z.literal('tube'),
        radius: length('Radius', 'From the axis to the wall.'),
        length: passage.length,
        pressureGradient,
        ...inflow,
      },
    ),
    group(deviceWords, deviceKeys(units)),
    group(
      { label: 'Confined cylinder', help: 'A fixed cylinder in the middle of a channel.' },
      { type: z.literal('cylinder'), radius: length('Radius', 'Of the cylinder.'), ...passage, span, ...inflow },
    ),
    group(
      { label: 'Body from a file', help: 'Any closed surface, held in the middle of a duct.' },
      {
        type: z.literal('body'),
        ...surfaceSourceKeys(units),
        ...passage,
        span: length('Span', 'From wall to wall, along z.'),
        ...inflow,
      },
    ),
    group(
      { label: 'Contraction–expansion slit', help: 'Two blocks narrow the middle of a channel to a slit.' },
      {
        type: z.literal('contraction'),
        ...passage,
        gap: length('Gap', 'The opening between the blocks, along y.'),
        depth: length('Slit length', 'How far the blocks extend along x.'),
        cornerRadius,
        span,
        ...inflow,
      },
    ),
    group(
      { label: 'Cross-slot', help: 'Two streams meet along x and leave along y, round a stagnation point.' },
      {
        type: z.literal('cross-slot'),
        length: length('Length', 'From inlet to inlet, and from outlet to outlet.'),
        width: length('Width', 'Of each arm.'),
        cornerRadius,
        span,
        ...inflow,
      },
    ),
    group(
      { label: 'Elastic ring', help: 'A closed fibre under tension, which relaxes to a circle in a periodic square.' },
      {
        type: z.literal('elastic-ring'),
        radius: length('Radius', 'Of the circle with the same area, at which it comes to rest.'),
        aspectRatio: pureNumber({
          label: 'Aspect ratio',
          help: 'Of the ellipse that it starts as: its axis along x over that along y.',
          absent: 'a circle',
        }).optional(),
        tension: quantity(units, 'forcePerLength', {
          label: 'Tension',
          help: 'In that circle, for a unit of span. It grows in proportion as the fibre is stretched.',
        }),
        boxSize: length('Box size', 'The side of the periodic square.'),
      },
    ),
  ]);
}

export type Geometry = z.output<ReturnType<typeof geometrySchema>>;
export type GeometryOf<Type extends Geometry['type']> = Extract<Geometry, { type: Type }>;
export type BeadGeometry = GeometryOf<'bead' | 'bead-pair' | 'one-way-bead'>;
