/** The stress on the walls, continued from the fluid's side. */
import { viscosityAt } from '../../../physics/constitutive/fluid.ts';
import type { Flow } from '../flow.ts';
import type { Outline, WallPoint } from '../plan/outline.ts';
import { meanPressure } from '../pressure-drive.ts';
import { finestSetup } from '../refinement/local.ts';
import { turned } from '../results/stations.ts';
import { wallLabel, type WallProfile, type WallStation } from '../results/walls.ts';
import { SurfaceFits } from '../surface/fit.ts';
import { sumOf } from '../surface/gather.ts';
import { blurOf } from '../surface/walls.ts';
import type { Grid } from '../grid.ts';
import type { Snapshot } from './snapshot.ts';

/** What the grid's fields are at one point of a wall. */
interface Probe extends WallPoint {
  /** In the box. */
  position: number[];
  /** The derivative of a component along the normal, on a wall that moves at `speed`. */
  slope(velocity: Float64Array, component: number, speed: number): number;
  /** Of a field that is right up to the wall, and of one that markers blur. */
  sharp(field: Float64Array): number;
  blurred(field: Float64Array): number;
}

/** The velocity's slope is the one in the balance of the first cell, which is of second order. */
function onSide(grid: Grid, position: number[], normal: number[]) {
  const [near, far] = [0.5, 1.5].map((height) => position.map((part, axis) => part + height * (normal.at(axis) ?? 0)));
  const sharp = (field: Float64Array) => 1.5 * grid.interpolate(field, near) - 0.5 * grid.interpolate(field, far);
  const slope: Probe['slope'] = (velocity, component, speed) =>
    2 * (grid.interpolate(velocity, near, component) - speed);
  return { slope, sharp, blurred: sharp };
}

/** Undefined in a corner that is too narrow to hold a fit. */
function immersed(fits: SurfaceFits, position: number[], normal: number[], blur: number) {
  const gradients = [0, 1].map((component) => fits.gradient(position, component));
  const [near, far] = [fits.linear(position), fits.linear(position, blur)];
  if ([near, far, ...gradients.flat()].some(({ sources }) => sources.length === 0)) return undefined;
  const slope: Probe['slope'] = (velocity, component, speed) =>
    normal.reduce((sum, part, axis) => sum + part * sumOf(gradients[component][axis], velocity, speed), 0);
  return {
    slope,
    sharp: (field: Float64Array) => sumOf(near, field),
    blurred: (field: Float64Array) => sumOf(far, field),
  };
}

export class WallProbes {
  private readonly walls: { name: string; label?: string; hand: number; probes: Probe[] }[];

  constructor(flow: Flow, { walls }: Outline) {
    const [{ domain, markers }, [{ grid }]] = [finestSetup(flow.setup), flow.levels];
    const middle = domain.body?.centre ?? domain.cells.map((count) => count / 2);
    const fits = domain.solid && walls.length > 0 ? new SurfaceFits(grid, domain.solid) : undefined;
    this.walls = walls.map(({ name, label, hand, points }) => ({
      name,
      label,
      hand,
      probes: points.flatMap((point) => {
        const position = middle.map((part, axis) => part + (point.place.at(axis) ?? 0));
        const normal = [-hand * point.tangent[1], hand * point.tangent[0]];
        // Where a solid meets a side, its markers stir the cells beside them.
        if (point.onSide && fits && fits.distanceAt(position) < 2 * blurOf(markers)) return [];
        const readers =
          point.onSide || !fits ? onSide(grid, position, normal) : immersed(fits, position, normal, blurOf(markers));
        return readers ? [{ ...point, position, ...readers }] : [];
      }),
    }));
  }

  read(snapshot: Snapshot): WallProfile[] {
    if (this.walls.length === 0) return [];
    const { solver, setup } = snapshot.flow;
    const { fluid } = setup.stepping;
    const [view] = snapshot.withPressure();
    const polymer = fluid.laws.length > 0 ? view.stress() : undefined;
    const station = (probe: Probe, hand: number): WallStation => {
      const { distance, place, position, tangent } = probe;
      const rate = tangent.reduce(
        (sum, part, axis) =>
          sum +
          part * probe.slope(view.level.velocity[axis], axis, probe.velocity?.[axis] ?? solver.bodyVelocity[axis]),
        0,
      );
      const viscous = viscosityAt(fluid, rate ** 2) * rate;
      const stress = polymer?.map((field) => probe.sharp(field));
      const [along, , , shear] = stress ? turned(stress, tangent) : [0, 0, 0, 0];
      return {
        distance,
        x: place[0],
        y: place[1],
        shearStress: viscous + hand * shear,
        pressure: probe.blurred(view.pressure) + meanPressure(setup.domain, position[0], position[1]),
        stressXX: stress?.[0] ?? -2 * hand * viscous * tangent[0] * tangent[1],
        stressTangential: along,
      };
    };
    return this.walls.map(({ name, label, hand, probes }) => ({
      name,
      label: label ?? wallLabel(name),
      stations: probes.map((probe) => station(probe, hand)),
    }));
  }
}
