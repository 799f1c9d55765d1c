import type { Axis } from '../../../physics/geometry/plane.ts';
import type { Immersible } from '../../../physics/geometry/shape.ts';
import type { Drive } from '../bead/drive.ts';
import type { GridDevice } from '../device/blueprint.ts';
import type { Box } from '../grid.ts';

/** A free sphere, which the grid follows. */
export interface Body {
  centre: number[];
  radius: number;
  drive: Drive;
}

/** A second sphere like the body, which moves across the grid. */
export interface Partner {
  /** Where it starts. */
  centre: number[];
  /** The force on it along x, for each unit of the body's drive. */
  share: number;
}

/** A channel whose immersed walls run along the diagonal of a periodic box. */
export interface Incline {
  /** The cosine and the sine of its angle. */
  heading: number[];
  width: number;
  /** Over which the pressure drop is reported. */
  length: number;
}

/** A geometry laid on its grid, in solver units: the cell, the solvent's viscosity, and the study's unit of time. */
export interface Domain extends Box {
  /** Whether the sides across the last axis are walls that the transforms take care of. */
  lids: boolean;
  /** The velocity along `axis` at a face on any other side that is not periodic. The faces are `size` cells wide. */
  sideVelocity(axis: number, position: number[], size?: number): number | 'open';
  /** How many of those faces are open, if any is. */
  openFaces?: number;
  /** The mean fall of the pressure along a periodic channel. */
  pressureGradient: number;
  incline?: Incline;
  solid?: Immersible;
  /** The sides of the least box round solids that touch no wall. It lies in the middle of the whole. */
  solidBounds?: number[];
  body?: Body;
  partner?: Partner;
  /** Typical of the flow, were the viscosity that at rest. */
  speed: number;
  length: number;
  /** A guess at the largest speed on the grid, for estimates of cost. */
  topSpeed: number;
  /** The axes across which both sides of the box are walls. */
  walledAxes: Axis[];
  /** The axis along which fluid leaves, if it is not x. */
  outletAxis?: number;
  /** Whether to report the force on the solid. */
  hasDrag?: boolean;
  drawn?: GridDevice;
}

/** What a geometry asks of the grid spacing. Lengths are in the study's units. */
export interface Demands {
  /** The smallest features, with the cells that each must have and those that it gets by default. */
  features: { name: string; length: number; least: number; usual: number }[];
  /** The box. A side that is not `exact` may be rounded to whole cells. With two sides it is planar. */
  sides: { key: string; length: number; exact: boolean }[];
  /** The least distance between the walls of a duct, where they may lie on a coarser level than the features. */
  bore?: number;
  /** For a box whose shape matters and whose size does not: the cells to use in place of those that `sides` give. */
  reshape?(cells: number[], spacing: number): number[];
  /** How badly a spacing suits a geometry that knows this best itself. One is as bad as a wall that is a whole cell out. */
  misfit?(spacing: number): number;
}
