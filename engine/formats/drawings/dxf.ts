/** The lines, arcs and curves of a text DXF file, with its blocks put where they are inserted. */
import DxfParser, {
  type IArcEntity,
  type IDxf,
  type IEllipseEntity,
  type IEntity,
  type IInsertEntity,
  type ILineEntity,
  type ILwpolylineEntity,
  type IPoint,
  type IPolylineEntity,
  type ISplineEntity,
} from 'dxf-parser';
import { unreadable } from '../../study/unreadable.ts';
import { textLines } from '../input-file.ts';
import {
  type Affine,
  composed,
  IDENTITY,
  Pen,
  type Point,
  scaling,
  type Sheet,
  shifting,
  tally,
  turning,
} from './strokes.ts';

/** In metres, by the value of $INSUNITS. */
const UNITS: Partial<Record<number, number>> = {
  1: 0.0254,
  2: 0.3048,
  4: 1e-3,
  5: 0.01,
  6: 1,
  8: 2.54e-8,
  9: 2.54e-5,
  11: 1e-10,
  12: 1e-9,
  13: 1e-6,
  14: 0.1,
};
const READ = new Set([
  'LINE',
  'ARC',
  'CIRCLE',
  'LWPOLYLINE',
  'POLYLINE',
  'VERTEX',
  'SEQEND',
  'ELLIPSE',
  'SPLINE',
  'INSERT',
  'BLOCK',
  'ENDBLK',
]);
const DEEPEST = 32;

/** As far as it is given: the parser leaves out what a file does. */
type Given<Entity> = Partial<Entity> & IEntity;

const pointOf = (point?: IPoint): Point => [point?.x ?? NaN, point?.y ?? NaN];

/** Seen from below, as a program leaves what it has mirrored, an entity's own x runs the other way. */
const facing = (z = 1): Affine => scaling(z < 0 ? -1 : 1, 1);

/** De Boor's algorithm, on the span of the knots that starts at `span`. */
function splineAt(points: Point[], knots: number[], degree: number, span: number, at: number): Point {
  const blend = points.slice(span - degree, span + 1);
  for (let level = 1; level <= degree; level++) {
    for (let n = degree; n >= level; n--) {
      const [low, high] = [knots[span - degree + n], knots[span + 1 + n - level]];
      const [share, a, b] = [(at - low) / (high - low), blend[n - 1], blend[n]];
      blend[n] = [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])];
    }
  }
  return blend[degree];
}

class Plotter {
  readonly pen = new Pen();
  readonly skipped: string[] = [];
  widePaths = 0;
  private readonly blocks: IDxf['blocks'];

  constructor(blocks: IDxf['blocks'] = {}) {
    this.blocks = blocks;
  }

  private polyline(
    entity: Given<ILwpolylineEntity & Pick<IPolylineEntity, 'extrusionDirection'>>,
    layer: string,
    map: Affine,
  ): void {
    const { vertices = [], shape, width = 0 } = entity;
    if (width > 0 || vertices.some(({ startWidth }) => startWidth > 0)) this.widePaths++;
    this.pen.begin(layer, composed(map, facing(entity.extrusionDirectionZ ?? entity.extrusionDirection?.z)));
    for (const [n, vertex] of vertices.slice(0, shape ? undefined : -1).entries())
      this.pen.segment(pointOf(vertex), pointOf(vertices[(n + 1) % vertices.length]), 4 * Math.atan(vertex.bulge || 0));
  }

  private ellipse(
    { center, majorAxisEndPoint, axisRatio = 1, startAngle = 0, endAngle = 2 * Math.PI }: Given<IEllipseEntity>,
    layer: string,
    map: Affine,
  ): void {
    const [u, v] = pointOf(majorAxisEndPoint);
    this.pen.begin(layer, composed(map, [u, v, -axisRatio * v, axisRatio * u, ...pointOf(center)]));
    this.pen.arc([0, 0], 1, startAngle, turnBetween(startAngle, endAngle));
  }

  private spline(
    { controlPoints = [], knotValues: knots = [], degreeOfSplineCurve: degree = 3, rational }: Given<ISplineEntity>,
    layer: string,
    map: Affine,
  ): void {
    if (rational || degree > 10 || controlPoints.length <= degree || knots.length !== controlPoints.length + degree + 1)
      return void this.skipped.push('SPLINE with weights or without control points');
    const points = controlPoints.map(pointOf);
    this.pen.begin(layer, map);
    for (let span = degree; span < points.length; span++)
      if (knots[span + 1] > knots[span])
        this.pen.curve((share) =>
          splineAt(points, knots, degree, span, knots[span] + share * (knots[span + 1] - knots[span])),
        );
  }

  private insert(entity: Given<IInsertEntity>, layer: string, map: Affine, depth: number): void {
    const {
      name = '',
      xScale = 1,
      yScale = 1,
      rotation = 0,
      columnCount,
      rowCount,
      columnSpacing = 0,
      rowSpacing = 0,
    } = entity;
    if (!Object.hasOwn(this.blocks, name)) return void this.skipped.push('INSERT of a block that is in another file');
    if (depth > DEEPEST) unreadable(`Its block "${name.slice(0, 40)}" holds itself. Repair the drawing.`);
    const [{ entities = [], position }, columns] = [
      this.blocks[name] as Partial<IDxf['blocks'][string]>,
      Math.max(1, columnCount ?? 1),
    ];
    const base = position ? pointOf(position) : [0, 0];
    const placed = composed(
      map,
      facing(entity.extrusionDirection?.z),
      shifting(...pointOf(entity.position)),
      turning((rotation * Math.PI) / 180),
    );
    for (let n = 0; n < columns * Math.max(1, rowCount ?? 1); n++) {
      const copy = composed(
        placed,
        shifting((n % columns) * columnSpacing, Math.floor(n / columns) * rowSpacing),
        scaling(xScale, yScale),
        shifting(-base[0], -base[1]),
      );
      this.pen.spend();
      for (const each of entities) this.plot(each, layer, copy, depth + 1);
    }
  }

  /** What a block has on layer 0 takes the layer on which it is inserted. */
  plot(entity: IEntity, outer: string, map: Affine, depth: number): void {
    const layer = !entity.layer || entity.layer === '0' ? outer : entity.layer;
    if (entity.inPaperSpace) return;
    if (entity.type === 'LINE') {
      const { vertices = [] } = entity as Given<ILineEntity>;
      this.pen.begin(layer, map);
      this.pen.segment(pointOf(vertices[0]), pointOf(vertices[1]));
    } else if (entity.type === 'ARC') {
      const { center, radius = NaN, startAngle = 0, endAngle = 0, extrusionDirectionZ } = entity as Given<IArcEntity>;
      this.pen.begin(layer, composed(map, facing(extrusionDirectionZ)));
      this.pen.arc(pointOf(center), radius, startAngle, turnBetween(startAngle, endAngle));
    } else if (entity.type.endsWith('POLYLINE')) this.polyline(entity, layer, map);
    else if (entity.type === 'ELLIPSE') this.ellipse(entity, layer, map);
    else if (entity.type === 'SPLINE') this.spline(entity, layer, map);
    else if (entity.type === 'INSERT') this.insert(entity, layer, map, depth);
  }
}

/** Anticlockwise, and a whole turn where the two are one. */
function turnBetween(start: number, end: number): number {
  const turn = (((end - start) % (2 * Math.PI)) + 2 * Math.PI) % (2 * Math.PI);
  return turn < 1e-9 ? 2 * Math.PI : turn;
}

function parsed(lines: string[]): Partial<IDxf> {
  try {
    return new DxfParser().parseSync(lines.join('\n')) ?? {};
  } catch {
    return unreadable('It is not a whole DXF file. Save it again, as text DXF.');
  }
}

export function readDxf(bytes: Uint8Array): Sheet {
  if (new TextDecoder().decode(bytes.subarray(0, 18)) === 'AutoCAD Binary DXF')
    unreadable('It is a binary DXF file. Save it as text DXF.');
  const [lines, skipped] = [textLines(bytes), [] as string[]];
  for (let n = 0, section = ''; n + 1 < lines.length; n += 2) {
    const [code, value] = [lines[n].trim(), lines[n + 1].trim()];
    if (code === '0' && value.endsWith('SEC')) section = '';
    else if (code === '0' && value === 'SECTION') section = lines.at(n + 3)?.trim() ?? '';
    else if (code === '0' && ['ENTITIES', 'BLOCKS'].includes(section) && !READ.has(value)) skipped.push(value);
    // The parser reads which way an arc faces, and not a circle.
    if (code === '0' && value === 'CIRCLE') lines[n + 1] = 'ARC';
  }
  const { entities = [], blocks, header } = parsed(lines);
  const plotter = new Plotter(blocks);
  for (const entity of entities) plotter.plot(entity, '0', IDENTITY, 0);
  const left = [...skipped, ...plotter.skipped];
  const notes = [
    ...(left.length > 0 ? [`Left out: ${tally(left)}.`] : []),
    ...(plotter.widePaths > 0
      ? [
          `${plotter.widePaths} of its polylines have a width, and only their centre lines are read. Turn paths into polygons before you save.`,
        ]
      : []),
  ];
  return { strokes: plotter.pen.strokes, unit: UNITS[Number(header?.$INSUNITS)], notes };
}
