/** Parts in the 2D view, in CSS pixels. */
import { axesWithin, type Pair } from '../../../../engine/physics/geometry/plane.ts';
import { toPixel } from '../../camera/flat-camera.ts';
import { hexOf, inksOf } from '../../colours/inks.ts';
import { contrastFor, type Picture } from '../../picture.ts';
import { pathOf } from '../../space/sections.ts';
import { type BeadsPart, forEachLine, type Ink, type LinesPart, type SectionPart } from '../part.ts';

export type FlatPicture = Picture & Required<Pick<Picture, 'flat'>>;
type Pen = CanvasRenderingContext2D;

const [ARROW_PITCH, ARROW_LENGTH, WALL] = [170, 7, 3];

function pixelsOf(points: Float32Array, { flat }: FlatPicture): (point: number) => Pair {
  const [u, v] = axesWithin(flat.plane.axis);
  return (point) => toPixel(flat, [points[3 * point + u], points[3 * point + v]]);
}

/** One path for each colour, since a canvas strokes many lines at once far faster than one by one. */
class Paths {
  private readonly byColour = new Map<number, Path2D>();
  private readonly ink: Ink;

  constructor(ink: Ink) {
    this.ink = ink;
  }

  /** That of a point's colour. */
  at(point: number): Path2D {
    const [{ ink, byColour }, first] = [this, this.ink instanceof Uint8Array ? 4 * point : 0];
    const colour = (ink[first] << 16) | (ink[first + 1] << 8) | ink[first + 2];
    const path = byColour.get(colour) ?? new Path2D();
    byColour.set(colour, path);
    return path;
  }

  draw(pen: Pen, how: 'stroke' | 'fill'): void {
    for (const [colour, path] of this.byColour) {
      pen[`${how}Style`] = `#${colour.toString(16).padStart(6, '0')}`;
      pen[how](path);
    }
  }
}

/** Its middle is at `[x, y]`, and it reaches `half` of its length from there along `[dx, dy]`. */
function addArrowhead(heads: Path2D, [x, y]: Pair, [along, across]: Pair, half: number): void {
  const [dx, dy] = [along, across].map((part) => (part * half) / Math.hypot(along, across));
  heads.moveTo(x + dx, y + dy);
  heads.lineTo(x - dx - 0.7 * dy, y - dy + 0.7 * dx);
  heads.lineTo(x - dx + 0.7 * dy, y - dy - 0.7 * dx);
  heads.closePath();
}

export function drawLines(pen: Pen, part: LinesPart, picture: FlatPicture): void {
  const [pixelAt, ink] = [pixelsOf(part.points, picture), part.ink ?? contrastFor(part, picture)];
  const [lines, heads] = [new Paths(ink), new Paths(ink)];
  forEachLine(part, (first, end) => {
    const pixels = Array.from({ length: end - first }, (_, n) => pixelAt(first + n));
    const steps = pixels.slice(1).map(([x, y], n): Pair => [x - pixels[n][0], y - pixels[n][1]]);
    const length = steps.reduce((sum, step) => sum + Math.hypot(...step), 0);
    const pitch = length / Math.max(1, Math.round(length / ARROW_PITCH));
    let [toNextHead, path]: [number, Path2D?] = [
      part.heads === 'along' && length > 4 * ARROW_LENGTH ? pitch / 2 : Infinity,
    ];
    for (const [n, step] of steps.entries()) {
      if (path !== lines.at(first + n)) (path = lines.at(first + n)).moveTo(...pixels[n]);
      path?.lineTo(...pixels[n + 1]);
      if ((toNextHead -= Math.hypot(...step)) > 0) continue;
      toNextHead += pitch;
      addArrowhead(heads.at(first + n), pixels[n], step, (ARROW_LENGTH / 2) * Math.sqrt(part.width));
    }
    if (part.heads === 'end' && length > 0)
      addArrowhead(heads.at(first), pixels[1], steps[0], Math.min(0.3 * length, ARROW_LENGTH / 2));
  });
  Object.assign(pen, { lineWidth: part.width, lineJoin: 'round', lineCap: 'round' });
  lines.draw(pen, 'stroke');
  heads.draw(pen, 'fill');
}

export function drawBeads(
  pen: Pen,
  { points, ink, bonds, bondInk, radius, leastPixels }: BeadsPart,
  picture: FlatPicture,
): void {
  const [{ flat }, pixelAt] = [picture, pixelsOf(points, picture)];
  const scale = (flat.frame.width / (flat.high[0] - flat.low[0])) * Math.min(1, flat.stretch);
  const [discs, lines, pixels] = [new Paths(ink), new Paths(bondInk), Math.max(leastPixels, radius * scale)];
  for (let bond = 0; bond < bonds.length / 2; bond++) {
    lines.at(bond).moveTo(...pixelAt(bonds[2 * bond]));
    lines.at(bond).lineTo(...pixelAt(bonds[2 * bond + 1]));
  }
  for (let bead = 0; bead < points.length / 3; bead++) {
    const [x, y] = pixelAt(bead);
    discs.at(bead).moveTo(x + pixels, y);
    discs.at(bead).arc(x, y, pixels, 0, 2 * Math.PI);
  }
  Object.assign(pen, { lineWidth: Math.max(2, 0.8 * pixels), lineCap: 'round' });
  lines.draw(pen, 'stroke');
  discs.draw(pen, 'fill');
}

export function drawRegions(pen: Pen, { regions, fill }: SectionPart, { flat, dark }: FlatPicture): void {
  Object.assign(pen, { lineWidth: 1, fillStyle: hexOf(fill), strokeStyle: inksOf(dark).outline });
  for (const { outlines, hollow } of regions) {
    const path = new Path2D(pathOf(outlines, (point) => toPixel(flat, point)));
    if (!hollow) pen.fill(path, 'evenodd');
    pen.stroke(path);
  }
}

/** Just outside the frame, so that they hide no fluid. */
export function drawWalls(pen: Pen, { walls }: SectionPart, { flat, dark }: FlatPicture): void {
  const { left, top, width, height } = flat.frame;
  pen.fillStyle = inksOf(dark).outline;
  for (const [from, to] of walls) {
    const [x, y] = toPixel(flat, from).map(Math.round);
    if (from[1] === to[1] && (y === top || y === top + height))
      pen.fillRect(left, y === top ? y - WALL : y, width, WALL);
    if (from[0] === to[0] && (x === left || x === left + width))
      pen.fillRect(x === left ? x - WALL : x, top, WALL, height);
  }
}
