import type { Vector } from '../../study/run-record.ts';

export interface BeadFile {
  count: number;
  /** x, y and z of each bead in turn. */
  positions: Float64Array;
  forces?: Float64Array;
  /** Whether the file gave units for these, in which case they are now in SI. */
  inSi: { positions: boolean; forces: boolean };
  /** The number of the chain that each bead belongs to. */
  chains?: Float64Array;
  /** Pairs of places in `positions`, counted from 0. */
  bonds?: [number, number][];
  /** The sides of the periodic box that the positions may be wrapped into, if it is rectangular. */
  box?: Vector;
  notes: string[];
}
