import type { HostMessage, Supplement } from '../../main/api/types.ts';

const arrayTypes = { Float32Array, Float64Array, Int32Array, Uint32Array, Uint8Array };

type Branch = Record<string, unknown>;

/** Reads a frame written by `main/server/encode.ts`. */
export function decodeMessage(frame: ArrayBuffer): HostMessage {
  const length = new DataView(frame).getUint32(0, true);
  const text = new TextDecoder().decode(new Uint8Array(frame, 4, length));
  const [message, supplements] = JSON.parse(text) as [HostMessage, Supplement[]];
  let end = 4 + length;
  for (const supplement of supplements) {
    const { path } = supplement;
    const parent = path.slice(0, -1).reduce<Branch>((branch, key) => branch[key] as Branch, message);
    parent[path[path.length - 1]] =
      'number' in supplement
        ? Number(supplement.number)
        : new arrayTypes[supplement.array](frame.slice(end, (end += supplement.bytes)));
  }
  return message;
}
