import { oldroydFluid } from '../continuum/studies.ts';
import { scratchRun } from '../scratch-run.ts';
import { type Axes, near, plotted, type Suite } from '../suite.ts';
import { deviceStudy, pillar, pumped, rectangle, WATER_LIKE } from './outlines.ts';

/** As a sphere of unit radius and speed sees it: the tube slides past, with the fluid in it. */
const falling = (fluid: object, tube: number) =>
  deviceStudy(fluid, rectangle(-7 * tube, 0, 7 * tube, tube), {
    axisymmetric: true,
    holes: [pillar(0, 0, 1)],
    ports: pumped(Math.PI * tube ** 2),
    walls: [{ edge: 3, velocity: [1, 0] }],
  });

/** The drag over Stokes', for the ratio of the radii. */
const bohlin = (ratio: number): number =>
  1 / (1 - 2.10443 * ratio + 2.08877 * ratio ** 3 - 0.94813 * ratio ** 5 - 1.372 * ratio ** 6);

const MAXWELL = [
  [0, 5.947],
  [0.2, 5.66],
  [0.4, 5.186],
  [0.6, 4.801],
  [0.8, 4.528],
  [1, 4.341],
];
const DRAG: Axes = {
  title: 'A sphere falling in a tube of twice its radius',
  x: 'De',
  y: "Drag over Stokes'",
  against: 'Lunsmann et al.',
};

export const fallingSphere: Suite = {
  name: 'device-sphere',
  title: 'The drag of a sphere that falls along the axis of a tube, in a Newtonian and a Maxwell fluid',
  source:
    'In wide tubes, the series of Bohlin (1960). In one of twice the radius, the benchmark of Lunsmann et al. (1993), quoted from memory and not checked against the paper.',
  sensitivity: { error: 0.002, of: 'the drag' },
  async *run({ threads }) {
    const factorOf = async (fluid: object, tube: number) => ({
      value: (await scratchRun(falling(fluid, tube), threads)).summary.drag1.value / (6 * Math.PI),
    });
    for (const tube of [10, 5])
      yield near(`Newtonian, in a tube of ${tube} radii`, await factorOf(WATER_LIKE, tube), bohlin(1 / tube), 0.002);
    for (const [deborah, published] of MAXWELL) {
      const ours = await factorOf(deborah > 0 ? oldroydFluid(0, deborah) : WATER_LIKE, 2);
      yield* plotted(DRAG, 'Coilflow', deborah, near(`At De = ${deborah}, in a tube of 2`, ours, published, 0.002));
    }
  },
};
