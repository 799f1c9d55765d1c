/** What layers are made of: plain data in the study's units, which both painters draw. Colours run from 0 to 255. */
import type { Polyline } from '../../../engine/physics/geometry/drawing.ts';
import type { Pair } from '../../../engine/physics/geometry/plane.ts';
import type { Vector } from '../../../engine/study/run-record.ts';
import type { Grid } from '../fields/grid.ts';
import type { Cut, Raster, Rectangle } from '../space/cut.ts';
import type { Triangles } from '../space/triangles.ts';

/** One colour, or RGBA for each point. */
export type Ink = Vector | Uint8Array;

/** An image on a cut, in rows from the bottom. */
export interface ImagePart {
  kind: 'image';
  cut: Cut;
  raster: Raster;
  rgba: Uint8ClampedArray<ArrayBuffer>;
  /** Left to a finer image. */
  hole?: Rectangle;
  opacity: number;
}

export interface SurfacePart {
  kind: 'surface';
  points: Float32Array;
  normals: Float32Array;
  corners: Uint32Array;
  ink: Ink;
  /** Which sides of its triangles are seen. */
  sides: 'front' | 'back' | 'both';
  /** A matt surface keeps its colours nearly true. */
  finish: 'matt' | 'glossy';
  opacity: number;
  /** Fewer triangles, for while the picture moves. */
  draft?: Pick<SurfacePart, 'points' | 'normals' | 'corners' | 'ink'>;
}

export interface LinesPart {
  kind: 'lines';
  points: Float32Array;
  /** Each line ends before this point, and the next begins at it. */
  ends: Uint32Array;
  /** Null for whatever stands out from the slice or the background behind them. */
  ink: Ink | null;
  /** In CSS pixels. */
  width: number;
  opacity: number;
  heads?: 'along' | 'end';
  /** Whether they lie on a slice. */
  onCut?: boolean;
}

export interface BeadsPart {
  kind: 'beads';
  points: Float32Array;
  ink: Ink;
  /** Pairs of beads. */
  bonds: Uint32Array;
  bondInk: Ink;
  radius: number;
  /** The least radius, in CSS pixels. */
  leastPixels: number;
  /** Whether a faint copy shows through the fields that hide them. */
  showThrough: boolean;
  opacity: number;
}

/** A coloured mist. `depth` is the optical depth of its densest across the box's shortest side. */
export interface CloudPart extends Grid {
  kind: 'cloud';
  rgba: Uint8Array;
  depth: number;
}

/** What the plane of the 2D view cuts from solids. */
export interface SectionPart {
  kind: 'section';
  /** Each is closed, and filled by the even–odd rule unless it is `hollow`. */
  regions: { outlines: Pair[][]; hollow: boolean }[];
  /** Faces of the box, by their ends. */
  walls: Pair[][];
  fill: Vector;
  opacity: number;
}

export type Part = ImagePart | SurfacePart | LinesPart | BeadsPart | CloudPart | SectionPart;

export function linesPart(lines: Polyline[], look: Omit<LinesPart, 'kind' | 'points' | 'ends'>): LinesPart {
  let count = 0;
  const ends = Uint32Array.from(lines, ({ length }) => (count += length));
  const points = new Float32Array(3 * count);
  count = 0;
  for (const line of lines) for (const point of line) points.set(point, 3 * count++);
  return { kind: 'lines', points, ends, ...look };
}

export const packed = ({ points, normals, corners }: Triangles) => ({
  points: Float32Array.from(points),
  normals: Float32Array.from(normals),
  corners: Uint32Array.from(corners),
});

/** Calls `visit` with the first point of each line, and the one after its last. */
export function forEachLine({ ends }: LinesPart, visit: (first: number, end: number) => void): void {
  ends.forEach((end, line) => visit(line === 0 ? 0 : ends[line - 1], end));
}
