import type { ServerMessage } from '../api/types.ts';

const arrayTypes = { Float32Array, Float64Array, Int32Array, Uint32Array, Uint8Array };

function typeName(array: ArrayBufferView): string {
  const found = Object.entries(arrayTypes).find(([, type]) => array instanceof type);
  if (!found) throw new Error(`A ${array.constructor.name} cannot be sent.`);
  return found[0];
}

/**
 * One binary frame: the length of a JSON text (32 bits, little-endian), that text, then the bytes of its typed arrays.
 * In the text an array is `{ $array, offset, bytes }`, and NaN or an infinity, which JSON lacks, is `{ $number }`.
 */
export function encodeMessage(message: ServerMessage): Buffer {
  const blocks: Uint8Array[] = [];
  let offset = 0;
  const text = JSON.stringify(message, function (this: Record<string, unknown>, key, value: unknown) {
    // `value` has been through toJSON, which turns a Buffer into a list.
    const original = this[key];
    if (typeof original === 'number' && !Number.isFinite(original)) return { $number: String(original) };
    if (!ArrayBuffer.isView(original)) return value;
    const mark = { $array: typeName(original), offset, bytes: original.byteLength };
    blocks.push(new Uint8Array(original.buffer, original.byteOffset, original.byteLength));
    offset += original.byteLength;
    return mark;
  });
  const json = Buffer.from(text);
  const length = Buffer.alloc(4);
  length.writeUInt32LE(json.length);
  return Buffer.concat([length, json, ...blocks]);
}
