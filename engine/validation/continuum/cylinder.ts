import { scratchRun } from '../scratch-run.ts';
import { beside, between, exponent, near, type Suite } from '../suite.ts';
import { confinedCylinder } from './studies.ts';

/** By the Weissenberg number. */
const DRAGS = [
  [0, 132.36],
  [0.1, 130.36],
  [0.2, 126.63],
  [0.3, 123.19],
];
const [COARSER, FINEST] = [[8, 16], 32];

export const cylinder: Suite = {
  name: 'continuum-cylinder',
  title: `The drag of an Oldroyd-B fluid on a confined cylinder, with ${FINEST} cells to its radius`,
  source: 'Hulsen et al. (2005), and Claus and Phillips (2013): β = 0.59, and a cylinder half as wide as the channel.',
  async *run({ threads }) {
    const dragAt = async (weissenberg: number, cells: number) =>
      (await scratchRun(confinedCylinder(weissenberg, cells), threads)).summary.dragCoefficient;
    let last = { value: 0 };
    for (const [weissenberg, published] of DRAGS) {
      last = await dragAt(weissenberg, FINEST);
      yield near(`Drag coefficient at Wi = ${weissenberg}`, last, published, 0.02);
    }
    const [weissenberg, published] = DRAGS[DRAGS.length - 1];
    const drags = [];
    for (const cells of COARSER) {
      const drag = await dragAt(weissenberg, cells);
      yield beside(`The same with ${cells} cells to the radius`, drag, String(published));
      drags.push(drag);
    }
    const errors = [...drags, last].map(({ value }) => ({ value: Math.abs(value - published) }));
    const spacings = [...COARSER, FINEST].map((cells) => 1 / cells);
    yield between(`Order at Wi = ${weissenberg}`, exponent(spacings, errors), 0.8, Infinity);
  },
};
