/** Says in a PNG file how large it is printed: the pHYs chunk of the PNG specification. */

const SIGNATURE_BYTES = 8;
const METRES_AN_INCH = 0.0254;

function crc32(bytes: Uint8Array): number {
  let remainder = ~0;
  for (const byte of bytes) {
    remainder ^= byte;
    for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? 0xedb88320 : 0);
  }
  return ~remainder >>> 0;
}

function resolutionChunk(dpi: number): Uint8Array<ArrayBuffer> {
  const chunk = new Uint8Array(21);
  const view = new DataView(chunk.buffer);
  view.setUint32(0, 9);
  chunk.set(new TextEncoder().encode('pHYs'), 4);
  for (const at of [8, 12]) view.setUint32(at, Math.round(dpi / METRES_AN_INCH));
  // The unit is the metre.
  chunk[16] = 1;
  view.setUint32(17, crc32(chunk.subarray(4, 17)));
  return chunk;
}

/** The pieces of the file, in order. */
export function withResolution(png: Uint8Array<ArrayBuffer>, dpi: number): Uint8Array<ArrayBuffer>[] {
  const view = new DataView(png.buffer, png.byteOffset);
  const pieces = [png.subarray(0, SIGNATURE_BYTES)];
  for (let at = SIGNATURE_BYTES; at < png.length;) {
    const chunk = png.subarray(at, (at += 12 + view.getUint32(at)));
    const type = String.fromCharCode(...chunk.subarray(4, 8));
    if (type !== 'pHYs') pieces.push(chunk);
    if (type === 'IHDR') pieces.push(resolutionChunk(dpi));
  }
  return pieces;
}
