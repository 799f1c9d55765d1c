/** What a plane cuts from the walls, obstacles and markers of a scene, in the plane's coordinates. */
import type { Scene, Shape } from '../../engine/study/run-record.ts';
import { meshOutlines } from './mesh-geometry.ts';
import { axesWithin, pairOf, within, type Pair, type Plane } from './plane.ts';
import { placeObstacle, type Obstacle } from './shape-geometry.ts';

export interface Region {
  /** Closed, and filled by the even–odd rule. */
  outlines: Pair[][];
  /** Whether the solid is the same in every parallel plane. */
  through: boolean;
}

const rectangle = ([u0, v0]: Pair, [u1, v1]: Pair): Pair[] => [
  [u0, v0],
  [u1, v0],
  [u1, v1],
  [u0, v1],
];

const circle = ([u, v]: Pair, radius: number): Pair[] =>
  Array.from({ length: 180 }, (_, step) => {
    const angle = (step * Math.PI) / 90;
    return [u + radius * Math.cos(angle), v + radius * Math.sin(angle)];
  });

const halfChord = (radius: number, offset: number): number => Math.sqrt(Math.max(0, radius ** 2 - offset ** 2));

function obstacleRegions(scene: Scene, obstacle: Obstacle, { axis, coordinate }: Plane): Region[] {
  const longest = Math.max(...scene.size);
  const placed = placeObstacle(scene, obstacle);
  const sides = placed.sides.map((side) => side * longest);
  return placed.centres.flatMap((inScene) => {
    const centre = inScene.map((place) => place * longest);
    const [middle, offset] = [within(axis, centre), coordinate - centre[axis]];
    if (Math.abs(offset) > sides[axis] / 2) return [];
    if (obstacle.type === 'sphere')
      return { outlines: [circle(middle, halfChord(obstacle.radius, offset))], through: false };
    if (obstacle.type === 'mesh')
      return { outlines: meshOutlines(obstacle, sides, centre, { axis, coordinate }), through: false };
    const through = sides[axis] >= scene.size[axis] * (1 - 1e-9);
    if (obstacle.type === 'cylinder' && obstacle.axis === axis)
      return { outlines: [circle(middle, obstacle.radius)], through };
    const half = axesWithin(axis).map((other) =>
      obstacle.type === 'cylinder' && other !== obstacle.axis ? halfChord(obstacle.radius, offset) : sides[other] / 2,
    );
    const corner = (sign: number) => pairOf((side) => middle[side] + sign * half[side]);
    return { outlines: [rectangle(corner(-1), corner(1))], through: through && obstacle.type === 'box' };
  });
}

function tubeRegion({ size }: Scene, radius: number, { axis, coordinate }: Plane): Region {
  const [width, height] = within(axis, size);
  const half = halfChord(radius, coordinate - size[axis] / 2);
  const bore =
    axis === 0
      ? circle([width / 2, height / 2], radius)
      : rectangle([0, height / 2 - half], [width, height / 2 + half]);
  return { outlines: [rectangle([0, 0], [width, height]), bore], through: axis === 0 };
}

function prismRegions({ size }: Scene, outline: Pair[], { axis, coordinate }: Plane): Region[] {
  if (axis === 2) return [{ outlines: [outline], through: true }];
  const crossings = outline
    .flatMap((from, index) => {
      const to = outline[(index + 1) % outline.length];
      if (from[axis] <= coordinate === to[axis] <= coordinate) return [];
      return from[1 - axis] + ((coordinate - from[axis]) / (to[axis] - from[axis])) * (to[1 - axis] - from[1 - axis]);
    })
    .toSorted((a, b) => a - b);
  const corner = (place: number, z: number) => within(axis, [place, place, z]);
  return Array.from({ length: crossings.length / 2 }, (_, pair) => ({
    outlines: [rectangle(corner(crossings[2 * pair], 0), corner(crossings[2 * pair + 1], size[2]))],
    through: false,
  }));
}

/** Regions may reach beyond the box. */
export const solidRegions = (scene: Scene, plane: Plane): Region[] =>
  scene.shapes.flatMap((shape: Shape) => {
    if (shape.type === 'wall') return [];
    if (shape.type === 'tube') return tubeRegion(scene, shape.radius, plane);
    if (shape.type === 'prism') return prismRegions(scene, shape.outline, plane);
    return obstacleRegions(scene, shape, plane);
  });

export const wallLines = ({ shapes, size }: Scene, { axis }: Plane): [Pair, Pair][] =>
  shapes.flatMap((shape): [Pair, Pair][] => {
    if (shape.type !== 'wall' || shape.axis === axis) return [];
    const place = shape.side === 'high' ? size[shape.axis] : 0;
    return [[within(axis, [0, 0, 0].with(shape.axis, place)), within(axis, size.with(shape.axis, place))]];
  });

/** The markers within two of their radii of the plane; all of them in a planar scene. */
export function markersNear({ markers, planar }: Scene, { axis, coordinate }: Plane): Pair[] {
  if (!markers) return [];
  const near: Pair[] = [];
  for (let at = 0; at < markers.positions.length; at += 3) {
    if (planar || Math.abs(markers.positions[at + axis] - coordinate) <= 2 * markers.radius)
      near.push(within(axis, markers.positions.slice(at, at + 3)));
  }
  return near;
}

/** Closed outlines as the text of an SVG path. */
export const pathOf = (outlines: Pair[][], toPixel: (point: Pair) => Pair): string =>
  outlines
    .map((outline) => `M${outline.map((point) => toPixel(point).map((pixel) => pixel.toFixed(2))).join('L')}Z`)
    .join('');
