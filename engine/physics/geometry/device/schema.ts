/** The keys of a drawn device, which a continuum flow and a lattice share. */
import * as z from 'zod';
import {
  angularFrequencyHelp,
  flag,
  flowRate,
  group,
  list,
  point,
  pureNumber,
  quantity,
  text,
  variant,
  wholeNumber,
} from '../../../study/fields.ts';
import type { UnitSystem } from '../../../study/unit-labels.ts';

/** Of all the loops together, and of holes with their arrays counted out. */
export const MOST = { points: 50_000, holes: 10_000, parts: 1000, lines: 100 };

const name = text(60, { label: 'Name', help: 'Labels its results.', absent: 'its number' }).optional();

const edge = (label = 'Edge') =>
  wholeNumber(1, MOST.points, { label, help: 'Edge k runs from point k to the next, counted from 1.' });

function protocolSchema(units: UnitSystem) {
  const time = (label: string, help: string) => quantity(units, 'time', { label, help });
  const share = (label: string, help: string) => pureNumber({ label, help }, 'any').default(0);
  return variant({ label: 'Protocol', help: 'How it varies in time.', absent: 'constant' }, 'type', [
    group({ label: 'Constant', help: 'On from the start.' }, { type: z.literal('constant') }),
    group(
      { label: 'Ramp', help: 'Rises evenly from zero, and then stays.' },
      { type: z.literal('ramp'), riseTime: time('Rise time', 'When it reaches its value.') },
    ),
    group(
      { label: 'Step', help: 'On from the start, and then stopped or changed at once.' },
      {
        type: z.literal('step'),
        at: time('At', 'When it changes.'),
        factor: share('Factor', 'Multiplies it from then on. Zero stops it.'),
      },
    ),
    group(
      { label: 'Oscillating', help: 'Its value times (offset + sin(ωt + φ)).' },
      {
        type: z.literal('oscillating'),
        angularFrequency: quantity(units, 'angularFrequency', {
          label: 'Angular frequency',
          help: `ω. ${angularFrequencyHelp(units)}`,
        }),
        offset: share('Offset', 'The mean over the amplitude. From 1 up, the flow pulses and never turns back.'),
        phaseDegrees: share('Phase', 'φ, in degrees.'),
      },
    ),
  ]).optional();
}

const pointsSchema = (units: UnitSystem, label: string) =>
  list(
    MOST.points,
    { label, help: 'Its corners in their order, either way round.' },
    point(units, 'length', { label: 'Point', help: 'x and y.' }),
  );

const bendKeys = (units: UnitSystem) => ({
  corners: list(
    MOST.points,
    { label: 'Rounded corners', help: 'Each becomes an arc that touches its two edges.', absent: 'none' },
    group(
      { label: 'Corner', help: 'One of the points.' },
      {
        point: wholeNumber(1, MOST.points, { label: 'Point', help: 'Counted from 1.' }),
        radius: quantity(units, 'length', { label: 'Radius', help: 'Of the arc.' }),
      },
    ),
  ).optional(),
  arcs: list(
    MOST.points,
    { label: 'Arcs', help: 'Edges that are curved.', absent: 'none' },
    group(
      { label: 'Arc', help: 'A part of a circle between the ends of an edge.' },
      {
        edge: edge(),
        angleDegrees: pureNumber(
          { label: 'Angle', help: 'Through which it turns, in degrees: positive to the left. 180 is half a circle.' },
          'any',
        ),
      },
    ),
  ).optional(),
});

function holeSchema(units: UnitSystem) {
  const count = (label: string, help: string) => wholeNumber(1, MOST.holes, { label, help }).default(1);
  const array = group(
    { label: 'Array', help: 'Repeats it. Copies that fall outside the outline are left out.', absent: 'one hole' },
    {
      columns: count('Columns', 'Along x.'),
      rows: count('Rows', 'Along y.'),
      pitch: point(
        units,
        'length',
        { label: 'Pitch', help: 'From one column to the next, and from one row to the next.' },
        'positive',
      ),
      shift: pureNumber(
        {
          label: 'Shift',
          help: 'The share of a row by which each column lies above the one before. A half staggers them.',
        },
        'any',
      ).default(0),
    },
  ).optional();
  return variant({ label: 'Hole', help: 'A fixed solid in the flow.' }, 'type', [
    group(
      { label: 'Circle', help: 'A round pillar; or about an axis, a sphere or a ring.' },
      {
        type: z.literal('circle'),
        name,
        center: point(units, 'length', { label: 'Centre', help: 'x and y.' }),
        radius: quantity(units, 'length', { label: 'Radius', help: 'Of the circle.' }),
        array,
      },
    ),
    group(
      { label: 'Polygon', help: 'Any closed figure.' },
      { type: z.literal('polygon'), name, points: pointsSchema(units, 'Points'), ...bendKeys(units), array },
    ),
  ]);
}

function edgeKeys(units: UnitSystem) {
  const [protocol, none] = [protocolSchema(units), { absent: 'none' }];
  const rate = (help: string) => flowRate(units, { label: 'Flow rate', help, ...none }, 'any').optional();
  const pressure = (label: string, help: string) =>
    quantity(units, 'stress', { label, help, ...none }, 'any').optional();
  const parts = <Shape extends z.ZodRawShape>([label, help]: string[], [item, itsHelp]: string[], shape: Shape) =>
    list(MOST.parts, { label, help, ...none }, group({ label: item, help: itsHelp }, shape)).optional();
  return {
    ports: parts(
      ['Ports', 'The straight edges through which fluid enters and leaves.'],
      ['Port', 'Give it a flow rate or a pressure.'],
      {
        edge: edge(),
        name,
        flowRate: rate('Positive inwards. In a planar flow with no depth, it is for a unit of span.'),
        pressure: pressure('Pressure', 'The mean over its section.'),
        protocol,
      },
    ),
    walls: parts(
      ['Walls', 'Those that slide or have a name. Every edge that is listed nowhere is a fixed wall.'],
      ['Wall', 'One edge.'],
      {
        edge: edge(),
        name,
        velocity: point(units, 'speed', {
          label: 'Velocity',
          help: 'Along the edge, as x and y.',
          absent: 'fixed',
        }).optional(),
        protocol,
      },
    ),
    symmetry: parts(
      ['Symmetry edges', 'The flow beyond each is the mirror image of that within.'],
      ['Symmetry edge', 'A straight edge.'],
      {
        edge: edge(),
      },
    ),
    periodic: parts(
      ['Periodic pairs', 'What leaves by one edge of a pair enters by the other.'],
      ['Pair', 'Two opposite edges of one length.'],
      {
        edge: edge(),
        partner: edge('Partner'),
        flowRate: rate('In by the edge, and out by its partner.'),
        pressureDrop: pressure('Pressure drop', 'From the edge to its partner.'),
        protocol,
      },
    ),
  };
}

export const deviceWords = {
  label: 'Device',
  help: 'Your own outline, with holes, ports and walls.',
  editor: 'sketch',
} as const;

export function deviceKeys(units: UnitSystem) {
  const end = (label: string) => point(units, 'length', { label, help: 'x and y.' });
  return {
    type: z.literal('device'),
    depth: quantity(units, 'length', {
      label: 'Depth',
      help: 'Of the chip, for a planar run. Flow rates and forces are then for this depth, but its floor and lid hold nothing back.',
      absent: 'endless',
    }).optional(),
    span: quantity(units, 'length', {
      label: 'Span',
      help: 'The depth, for a run in 3D between a floor and a lid.',
      absent: 'two-dimensional',
    }).optional(),
    axisymmetric: flag({ label: 'Axisymmetric', help: 'Turns the outline about y = 0.', absent: 'planar' }).optional(),
    outline: pointsSchema(units, 'Outline'),
    ...bendKeys(units),
    holes: list(
      MOST.holes,
      { label: 'Holes', help: 'They may overlap each other and the walls.', absent: 'none' },
      holeSchema(units),
    ).optional(),
    ...edgeKeys(units),
    lines: list(
      MOST.lines,
      { label: 'Lines', help: 'The results have a table of the flow along each.', absent: 'none' },
      group(
        { label: 'Line', help: 'Straight, and in 3D halfway between floor and lid.' },
        { name, from: end('From'), to: end('To') },
      ),
    ).optional(),
  };
}

export type GivenDevice = z.output<z.ZodObject<ReturnType<typeof deviceKeys>>>;
export type GivenHole = NonNullable<GivenDevice['holes']>[number];
export type GivenProtocol = z.output<ReturnType<typeof protocolSchema>>;
