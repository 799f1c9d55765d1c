import { type Fluid, longestRelaxation } from '../../../physics/constitutive/fluid.ts';
import type { Protocol } from '../../../physics/geometry/device/protocol.ts';
import type { Curve } from '../../../physics/geometry/outline.ts';
import type { Pair } from '../../../physics/geometry/plane.ts';

/**
 * The fluid is held at a `wall`, and moves with a `body`, on which its force is measured. An `outlet` is parallel to an
 * axis. `periodic` sides are the two ends of a strip, and the `axis` is y = 0. A `mirror` bounds the part of a mesh that is
 * repeated. The rest are a device's, and may lie at any angle.
 */
export type Role = 'wall' | 'body' | 'inlet' | 'outlet' | 'axis' | 'periodic' | 'mirror' | 'port' | 'seam' | 'symmetry';

export interface Boundary extends Curve {
  role: Role;
  /** Its places among the problem's ports and walls. Of a periodic pair, only the first edge has a port. */
  port?: number;
  wall?: number;
}

export interface Port {
  /** The speed is the mean inwards. */
  given: 'speed' | 'pressure';
  value: number;
  protocol: Protocol;
  /**
   * Where it is `developed` the flow is that of an endless duct. An `open` one lets any flow through that is square to it,
   * and at a `seam` the pressure jumps.
   */
  kind: 'developed' | 'open' | 'seam';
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
  ports?: Port[];
  walls?: { velocity: Pair; protocol: Protocol }[];
  /** u_x and ∂u_x/∂y on those inlets that have no port. They lie across x. */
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

/** Whether anything gives the pressure a level. */
export const fixesPressure = ({ curves, ports = [] }: FlowProblem): boolean =>
  curves.some(({ role }) => role === 'outlet') ||
  ports.some(({ given, kind }) => given === 'pressure' && kind === 'open');
