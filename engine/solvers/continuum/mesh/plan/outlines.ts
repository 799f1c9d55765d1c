/** The named geometries as outlines about their centres, in solver units. Each gives the part that its mirrors repeat. */
import { CONSTANT } from '../../../../physics/geometry/device/protocol.ts';
import type { Drawn } from '../../../../physics/geometry/device/readings.ts';
import { loopOf } from '../../../../physics/geometry/outline.ts';
import type { Pair } from '../../../../physics/geometry/plane.ts';
import type { Convert } from '../../../../study/quantity.ts';
import type { GeometryOf } from '../../geometry/schema.ts';
import type { Slit } from '../../results/couette.ts';
import { DEVELOPED_REVISION } from '../../revisions.ts';
import type { Region } from '../adaptation.ts';
import type { Boundary, FlowProblem, Role } from '../problem.ts';

export type NamedGeometry = GeometryOf<'bead' | 'channel' | 'cylinder' | 'contraction' | 'cross-slot'>;
export type MeshedGeometry = NamedGeometry | GeometryOf<'device'>;

export interface Outline extends Region, Pick<FlowProblem, 'inflow' | 'pressureGradient' | 'ports' | 'walls'> {
  drawn?: Drawn;
  type: MeshedGeometry['type'];
  curves: Boundary[];
  /** The corners of what is worth showing. */
  low: Pair;
  high: Pair;
  slit?: Slit;
}

/** In radii. The fluid is held at rest that far from a bead, which adds 2 parts in 10⁵ to its drag. */
const FAR = 1e5;

const line = (role: Role, x: number, y: number) => ({ from: [x, y] as Pair, role, mirror: role === 'mirror' });

/** It turns clockwise, and so has the fluid outside it. */
const arc = (role: Role, x: number, y: number, centre: Pair, turns: number) => ({
  ...line(role, x, y),
  arc: { centre, angle: -2 * Math.PI * turns },
});

/** Developed Newtonian flow towards the centre, which is the inflow of runs that began with earlier numerics. */
const parabola =
  (halfWidth: number, mean: number): Outline['inflow'] =>
  (x, y) => ({
    speed: -Math.sign(x) * 1.5 * mean * (1 - (y / halfWidth) ** 2),
    shear: (Math.sign(x) * 3 * mean * y) / halfWidth ** 2,
  });

const beadOutline = (): Outline => ({
  type: 'bead',
  curves: loopOf([
    line('axis', -FAR, 0),
    arc('body', -1, 0, [0, 0], 0.5),
    line('axis', 1, 0),
    line('inlet', FAR, 0),
    line('inlet', FAR, FAR),
    line('outlet', -FAR, FAR),
  ]),
  low: [-10, -4],
  high: [5, 4],
  // The drag's error is the product of the flow's and of the Stokeslet's, which falls with distance.
  importance: (x, y) => 1 / Math.hypot(x, y),
  pressureGradient: 0,
});

/** The unit of length is the radius, or half of the narrowest width; that of speed is the mean there, or the inflow's. */
export function outlineOf(geometry: NamedGeometry, convert: Convert, numerics: number): Outline {
  if (geometry.type === 'bead') return beadOutline();
  const entering = (
    curves: Boundary[],
    halfWidth: number,
    mean: number,
  ): Pick<Outline, 'curves' | 'inflow' | 'ports'> =>
    numerics < DEVELOPED_REVISION
      ? { curves, inflow: parabola(halfWidth, mean) }
      : {
          curves: curves.map((curve) => (curve.role === 'inlet' ? { ...curve, port: 0 } : curve)),
          ports: [{ given: 'speed', value: mean, protocol: CONSTANT, kind: 'developed' }],
        };
  const [x, y] = [geometry.length, geometry.width].map((each) => convert('length', each) / 2);
  const passage = { type: geometry.type, low: [-x, -y] as Pair, high: [x, y] as Pair, pressureGradient: 0 };
  if (geometry.type === 'channel') {
    if (geometry.pressureGradient === undefined)
      return {
        ...passage,
        ...entering(
          loopOf([line('mirror', -x, 0), line('outlet', x, 0), line('wall', x, y), line('inlet', -x, y)]),
          y,
          1,
        ),
      };
    const curves = loopOf([line('mirror', -x, 0), line('periodic', x, 0), line('wall', x, y), line('periodic', -x, y)]);
    return { ...passage, curves, pressureGradient: convert('pressureGradient', geometry.pressureGradient) };
  }
  if (geometry.type === 'cylinder') {
    const cylinder = [line('mirror', -x, 0), arc('body', -1, 0, [0, 0], 0.5), line('mirror', 1, 0)];
    const curves = loopOf([...cylinder, line('outlet', x, 0), line('wall', x, y), line('inlet', -x, y)]);
    return { ...passage, ...entering(curves, y, 1) };
  }

  const radius = convert('length', geometry.cornerRadius ?? 0);
  if (geometry.type === 'cross-slot') {
    const bend = 1 + radius;
    const curves = loopOf([
      line('mirror', 0, 0),
      line('inlet', x, 0),
      line('wall', x, 1),
      arc('wall', bend, 1, [bend, bend], 0.25),
      line('wall', 1, bend),
      line('outlet', 1, x),
      line('mirror', 0, x),
    ]);
    return { ...passage, low: [-x, -x], high: [x, x], ...entering(curves, 1, 1) };
  }

  const face = convert('length', geometry.depth) / 2;
  const curves = loopOf([
    line('mirror', -x, 0),
    line('outlet', x, 0),
    line('wall', x, y),
    line('wall', face, y),
    arc('wall', face, 1 + radius, [face - radius, 1 + radius], 0.25),
    line('wall', face - radius, 1),
    arc('wall', radius - face, 1, [radius - face, 1 + radius], 0.25),
    line('wall', -face, 1 + radius),
    line('wall', -face, y),
    line('inlet', -x, y),
  ]);
  return {
    ...passage,
    ...entering(curves, y, 1 / y),
    slit: { length: 2 * x, width: 2 * y, gap: 2, depth: 2 * face, flowRate: 2 },
    // The vortex in the corner before the slit.
    attention: (along, across) =>
      1 + 9 * Math.exp(-(((along + face) / (y - 1)) ** 2) - ((2 * (y - across)) / (y - 1)) ** 2),
  };
}
