import { forEachIndex, GHOSTS } from '../../../kernels/continuum/layout.ts';
import type { Law } from '../../../physics/constitutive/model.ts';
import type { Side } from '../../../physics/geometry/device/sides.ts';
import type { PortFaces } from '../device/faces.ts';
import { faceIndex } from '../device/ports.ts';
import type { Domain } from '../geometry/domain.ts';
import type { Grid } from '../grid.ts';
import { Mode, type Upstream, type Workspace } from './mode.ts';

/**
 * The polymer that enters through a side across x. It has been in an endless duct with the inflow's profile since the
 * start, which a periodic grid of one layer stands for. Were it copied from the first cells instead, any stretching
 * there would feed on itself.
 */
class Inlet implements Upstream {
  readonly conformationRoot: Float64Array[];
  private readonly grid: Grid;
  private readonly duct: Grid;
  private readonly mode: Mode;
  private readonly velocity: Float64Array[];
  private readonly work: Workspace;
  private readonly firstGhost: number;

  constructor(grid: Grid, duct: Grid, velocity: Float64Array[], law: Law, high: boolean) {
    this.grid = grid;
    this.duct = duct;
    this.velocity = velocity;
    this.mode = new Mode(duct, law);
    this.conformationRoot = this.mode.conformationRoot;
    const [scalar, ...tensor] = duct.fields(1 + this.conformationRoot.length);
    this.work = { scalar, tensor };
    this.firstGhost = high ? grid.cells[0] : -GHOSTS;
  }

  advance(step: number): void {
    this.mode.advance(this.velocity, step, this.work);
  }

  impose(conformationRoot: Float64Array[]): void {
    forEachIndex(this.duct.layout, this.duct.cells, (at, _, y, z) => {
      const first = this.grid.index(this.firstGhost, y, z);
      for (let n = 0; n < conformationRoot.length; n++)
        for (let ghost = 0; ghost < GHOSTS; ghost++) conformationRoot[n][first + ghost] = this.conformationRoot[n][at];
    });
  }
}

/** The same beyond any side that has a device's ports. Their flow may vary and turn back, so the duct's is the side's own. */
class PortInlet implements Upstream {
  readonly conformationRoot: Float64Array[];
  private readonly mode: Mode;
  private readonly velocity: Float64Array[];
  private readonly work: Workspace;
  private readonly duct: Grid;
  private readonly side: Side;
  /** Of each face: its places in the duct and in the flow. */
  private readonly faces: [inDuct: number, inFlow: number][];
  private readonly stride: number;
  private readonly carrier: () => Float64Array[];

  constructor(grid: Grid, ports: PortFaces[], law: Law, carrier: () => Float64Array[]) {
    const { side } = ports[0];
    const duct = grid.like({
      cells: grid.cells.with(side.axis, 1),
      planar: grid.planar,
      periodic: grid.periodic.with(side.axis, true),
    });
    this.duct = duct;
    this.side = side;
    this.carrier = carrier;
    this.stride = grid.layout.strides[side.axis];
    this.mode = new Mode(duct, law);
    this.conformationRoot = this.mode.conformationRoot;
    this.velocity = duct.fields(duct.axes.length);
    const [scalar, ...tensor] = duct.fields(1 + this.conformationRoot.length);
    this.work = { scalar, tensor };
    this.faces = ports
      .flatMap((port) => port.positions())
      .map((face) => [faceIndex(duct, face.with(side.axis, 0)), faceIndex(grid, face)]);
  }

  advance(step: number): void {
    const [own, flow] = [this.velocity[this.side.axis], this.carrier()[this.side.axis]];
    for (const [inDuct, inFlow] of this.faces) own[inDuct] = flow[inFlow];
    this.duct.fillVelocityGhosts(this.velocity);
    this.mode.advance(this.velocity, step, this.work);
  }

  impose(conformationRoot: Float64Array[]): void {
    const [{ axis, high }, stride] = [this.side, this.stride];
    const flow = this.carrier()[axis];
    for (const [inDuct, inFlow] of this.faces) {
      if (high ? flow[inFlow] >= 0 : flow[inFlow] <= 0) continue;
      const first = high ? inFlow : inFlow - GHOSTS * stride;
      for (let n = 0; n < conformationRoot.length; n++)
        for (let ghost = 0; ghost < GHOSTS; ghost++)
          conformationRoot[n][first + ghost * stride] = this.conformationRoot[n][inDuct];
    }
  }
}

/** One for each side across x on which the velocity is prescribed, or that has ports. `carrier` gives the flow's velocity. */
export function inletsOf(grid: Grid, domain: Domain, law: Law, carrier?: () => Float64Array[]): Upstream[] {
  const { drawn } = domain;
  if (drawn && carrier) {
    const sides = [0, 1, 2, 3].map((n) => drawn.ports.filter(({ side }) => 2 * side.axis + Number(side.high) === n));
    return sides.flatMap((ports) => (ports.length > 0 ? new PortInlet(grid, ports, law, carrier) : []));
  }
  if (grid.periodic[0]) return [];
  const duct = grid.like({ cells: grid.cells.with(0, 1), planar: grid.planar, periodic: grid.periodic.with(0, true) });
  return [0, grid.cells[0]].flatMap((x) => {
    const velocity = duct.fields(duct.axes.length);
    forEachIndex(duct.layout, duct.cells, (at, _, y, z) => {
      const speed = domain.sideVelocity(0, [x, y + 0.5, z + 0.5]);
      if (speed !== 'open') velocity[0][at] = speed;
    });
    duct.fillVelocityGhosts(velocity);
    return velocity[0].some((speed) => speed !== 0) ? [new Inlet(grid, duct, velocity, law, x > 0)] : [];
  });
}
