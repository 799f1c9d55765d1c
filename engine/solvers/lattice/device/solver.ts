/**
 * The steady, creeping flow of the solvent through a device. Each port is a surface that moves as the developed flow through it
 * does. The flow is linear in its drives, so one solve is made for those that are known, and one for each that is not: the flow
 * into a port of given pressure, or the gradient along a pair of given flow rate. Their sum is fitted to what is given.
 */
import { Matrix, solve } from 'ml-matrix';
import type { Kernels } from '../../../kernels/table.ts';
import { CurveIndex } from '../../../physics/geometry/curve-index.ts';
import type { Device } from '../../../physics/geometry/device/device.ts';
import { isPort, slides, withPressureLevel } from '../../../physics/geometry/device/drives.ts';
import { reportLines } from '../../../physics/geometry/device/lines.ts';
import {
  deviceReadings,
  type DeviceState,
  type Drawn,
  reportHoles,
} from '../../../physics/geometry/device/readings.ts';
import { ductShape } from '../../../physics/geometry/duct.ts';
import { lengthOfCurve, nearestShare, tangentOf } from '../../../physics/geometry/outline.ts';
import type { Pair } from '../../../physics/geometry/plane.ts';
import type { Analysis, PreparingSolver } from '../../../study/contract.ts';
import { Report } from '../../../study/report.ts';
import type { Scale } from '../../../study/scale.ts';
import { Fluid, type FluidSetup } from '../fluid.ts';
import type { Geometry } from '../geometry.ts';
import { imageOf } from '../observe/fields.ts';
import { iterationOf } from '../plan/steady.ts';
import { settle } from '../steady-flow.ts';
import { CREEPING } from '../steady-solvent.ts';
import { gradientOf, meanSquareSpeedOf, measureDevice, samplerOf } from './measure.ts';

/** In lattice units. */
export interface DeviceSetup {
  drawn: Drawn;
  /** The axis of each periodic pair, by its place among the openings. */
  periods: Map<number, number>;
  /** From the drawing to the box. */
  shift: Pair;
  geometry: Geometry;
  viscosity: number;
  scale: Scale;
}

/** For each opening, the flow into a port or the drop along a pair; and whether the walls slide. */
type Drives = { amounts: number[]; slide: boolean };

/** The port that takes what the others leave, and the openings whose own drive must be found. */
function unknownsOf(device: Device) {
  const openings = withPressureLevel(device.openings);
  const reference = openings.findIndex((each) => isPort(each) && each.given === 'pressure');
  const unknown = [...openings.keys()].filter(
    (n) => n !== reference && isPort(openings[n]) === (openings[n].given === 'pressure'),
  );
  return { openings, reference, unknown };
}

export const solvesOf = (device: Device): number => 1 + unknownsOf(device).unknown.length;

function fluidUnder(setup: DeviceSetup, { amounts, slide }: Drives): FluidSetup {
  const { geometry, viscosity, shift } = setup;
  const { curves, walls, span } = setup.drawn.device;
  const index = new CurveIndex(curves);
  function surfaceVelocity([boxX, boxY, z]: number[]): number[] {
    const [x, y] = [boxX - shift[0], boxY - shift[1]];
    const curve = curves[index.nearest(x, y).index];
    if (curve.role !== 'port')
      return slide && curve.wall !== undefined ? [...walls[curve.wall].velocity, 0] : [0, 0, 0];
    const [[u, v], width] = [tangentOf(curve, 0), lengthOfCurve(curve)];
    const shape = ductShape(
      width,
      span ?? Infinity,
      width * (nearestShare(curve, x, y) - 0.5),
      span === undefined ? 0 : z - span / 2,
    );
    const speed = (amounts[curve.opening ?? 0] * shape) / width / (span ?? 1);
    return [-v * speed, u * speed, 0];
  }
  return {
    geometry,
    viscosity,
    temperature: 0,
    fluctuations: 'all',
    bodyForce: gradientOf(setup, amounts),
    surfaceVelocity,
    locallyForced: false,
    seed: 1,
  };
}

const blend = (lists: number[][], weights: number[]): number[] =>
  lists[0].map((_, n) => lists.reduce((sum, list, k) => sum + weights[k] * list[n], 0));

export class DeviceSolver implements PreparingSolver {
  private readonly setup: DeviceSetup;
  private readonly work: Generator<number, void>;
  private share = 0;
  private found?: { fluid: Fluid; fluidSetup: FluidSetup; state: DeviceState };

  constructor(setup: DeviceSetup, kernels: Kernels) {
    this.setup = setup;
    this.work = this.solve(kernels);
  }

  private drives(): Drives[] {
    const { device, throat } = this.setup.drawn;
    const { openings, reference, unknown } = unknownsOf(device);
    const balanced = (amounts: number[]) =>
      reference < 0
        ? amounts
        : amounts.with(reference, -amounts.reduce((sum, amount, n) => sum + (isPort(openings[n]) ? amount : 0), 0));
    const typical = (n: number) =>
      (isPort(openings[n]) ? throat.width * (device.span ?? 1) : this.setup.viscosity) * CREEPING;
    return [
      {
        amounts: balanced(openings.map(({ value }, n) => (n === reference || unknown.includes(n) ? 0 : value))),
        slide: true,
      },
      ...unknown.map((own) => ({
        amounts: balanced(openings.map((_, n) => (n === own ? typical(n) : 0))),
        slide: false,
      })),
    ];
  }

  /** Of each solve, so that the pressures and flow rates are those that are given. */
  private weightsOf(states: DeviceState[]): number[] {
    const { openings, reference, unknown } = unknownsOf(this.setup.drawn.device);
    if (unknown.length === 0) return [1];
    const read = ({ flows, pressures }: Omit<DeviceState, 'forces'>, n: number) =>
      isPort(openings[n]) ? pressures[n] - pressures[reference] : flows[n];
    const values = openings.map(({ value }) => value);
    const system = new Matrix(unknown.map((n) => states.slice(1).map((state) => read(state, n) / CREEPING)));
    const missing = unknown.map((n) => (read({ flows: values, pressures: values }, n) - read(states[0], n)) / CREEPING);
    return [1, ...solve(system, Matrix.columnVector(missing)).to1DArray()];
  }

  private *solve(kernels: Kernels): Generator<number, void> {
    const [{ setup }, all] = [this, this.drives()];
    const { device } = setup.drawn;
    const [states, fields] = [[] as DeviceState[], [] as Float32Array[][]];
    let fluid: Fluid | undefined;
    for (const [n, drives] of all.entries()) {
      fluid = new Fluid(fluidUnder(setup, drives), kernels);
      for (const share of settle(fluid, iterationOf(setup.geometry.cells), CREEPING)) yield (n + share) / all.length;
      states.push(measureDevice(setup, fluid, drives.amounts));
      fields.push(fluid.means);
    }
    if (!fluid) return;
    const [weights, { openings, reference }] = [this.weightsOf(states), unknownsOf(device)];
    const [flows, pressures] = (['flows', 'pressures'] as const).map((key) =>
      blend(
        states.map((state) => state[key]),
        weights,
      ),
    );
    const level = reference < 0 ? 0 : openings[reference].value - pressures[reference];
    for (const [k, mean] of fluid.means.entries())
      for (let at = 0; at < mean.length; at++)
        mean[at] = fields.reduce((sum, each, n) => sum + weights[n] * each[k][at], k === 0 ? level : 0);
    const state = {
      flows,
      pressures: openings.map((opening, n) =>
        opening.given === 'pressure' ? opening.value : pressures[n] + (isPort(opening) ? level : 0),
      ),
      forces: device.holes.map((_, hole) =>
        blend(
          states.map(({ forces }) => forces[hole]),
          weights,
        ),
      ),
      meanSquareSpeed: device.walls.some(slides) ? meanSquareSpeedOf(setup, fluid) : undefined,
    };
    const amounts = blend(
      all.map((drives) => drives.amounts),
      weights,
    );
    this.found = { fluid, state, fluidSetup: fluidUnder(setup, { amounts, slide: true }) };
  }

  prepare(): boolean {
    const slice = this.work.next();
    this.share = slice.value ?? 1;
    return slice.done === true;
  }

  progress(): number {
    return this.share;
  }

  frame() {
    const { found, setup } = this;
    return { image: found && imageOf(found.fluid, { fluid: found.fluidSetup, scale: setup.scale }) };
  }

  analyse(analysis: Analysis): void {
    const [{ found, setup }, report] = [this, new Report(analysis, this.setup.scale)];
    if (!found) return;
    for (const reading of deviceReadings(setup.drawn)) report.result(reading, reading.read(found.state));
    reportHoles(report, setup.drawn, found.state);
    reportLines(report, setup.drawn.device, 'domain', samplerOf(setup, found.fluid, found.fluidSetup.bodyForce));
  }

  advance(): void {}

  sample() {
    return {};
  }

  state() {
    return {};
  }

  restored(): void {}
}
