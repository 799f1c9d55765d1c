/** The walls of a geometry in its mid-plane, as points about a cell apart, and what else its results need. In cells. */
import type { Scale } from '../../../study/scale.ts';
import { wallsOfDevice } from '../device/plan.ts';
import type { GriddedGeometry } from '../geometry/blueprints.ts';
import type { Domain } from '../geometry/domain.ts';
import type { Slit } from '../results/couette.ts';

export interface WallPoint {
  distance: number;
  /** From the middle of the box, or of a bead. */
  place: number[];
  tangent: number[];
  /** Whether it is on a side of the box, and not on an immersed solid. */
  onSide: boolean;
  /** Of a wall that slides. */
  velocity?: number[];
}

export interface Outline {
  /** The fluid is on the left of a wall whose `hand` is 1, and on the right of one whose hand is −1. */
  walls: { name: string; label?: string; hand: number; points: WallPoint[] }[];
  sharpCorner?: boolean;
  slit?: Omit<Slit, 'flowRate'>;
  /** Of a cylinder. */
  diameter?: number;
}

/** In cells. On a smaller radius the shear at the wall comes out over 4% too low, and a bead's is not reported. */
export const RESOLVED_RADIUS = 12 - 1e-6;

interface Piece {
  length: number;
  onSide?: boolean;
  at(share: number): Pick<WallPoint, 'place' | 'tangent'>;
}

function line(from: number[], to: number[], onSide = false): Piece {
  const run = to.map((part, axis) => part - from[axis]);
  const length = Math.hypot(...run);
  const tangent = run.map((part) => part / length);
  return { length, onSide, at: (share) => ({ place: from.map((part, axis) => part + share * run[axis]), tangent }) };
}

/** Its start and its turn are in half turns, anticlockwise from x. */
const arc = ([x, y]: number[], radius: number, start: number, turn: number): Piece => ({
  length: Math.PI * radius * Math.abs(turn),
  at(share) {
    const [cosine, sine] = [Math.cos, Math.sin].map((part) => part(Math.PI * (start + share * turn)));
    return {
      place: [x + radius * cosine, y + radius * sine],
      tangent: [-sine * Math.sign(turn), cosine * Math.sign(turn)],
    };
  },
});

function pointsOf(pieces: Piece[]): WallPoint[] {
  let start = 0;
  return pieces.flatMap((piece) => {
    const { length, onSide = false } = piece;
    const [from, count] = [start, Math.ceil(length - 1e-6)];
    start += length;
    return Array.from({ length: count }, (_, n) => (n + 0.5) / count).map((share) => ({
      distance: from + share * length,
      onSide,
      ...piece.at(share),
    }));
  });
}

const reflected = (points: WallPoint[], [x, y]: number[]): WallPoint[] =>
  points.map(({ place, tangent, ...rest }) => ({
    ...rest,
    place: [x * place[0], y * place[1]],
    tangent: [x * tangent[0], y * tangent[1]],
  }));

/** A wall below the middle, and its image above it, which an inclined channel has in its own axes. */
const pairOf = (points: WallPoint[]): Outline['walls'] => [
  { name: 'lower', hand: 1, points },
  { name: 'upper', hand: -1, points: reflected(points, [1, -1]) },
];

function turnedTo([c, s]: number[], { points, ...wall }: Outline['walls'][number]) {
  const turn = ([x, y]: number[]) => [c * x - s * y, s * x + c * y];
  return {
    ...wall,
    points: points.map((point) => ({ ...point, place: turn(point.place), tangent: turn(point.tangent) })),
  };
}

/** Walls run with the flow: a cylinder's over its top first, and a bead's from its front. A body from a file has none. */
export function outlineOf(geometry: GriddedGeometry, { cells, incline, length, drawn }: Domain, scale: Scale): Outline {
  const [end, side] = [cells[0] / 2, cells[1] / 2];
  const duct = () => pairOf(pointsOf([line([-end, -side], [end, -side], true)]));
  switch (geometry.type) {
    case 'bead':
      if (length < RESOLVED_RADIUS) return { walls: [] };
      return { walls: [{ name: 'bead', hand: -1, points: pointsOf([arc([0, 0], length, 0, 1)]) }] };
    case 'device':
      return drawn ? wallsOfDevice(drawn, cells) : { walls: [] };
    case 'bead-pair':
    case 'body':
      return { walls: [] };
    case 'channel': {
      if (!incline) return { walls: duct() };
      const half = Math.hypot(end, side);
      const walls = pairOf(pointsOf([line([-half, -length], [half, -length])]));
      return { walls: walls.map((wall) => turnedTo(incline.heading, wall)) };
    }
    case 'cylinder': {
      const cylinder = { name: 'cylinder', hand: 1, points: pointsOf([arc([0, 0], length, 1, -2)]) };
      return { walls: [...duct(), cylinder], diameter: 2 * length };
    }
    case 'contraction': {
      const [depth, r] = [geometry.depth, geometry.cornerRadius ?? 0].map((each) => scale.toSolver('length', each));
      const [x, y] = [depth / 2, -length];
      const points = pointsOf([
        line([-end, -side], [-x, -side], true),
        line([-x, -side], [-x, y - r]),
        arc([r - x, y - r], r, 1, -0.5),
        line([r - x, y], [x - r, y]),
        arc([x - r, y - r], r, 0.5, -0.5),
        line([x, y - r], [x, -side]),
        line([x, -side], [end, -side], true),
      ]);
      const slit = { length: cells[0], width: cells[1], gap: 2 * length, depth };
      return { walls: pairOf(points), sharpCorner: r === 0, slit };
    }
    case 'cross-slot': {
      const r = scale.toSolver('length', geometry.cornerRadius ?? 0);
      const [edge, centre] = [-length, -length - r];
      const points = pointsOf([
        line([-end, edge], [centre, edge]),
        arc([centre, centre], r, 0.5, -0.5),
        line([edge, centre], [edge, -end]),
      ]);
      const walls = [1, -1].flatMap((x) =>
        [1, -1].map((y) => ({
          name: `${y > 0 ? 'lower' : 'upper'}-${x > 0 ? 'left' : 'right'}`,
          hand: x * y,
          points: reflected(points, [x, y]),
        })),
      );
      return { walls, sharpCorner: r === 0 };
    }
  }
}
