import { type Fluid, longestRelaxation } from '../../../physics/constitutive/fluid.ts';
import type { Curve } from '../../../physics/geometry/outline.ts';

/**
 * The fluid is held at a `wall`, and moves with a `body`, on which its force is measured. An `outlet` is parallel to an
 * axis. `periodic` sides are the two ends of a strip, and the `axis` is y = 0.
 */
export type Role = 'wall' | 'body' | 'inlet' | 'outlet' | 'axis' | 'periodic' | 'mirror';

export interface Boundary extends Curve {
  role: Role;
}

/**
 * A flow in solver units: its own length and speed, and the viscosity at rest. All that drives it is multiplied by a
 * load, which is one at the study's own drive.
 */
export interface FlowProblem {
  curves: Boundary[];
  axisymmetric: boolean;
  fluid: Fluid;
  density: number;
  /** u_x and ∂u_x/∂y on the inlets, which lie across x. */
  inflow?: (x: number, y: number) => { speed: number; shear: number };
  pressureGradient: number;
  /** Set where the body is a sphere of unit radius that moves along x, at unit speed or under its Stokes drag, 6π. */
  bead?: 'speed' | 'force';
}

export const STOKES_DRAG = 6 * Math.PI;
export const BEAD_VOLUME = (4 * Math.PI) / 3;

/** How far from linear a flow is at unit load: its Weissenberg or Carreau number, or a tenth of its Reynolds number. */
export const nonlinearityOf = ({ fluid, density }: FlowProblem): number =>
  Math.max(longestRelaxation(fluid), density / 10, ...fluid.inelastic.map(({ time }) => time));
