import type { Domain } from '../geometry/domain.ts';
import type { Grid } from '../grid.ts';
import type { Markers } from '../stokes/constraints.ts';
import { SurfaceFits } from './fit.ts';
import { Surface } from './surface.ts';
import { Traction } from './traction.ts';

/** Where a grid's stress is kept sharp. */
export interface Walls {
  /** The axes across which both sides of the box are walls. */
  axes: number[];
  immersed?: { surface: Surface; traction: Traction };
}

/** How far into the fluid the markers' forces reach. */
export const blurOf = ({ delta, inset }: Markers): number => (delta.oneSided ? 1 : delta.width / 2 - inset.flat);

/** A solid has a sharp layer only if it stands still on the grid, which a second bead and tethered markers do not. */
export function wallsOf(grid: Grid, { solid, body, partner, walledAxes, drawn }: Domain, markers: Markers): Walls {
  if (!solid || partner || markers.stiffness < Infinity) return { axes: walledAxes };
  const fits = new SurfaceFits(grid, solid);
  const surface = new Surface(fits, blurOf(markers), body?.centre);
  return { axes: walledAxes, immersed: { surface, traction: new Traction(fits, surface, body?.centre, drawn) } };
}
