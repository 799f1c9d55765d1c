import { expect, test } from 'vitest';
import { binaryStl, textStl } from '../../../../evidence/testing/surfaces.ts';
import { rectangle } from '../../../../evidence/validation/devices/outlines.ts';
import { RandomStream } from '../../../../numerics/random-stream.ts';
import { studyScale } from '../../../../study/scale.ts';
import { areaOf, loopsOf } from '../../outline.ts';
import { deviceOf } from '../device.ts';
import { importDevice } from './import.ts';

const imported = (name, content, layers) => importDevice(Buffer.from(content), name, layers);

function wetArea({ device }) {
  const { curves } = deviceOf({ type: 'device', ...device }, 'geometry', studyScale('reduced'));
  return loopsOf(curves).reduce((sum, loop) => sum + areaOf(loop), 0);
}

/** Each group is a code and its value, as "10 2.5". */
const dxf = (entities, blocks = '') =>
  `0 SECTION,2 HEADER,9 $INSUNITS,70 13,0 ENDSEC,0 SECTION,2 BLOCKS,${blocks}0 ENDSEC,0 SECTION,2 ENTITIES,${entities.join()},0 ENDSEC,0 EOF`.replaceAll(
    /[, ]/g,
    '\r\n',
  );
const line = (x, y, u, v) => `0 LINE,8 flow,10 ${x},20 ${y},11 ${u},21 ${v}`;
const polyline = (points, layer = 'flow', closed = 1) =>
  `0 LWPOLYLINE,8 ${layer},90 ${points.length},70 ${closed},${points.map(([x, y, bulge = 0]) => `10 ${x},20 ${y},42 ${bulge}`).join()}`;
const circle = (x, y, radius) => `0 CIRCLE,8 flow,10 ${x},20 ${y},40 ${radius}`;

test('loose lines and arcs of a DXF file are joined across a small gap, on the chosen layer', () => {
  const file = dxf([
    line(0, 0, 100, 0),
    line(0, 40, 100, 40),
    '0 ARC,8 flow,10 100,20 20,40 20,50 270,51 90',
    line(0, 0.01, 0, 40),
    circle(50, 20, 5),
    polyline(rectangle(-50, -50, 200, 200), 'frame'),
    '0 TEXT,8 flow,10 0,20 0,1 chip',
  ]);
  const found = imported('mask.DXF', file, ['flow']);
  expect(found).toMatchObject({ layers: ['flow', 'frame'], unit: 1e-6 });
  expect(found.notes).toEqual([
    'Left out: 1 TEXT.',
    expect.stringMatching(/^Closed 1 small gap\. The widest was 0\.01/),
  ]);
  expect(wetArea(found)).toBeWithin(4000 + 175 * Math.PI, 2e-4);
  expect(() => imported('mask.dxf', file, ['other'])).toThrow('Choose among "flow", "frame"');
});

test('a bulge is an arc, a block is repeated, and what was mirrored is seen from below', () => {
  const outline = polyline(rectangle(0, 0, 100, 40).with(1, [100, 0, 1]));
  const blocks = `0 BLOCK,2 post,10 1,20 1,${circle(1, 1, 2)},0 ENDBLK,`;
  const insert = '0 INSERT,2 post,10 20,20 10,70 3,71 2,44 15,45 20';
  const found = imported('a.dxf', dxf([outline, insert, `${circle(-80, 20, 3)},210 0,220 0,230 -1`], blocks));
  expect(found.device.holes.map(({ center }) => center.map(Math.round).join())).toEqual(
    '20,10 35,10 50,10 20,30 35,30 50,30 80,20'.split(' '),
  );
  expect(wetArea(found)).toBeWithin(4000 + (200 - 24 - 9) * Math.PI, 1e-9);
});

test('the figures of a mask that overlap are one channel', () => {
  const found = imported('t.dxf', dxf([polyline(rectangle(0, 0, 100, 10)), polyline(rectangle(45, 5, 55, 60))]));
  expect([found.device.outline.length, wetArea(found)]).toEqual([8, 1500]);
});

test('an outline that is open is not mistaken for the pillar in it', () => {
  const { device, fault } = imported('a.dxf', dxf([polyline(rectangle(0, 0, 100, 40), 'flow', 0), circle(50, 20, 5)]));
  expect([device, fault]).toEqual([undefined, expect.stringContaining('is open at (0, ')]);
});

test.each([
  ['a.dxf', dxf(['0 INSERT,2 a'], '0 BLOCK,2 a,0 INSERT,2 a,0 ENDBLK,'), /holds itself/],
  ['a.dxf', dxf(['0 INSERT,2 a,70 30000,71 30000'], '0 BLOCK,2 a,0 ENDBLK,'), /over 500000 pieces/],
  ['a.dxf', dxf([line(0, 0, 1, 'x')]), /no number/],
  ['a.dxf', dxf([circle(0, 0, 1)]).slice(0, -25), /not a whole DXF/],
  ['a.dxf', 'AutoCAD Binary DXF\r\n', /as text DXF/],
  ['a.svg', '<svg><path d="M0 0', /not a whole SVG/],
  ['a.gds', 'HEADER', /\.dxf, \.svg and \.stl/],
])('%s is refused, case %#', (name, content, words) => {
  expect(() => imported(name, content)).toThrow(words);
});

test('an SVG file has its units, transforms and curves, with y upwards; its scripts and entities do nothing', () => {
  const found = imported(
    'a.svg',
    `<!DOCTYPE svg [<!ENTITY more SYSTEM "more.svg">]>
    <svg xmlns="http://www.w3.org/2000/svg" width="10mm" height="5mm" viewBox="0 0 100 50">&more;
      <script>throw new Error()</script>
      <path d="M0 10h80a15 15 0 0 1 0 30H0z"/>
      <g transform="translate(20 15) scale(2)"><circle r="1"/><path d="M10 2q3 6 6 0z"/></g>
    </svg>`,
  );
  expect(found.unit).toBeWithin(1e-4, 1e-12);
  // Archimedes: a parabola encloses two thirds of its base times its height.
  expect(wetArea(found)).toBeWithin(2400 + (112.5 - 4) * Math.PI - (2 / 3) * 12 * 6, 1e-4);
  const top = Math.max(...found.device.outline.map(([, y]) => y));
  expect(top - found.device.holes[0].center[1]).toBeCloseTo(5, 9);
});

/** Between each two rings of points, which are closed. */
const skinOf = (rings) =>
  rings.slice(1).flatMap((ring, k) =>
    ring.flatMap((corner, n) => {
      const [next, last] = [(n + 1) % ring.length, rings[k]];
      return [
        [last[n], last[next], ring[next]],
        [last[n], ring[next], corner],
      ].filter((corners) => new Set(corners.map(String)).size === 3);
    }),
  );

test('an STL volume of one depth has a span, though its vertices differ by rounding', () => {
  const section = [...rectangle(0, 0, 4, 1).slice(0, 3), [1, 1], [1, 3], [0, 3]];
  const rings = [0, 0.5].map((z) => section.map((point) => [...point, z]));
  const caps = [0, 0.5].map((z) => section.map(() => [0.5, 0.5, z]));
  const random = new RandomStream(1, 99, 0);
  const shaken = skinOf([caps[0], ...rings, caps[1]]).map((corners) =>
    corners.map((corner) => corner.map((part) => part + 1e-6 * random.uniform())),
  );
  const found = imported('chip.stl', textStl(shaken));
  expect(wetArea(found)).toBeWithin(6, 1e-5);
  expect(found.device.span).toBeWithin(0.5, 1e-5);
  expect([0, 1].map((axis) => new Set(found.device.outline.map((point) => point[axis])).size)).toEqual([3, 3]);
});

test('a round STL volume is axisymmetric, and one with a step in its depth is refused', () => {
  const profile = [
    [0, 2],
    [3, 2],
    [3, 0.5],
    [8, 0.5],
    [8, 0],
  ];
  const turned = (sides) =>
    skinOf(
      [[0, 0], ...profile].map(([z, radius]) =>
        Array.from({ length: sides }, (_, n) => {
          const angle = (2 * Math.PI * (n + 0.5)) / sides;
          return [5 + radius * Math.cos(angle), 5 + radius * Math.sin(angle), z];
        }),
      ),
    );
  for (const sides of [37, 48, 61]) {
    const found = imported('die.stl', binaryStl(turned(sides)));
    expect(found.device).toMatchObject({ axisymmetric: true, outline: { length: 6 } });
    expect(wetArea(found)).toBeWithin(8.5, 1e-5);
  }
  expect(() => imported('die.stl', binaryStl(turned(4)))).toThrow(/step in the depth/);
});
