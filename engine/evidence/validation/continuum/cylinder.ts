import { scratchRun } from '../scratch-run.ts';
import { type Axes, beside, between, near, plotted, type Suite } from '../suite.ts';
import { confinedCylinder } from './studies.ts';

/** By the Weissenberg number. */
export const DRAGS = [
  [0, 132.357],
  [0.1, 130.364],
  [0.2, 126.626],
  [0.3, 123.192],
  [0.4, 120.593],
  [0.5, 118.826],
  [0.6, 117.776],
  [0.7, 117.316],
];
const USUAL = 24;

export const DRAG: Axes = {
  title: 'The drag on a confined cylinder',
  x: 'Wi',
  y: 'Drag coefficient',
  against: 'Hulsen et al.',
};

export const cylinder: Suite = {
  name: 'continuum-cylinder',
  paper: 'fang',
  title: `The drag of an Oldroyd-B fluid on a confined cylinder, on a grid with ${USUAL} cells to its radius`,
  source: 'Hulsen et al. (2005), and Claus and Phillips (2013): β = 0.59, and a cylinder half as wide as the channel.',
  async *run({ threads }) {
    const dragAt = async (weissenberg: number, cells: number) =>
      (await scratchRun(confinedCylinder(weissenberg, cells), threads)).summary.dragCoefficient;
    const drags = [];
    for (const [weissenberg, published] of DRAGS) {
      const drag = await dragAt(weissenberg, USUAL);
      drags.push(drag.value);
      yield* plotted(
        DRAG,
        'Coilflow',
        weissenberg,
        near(`Drag coefficient at Wi = ${weissenberg}`, drag, published, 0.015),
      );
    }
    yield between('Its fall from Wi = 0.5 to 0.7', { value: drags[5] - drags[7] }, 0, Infinity);

    const [weissenberg, published] = DRAGS[7];
    const errors = [];
    for (const cells of [USUAL / 2, 2 * USUAL]) {
      const drag = await dragAt(weissenberg, cells);
      yield beside(`At Wi = ${weissenberg} with ${cells} cells to the radius`, drag, String(published));
      errors.push(Math.abs(drag.value - published));
    }
    const value = Math.log2(errors[0] / errors[1]) / 2;
    yield between(`Order at Wi = ${weissenberg}, from ${USUAL / 2} to ${2 * USUAL} cells`, { value }, 0.8, Infinity);
  },
};
