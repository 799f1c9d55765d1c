import { type Kernel, slot } from './program.ts';

/** A table holds a cubic for each of 64 equal pieces of each octave, from 2⁻⁴⁰ up to 2⁵⁶. */
export const TABLE = { lowestOctave: -40, octaves: 96, pieces: 64 };

const SMALLEST = 2 ** TABLE.lowestOctave;
const LARGEST = 2 ** (TABLE.lowestOctave + TABLE.octaves);
const bits = new DataView(new ArrayBuffer(8));

/** Arguments from 0 up to the table's first count as its first. Any other outside it gives NaN. */
export function valueIn(table: Float64Array, argument: number): number {
  if (!(argument >= 0 && argument < LARGEST)) return NaN;
  bits.setFloat64(0, Math.max(argument, SMALLEST));
  // A double's exponent and its first six binary places number the piece; the other 46 say how far into it we are.
  const high = bits.getUint32(0);
  const at = 4 * ((high >>> 14) - (1023 + TABLE.lowestOctave) * TABLE.pieces);
  const t = ((high & 0x3fff) + bits.getUint32(4) / 2 ** 32) / 2 ** 14;
  return table[at] + t * (table[at + 1] + t * (table[at + 2] + t * table[at + 3]));
}

/** `integers[0]` is the table's place in the program. */
export const lookUp: Kernel = (memory, { out, inputs, integers }, { program }) => {
  const table = program.tables[integers[0]];
  for (let n = 0; n < out.length; n++) memory[slot(out, n)] = valueIn(table, memory[slot(inputs[0], n)]);
};
