import { expect, test } from 'vitest';
import { pillar, pumped, rectangle } from '../../../evidence/validation/devices/outlines.ts';
import { studyScale } from '../../../study/scale.ts';
import { areaOf, loopsOf, reentrantCorners } from '../outline.ts';
import { deviceOf } from './device.ts';
import { gapsAlong } from './gaps.ts';
import { templates } from './templates.ts';

const BOX = rectangle(0, 0, 8, 2);
const built = (keys) => deviceOf({ type: 'device', outline: BOX, ...keys }, 'geometry', studyScale('reduced'));
const wetArea = (keys) => loopsOf(built(keys).curves).reduce((sum, loop) => sum + areaOf(loop), 0);
const array = (columns, rows, pitch, shift = 0) => ({ columns, rows, pitch, shift });

function problemOf(keys) {
  try {
    built(keys);
  } catch (error) {
    return error.problems[0];
  }
  throw new Error('It was not refused.');
}

/** Of two circles of unit radius, whose centres are 1 apart. */
const LENS = (2 * Math.PI) / 3 - Math.sqrt(3) / 2;

test.each([
  ['a rounded corner', { corners: [{ point: 2, radius: 1 }] }, 15 + Math.PI / 4],
  ['an arc', { arcs: [{ edge: 2, angleDegrees: 180 }] }, 16 + Math.PI / 2],
  [
    'that arc, drawn clockwise',
    { outline: BOX.toReversed(), arcs: [{ edge: 2, angleDegrees: -180 }] },
    16 + Math.PI / 2,
  ],
  ['a hole across a wall', { holes: [pillar(4, 0, 1)] }, 16 - Math.PI / 2],
  ['holes that overlap', { holes: [pillar(3, 1, 0.5), pillar(3.5, 1, 0.5)] }, 16 - (2 * Math.PI - LENS) / 4],
  ['a block along a wall', { holes: [{ type: 'polygon', points: rectangle(3, 0, 5, 1) }] }, 14],
  ['an array that runs out', { holes: [{ ...pillar(1, 1, 0.25), array: array(9, 1, [2, 1]) }] }, 16 - Math.PI / 4],
])('the fluid has the exact area with %s', (_, keys, area) => {
  expect(wetArea(keys)).toBeWithin(area, 1e-12);
});

test('the crevices between holes that overlap are no passages', () => {
  const { curves } = built({ holes: [pillar(3, 1, 0.4), pillar(3.5, 1, 0.4)] });
  expect(Math.min(...gapsAlong(curves).map(({ width }) => width))).toBeGreaterThan(0.05);
});

test('a stress has no bound at the corners of a block and of a sliding lid, and has one where they are rounded', () => {
  const block = { type: 'polygon', points: rectangle(3, 0.5, 4, 1.5) };
  const corners = [1, 2, 3, 4].map((point) => ({ point, radius: 0.1 }));
  const counts = [{ holes: [block] }, { holes: [{ ...block, corners }] }, { walls: [{ edge: 3, velocity: [1, 0] }] }];
  expect(counts.map((keys) => reentrantCorners(built(keys).curves).length)).toEqual([4, 0, 2]);
});

const pocket = [rectangle(3, -1, 3.5, 1), rectangle(4.5, -1, 5, 1), rectangle(3, 0.5, 5, 1)];

test.each([
  ['outline', /crosses/, [4, 1], { outline: [BOX[0], BOX[2], BOX[1], BOX[3]] }],
  ['holes.1', /outside/, [9, 5], { holes: [pillar(4, 1, 0.5), pillar(9, 5, 0.5)] }],
  ['holes', /pocket/, [4, 0.25], { holes: pocket.map((points) => ({ type: 'polygon', points })) }],
  ['ports.0.edge', /covered/, [0, 1], { holes: [pillar(0, 1, 0.5)], ports: pumped(1) }],
  ['corners.0.radius', /too large/, [8, 0], { corners: [{ point: 2, radius: 3 }] }],
  ['walls.0.velocity', /through the wall/, [4, 2], { walls: [{ edge: 3, velocity: [1, 1] }] }],
])('%s is refused, with the place', (key, words, [x, y], keys) => {
  const { path, message, place } = problemOf(keys);
  expect([path, message]).toEqual([`geometry.${key}`, expect.stringMatching(words)]);
  expect(Math.hypot(place[0] - x, place[1] - y)).toBeLessThan(0.6);
});

const leaving = (flowRate) => [pumped(1)[0], { edge: 2, flowRate }];

test.each([
  ['ports', /do not balance/, { ports: leaving(-0.9) }],
  ['ports.1.edge', /one thing only/, { ports: [pumped(1)[0], { edge: 4, pressure: 0 }] }],
  ['ports.0.edge', /1 to 4/, { ports: [{ edge: 5, pressure: 0 }] }],
  ['periodic.0.partner', /parallel/, { periodic: [{ edge: 4, partner: 1 }] }],
  ['outline', /below the axis/, { outline: rectangle(0, -1, 8, 1), axisymmetric: true }],
  ['span', /about an axis/, { span: 1, axisymmetric: true }],
  ['holes', /10,?000/, { holes: [{ ...pillar(1, 1, 0.001), array: array(101, 100, [0.01, 0.01]) }] }],
])('%s is refused: %s', (key, words, keys) => {
  expect(problemOf(keys)).toMatchObject({ path: `geometry.${key}`, message: expect.stringMatching(words) });
});

test('flow rates that balance need no pressure', () => {
  expect(built({ ports: leaving(-1) }).openings.map(({ value }) => value)).toEqual([1, -1]);
});

test.each(templates)(
  'the template $id is a device, at its usual dimensions and with each a tenth larger',
  (template) => {
    const entries = Object.entries(template.dimensions);
    const areas = [undefined, ...entries.map(([key]) => key)].map((larger) => {
      const values = entries.map(([key, { usual, kind }]) => {
        const value = key === larger ? 1.1 * usual : usual;
        return [key, kind === 'count' ? Math.ceil(value) : value];
      });
      const drives = { flowRate: 1, speed: 1, zero: { pressure: 0, speed: 0 } };
      const device = template.build(Object.fromEntries(values), drives);
      const holes = device.holes?.map((hole) => ({ ...hole, array: hole.array && { shift: 0, ...hole.array } }));
      return wetArea({ ...device, holes });
    });
    expect(Math.min(...areas)).toBeGreaterThan(0);
    expect(areas.slice(1).filter((area) => area === areas[0])).toEqual([]);
  },
);
