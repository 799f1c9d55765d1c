/** The numbers that are sampled from a flow on the mesh. */
import { deviceReadings } from '../../../../physics/geometry/device/readings.ts';
import { nodesOfSide, SIDE_QUADRATURE } from '../../../../physics/geometry/meshing/element.ts';
import type { Reading } from '../../../../study/readings.ts';
import { beadReadings } from '../../bead/results.ts';
import type { BeadState } from '../../bead/trajectory.ts';
import {
  ASYMMETRY,
  DRAG_COEFFICIENT,
  dragName,
  flowRateName,
  LARGEST_STRETCH,
  liftName,
  PRESSURE_DROP,
} from '../../results/names.ts';
import { asymmetryOf } from '../../results/symmetry.ts';
import { deviceStateOf } from '../device/state.ts';
import { ModePoint, TRACE } from '../equations/log-conformation.ts';
import { type Role, STOKES_DRAG } from '../problem.ts';
import type { MeshSetup } from '../setup.ts';
import { type FlowView, PRESSURE, SPEED_X, SPEED_Y } from './view.ts';

/** A flow at one time. */
export interface Instant {
  view: FlowView;
  time: number;
  /** Of a bead. */
  displacement: number;
}

/** Out of the elements through some of their sides: the volume, and the pressure that it carries. */
function fluxThrough(view: FlowView, sides: number[]): { volume: number; power: number } {
  const flux = { volume: 0, power: 0 };
  for (const side of sides) {
    for (const [share, weight] of SIDE_QUADRATURE) {
      const { values, along } = view.onSide(side, share);
      const volume = weight * (values[SPEED_X] * along[1] - values[SPEED_Y] * along[0]);
      flux.volume += volume;
      flux.power += volume * values[PRESSURE];
    }
  }
  return flux;
}

function placesOf({ system: { mesh } }: FlowView, side: number, axis: number): number[] {
  return nodesOfSide(side).map((n) => mesh.nodes[2 * mesh.elements[6 * Math.floor(side / 3) + n] + axis]);
}

/** Through the side of least x. */
function flowRateOf(view: FlowView): number {
  const sides = view.system.unknowns.sidesOn('inlet', 'periodic').filter((side) => placesOf(view, side, 0)[0] < 0);
  return -fluxThrough(view, sides).volume;
}

/** Each section's pressure is weighted by its flux. A flow that is still at rest has none. */
function pressureDropOf(view: FlowView): number {
  const { problem, unknowns, load } = view.system;
  if (problem.pressureGradient !== 0) return 2 * problem.curves[0].to[0] * load * problem.pressureGradient;
  const [entering, leaving] = (['inlet', 'outlet'] as Role[]).map((role) => fluxThrough(view, unknowns.sidesOn(role)));
  return entering.volume === 0 ? 0 : (entering.power + leaving.power) / entering.volume;
}

/** What crosses the left arm's centreline, on its way to the stagnation point, is the upper outlet's gain. */
function crossSlotAsymmetry(view: FlowView): number {
  const sides = [...view.system.mesh.sides.keys()].filter((side) => {
    if (placesOf(view, side, 1).some((y) => y !== 0)) return false;
    const [from, , to] = placesOf(view, side, 0);
    return from < to && to <= 0;
  });
  const [gain, half] = [fluxThrough(view, sides).volume, flowRateOf(view) / 2];
  return half === 0 ? 0 : asymmetryOf(half + gain, half - gain);
}

function forceOnBody({ system: { unknowns }, reactions }: FlowView, axis: number): number {
  return [...unknowns.nodesOn('body')].reduce((sum, node) => sum - reactions[unknowns.velocity[axis][node]], 0);
}

function largestStretchOf({ system: { modes, unknowns }, state }: FlowView): number {
  const [rest, still] = [[...unknowns.logarithm], new Float64Array(4)];
  let largest = 0;
  for (const { law, components } of modes.map(({ point }) => point)) {
    const [point, fields] = [new ModePoint(law, components), rest.splice(0, components)];
    for (let node = 0; node < fields[0].length; node++) {
      for (let k = 0; k < components; k++) point.logarithm[k] = state[fields[k][node]];
      point.evaluate(still);
      largest = Math.max(largest, point.response[TRACE] / 3);
    }
  }
  return largest;
}

export function beadStateOf({ view, time, displacement }: Instant): BeadState {
  const { unknowns, load } = view.system;
  const force = view.system.isBeadFree ? STOKES_DRAG * load : view.reactions[unknowns.beadSpeed];
  return { time, displacement, speed: view.state[unknowns.beadSpeed], force };
}

export function readingsOf({
  outline,
  problem,
  drive,
}: Pick<MeshSetup, 'outline' | 'problem' | 'drive'>): Reading<Instant>[] {
  const { drawn } = outline;
  if (drawn) {
    const own = deviceReadings(drawn).map((reading) => ({
      ...reading,
      read: ({ view }: Instant) => reading.read(deviceStateOf(view, drawn.device)),
    }));
    return problem.fluid.laws.length > 0
      ? [...own, { ...LARGEST_STRETCH, read: ({ view }) => largestStretchOf(view) }]
      : own;
  }
  const readings: Reading<Instant>[] = drive
    ? beadReadings(drive).map((reading) => ({ ...reading, read: (now) => reading.read(beadStateOf(now)) }))
    : [
        { ...PRESSURE_DROP, read: ({ view }) => pressureDropOf(view) },
        { ...flowRateName(true), read: ({ view }) => flowRateOf(view) },
      ];
  if (outline.type === 'cylinder') {
    readings.push(
      { ...dragName(true), read: ({ view }) => forceOnBody(view, 0) },
      { ...DRAG_COEFFICIENT, read: ({ view }) => forceOnBody(view, 0) / view.system.load },
      { ...liftName(true), read: ({ view }) => forceOnBody(view, 1) },
    );
  }
  if (outline.type === 'cross-slot') readings.push({ ...ASYMMETRY, read: ({ view }) => crossSlotAsymmetry(view) });
  if (problem.fluid.laws.length > 0)
    readings.push({ ...LARGEST_STRETCH, averaged: readings[1].averaged, read: ({ view }) => largestStretchOf(view) });
  return readings;
}
