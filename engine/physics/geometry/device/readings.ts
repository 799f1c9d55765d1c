/** The numbers that a device gives, under the same names from every solver. */
import { named, type Reading } from '../../../study/readings.ts';
import type { Report } from '../../../study/report.ts';
import type { Scale } from '../../../study/scale.ts';
import { lengthOfCurve, pointOn } from '../outline.ts';
import { type Device, isConstantly } from './device.ts';
import { isPort, slides } from './drives.ts';
import { sectionOf, type Throat } from './throat.ts';

/** In a solver's units. A planar flow's are for a unit of span. */
export interface DeviceState {
  /** Into each opening, and its mean pressure or the drop along it. */
  flows: number[];
  pressures: number[];
  /** On each hole: along x and y, and the torque about its centre. */
  forces: number[][];
  /** Over the fluid, in a device whose walls slide. */
  meanSquareSpeed?: number;
}

export interface Drawn {
  device: Device;
  throat: Throat;
  /** The holes, as they are given, whose forces a solver cannot tell. */
  unweighed?: Set<number>;
}

/** With more holes than this, each one's forces are only those of the last state, and are no main results. */
export const MOST_FOLLOWED = 12;

const isPerSpan = ({ span, depth, axisymmetric }: Device): boolean => (span ?? depth) === undefined && !axisymmetric;

const DIMENSIONS = {
  flow: ['flowRate', 'flowRatePerLength'],
  force: ['force', 'forcePerLength'],
  torque: ['torque', 'force'],
} as const;

/** Of something that grows with the depth. */
function extensive(
  device: Device,
  kind: keyof typeof DIMENSIONS,
  name: string,
  label: string,
  read: (state: DeviceState) => number,
): Reading<DeviceState> {
  const perSpan = isPerSpan(device);
  return {
    ...named(name, perSpan ? `${label}, per span` : label, DIMENSIONS[kind][Number(perSpan)]),
    read: (state) => (device.depth ?? 1) * read(state),
  };
}

/** The flow through the whole device, and the power that it takes over that flow. */
export function throughFlowOf(
  { device, throat }: Drawn,
  { flows, pressures }: DeviceState,
): { flow: number; drop: number } | undefined {
  const driven = [...device.openings.keys()].filter((n) => throat.flows[n] !== 0);
  if (driven.length === 0) return undefined;
  const ports = [...device.openings.keys()].filter((n) => isPort(device.openings[n]));
  if (!driven.some((n) => ports.includes(n))) return { flow: flows[driven[0]], drop: pressures[driven[0]] };
  // A drive that varies may stop or turn back, so its ports keep the weights of its peak.
  const weights = isConstantly(device) && ports.some((n) => flows[n] > 0) ? flows : throat.flows;
  const sides = [1, -1].map((sign) => ports.filter((n) => sign * weights[n] > 0));
  const [high, low] = sides.map(
    (side) =>
      side.reduce((sum, n) => sum + weights[n] * pressures[n], 0) / side.reduce((sum, n) => sum + weights[n], 0),
  );
  return { flow: sides[0].reduce((sum, n) => sum + flows[n], 0), drop: high - low };
}

const titled = (noun: string, number: number, name?: string): string => `${noun} ${number}${name ? ` (${name})` : ''}`;

function openingReadings(drawn: Drawn): Reading<DeviceState>[] {
  const { device, throat } = drawn;
  const whole = throat.flows.some((flow) => flow !== 0)
    ? [
        {
          ...named('pressureDrop', 'Pressure drop', 'stress'),
          read: (state: DeviceState) => throughFlowOf(drawn, state)?.drop ?? 0,
        },
        extensive(device, 'flow', 'flowRate', 'Flow rate', (state) => throughFlowOf(drawn, state)?.flow ?? 0),
      ]
    : [];
  const ports = device.openings.filter(isPort).length;
  return whole.concat(
    device.openings.flatMap(({ name }, n) => {
      const [number, title] =
        n < ports ? [n + 1, titled('port', n + 1, name)] : [n + 1 - ports, titled('periodic pair', n + 1 - ports)];
      const [flow, pressure, words] =
        n < ports
          ? ['portFlowRate', 'portPressure', 'Pressure at']
          : ['periodicFlowRate', 'periodicPressureDrop', 'Pressure drop of'];
      return [
        extensive(device, 'flow', `${flow}${number}`, `Flow rate into ${title}`, ({ flows }) => flows[n]),
        {
          ...named(`${pressure}${number}`, `${words} ${title}`, 'stress'),
          read: ({ pressures }: DeviceState) => pressures[n],
        },
      ];
    }),
  );
}

const FORCES = [
  ['drag', 'Drag', 'force'],
  ['lift', 'Lift', 'force'],
  ['torque', 'Torque', 'torque'],
] as const;

/** About an axis the lift and the torque cancel. */
const forcesOf = ({ axisymmetric }: Device) => FORCES.slice(0, axisymmetric ? 1 : 3);

function holeReadings({ device, unweighed }: Drawn): Reading<DeviceState>[] {
  const copies = device.holeNames.map((): number[] => []);
  for (const [n, { entry }] of device.holes.entries()) copies[entry].push(n);
  return device.holeNames.flatMap((name, entry) =>
    (unweighed?.has(entry) ? [] : forcesOf(device)).map(([key, label, kind], part) =>
      extensive(
        device,
        kind,
        `${key}${entry + 1}`,
        `${label} on ${titled(copies[entry].length > 1 ? 'array' : 'hole', entry + 1, name)}`,
        ({ forces }) => copies[entry].reduce((sum, n) => sum + forces[n][part], 0),
      ),
    ),
  );
}

/** Those that are sampled in time. */
export function deviceReadings(drawn: Drawn): Reading<DeviceState>[] {
  const { device, unweighed } = drawn;
  const totals = forcesOf(device)
    .slice(0, device.holeNames.length > 1 && !unweighed?.size ? 2 : 0)
    .map(([, label], part) =>
      extensive(device, 'force', `total${label}`, `${label} on all holes`, ({ forces }) =>
        forces.reduce((sum, force) => sum + force[part], 0),
      ),
    );
  const stirring = device.walls.some(slides)
    ? [
        {
          ...named('rmsSpeed', 'Root-mean-square speed', 'speed'),
          read: ({ meanSquareSpeed = 0 }: DeviceState) => Math.sqrt(meanSquareSpeed),
        },
      ]
    : [];
  return [
    ...openingReadings(drawn),
    ...stirring,
    ...(device.holeNames.length <= MOST_FOLLOWED ? holeReadings(drawn) : []),
    ...totals,
  ];
}

/** The forces that `deviceReadings` leaves out, and `holes.csv`, which has those of every copy in an array. */
export function reportHoles(report: Report, drawn: Drawn, state: DeviceState): void {
  const { device, unweighed } = drawn;
  if (device.holeNames.length > MOST_FOLLOWED)
    for (const reading of holeReadings(drawn)) report.result(reading, reading.read(state));
  const wet = [...new Set(device.curves.flatMap(({ hole }) => hole ?? []))]
    .filter((n) => !unweighed?.has(device.holes[n].entry))
    .toSorted((a, b) => a - b);
  if (wet.length < 2) return;
  const places = [0, 1].map((axis) => wet.map((n) => report.scale.toStudy('length', device.holes[n].centre[axis])));
  const columns = forcesOf(device).map(([key, , kind], part): [string, number[]] => [
    key,
    wet.map((n) =>
      report.scale.toStudy(DIMENSIONS[kind][Number(isPerSpan(device))], (device.depth ?? 1) * state.forces[n][part]),
    ),
  ]);
  report.analysis.tables['holes.csv'] = {
    hole: wet.map((n) => device.holes[n].entry + 1),
    x: places[0],
    y: places[1],
    ...Object.fromEntries(columns),
  };
}

/** Of the flow through the throat, and of its wall stress on a hole: under these shares a result is judged as if it were that large. */
const SMALL = { flow: 0.1, force: 0.5 };

/** A state whose numbers are the least scales of a flow's, where the walls of its throat bear a `stress`. */
function smallState({ device, throat }: Drawn, stress: number): DeviceState {
  const span = device.span ?? 1;
  const wetted = device.holes.map(() => 0);
  for (const curve of device.curves)
    if (curve.hole !== undefined)
      wetted[curve.hole] +=
        span * lengthOfCurve(curve) * (device.axisymmetric ? 2 * Math.PI * pointOn(curve, 0.5)[1] : 1);
  const largest = Math.max(0, ...throat.flows.map(Math.abs));
  return {
    flows: device.openings.map((_, n) => SMALL.flow * span * (largest || throat.speed * sectionOf(device, n).area)),
    pressures: device.openings.map(() => stress),
    meanSquareSpeed: (SMALL.flow * throat.speed) ** 2,
    forces: wetted.map((area) => [1, 1, throat.width].map((arm) => SMALL.force * stress * area * arm)),
  };
}

/** The least scale of each main result, in the study's units. */
export function mainOfDevice(drawn: Drawn, stress: number, scale: Scale): Record<string, number> {
  const small = smallState(drawn, stress);
  const entries = deviceReadings(drawn)
    .filter(({ name }) => !name.startsWith('torque'))
    .map(({ name, dimension, read }): [string, number] => [
      name,
      scale.toStudy(dimension, name === 'pressureDrop' ? stress : Math.abs(read(small))),
    ]);
  return Object.fromEntries(entries);
}
