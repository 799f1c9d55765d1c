import { expectedSize } from '../../../physics/polymer/chain-model.ts';
import { channelVelocity } from '../channel-flow.ts';
import type { Geometry } from '../geometry.ts';
import type { Physics } from './physics.ts';

/** What to expect of a study before it runs, in the units of its physics. Exact for open channels; otherwise rough. */
export interface Scales {
  /** The narrowest gap between walls, or without walls the shortest period. */
  width: number;
  /** The narrowest gap that carries the flow, also among obstacles. */
  gap: number;
  /** Whether they seem to leave it no way through. */
  isBlocked: boolean;
  /** The mean speed over the pressure gradient, times the viscosity. */
  permeability: number;
  /** The diameter of the thickest obstacle, or 0. */
  obstacleSize: number;
  flowSpeed: number;
  /** The mean over the gap: ∇p H/4η in a slit, as Usta et al. have it. */
  shearRate: number;
  /** Of a chain under the external force. */
  driftSpeed: number;
  gyrationRadius: number;
  hydrodynamicRadius: number;
  diffusivity: number;
  /** Of a chain's shape: 0 for a bead, or without noise. */
  relaxationTime: number;
  /** Momentum crosses the domain in this over the kinematic viscosity: 1/k² of the longest wave, or the permeability. */
  viscousArea: number;
}

/** Stokes' drag on each obstacle, taken as a sphere of its mean half-width, bears the pressure drop. */
function dilutePermeability({ size, obstacles }: Geometry): number {
  const radii = obstacles
    .filter(({ part }) => part === 'body')
    .map((shape) =>
      shape.bounds.sides
        .map((side) => side / 2)
        .reduce((sum, half, axis) => sum + Math.min(half, size[axis] / 2) / 3, 0),
    );
  return (size[0] * size[1] * size[2]) / (6 * Math.PI * radii.reduce((a, b) => a + b, 0));
}

/** The greatest speed, per unit of gradient over viscosity, and how slowly the flow settles. */
function roomOf({ geometry, passage }: Physics, width: number) {
  const { size, walledAxes, obstacles, uniformAxes } = geometry;
  const walled = walledAxes.length > 0;
  const inChannel = walled ? channelVelocity(geometry, 1, size[1] / 2, size[2] / 2) : Infinity;
  const openArea = walled ? (width / Math.PI) ** 2 : (Math.max(...size) / (2 * Math.PI)) ** 2;
  const dilute = dilutePermeability(geometry);
  if (!passage) return { peak: Math.min(inChannel, dilute), permeability: openArea, viscousArea: openArea };

  // A gap passes as much as a slit, and more where the obstacles beside it are smaller than it is.
  const { gap, pore } = passage;
  const openness = Math.max(1, gap / Math.max(...obstacles.map(({ bounds }) => Math.min(...bounds.sides))));
  const permeability = Math.min(dilute, (openness * gap ** 2) / 12, (2 * inChannel) / 3);
  // A throat takes the pressure drop of a whole pore.
  const throat = uniformAxes.includes(0) ? 1 : Math.max(1, Math.min(size[0], 3 * pore) / gap);
  return {
    peak: Math.min(inChannel, 1.5 * permeability * throat),
    permeability,
    viscousArea: Math.max(permeability, Math.min(openArea, (pore / Math.PI) ** 2)),
  };
}

export function scalesOf(physics: Physics): Scales {
  const { geometry, viscosity, temperature, chain } = physics;
  const { size, walledAxes, obstacles } = geometry;
  const walled = walledAxes.length > 0;
  const width = Math.min(...(walled ? walledAxes : [0, 1, 2]).map((axis) => size[axis]));
  const { peak, permeability, viscousArea } = roomOf(physics, width);
  const pressureDriven = physics.pressureGradient === 0 ? 0 : (peak * Math.abs(physics.pressureGradient)) / viscosity;
  const flowSpeed = pressureDriven + Math.abs(geometry.wallSpeed);

  const { gyration, hydrodynamic } = chain ? expectedSize(chain) : { gyration: 0, hydrodynamic: 0 };
  const mobility = chain ? 1 / (6 * Math.PI * viscosity * hydrodynamic) : 0;
  return {
    width,
    gap: physics.passage?.gap ?? width,
    isBlocked: physics.passage?.blockedBelow !== undefined,
    permeability,
    obstacleSize: Math.max(0, ...obstacles.map(({ bounds }) => Math.min(...bounds.sides, width))),
    flowSpeed,
    shearRate: (2 * flowSpeed) / width,
    driftSpeed: chain ? mobility * chain.beads * Math.hypot(...chain.externalForce) : 0,
    gyrationRadius: gyration,
    hydrodynamicRadius: hydrodynamic,
    diffusivity: temperature * mobility,
    relaxationTime: chain && temperature > 0 ? gyration ** 2 / (3 * temperature * mobility) : 0,
    viscousArea,
  };
}
