/** The pieces of which the suites and tests draw their devices. */
import { type Pair, rectangle as between } from '../../../physics/geometry/plane.ts';

/** Its edges are the lower, the right, the upper and the left. */
export const rectangle = (left: number, bottom: number, right: number, top: number): Pair[] =>
  between([left, bottom], [right, top]);

/** The ports of a rectangle, from left to right. */
export const pumped = (flowRate: number) => [
  { edge: 4, flowRate },
  { edge: 2, pressure: 0 },
];

export const pillar = (x: number, y: number, radius: number) => ({ type: 'circle', center: [x, y], radius });

/** Its channels are 1 wide. It is entered by edge 8, and left by the longer arm at edge 3 and the shorter at edge 5. */
export const T_JUNCTION: Pair[] = [
  [0, -0.5],
  [2, -0.5],
  [2, -3],
  [3, -3],
  [3, 2],
  [2, 2],
  [2, 0.5],
  [0, 0.5],
];

export const deviceStudy = (fluid: object, outline: Pair[], keys: object, rest: object = {}) => ({
  coilflow: 1,
  kind: 'continuum',
  fluid,
  geometry: { type: 'device', outline, ...keys },
  ...rest,
});

export const WATER_LIKE = { solventViscosity: 1 };
