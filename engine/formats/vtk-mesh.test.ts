import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { triangle } from '../evidence/testing/ladder.ts';
import { scratchFolder } from '../evidence/testing/studies.ts';
import { Unreadable } from '../study/unreadable.ts';
import { parseMesh, writeMesh } from './vtk-mesh.ts';

function bytesOf(mesh) {
  const path = join(scratchFolder(), 'state.vtu');
  writeMesh(path, mesh);
  return readFileSync(path);
}

const changed = (from, to) => Buffer.from(bytesOf(triangle(1)).toString('latin1').replace(from, to), 'latin1');

test('a mesh reads back exactly, with each field in its own precision', () => {
  const mesh = triangle(Math.PI);
  mesh.fields.push({ name: 'velocity', components: 3, values: Float32Array.from({ length: 18 }, (_, n) => n / 7) });
  expect(parseMesh(bytesOf(mesh))).toEqual(mesh);
});

test('a file that is cut short anywhere is refused', () => {
  const bytes = bytesOf(triangle(1));
  for (let length = 0; length < bytes.length - 1; length++)
    expect(() => parseMesh(bytes.subarray(0, length))).toThrow(Unreadable);
});

test.each([
  ['a node that is not there', () => bytesOf({ ...triangle(1), elements: Int32Array.of(0, 1, 2, 3, 4, 6) }), /damaged/],
  ['a value that is no number', () => bytesOf(triangle(NaN)), /damaged/],
  ['a wrong count', () => changed('NumberOfPoints="6"', 'NumberOfPoints="99999999999"'), /damaged/],
  ['another kind of cell', () => changed('\x16', '\x0d'), /not a flow/],
  ['arrays as text', () => changed(/"appended"/g, '"ascii"'), /not a flow/],
])('%s is refused', (_, bytes, message) => {
  expect(() => parseMesh(bytes())).toThrow(message);
});
