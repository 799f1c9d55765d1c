import type { Choice } from '../../../physics/mobility/choice.ts';
import type { MobilityProblem } from '../../../physics/mobility/method.ts';
import type { Box } from '../../../physics/mobility/periodic/box.ts';
import type { Periods } from '../../../physics/polymer/own-image.ts';
import type { Scale } from '../../../study/scale.ts';
import type { Schedule } from '../../../study/schedule.ts';
import type { Stage } from '../flow/protocol.ts';
import type { Molecule } from '../molecule.ts';
import type { PilotSetup } from '../pilot.ts';

/** The random streams of a solution. These numbers are part of what makes a stored run repeatable. */
export const streams = { steps: 32, probe: 33 };

/** Chains that share a space, in the solver's units. */
export interface Solution {
  molecule: Molecule;
  chains: number;
  /** The periodic box, or the one in which an unbounded cloud starts. */
  box: Box;
  periodic: boolean;
}

/** Absent for free-draining beads. */
export type Hydrodynamics = { problem: MobilityProblem; choice: Choice } | undefined;

/** All that a solver needs. */
export interface SolutionSetup extends Solution {
  /** The revision that the run began with. */
  numerics: number;
  scale: Scale;
  schedule: Schedule;
  seed: number;
  /** The beads' first positions. Without them the chains are grown at random. */
  start?: Float64Array;
  hydrodynamics: Hydrodynamics;
  /** Whether the step is Metropolis', and not that of Leimkuhler and Matthews. */
  metropolis: boolean;
  stages: Stage[];
  /** The time step. A step of the schedule is `mobilityEvery` of these, through which the mobility is held. */
  step: number;
  mobilityEvery: number;
  /** Given, or else estimated. */
  relaxationTime: number;
  /** Set where Wi or De needs the relaxation time of a lone chain. */
  pilot?: PilotSetup;
  /** In steps of the schedule. Absent where the flow hides diffusion along every axis. */
  diffusion?: { interval: number; lag?: number };
  /** Whether the beads' known random displacements take noise out of the diffusivity. */
  controlled: boolean;
  /** Set where the chains' size is watched, lest they meet their own images. */
  periods?: Periods;
  /** The sides of the box in which frames are drawn. */
  view: Box;
}
