/**
 * The arrays that the lattice kernels work on, in units where the cell, the step and the mean density are 1.
 *
 * Cell (x, y, z) has its centre at (x + ½, y + ½, z + ½). A row is a line of cells along x, padded to `pitch`.
 * There is one copy of the populations. Streaming moves them along x within their row; along y and z they stay where
 * they are and the rows are renumbered, which `rowStart` undoes.
 */
import { velocities } from './d3q19.ts';

export interface FluidState {
  /** Cells along x, y and z. */
  size: number[];
  /** A multiple of `ROW_ALIGNMENT`. */
  pitch: number;
  /** One array a direction: the population less its value at rest. */
  populations: Float64Array[];
  /** The share of each mode's departure from equilibrium that survives a collision. */
  retention: Float64Array;
  /** The standard deviation of the noise added to each mode at unit density. */
  noise: Float64Array;
  /** Linear equations: the mean density stands for the local one, and the flow does not carry its own momentum. */
  stokes?: boolean;
  /** The speed along x at which each row is carried, in a base flow. */
  rowSpeeds?: Float64Array;
  seed: number;
  bodyForce: Float64Array;
  /** The beads' force on each cell, by axis: used, and cleared, by the next collision. No arrays without beads. */
  force: Float64Array[];
  /** 1 for each row in which `force` may not be zero. */
  forcedRows: Uint8Array;
  /** 1 for each solid cell. Empty when there are none. */
  solid: Uint8Array;
  /** Runs of links that cross a surface: (odd direction, x, y, z, length). Neither end of a run wraps along x. */
  links: Int32Array;
  /** For each run, what a sliding wall adds to the population reflected at its tail, and at its head. */
  linkTerms: Float64Array;
  walls: InterpolatedWalls;
}

/** The links that a surface does not cut in the middle, and what is added to the populations that they reflect. */
export interface InterpolatedWalls {
  /** (direction, x, y, z) of each, from its fluid cell. Those of one connected surface follow each other. */
  links: Int32Array;
  /** `wallWeight` for each. With none, the corrections stay as they are given. */
  weights: Float64Array;
  /** Where the links of each surface end. */
  surfaceEnds: Int32Array;
  corrections: Float64Array;
}

/**
 * The terms of a correction, at the link's own cell (near) and the one behind it (far). A change is what the collision adds
 * to the population along the link, less what it adds to that against it. A flux is what arrives from behind, less what
 * leaves that way.
 */
export const wallWeight = { constant: 0, nearChange: 1, farChange: 2, nearFlux: 3, farFlux: 4, length: 5 } as const;

export const ROW_ALIGNMENT = 8;
export const LINK_FIELDS = 5;

/** Beads, and how friction couples them to the fluid. Vectors are stored as x, y, z for each bead in turn. */
export interface CouplingState {
  positions: Float64Array;
  velocities: Float64Array;
  /** Springs, exclusion and external forces. */
  forces: Float64Array;
  /** Of each bead, from its radius. */
  frictions: Float64Array;
  mass: number;
  temperature: number;
  /** When in the step friction reads the bead's velocity: 0 explicit, ½ midpoint, 1 implicit. */
  implicitness: number;
  threePoint: boolean;
  /** The factor by which the weights are stretched. Absent is 1. */
  width?: number;
  /** Whether each axis ends in walls. */
  walled: boolean[];
  /** The walls across y slide along x, at minus and plus this speed. */
  wallSpeed: number;
  /** Whether beads take their turns by blocks of rows, and not by their numbers. */
  inBlocks: boolean;
}

/** The arrays that `measure` averages into. Stress is the viscous deviator, so zz follows from xx and yy. */
export const measuredFields = ['pressure', 'ux', 'uy', 'uz', 'xx', 'yy', 'xy', 'yz', 'xz'] as const;

/** The numbers that `measure` gives for the fluid cells of each row: sums of ρ, j, j²/ρ and u, and the largest u². */
export const rowSum = { mass: 0, momentum: 1, twiceEnergy: 4, velocity: 5, peakSpeedSquared: 8, length: 9 } as const;

export const wrap = (index: number, length: number): number => {
  const rest = index % length;
  return rest < 0 ? rest + length : rest;
};

/** Where row (y, z) of a direction starts in its array, once `step` steps have been taken. */
export function rowStart({ size, pitch }: FluidState, direction: number, y: number, z: number, step: number): number {
  const c = velocities[direction];
  return pitch * (wrap(y - c[1] * step, size[1]) + size[1] * wrap(z - c[2] * step, size[2]));
}
