/** What each edge of a device is, and what drives the flow there. */
import { rounded } from '../../../study/problem.ts';
import { isPerSpan, type Quantity } from '../../../study/quantity.ts';
import { lengthOfCurve, pointOn, tangentOf } from '../outline.ts';
import { type Pair, pairOf } from '../plane.ts';
import type { Edge } from './loop.ts';
import { CONSTANT, type Protocol, protocolOf } from './protocol.ts';
import type { Reader } from './reader.ts';
import type { GivenDevice } from './schema.ts';

/** A port, or a periodic pair. */
export interface Opening {
  /** Within the device: `ports.0`. */
  key: string;
  name?: string;
  /** Both are counted from 0. */
  edge: number;
  partner?: number;
  /** The pressure of a pair is the drop from its edge to its partner. A planar flow rate is for a unit of span. */
  given: 'flowRate' | 'pressure';
  value: number;
  protocol: Protocol;
}

/** One that is listed. */
export interface Wall {
  key: string;
  name?: string;
  edge: number;
  velocity: Pair;
  protocol: Protocol;
}

export const isPort = ({ partner }: Opening): boolean => partner === undefined;
export const slides = ({ velocity }: Wall): boolean => velocity[0] !== 0 || velocity[1] !== 0;

/** Of a typed direction: the share of it that may point the wrong way. */
const ASKEW = 1e-3;
/** Of flow rates that must balance, and of edges that must be alike. */
export const ALIKE = 1e-5;

/** For a unit of span in a planar flow, and otherwise whole. */
export function flowRateOf(
  given: Quantity,
  path: string,
  shape: { isPlanar: boolean; depth?: Quantity; remedy: string },
  reader: Pick<Reader, 'convert' | 'refuse'>,
): number {
  const { convert } = reader;
  if (!shape.isPlanar && isPerSpan(given))
    reader.refuse(
      path,
      'is for a unit of span, and this flow is not planar. Give a volume for each time, such as "1 uL/min".',
    );
  if (!shape.isPlanar) return convert('flowRate', given);
  if (isPerSpan(given) || (typeof given === 'number' && shape.depth === undefined))
    return convert('flowRatePerLength', given);
  if (shape.depth === undefined)
    reader.refuse(
      path,
      `is a volume for each time, and a planar flow has no depth to spread it over. Give ${shape.remedy}; or a flow rate for a unit of span, such as "1 mm^2/s".`,
    );
  return convert('flowRate', given) / convert('length', shape.depth);
}

/** Hands out each edge once. */
class Claims {
  private readonly owners = new Map<number, string>();
  private readonly edges: Map<number, Edge>;
  private readonly given: GivenDevice;
  private readonly reader: Reader;

  constructor(given: GivenDevice, outline: Edge[], reader: Reader) {
    this.edges = new Map(outline.filter(({ isCorner }) => !isCorner).map((curve) => [curve.edge, curve]));
    this.given = given;
    this.reader = reader;
  }

  /** `what` must be straight, if it is said. */
  take(path: string, number: number, what?: string): Edge {
    const { owners, given } = this;
    const reader: Reader = this.reader;
    if (number > given.outline.length)
      reader.refuse(path, `is beyond the last edge. Use 1 to ${given.outline.length}.`);
    const curve =
      this.edges.get(number - 1) ?? reader.refuse(path, 'is all taken up by its rounded corners. Round them less.');
    const middle = pointOn(curve, 0.5);
    if (owners.has(number))
      reader.refuse(
        path,
        `is also ${reader.key}.${owners.get(number)}. An edge can be one thing only: remove one of them.`,
        middle,
      );
    if (what && curve.arc)
      reader.refuse(path, `is an arc, and ${what} must be straight. Choose another edge, or remove the arc.`, middle);
    if (given.axisymmetric && isOnAxis(curve))
      reader.refuse(
        path,
        'lies on the axis, which needs no condition. Choose another edge, or remove this entry.',
        middle,
      );
    owners.set(number, path);
    return curve;
  }

  /** For fluid to pass through. */
  takeOpen(path: string, number: number, what: string): Edge {
    const curve = this.take(path, number, what);
    const { corners = [], outline } = this.given;
    const bent = corners.findIndex(({ point }) => point === number || point === (number % outline.length) + 1);
    if (bent >= 0)
      this.reader.refuse(
        `corners.${bent}`,
        `rounds an end of ${what}, whose channel must go straight on. Remove it.`,
        pointOn(curve, 0.5),
      );
    return curve;
  }
}

export const isOnAxis = ({ from, to, arc }: Pick<Edge, 'from' | 'to' | 'arc'>): boolean =>
  !arc && from[1] === 0 && to[1] === 0;

function openingsOf(given: GivenDevice, claims: Claims, reader: Reader): Opening[] {
  const shape = {
    isPlanar: given.span === undefined && !given.axisymmetric,
    depth: given.depth,
    remedy: `${reader.key}.depth, or ${reader.key}.span for a run in 3D`,
  };
  const driveOf = (key: string, flowRate: Quantity | undefined, pressure: Quantity | undefined, its: string) => {
    if (flowRate !== undefined && pressure !== undefined)
      reader.refuse(`${key}.${its}`, 'cannot be given together with a flow rate. Remove one of them.');
    return flowRate === undefined
      ? { given: 'pressure' as const, value: pressure === undefined ? 0 : reader.convert('stress', pressure) }
      : { given: 'flowRate' as const, value: flowRateOf(flowRate, `${key}.flowRate`, shape, reader) };
  };
  const ports = (given.ports ?? []).map(({ edge, name, flowRate, pressure, protocol }, n) => {
    const key = `ports.${n}`;
    const curve = claims.takeOpen(`${key}.edge`, edge, 'a port');
    if ((flowRate ?? pressure) === undefined)
      reader.refuse(`${key}.flowRate`, 'is missing. Give the port a flow rate, or a pressure.', pointOn(curve, 0.5));
    return {
      key,
      name,
      edge: edge - 1,
      ...driveOf(key, flowRate, pressure, 'pressure'),
      protocol: protocolOf(protocol, reader.convert),
    };
  });
  const pairs = (given.periodic ?? []).map(({ edge, partner, flowRate, pressureDrop, protocol }, n) => {
    const key = `periodic.${n}`;
    const [a, b] = [
      claims.takeOpen(`${key}.edge`, edge, 'a periodic edge'),
      claims.takeOpen(`${key}.partner`, partner, 'a periodic edge'),
    ];
    const misfit = Math.hypot(...pairOf((axis) => a.to[axis] - a.from[axis] + b.to[axis] - b.from[axis]));
    if (
      misfit > ALIKE * lengthOfCurve(a) ||
      (given.axisymmetric && Math.abs(a.from[1] - b.to[1]) > ALIKE * lengthOfCurve(a))
    )
      reader.refuse(
        `${key}.partner`,
        `is not edge ${edge} moved ${given.axisymmetric ? 'along the axis' : 'straight across'}. The two must face each other, be parallel, and be equally long.`,
        pointOn(b, 0.5),
      );
    return {
      key,
      edge: edge - 1,
      partner: partner - 1,
      ...driveOf(key, flowRate, pressureDrop, 'pressureDrop'),
      protocol: protocolOf(protocol, reader.convert),
    };
  });
  return [...ports, ...pairs];
}

function wallsOf({ walls = [] }: GivenDevice, claims: Claims, reader: Reader): Wall[] {
  return walls.map(({ edge, name, velocity: given, protocol }, n) => {
    const [key, typed] = [`walls.${n}`, pairOf((axis) => (given ? reader.convert('speed', given[axis]) : 0))];
    const curve = claims.take(`${key}.edge`, edge, Math.hypot(...typed) > 0 ? 'a sliding wall' : undefined);
    const [u, v] = tangentOf(curve, 0);
    if (Math.abs(typed[0] * v - typed[1] * u) > ASKEW * Math.hypot(...typed))
      reader.refuse(
        `${key}.velocity`,
        `would carry fluid through the wall. Give a multiple of (${rounded(u, 5)}, ${rounded(v, 5)}), along its edge; or make it a port.`,
        pointOn(curve, 0.5),
      );
    const speed = typed[0] * u + typed[1] * v;
    return {
      key,
      name,
      edge: edge - 1,
      velocity: [speed * u, speed * v],
      protocol: protocolOf(protocol, reader.convert),
    };
  });
}

/** With no port at a given pressure, what enters must leave at every moment. */
function requireBalance(ports: Opening[], outline: Edge[], reader: Reader): void {
  if (ports.some(({ given }) => given === 'pressure')) return;
  for (const port of ports) {
    const alike = ports.filter(({ protocol }) => JSON.stringify(protocol) === JSON.stringify(port.protocol));
    const [entering, leaving] = [1, -1].map((sign) =>
      alike.reduce((sum, { value }) => sum + Math.max(0, sign * value), 0),
    );
    if (Math.abs(entering - leaving) <= ALIKE * entering) continue;
    const fault =
      alike.length < ports.length
        ? 'at every moment, since their protocols differ'
        : entering * leaving === 0
          ? `since fluid only ${entering > 0 ? 'enters' : 'leaves'}`
          : `since ${rounded(leaving / entering, 5)} times as much leaves as enters`;
    const last = outline.find(({ edge }) => edge === alike[alike.length - 1].edge) as Edge;
    reader.refuse(
      'ports',
      `have flow rates that do not balance, ${fault}. Give one port a pressure instead, or make them add up to zero: they are positive inwards.`,
      pointOn(last, 0.5),
    );
  }
}

/** `outline` is before its holes are taken out. */
export function drivesOf(given: GivenDevice, outline: Edge[], reader: Reader) {
  const claims = new Claims(given, outline, reader);
  const [openings, walls] = [openingsOf(given, claims, reader), wallsOf(given, claims, reader)];
  const symmetry = (given.symmetry ?? []).map(
    ({ edge }, n) => claims.take(`symmetry.${n}.edge`, edge, 'a symmetry edge').edge,
  );
  requireBalance(openings.filter(isPort), outline, reader);
  return { openings, walls, symmetry };
}

/** Where no port has a pressure, the last by which fluid leaves is given zero, and its flow rate follows from the others'. */
export function withPressureLevel(openings: Opening[]): Opening[] {
  if (openings.some((each) => isPort(each) && each.given === 'pressure')) return openings;
  const reference = Math.max(
    openings.findLastIndex((each) => isPort(each) && each.value < 0),
    openings.findIndex(isPort),
  );
  return openings.map((each, n) =>
    n === reference ? { ...each, given: 'pressure', value: 0, protocol: CONSTANT } : each,
  );
}
