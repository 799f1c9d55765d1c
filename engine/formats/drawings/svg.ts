/** The paths and shapes of an SVG file, with y upwards. Its scripts, styles, entities and links to other files are never followed. */
import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { SVGPathData } from 'svg-pathdata';
import { unreadable } from '../../study/unreadable.ts';
import { textLines } from '../input-file.ts';
import {
  type Affine,
  composed,
  IDENTITY,
  mapped,
  Pen,
  type Point,
  pointOnArc,
  scaling,
  type Sheet,
  shifting,
  tally,
  turning,
} from './strokes.ts';

interface Element {
  name: string;
  attributes: Partial<Record<string, string>>;
  children: Element[];
}

/** In metres. A pixel says nothing of the true size. */
const UNITS: Partial<Record<string, number>> = { mm: 1e-3, cm: 0.01, in: 0.0254, pt: 0.0254 / 72, pc: 0.0254 / 6 };
const PIXEL = 0.0254 / 96;
const NOT_DRAWN = ['text', 'image', 'foreignObject'];
const DEEPEST = 100;

function elementsOf(nodes: Record<string, unknown>[]): Element[] {
  return nodes.flatMap(({ ':@': attributes = {}, ...rest }) =>
    Object.entries(rest).flatMap(([name, children]) =>
      Array.isArray(children)
        ? { name, attributes: attributes as Element['attributes'], children: elementsOf(children) }
        : [],
    ),
  );
}

function rootOf(bytes: Uint8Array): Element {
  // A document type can define entities, and has nothing else to say here.
  const text = textLines(bytes)
    .join('\n')
    .replace(/<!DOCTYPE[^[>]*(\[[^\]]*\])?\s*>/, '');
  const parser = new XMLParser({
    preserveOrder: true,
    ignoreAttributes: false,
    attributeNamePrefix: '',
    removeNSPrefix: true,
    processEntities: false,
  });
  let root: Element | undefined;
  try {
    if (XMLValidator.validate(text) === true) root = elementsOf(parser.parse(text)).find(({ name }) => name === 'svg');
  } catch {
    // It is refused below, like any other that holds no drawing.
  }
  return root ?? unreadable('It is not a whole SVG file. Save it again, as plain SVG.');
}

const numbersOf = (text = ''): number[] => (text.match(/[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?/gi) ?? []).map(Number);
const unitOf = (text = ''): number | undefined => UNITS[text.trim().slice(-2)];

function transformOf(text = ''): Affine {
  const maps = [...text.matchAll(/(\w+)\s*\(([^)]*)\)/g)].map(([, name, given]): Affine => {
    const numbers = numbersOf(given);
    const [a, b = name === 'scale' ? a : 0, c = 0] = numbers;
    const angle = (a * Math.PI) / 180;
    if (name === 'matrix' && numbers.length === 6) return numbers;
    if (name === 'translate') return shifting(a, b);
    if (name === 'scale') return scaling(a, b);
    if (name === 'rotate') return composed(shifting(b, c), turning(angle), shifting(-b, -c));
    if (name === 'skewX' || name === 'skewY') return IDENTITY.with(name === 'skewX' ? 2 : 1, Math.tan(angle));
    return unreadable(`Its transform "${name.slice(0, 20)}" cannot be read. Save it again, as plain SVG.`);
  });
  return composed(...maps);
}

/** Each shape as the path that it stands for. */
function pathOf({ name, attributes }: Element): string | undefined {
  const length = (key: string, absent = 0) => {
    if (attributes[key]?.includes('%'))
      unreadable(`A ${name} has its ${key} as a percentage. Turn its objects into paths, and save it again.`);
    return (numbersOf(attributes[key]).at(0) ?? absent) * ((unitOf(attributes[key]) ?? PIXEL) / PIXEL);
  };
  if (name === 'path') return attributes.d;
  if (name === 'line') return `M${length('x1')} ${length('y1')}L${length('x2')} ${length('y2')}`;
  if (name === 'polyline' || name === 'polygon')
    return attributes.points && `M${attributes.points}${name === 'polygon' ? 'Z' : ''}`;
  if (name === 'circle' || name === 'ellipse') {
    const [x, y, a, b] = [length('cx'), length('cy'), length('rx', length('r')), length('ry', length('r'))];
    return `M${x - a} ${y}A${a} ${b} 0 0 0 ${x + a} ${y}A${a} ${b} 0 0 0 ${x - a} ${y}`;
  }
  if (name !== 'rect') return undefined;
  const [x, y, width, height] = ['x', 'y', 'width', 'height'].map((key) => length(key));
  const [a, b] = [Math.min(length('rx', length('ry')), width / 2), Math.min(length('ry', length('rx')), height / 2)];
  const corner = (toX: number, toY: number) => `A${a} ${b} 0 0 1 ${toX} ${toY}`;
  const [right, bottom] = [x + width, y + height];
  return `M${x + a} ${y}H${right - a}${corner(right, y + b)}V${bottom - b}${corner(right - a, bottom)}H${x + a}${corner(x, bottom - b)}V${y + b}${corner(x + a, y)}`;
}

/** It is a circular one where the ellipse is squeezed to a circle. */
function drawArc(
  pen: Pen,
  from: Point,
  to: Point,
  arc: { rX: number; rY: number; xRot: number; lArcFlag: number; sweepFlag: number },
): void {
  const [a, b, tilt] = [Math.abs(arc.rX), Math.abs(arc.rY), (arc.xRot * Math.PI) / 180];
  if (a === 0 || b === 0 || (from[0] === to[0] && from[1] === to[1])) return pen.segment(from, to);
  const [u, v] = mapped(composed(scaling(1 / a, 1 / b), turning(-tilt)), [to[0] - from[0], to[1] - from[1]]);
  const half = Math.hypot(u, v) / 2;
  const short = half > 1 - 1e-12 ? Math.PI : 2 * Math.asin(half);
  const angle = (arc.sweepFlag ? 1 : -1) * (arc.lArcFlag ? 2 * Math.PI - short : short);
  if (a === b) return pen.segment(from, to, angle);
  const back = composed(shifting(...from), turning(tilt), scaling(a, b));
  pen.curve((share) => (share === 1 ? to : mapped(back, pointOnArc({ from: [0, 0], to: [u, v], angle }, share))));
}

function commandsOf(path: string) {
  try {
    return new SVGPathData(path).toAbs().normalizeST().qtToC().commands;
  } catch {
    return unreadable(`Its path "${path.slice(0, 30)}…" cannot be read. Save it again, as plain SVG.`);
  }
}

function drawPath(pen: Pen, path: string, layer: string, map: Affine): void {
  let [start, from]: Point[] = [
    [0, 0],
    [0, 0],
  ];
  for (const [n, command] of commandsOf(path).entries()) {
    const isClosing = command.type === SVGPathData.CLOSE_PATH;
    const to: Point = isClosing ? start : ['x' in command ? command.x : from[0], 'y' in command ? command.y : from[1]];
    if (command.type === SVGPathData.MOVE_TO || n === 0) {
      pen.begin(layer, map);
      start = to;
    } else if (command.type === SVGPathData.ARC) drawArc(pen, from, to, command);
    else if (command.type === SVGPathData.CURVE_TO) {
      const points = [from, [command.x1, command.y1], [command.x2, command.y2], to];
      pen.curve((t) => {
        const weights = [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t ** 3];
        return [0, 1].map((axis) => points.reduce((sum, point, k) => sum + weights[k] * point[axis], 0)) as Point;
      });
    } else pen.segment(from, to);
    from = to;
  }
}

export function readSvg(bytes: Uint8Array): Sheet {
  const [root, pen, skipped, byId] = [rootOf(bytes), new Pen(), [] as string[], new Map<string, Element>()];
  const list = (element: Element) => {
    if (element.attributes.id) byId.set(`#${element.attributes.id}`, element);
    for (const child of element.children) list(child);
  };
  list(root);

  function draw(element: Element, layer: string, outer: Affine, depth: number): void {
    const { name, attributes, children } = element;
    if (depth > DEEPEST) unreadable('One of its parts holds itself. Repair the drawing.');
    if (attributes.display === 'none' || /display\s*:\s*none/.test(attributes.style ?? '')) return;
    const [map, path] = [composed(outer, transformOf(attributes.transform)), pathOf(element)];
    const [used, [x = 0], [y = 0]] = [
      byId.get(attributes.href ?? ''),
      numbersOf(attributes.x),
      numbersOf(attributes.y),
    ];
    pen.spend();
    if (path) drawPath(pen, path, layer, map);
    else if (name === 'use' && used && !used.attributes.viewBox)
      draw(used.name === 'symbol' ? { ...used, name: 'g' } : used, layer, composed(map, shifting(x, y)), depth + 1);
    else if (name === 'use' || name === 'svg' || NOT_DRAWN.includes(name)) skipped.push(name);
    else if (name === 'g' || name === 'a') for (const child of children) draw(child, layer, map, depth + 1);
  }

  const [, top = 0, boxWidth, boxHeight] = numbersOf(root.attributes.viewBox);
  const [[width], [height = 0]] = [numbersOf(root.attributes.width), numbersOf(root.attributes.height)];
  const upright = composed(shifting(0, boxHeight === undefined ? height : top + boxHeight), scaling(1, -1));
  for (const child of root.children)
    draw(child, (child.name === 'g' && (child.attributes.label ?? child.attributes.id)) || 'drawing', upright, 0);
  const [across, up] = [unitOf(root.attributes.width), unitOf(root.attributes.height)];
  const unit =
    across &&
    (boxWidth > 0
      ? Math.min((across * width) / boxWidth, up && boxHeight > 0 ? (up * height) / boxHeight : Infinity)
      : PIXEL);
  return { strokes: pen.strokes, unit, notes: skipped.length > 0 ? [`Left out: ${tally(skipped)}.`] : [] };
}
