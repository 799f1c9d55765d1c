/** From this revision of the numerics on, the grid and the one-way bead estimate their errors, and refine. */
export const ESTIMATE_REVISION = 4;

/** From this one on, the fluid that enters a named geometry has its own developed profile, and not the Newtonian one. */
export const DEVELOPED_REVISION = 5;

/** What a run's results are judged by. */
export interface Aims {
  /** The accuracy that is asked for, or else the usual one. */
  target: number;
  estimated: boolean;
  /** A run that began before that revision keeps its choices and its averages. */
  isEarlier: boolean;
}
