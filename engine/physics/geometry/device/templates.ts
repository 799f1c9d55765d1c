/** The usual devices, each from a few dimensions. A new one is one entry here. */
import { turnBetween } from '../outline.ts';
import { type Pair, rectangle } from '../plane.ts';
import type { PlainDevice } from './plain.ts';

export interface TemplateDimension {
  label: string;
  /** A length is in micrometres. */
  usual: number;
  kind?: 'count' | 'degrees' | 'share';
}

/** What drives a template, as its study has them. */
export interface TemplateDrives {
  flowRate: number | string;
  speed: number | string;
  /** No pressure, and no speed. */
  zero: { pressure: number | string; speed: number | string };
}

export interface Template {
  id: string;
  label: string;
  dimensions: Record<string, TemplateDimension>;
  /** Throws a RangeError that says which dimension does not fit. */
  build(values: Record<string, number>, drives: TemplateDrives): PlainDevice;
}

function template<Key extends string>(
  id: string,
  label: string,
  dimensions: Record<Key, TemplateDimension>,
  build: (values: Record<Key, number>, drives: TemplateDrives) => PlainDevice,
): Template {
  return { id, label, dimensions, build };
}

const length = (label: string, usual: number): TemplateDimension => ({ label, usual });

function demand(holds: boolean, message: string): void {
  if (!holds) throw new RangeError(message);
}

function portsOn(
  inlets: number[],
  outlets: number[],
  { flowRate, zero }: TemplateDrives,
  names: string[] = [],
): PlainDevice['ports'] {
  const nameOf = (word: string, count: number, n: number) => (count > 1 ? `${word} ${n + 1}` : word);
  return [
    ...inlets.map((edge, n) => ({ edge, name: names.at(n) ?? nameOf('inlet', inlets.length, n), flowRate })),
    ...outlets.map((edge, n) => ({ edge, name: nameOf('outlet', outlets.length, n), pressure: zero.pressure })),
  ];
}

/** A figure below y = 0, from left to right, and then its image above. */
const withImage = (lower: Pair[]): Pair[] => [...lower, ...lower.map(([x, y]): Pair => [x, 0 - y]).toReversed()];

/** Arcs along a smooth wall: each joins two of the points and passes through the middle one between them. */
function arcsOf(heightAt: (x: number) => number, places: number[]): { points: Pair[]; angles: number[] } {
  const points = places.map((x): Pair => [x, heightAt(x)]);
  const angles = points.slice(1).map(([x, y], n) => {
    const [from, middle] = [points[n], (points[n][0] + x) / 2];
    return (
      (360 / Math.PI) * turnBetween([middle - from[0], heightAt(middle) - from[1]], [x - middle, y - heightAt(middle)])
    );
  });
  return { points, angles: angles.map((angle) => Number(angle.toFixed(6))) };
}

const arm = length('Length of the arms', 500);

export const templates: Template[] = [
  template(
    't-junction',
    'T-junction',
    { width: length('Width of the inlet', 100), branch: length('Width of the outlets', 100), arm },
    ({ width, branch, arm: reach }, drives) => ({
      outline: withImage([
        [0, -width / 2],
        [reach, -width / 2],
        [reach, -width / 2 - reach],
        [reach + branch, -width / 2 - reach],
      ]),
      ports: portsOn([8], [3, 5], drives),
    }),
  ),
  template(
    'y-junction',
    'Y-junction',
    {
      width: length('Width of the inlet', 100),
      branch: length('Width of the outlets', 80),
      arm,
      angle: { label: 'Angle between the outlets', usual: 60, kind: 'degrees' },
    },
    ({ width, branch, arm: reach, angle }, drives) => {
      demand(angle >= 10 && angle <= 170, 'Keep the angle between 10 and 170 degrees.');
      const [cosine, sine] = [Math.cos, Math.sin].map((part) => part((angle * Math.PI) / 360));
      const tip = (branch - (width / 2) * cosine) / sine;
      const along = reach + Math.max(0, tip * cosine - (width / 2) * sine);
      const outer: Pair = [along * cosine, -width / 2 - along * sine];
      const lower: Pair[] = [
        [-reach, -width / 2],
        [0, -width / 2],
        outer,
        [outer[0] + branch * sine, outer[1] + branch * cosine],
      ];
      return { outline: withImage(lower).toSpliced(4, 0, [tip, 0]), ports: portsOn([9], [3, 6], drives) };
    },
  ),
  template(
    'flow-focusing',
    'Flow focusing',
    {
      width: length('Width of the main channel', 100),
      sheath: length('Width of the side channels', 100),
      outlet: length('Width of the outlet', 60),
      arm,
    },
    ({ width, sheath, outlet, arm: reach }, drives) => {
      const end = -Math.max(width, outlet) / 2 - reach;
      return {
        outline: withImage([
          [-reach, -width / 2],
          [0, -width / 2],
          [0, end],
          [sheath, end],
          [sheath, -outlet / 2],
          [sheath + 2 * reach, -outlet / 2],
        ]),
        ports: portsOn([12, 3, 9], [6], drives, ['core', 'sheath 1', 'sheath 2']),
      };
    },
  ),
  template(
    'one-sided-contraction',
    'One-sided contraction',
    {
      width: length('Width', 400),
      gap: length('Gap', 100),
      slit: length('Length of the slit', 400),
      arm: length('Length before and after', 1200),
    },
    ({ width, gap, slit, arm: reach }, drives) => {
      demand(gap < width, 'Make the gap less than the width.');
      const end = slit + reach;
      return {
        outline: [
          [-reach, 0],
          [end, 0],
          [end, width],
          [slit, width],
          [slit, gap],
          [0, gap],
          [0, width],
          [-reach, width],
        ],
        ports: portsOn([8], [2], drives),
      };
    },
  ),
  template(
    'hyperbolic-contraction',
    'Hyperbolic contraction',
    {
      width: length('Width', 400),
      gap: length('Width of the throat', 50),
      slit: length('Length of the contraction', 400),
      arm: length('Length before and after', 1200),
    },
    ({ width, gap, slit, arm: reach }, drives) => {
      demand(gap < width, 'Make the throat narrower than the width.');
      // The mean speed rises evenly along it, and the points lie evenly in the logarithm of the width.
      const [offset, pieces] = [(slit * gap) / (width - gap), 4 + Math.ceil(3 * Math.log(width / gap))];
      const places = Array.from({ length: pieces + 1 }, (_, n) => offset * ((width / gap) ** (n / pieces) - 1));
      const { points, angles } = arcsOf((x) => (-width * offset) / (2 * (offset + x)), places.with(pieces, slit));
      const outline = withImage([[-reach, -width / 2], ...points, [slit, -width / 2], [slit + reach, -width / 2]]);
      const arcs = angles.flatMap((angleDegrees, n) =>
        [n + 2, outline.length - 2 - n].map((edge) => ({ edge, angleDegrees })),
      );
      return { outline, arcs, ports: portsOn([outline.length], [outline.length / 2], drives) };
    },
  ),
  template(
    'serpentine',
    'Serpentine',
    {
      width: length('Width', 100),
      radius: length('Inner radius of the bends', 50),
      bends: { label: 'Half loops', usual: 4, kind: 'count' },
      arm: length('Length before and after', 300),
    },
    ({ width, radius, bends, arm: reach }, drives) => {
      demand(bends <= 1000, 'Use at most 1000 half loops.');
      const pitch = 2 * radius + width;
      const side = (x: number): Pair[] => [
        [x, -reach],
        ...Array.from({ length: bends + 1 }, (_, n): Pair => [x + n * pitch, 0]),
        [x + bends * pitch, bends % 2 === 0 ? reach : -reach],
      ];
      // Each wall is the inner one of every other bend.
      const wall = (sign: number) =>
        side(0).map(([x, y], n): Pair => [x + (sign * (-1) ** Math.min(bends, Math.max(0, n - 1)) * width) / 2, y]);
      const outline = [...wall(1), ...wall(-1).toReversed()];
      const arcs = Array.from({ length: bends }, (_, n) => [
        { edge: n + 2, angleDegrees: n % 2 === 0 ? -180 : 180 },
        { edge: outline.length - 2 - n, angleDegrees: n % 2 === 0 ? 180 : -180 },
      ]);
      return { outline, arcs: arcs.flat(), ports: portsOn([outline.length], [outline.length / 2], drives) };
    },
  ),
  template(
    'pillar-array',
    'Pillar array',
    {
      diameter: length('Diameter of the pillars', 50),
      pitch: length('Pitch', 100),
      columns: { label: 'Columns', usual: 4, kind: 'count' },
      rows: { label: 'Rows', usual: 3, kind: 'count' },
      arm: length('Length before and after', 400),
    },
    ({ diameter, pitch, columns, rows, arm: reach }, drives) => {
      demand(diameter < pitch, 'Make the pillars thinner than the pitch.');
      return {
        outline: rectangle([-reach, 0], [columns * pitch + reach, rows * pitch]),
        holes: [
          {
            type: 'circle',
            center: [pitch / 2, pitch / 2],
            radius: diameter / 2,
            array: { columns, rows, pitch: [pitch, pitch] },
          },
        ],
        ports: portsOn([4], [2], drives),
      };
    },
  ),
  template(
    'cavity',
    'Cavity with a sliding lid',
    { width: length('Width', 1000), height: length('Height', 1000) },
    ({ width, height }, { speed, zero }) => ({
      outline: rectangle([0, 0], [width, height]),
      walls: [{ edge: 3, name: 'lid', velocity: [speed, zero.speed] }],
    }),
  ),
  template(
    'capillary',
    'Capillary with an entry',
    {
      bore: length('Diameter of the capillary', 200),
      long: length('Length of the capillary', 2000),
      barrel: length('Diameter of the barrel', 800),
      arm: length('Length of the barrel', 1600),
    },
    ({ bore, long, barrel, arm: reach }, drives) => {
      demand(bore < barrel, 'Make the capillary narrower than the barrel.');
      return {
        axisymmetric: true,
        outline: [
          [-reach, 0],
          [long, 0],
          [long, bore / 2],
          [0, bore / 2],
          [0, barrel / 2],
          [-reach, barrel / 2],
        ],
        ports: portsOn([6], [2], drives),
      };
    },
  ),
  template(
    'stenosis',
    'Stenosis',
    {
      bore: length('Diameter', 400),
      narrowing: { label: 'Share of the diameter that is lost', usual: 0.5, kind: 'share' },
      long: length('Length of the stenosis', 800),
      arm: length('Length before and after', 1200),
    },
    ({ bore, narrowing, long, arm: reach }, drives) => {
      demand(narrowing < 1, 'Keep the share that is lost under 1.');
      const places = Array.from({ length: 13 }, (_, n) => long * (0.5 - n / 12));
      const { points, angles } = arcsOf(
        (x) => (bore / 2) * (1 - narrowing * Math.cos((Math.PI * x) / long) ** 2),
        places,
      );
      const end = long / 2 + reach;
      const outline: Pair[] = [[-end, 0], [end, 0], [end, bore / 2], ...points, [-end, bore / 2]];
      return {
        axisymmetric: true,
        outline,
        arcs: angles.map((angleDegrees, n) => ({ edge: n + 4, angleDegrees })),
        ports: portsOn([outline.length], [2], drives),
      };
    },
  ),
];
