/** A drawn device as the solvers take it: the boundary of its fluid, with what each curve is, and its drives. */
import type { Scale } from '../../../study/scale.ts';
import {
  areaOf,
  boxRound,
  distanceBetween,
  lengthOfCurve,
  loopsOf,
  pointOn,
  reversed,
  successorsOf,
  tangentOf,
  turnBetween,
} from '../outline.ts';
import { type Pair, pairOf } from '../plane.ts';
import { ALIKE, drivesOf, isOnAxis, isPort, type Opening, slides, type Wall } from './drives.ts';
import { type Hole, holesOf } from './holes.ts';
import { type Edge, simpleLoop } from './loop.ts';
import { CONSTANT, type Protocol } from './protocol.ts';
import { Reader } from './reader.ts';
import { type Piece, regionOf } from './region.ts';
import type { GivenDevice } from './schema.ts';

export interface DeviceCurve extends Piece {
  /** A `body` is a hole, and a `seam` is an edge of a periodic pair. */
  role: 'wall' | 'body' | 'port' | 'seam' | 'symmetry' | 'axis';
  /** Its places among the device's openings and listed walls. */
  opening?: number;
  wall?: number;
}

export interface Device {
  /** Loop by loop, the outer one first, with the fluid on their left. */
  curves: DeviceCurve[];
  /** The corners of the box round the fluid. */
  low: Pair;
  high: Pair;
  /** With those copies of an array that lie outside, which have no curves above. */
  holes: Hole[];
  /** One for each hole as it is given. */
  holeNames: (string | undefined)[];
  /** The ports, and then the periodic pairs. */
  openings: Opening[];
  walls: Wall[];
  lines: { name?: string; from: Pair; to: Pair }[];
  /** Whether its points were given clockwise, against the way of its curves. */
  isClockwise: boolean;
  axisymmetric: boolean;
  span?: number;
  depth?: number;
}

/** Of the device's size: curves that are nearer than this meet. */
const TOLERANCE = 1e-8;

const OUTLINE_KEYS = { points: 'outline', prefix: '' };

export function toleranceOf(points: Pair[]): number {
  const { low, high } = boxRound(points.map((from) => ({ from, to: from })));
  return TOLERANCE * distanceBetween(low, high) || TOLERANCE;
}

function requireOneShape({ depth, span, axisymmetric }: GivenDevice, reader: Reader): void {
  if (axisymmetric && (span ?? depth) !== undefined)
    reader.refuse(
      span === undefined ? 'depth' : 'span',
      `has no meaning about an axis. Remove it, or ${reader.key}.axisymmetric.`,
    );
  if (span !== undefined && depth !== undefined)
    reader.refuse('depth', `is for a planar run, and ${reader.key}.span asks for one in 3D. Remove one of them.`);
}

/** Refuses what is below the axis, and puts on it what rounding has left beside it. */
function settleOnAxis(outline: Edge[], reader: Reader, tolerance: number): void {
  const below = outline.find((curve) => boxRound([curve]).low[1] < -tolerance);
  if (below) {
    const lowest = [0, 0.5, 1].map((share) => pointOn(below, share)).reduce((a, b) => (b[1] < a[1] ? b : a));
    reader.refuse(
      'outline',
      'reaches below the axis, at @. An axisymmetric device is drawn as its half with y ≥ 0.',
      lowest,
    );
  }
  for (const { from, to } of outline) for (const point of [from, to]) if (Math.abs(point[1]) <= tolerance) point[1] = 0;
}

function withRoles(
  pieces: Piece[],
  { openings, walls, symmetry }: ReturnType<typeof drivesOf>,
  axisymmetric: boolean,
): DeviceCurve[] {
  const roles = new Map<number | undefined, Pick<DeviceCurve, 'role' | 'opening' | 'wall'>>();
  for (const [wall, { edge }] of walls.entries()) roles.set(edge, { role: 'wall', wall });
  for (const edge of symmetry) roles.set(edge, { role: 'symmetry' });
  for (const [opening, { edge, partner }] of openings.entries())
    for (const each of [edge, partner ?? edge])
      roles.set(each, { role: partner === undefined ? 'port' : 'seam', opening });
  return pieces.map((piece) => {
    if (piece.hole !== undefined) return { ...piece, role: 'body' };
    if (axisymmetric && isOnAxis(piece)) return { ...piece, role: 'axis' };
    return { ...piece, ...((!piece.isCorner && roles.get(piece.edge)) || { role: 'wall' }) };
  });
}

/** Finds the twin of each periodic curve. No hole may cover a port, or one edge of a pair unlike the other. */
function matchOpenings(curves: DeviceCurve[], outline: Edge[], openings: Opening[], reader: Reader): void {
  for (const [n, { key, edge, partner }] of openings.entries()) {
    const [own, other] = [edge, partner ?? edge].map((each) => outline.find((curve) => curve.edge === each) as Edge);
    const [pieces, reach] = [[...curves.keys()].filter((k) => curves[k].opening === n), 2 * ALIKE * lengthOfCurve(own)];
    if (
      partner === undefined &&
      !(pieces.length === 1 && lengthOfCurve(curves[pieces[0]]) > lengthOfCurve(own) - reach)
    )
      reader.refuse(
        `${key}.edge`,
        'is covered by a hole, wholly or in part. Move the hole, or the port.',
        pointOn(own, 0.5),
      );
    if (partner === undefined) continue;
    if (pieces.length === 0) reader.refuse(`${key}.edge`, 'is covered by a hole. Move the hole.', pointOn(own, 0.5));
    for (const curve of pieces.map((k) => curves[k])) {
      const sense = curve.edge === edge ? 1 : -1;
      const isImage = (point: Pair, of: Pair) =>
        distanceBetween(
          point,
          pairOf((axis) => of[axis] + sense * (other.to[axis] - own.from[axis])),
        ) <= reach;
      curve.twin =
        pieces.find((k) => isImage(curves[k].to, curve.from) && isImage(curves[k].from, curve.to)) ??
        reader.refuse(
          `${key}.partner`,
          `is not cut by holes as edge ${edge + 1} is, near @. Draw a hole that crosses one of them on the other too.`,
          pointOn(curve, 0.5),
        );
    }
  }
}

/** In radians. Where the condition changes at a wider angle than this, or a wall's speed jumps, the stress has no bound. */
const WIDE = 0.6 * Math.PI;

function markSingular(curves: DeviceCurve[], walls: Wall[]): void {
  const velocityOf = ({ wall }: DeviceCurve): Pair => (wall === undefined ? [0, 0] : walls[wall].velocity);
  const isSolid = ({ role }: DeviceCurve) => role === 'wall' || role === 'body';
  for (const [n, next] of successorsOf(curves).entries()) {
    const [before, after] = [curves[n], curves[next]];
    if (isSolid(before) && isSolid(after)) {
      after.speedJump = distanceBetween(velocityOf(before), velocityOf(after));
      after.singular = after.speedJump > 0;
    } else if (before.role !== after.role || before.opening !== after.opening) {
      const angle = Math.PI - turnBetween(tangentOf(before, 1), tangentOf(after, 0));
      after.singular = angle > WIDE && before.role !== 'seam' && after.role !== 'seam';
    }
  }
}

/** In the units of a scale. `key` is the device's own in its study. It refuses what no solver can take. */
export function deviceOf(given: GivenDevice, key: string, scale: Scale): Device {
  const reader: Reader = new Reader(key, scale);
  requireOneShape(given, reader);
  const [tolerance, axisymmetric] = [
    toleranceOf(given.outline.map((point) => reader.point(point))),
    given.axisymmetric === true,
  ];
  const drawn = simpleLoop({ ...given, points: given.outline }, OUTLINE_KEYS, reader, tolerance);
  const isClockwise = areaOf(drawn) < 0;
  const outline = isClockwise ? drawn.map(reversed).toReversed() : drawn;
  if (axisymmetric) settleOnAxis(outline, reader, tolerance);
  const holes = holesOf(given.holes ?? [], reader, tolerance);
  const pieces = regionOf(outline, holes, reader, tolerance);
  const wet = new Set(pieces.map(({ hole }) => (hole === undefined ? -1 : holes[hole].entry)));
  const dry = holes.find(({ entry }) => !wet.has(entry));
  if (dry)
    reader.refuse(
      `holes.${dry.entry}`,
      'lies outside the fluid, at @. Move it within the outline and out of other holes, or remove it.',
      dry.centre,
    );

  const drives = drivesOf(given, outline, reader);
  const curves = withRoles(pieces, drives, axisymmetric);
  matchOpenings(curves, outline, drives.openings, reader);
  markSingular(curves, drives.walls);
  const lines = (given.lines ?? []).map(({ name, from, to }, n) => {
    const line = { name, from: reader.point(from), to: reader.point(to) };
    if (lengthOfCurve(line) === 0) reader.refuse(`lines.${n}.to`, 'is where the line starts. Move one end.', line.to);
    return line;
  });
  const [span, depth] = [given.span, given.depth].map((each) =>
    each === undefined ? undefined : reader.convert('length', each),
  );
  const holeNames = (given.holes ?? []).map(({ name }) => name);
  return {
    curves,
    ...boxRound(curves),
    holes,
    holeNames,
    openings: drives.openings,
    walls: drives.walls,
    lines,
    isClockwise,
    axisymmetric,
    span,
    depth,
  };
}

/** Those of the drives that are not zero. */
export const protocolsOf = ({ openings, walls }: Device): Protocol[] =>
  [...openings.filter(({ value }) => value !== 0), ...walls.filter(slides)].map(({ protocol }) => protocol);

export const isConstantly = (device: Device): boolean => protocolsOf(device).every((protocol) => protocol === CONSTANT);

/** For a solver of flows, which has nothing to do in a fluid at rest, and no answer where nothing holds the fluid back. */
export function requireDriven({ openings, walls, curves }: Device, reader: Reader): void {
  const pressures = openings.filter((each) => isPort(each) && each.given === 'pressure');
  const levels = new Set(
    pressures.map(({ value, protocol }) => (value === 0 ? '' : JSON.stringify([value, protocol]))),
  );
  const isPumped = openings.some((each) => each.value !== 0 && !pressures.includes(each));
  if (!isPumped && levels.size < 2 && !walls.some(slides))
    reader.refuse(
      'ports',
      'drive no flow. Give one port a flow rate and another a pressure, or give two different pressures; or let a wall slide.',
    );
  if (!curves.some(({ role }) => role === 'wall' || role === 'body'))
    reader.refuse('outline', 'has no wall or hole to hold the fluid back. Leave an edge a wall, or add a hole.');
}

/** The holes, as they are given, that meet a wall, an edge or each other. */
export function touchingHoles({ curves, holes }: Device): Set<number> {
  const mixed = loopsOf(curves).filter((loop) => loop.some(({ hole }) => hole !== loop[0].hole));
  return new Set(mixed.flat().flatMap(({ hole }) => (hole === undefined ? [] : holes[hole].entry)));
}

export const isSliding = ({ walls }: Device, { wall }: DeviceCurve): boolean =>
  wall !== undefined && slides(walls[wall]);
