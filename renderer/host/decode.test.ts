import { expect, test } from 'vitest';
import { encodeMessage } from '../../main/server/encode.ts';
import { decodeMessage } from './decode.ts';

const reply = (value) => ({ id: 1, reply: { ok: true, value } });
const sendAndReceive = (message) => decodeMessage(Uint8Array.from(encodeMessage(message)).buffer);

test('typed arrays arrive whole at any alignment, as do numbers that JSON lacks', () => {
  const values = Float32Array.of(9, 0.1, NaN, -2).subarray(1);
  const message = reply({ unit: 'Δx', solid: Uint8Array.of(1, 0, 1), values, column: [1, NaN, -Infinity, null] });
  expect(sendAndReceive(message)).toEqual(message);
});

test('an array costs its own bytes and no more', () => {
  expect(encodeMessage(reply(new Float32Array(10_000).fill(1 / 3))).length).toBeLessThan(40_200);
});

test("a user's keys are never taken for the encoding's own", () => {
  const message = reply({ draft: { a: { $number: '3' }, b: { $array: 'Float32Array', offset: 0, bytes: 3 } } });
  expect(sendAndReceive(message)).toEqual(message);
});
