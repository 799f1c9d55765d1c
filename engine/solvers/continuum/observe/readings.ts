/** The numbers that are sampled from a flow. */
import { dot } from '../../../numerics/vectors.ts';
import { zeroShearViscosity } from '../../../physics/constitutive/fluid.ts';
import { deviceReadings } from '../../../physics/geometry/device/readings.ts';
import { named, type Reading } from '../../../study/readings.ts';
import { beadReadings } from '../bead/results.ts';
import type { BeadState } from '../bead/trajectory.ts';
import { gridStateOf } from '../device/state.ts';
import type { Flow, FlowSetup } from '../flow.ts';
import {
  DRAG_COEFFICIENT,
  dragName,
  flowRateName,
  LARGEST_STRETCH,
  liftName,
  PRESSURE_DROP,
} from '../results/names.ts';
import { PARTNER } from '../stokes/constraint-solver.ts';
import { facesOfSide } from '../stokes/constraints.ts';
import type { Snapshot } from './snapshot.ts';
import { asymmetry, crossFlow } from './symmetry.ts';

/** From the solid on the fluid. */
function solidForce({ solver, constraints, levels, setup, traction }: Flow, axis = 0): number {
  let sum = traction[axis];
  if (setup.domain.body) return sum + dot(constraints.motions[axis], solver.forces);
  for (let n = axis; n < constraints.markerStencils; n += levels[0].grid.axes.length) sum += solver.forces[n];
  return sum;
}

export const beadStateOf = (flow: Flow): BeadState => ({
  time: flow.time,
  displacement: flow.displacement,
  speed: flow.solver.bodyVelocity[0],
  force: solidForce(flow),
});

/** Through the side at x = 0. */
export function flowRateOf({ levels, solver, setup }: Flow): number {
  const { grid, velocity, spacing } = levels[levels.length - 1];
  return (
    spacing ** 3 *
    facesOfSide(grid.cells, 0, false)
      .filter(([x, y, z]) => !setup.domain.incline || (setup.domain.solid?.distance(x, y, z) ?? 0) > 0)
      .reduce((sum, [, y, z]) => sum + velocity[0][grid.index(0, y - 0.5, z - 0.5)] - solver.bodyVelocity[0], 0)
  );
}

/** The pressure that holds the inflow, weighted by its flux. At the outlet the pressure is zero. */
function pressureDropOf({ constraints, levels, solver, setup }: Flow): number {
  const { pressureGradient, incline, cells } = setup.domain;
  if (pressureGradient !== 0) return pressureGradient * (setup.channelLength ?? incline?.length ?? cells[0]);
  let [power, flux] = [0, 0];
  for (let n = constraints.markerStencils; n < solver.forces.length; n++) {
    power += solver.forces[n] * constraints.targets[n];
    flux += Math.abs(constraints.targets[n]);
  }
  return power / flux / levels[levels.length - 1].spacing ** 2;
}

export function readingsOf({ domain, sharp, push, stepping: { fluid } }: FlowSetup): Reading<Snapshot>[] {
  const { body, planar, cells, drawn } = domain;
  const readings: Reading<Snapshot>[] = drawn
    ? deviceReadings(drawn).map((reading) => ({
        ...reading,
        read: ({ flow }) => reading.read(gridStateOf(flow, drawn)),
      }))
    : body
      ? beadReadings(body.drive).map((reading) => ({ ...reading, read: ({ flow }) => reading.read(beadStateOf(flow)) }))
      : [
          { ...PRESSURE_DROP, read: ({ flow }) => pressureDropOf(flow) },
          { ...flowRateName(planar), read: ({ flow }) => flowRateOf(flow) },
        ];
  if (domain.partner) {
    const { averaged } = readings[1];
    readings.push(
      {
        ...named('secondBeadSpeed', 'Speed of the second bead', 'speed'),
        averaged,
        read: ({ flow }) => flow.solver.bodyVelocity[PARTNER],
      },
      {
        ...named('separation', 'Distance between the centres', 'length'),
        averaged: false,
        read: ({ flow }) => flow.partner.separation,
      },
    );
  }
  if (domain.hasDrag) {
    readings.push(
      { ...dragName(planar), read: ({ flow }) => -solidForce(flow) },
      {
        ...DRAG_COEFFICIENT,
        read: ({ flow }) => -solidForce(flow) / (cells[2] * zeroShearViscosity(fluid) * domain.speed),
      },
    );
  }
  if (sharp && domain.hasDrag) readings.push({ ...liftName(planar), read: ({ flow }) => -solidForce(flow, 1) });
  else if (sharp && domain.outletAxis === 1) readings.push(asymmetry);
  else if (push && !drawn) readings.push(crossFlow);
  if (fluid.laws.length > 0) {
    const { averaged } = readings[1];
    readings.push({
      ...LARGEST_STRETCH,
      averaged,
      read: (now) => Math.max(...now.levels().map((view) => view.largestStretch())),
    });
  }
  return readings;
}
