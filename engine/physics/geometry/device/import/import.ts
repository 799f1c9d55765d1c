/** The outline and the holes of a device, from a drawing or a fluid volume. */
import { readDxf } from '../../../../formats/drawings/dxf.ts';
import type { Sheet } from '../../../../formats/drawings/strokes.ts';
import { readSvg } from '../../../../formats/drawings/svg.ts';
import { readVolume, type Section } from '../../../../formats/drawings/volume.ts';
import { rounded } from '../../../../study/problem.ts';
import { requireReadableSize, Unreadable, unreadable } from '../../../../study/unreadable.ts';
import { areaOf, boxRound, type Curve, distanceBetween, lengthOfCurve } from '../../outline.ts';
import type { Pair } from '../../plane.ts';
import type { PlainDevice, PlainLoop } from '../plain.ts';
import { MOST } from '../schema.ts';
import { circleOf, type Figures, figuresOf } from './figures.ts';
import { type Joined, joined, placeText } from './join.ts';

export interface ImportedDevice {
  /** Those that hold any line, and those that were read. */
  layers: string[];
  chosen: string[];
  /** In metres: what 1 stands for, if the file says. */
  unit?: number;
  notes: string[];
  /** In the file's own numbers. Where the chosen layers hold none, `fault` says why. */
  device?: PlainDevice;
  fault?: string;
}

const READERS: Partial<Record<string, (bytes: Uint8Array) => Sheet | Section>> = {
  dxf: readDxf,
  svg: readSvg,
  stl: readVolume,
};

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

function plainLoop(loop: Curve[]): PlainLoop {
  const arcs = loop.flatMap(({ arc }, n) =>
    arc ? { edge: n + 1, angleDegrees: Number(((180 * arc.angle) / Math.PI).toFixed(8)) } : [],
  );
  return { points: loop.map(({ from }) => from), ...(arcs.length > 0 && { arcs }) };
}

/** Coordinates that differ only by rounding become one, so that a face that is square to an axis is exactly so. */
function squaredUp(points: Pair[], tolerance: number): Pair[] {
  const [xs, ys] = [0, 1].map((axis) => {
    const common = new Map<number, number>();
    let last = -Infinity;
    for (const value of points.map((point) => point[axis]).toSorted((a, b) => a - b)) {
      if (value - last > tolerance) last = Math.abs(value) < tolerance ? 0 : value;
      common.set(value, last);
    }
    return common;
  });
  return points.map(([x, y]) => [xs.get(x) ?? x, ys.get(y) ?? y]);
}

function notesOf({ gaps, loose }: Joined): string[] {
  const widest = gaps.reduce((most, gap) => (gap.width > most.width ? gap : most), gaps[0]);
  return [
    ...(gaps.length > 0
      ? [
          `Closed ${counted(gaps.length, 'small gap')}. The widest was ${rounded(widest.width)}, at ${placeText(widest.place)}.`,
        ]
      : []),
    ...(loose
      ? [
          `Left out ${counted(loose.count, 'line')} that no closed figure has, such as one that ends at ${placeText(loose.place)}.`,
        ]
      : []),
  ];
}

function deviceIn(
  sheet: Sheet | Section,
  chosen: string[],
  isVolume: boolean,
): Pick<ImportedDevice, 'device' | 'fault' | 'notes'> {
  const strokes = sheet.strokes
    .filter(({ layer, segments }) => segments.length > 0 && chosen.includes(layer))
    .map(({ segments }) => segments);
  if (strokes.length === 0) return { notes: [], fault: 'No layer is chosen. Choose those that hold the channels.' };
  const { low, high } = boxRound(strokes.flat());
  const size = distanceBetween(low, high);
  let [all, figures]: [Joined?, Figures?] = [];
  try {
    all = joined(strokes, size);
    const loops = all.loops.filter((loop) => loop.length > 1 && Math.abs(areaOf(loop)) > (1e-6 * size) ** 2);
    if (loops.length > 0) figures = figuresOf(loops, 1e-8 * size);
  } catch (error) {
    if (error instanceof Unreadable) return { notes: [], fault: error.message };
    throw error;
  }
  // What is left of an open outline is a pillar, which must not pass for the device.
  if (!figures || (all.loose?.length ?? 0) > figures.outline.reduce((sum, curve) => sum + lengthOfCurve(curve), 0))
    return {
      notes: [],
      fault: all.loose
        ? `Its outline is open at ${placeText(all.loose.place)}, by more than a small gap. Close it there, or choose other layers.`
        : 'Its lines enclose nothing. Choose other layers.',
    };
  const circles = figures.holes.map(circleOf);
  const holes = figures.holes.map((loop, n) => {
    const circle = circles[n];
    return circle
      ? { type: 'circle' as const, center: circle.centre, radius: circle.radius }
      : { type: 'polygon' as const, ...plainLoop(loop) };
  });
  const points = holes.reduce((sum, hole) => sum + (hole.type === 'polygon' ? hole.points.length : 0), 0);
  if (holes.length > MOST.holes || Math.max(points, figures.outline.length) > MOST.points)
    return {
      notes: [],
      fault: `It has more than ${MOST.holes} holes or ${MOST.points} points. Save a part of it, or one periodic cell.`,
    };
  const faceted = circles.filter((circle) => circle?.isFaceted).length;
  const notes = [
    ...notesOf(all),
    ...(figures.isUnion ? ['Figures that overlap or touch were joined into one outline.'] : []),
    ...(figures.others > 0
      ? [`Left out ${counted(figures.others, 'other figure')}, beside the largest or within its holes.`]
      : []),
    ...(faceted > 0 ? [`Took ${counted(faceted, 'many-sided hole')} for the circle through the corners.`] : []),
  ];
  const [{ points: corners, arcs }, depth] = [plainLoop(figures.outline), 'depth' in sheet ? sheet.depth : undefined];
  const outline = isVolume ? squaredUp(corners, 1e-6 * size) : corners;
  const shape = !isVolume ? {} : depth === undefined ? { axisymmetric: true } : { span: depth };
  return { notes, device: { outline, ...(arcs && { arcs }), ...(holes.length > 0 && { holes }), ...shape } };
}

/** From the given `layers`, or all. Throws Unreadable for a file that is no drawing. */
export function importDevice(bytes: Uint8Array, name: string, layers?: string[]): ImportedDevice {
  requireReadableSize(bytes.length);
  const format = /\.(dxf|svg|stl)$/i.exec(name)?.[1].toLowerCase() ?? '';
  const sheet = (
    READERS[format] ?? unreadable('Its name ends in none of .dxf, .svg and .stl. Save it as one of those.')
  )(bytes);
  const all = [...new Set(sheet.strokes.flatMap(({ layer, segments }) => (segments.length > 0 ? layer : [])))];
  if (all.length === 0)
    unreadable(
      `It holds no lines, arcs or polylines. ${sheet.notes.join(' ')} Save its outlines as those.`.replace('  ', ' '),
    );
  const unknown = layers?.find((layer) => !all.includes(layer));
  if (unknown !== undefined)
    unreadable(
      `It has nothing on a layer "${unknown}". Choose among ${all
        .slice(0, 20)
        .map((layer) => `"${layer}"`)
        .join(', ')}.`,
    );
  const { notes, ...found } = deviceIn(sheet, layers ?? all, format === 'stl');
  return { layers: all, chosen: layers ?? all, unit: sheet.unit, notes: [...sheet.notes, ...notes], ...found };
}
