/** What a curve's colour stands for: a quantity, a run, or one value of a setting. The colour follows from that alone. */

export interface ColourKey {
  /** Under this the project keeps a colour that the user gives it. */
  name: string;
  /** Its place in the palette. Without one it is neutral, as an exact result is. */
  hue?: number;
  /** Its place among the markers. */
  shape?: number;
}

/** Quantities that share a plot. Each takes the hue of its place, so they differ wherever they meet. */
const companions = [
  ['x', 'y', 'z'],
  ['stressXX', 'stressYY', 'stressZZ', 'stressXY', 'stressYZ', 'stressXZ'],
  ['storageModulus', 'lossModulus'],
  ['springEnergy', 'exclusionEnergy'],
];

/** Any other has a hue by its name: one of the first four, which are the strongest on white. */
const hueOfName = (name: string): number =>
  Array.from(name).reduce((sum, sign) => (31 * sum + sign.charCodeAt(0)) % 1_000_003, 0) % 4;

/** By the name of its result or column. A fit and its residuals are the quantity that was fitted. */
export function quantityKey(column: string): ColourKey {
  const quantity = column.replace(/(?<=.)(Fitted|Residual)$/, '');
  const place = companions.find((names) => names.includes(quantity))?.indexOf(quantity);
  return { name: `quantity/${quantity}`, hue: place ?? hueOfName(quantity), shape: place };
}

export const runKey = ({ id, number }: { id: string; number: number }): ColourKey => ({
  name: `run/${id}`,
  hue: number - 1,
  shape: number - 1,
});

const symbols: Partial<Record<string, string>> = { 'G′': 'storageModulus', 'G″': 'lossModulus' };

/** One of a family of curves, such as the temperatures of a master curve, by its place in the study. */
export function memberKey(label: string, place: number): ColourKey {
  const quantity = symbols[label.split(',')[0]];
  return quantity ? quantityKey(quantity) : { name: `curve/${label}`, hue: place, shape: place };
}

export const neutralKey = (name: string): ColourKey => ({ name: `curve/${name}` });
