import type { HostMessage, Supplement } from '../api/types.ts';

const arrayTypes = { Float32Array, Float64Array, Int32Array, Uint32Array, Uint8Array };

function typeName(array: ArrayBufferView): keyof typeof arrayTypes {
  const found = Object.entries(arrayTypes).find(([, type]) => array instanceof type);
  if (!found) throw new Error(`A ${array.constructor.name} cannot be sent.`);
  return found[0] as keyof typeof arrayTypes;
}

/**
 * One binary frame: the length of a JSON text (32 bits, little-endian), that text, then the bytes of the typed arrays.
 * The text is `[message, supplements]`. What JSON cannot hold is null in the message, and a supplement says what it was.
 */
export function encodeMessage(message: HostMessage): Buffer {
  const supplements: Supplement[] = [];
  const blocks: Uint8Array[] = [];
  const path: string[] = [];

  function plain(value: unknown): unknown {
    if (typeof value === 'number' && !Number.isFinite(value)) {
      supplements.push({ path: [...path], number: String(value) });
      return null;
    }
    if (ArrayBuffer.isView(value)) {
      supplements.push({ path: [...path], array: typeName(value), bytes: value.byteLength });
      blocks.push(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
      return null;
    }
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value))
      return value.every(Number.isFinite) ? value : value.map((item, index) => under(index, item));
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, under(key, item)]));
  }

  function under(key: string | number, value: unknown): unknown {
    path.push(String(key));
    const result = plain(value);
    path.pop();
    return result;
  }

  const json = Buffer.from(JSON.stringify([plain(message), supplements]));
  const length = Buffer.alloc(4);
  length.writeUInt32LE(json.length);
  return Buffer.concat([length, json, ...blocks]);
}
