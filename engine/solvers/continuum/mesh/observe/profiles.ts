/** A flow along its walls and its centreline, and what is read from there. */
import { nodesOfSide } from '../../../../physics/geometry/meshing/element.ts';
import { reentrantCorners } from '../../../../physics/geometry/outline.ts';
import { named } from '../../../../study/readings.ts';
import type { Report } from '../../../../study/report.ts';
import { reportCouette } from '../../results/couette.ts';
import { reportCentreline, reportProfile, type Station, turned } from '../../results/stations.ts';
import { reportVortex } from '../../results/vortex.ts';
import { backwards, reportWalls, wallLabel, type WallProfile, type WallStation } from '../../results/walls.ts';
import type { Outline } from '../plan/outlines.ts';
import type { MeshSetup } from '../setup.ts';
import { judgeDomain } from './domain.ts';
import { FIRST_STRESS, type FlowView, PRESSURE, PSD, QUANTITIES, SPEED_X, SPEED_Y } from './view.ts';

/** Gauss's two points of a side, where a quadratic's slope is most nearly right. */
const SHARES = [-1, 1].map((sign) => 0.5 + sign / Math.sqrt(12));

/** The boundary's sides in runs that follow each other. A closed one starts from its least x. */
function chainsOf({ system: { mesh } }: FlowView, sides: number[]): number[][] {
  const endOf = (side: number, end: number) => mesh.elements[6 * Math.floor(side / 3) + nodesOfSide(side)[end]];
  const [starting, ends] = [
    new Map(sides.map((side) => [endOf(side, 0), side])),
    new Set(sides.map((side) => endOf(side, 2))),
  ];
  const rank = (node: number) => (ends.has(node) ? mesh.nodes[2 * node] : -Number.MAX_VALUE);
  return [...starting.keys()]
    .sort((a, b) => rank(a) - rank(b))
    .map((first) => {
      const chain: number[] = [];
      for (let side = starting.get(first); side !== undefined; side = starting.get(endOf(side, 2))) {
        starting.delete(endOf(side, 0));
        chain.push(side);
      }
      return chain;
    })
    .filter((chain) => chain.length > 0);
}

export function stationsAlong(view: FlowView, chain: number[]): { stations: WallStation[]; length: number } {
  let length = 0;
  const stations = chain.flatMap((side) => {
    const span = Math.hypot(...view.onSide(side, 0.5).along);
    length += span;
    return SHARES.map((share) => {
      const { values, x, y, along } = view.onSide(side, share);
      const [heading, stress] = [along.map((part) => part / Math.hypot(...along)), [...values.subarray(FIRST_STRESS)]];
      const stresses = {
        shearStress: turned([...view.wholeStress], heading)[3],
        stressXX: stress[0],
        stressTangential: turned(stress, heading)[0],
      };
      return { distance: length - (1 - share) * span, x, y, pressure: values[PRESSURE], ...stresses };
    });
  });
  return { stations, length };
}

/** Each runs with the flow. */
export function wallsOf(view: FlowView, { type }: Outline): WallProfile[] {
  return (['body', 'wall'] as const).flatMap((role) =>
    chainsOf(view, view.system.unknowns.sidesOn(role)).map((chain) => {
      const { stations, length } = stationsAlong(view, chain);
      const [first, last] = [stations[0], stations[stations.length - 1]];
      const height = first.y > 0 ? 'upper' : 'lower';
      const name =
        role === 'body' ? type : type === 'cross-slot' ? `${height}-${first.x > 0 ? 'right' : 'left'}` : height;
      const isBackwards =
        type === 'cross-slot'
          ? Math.abs(first.x) < Math.abs(last.x)
          : type === 'bead' || (role === 'wall' && first.x > last.x);

      return { name, label: wallLabel(name), stations: isBackwards ? backwards(stations, length) : stations };
    }),
  );
}

/** The nodes to which `along` gives a distance, and the component of the velocity that goes with it. */
function stationsAt(
  view: FlowView,
  along: (x: number, y: number) => [distance: number, speed: number] | false,
): Station[] {
  const { nodes } = view.system.mesh;
  return Array.from({ length: nodes.length / 2 }, (_, node) => {
    const place = along(nodes[2 * node], nodes[2 * node + 1]);
    if (!place) return [];
    const values = view.atNodes.subarray(QUANTITIES * node, QUANTITIES * (node + 1));
    return {
      distance: place[0],
      velocity: values[place[1]],
      pressure: values[PRESSURE],
      stress: [...values.subarray(FIRST_STRESS)],
      psd: values[PSD],
    };
  })
    .flat()
    .sort((a, b) => a.distance - b.distance);
}

/** What the grid reports of its markers, here between the nodes of the walls, against the flow's own speed and length. */
function reportSlip(view: FlowView, report: Report): void {
  let [length, squares, crossing] = [0, 0, 0];
  for (const side of view.system.unknowns.sidesOn('wall', 'body')) {
    const { values, along } = view.onSide(side, SHARES[0]);
    length += Math.hypot(...along);
    squares += Math.hypot(...along) * (values[SPEED_X] ** 2 + values[SPEED_Y] ** 2);
    crossing += Math.abs(values[SPEED_X] * along[1] - values[SPEED_Y] * along[0]);
  }
  report.result(named('slip', 'Relative slip at the walls', 'number'), Math.sqrt(squares / length));
  report.result(named('leakage', 'Share of the flow that crosses the solid', 'number'), crossing / 4);
}

export function reportProfiles(view: FlowView, { outline, target }: MeshSetup, report: Report): void {
  const { type, low, high, slit, curves } = outline;
  const [walls, sharpCorner] = [wallsOf(view, outline), reentrantCorners(curves).length > 0];
  if (type === 'channel')
    reportProfile(
      report,
      stationsAt(view, (x, y) => x === low[0] && [y, SPEED_X]),
    );
  else {
    const centreline = stationsAt(view, (x, y) => {
      if (type === 'cross-slot' && x >= 0 && !(x === 0 && y === 0)) return x === 0 && y > 0 && [y, SPEED_Y];
      return y === 0 && x >= 10 * low[0] && x <= 10 * high[0] && [x, SPEED_X];
    });
    reportCentreline(report, centreline);
    if (slit) reportCouette(report, view.system.problem.fluid, slit, centreline);
  }
  reportWalls(report, walls, { sharpCorner });
  if (slit) reportVortex(report, walls, -slit.depth / 2);
  judgeDomain(report, view, outline, target);
  reportSlip(view, report);
}
