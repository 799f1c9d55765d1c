import { beadTwins } from './beads/table.ts';
import { brownianTwins } from './brownian/table.ts';
import { continuumTwins } from './continuum/table.ts';
import { frontalTwins } from './frontal/table.ts';
import { bounceBack } from './lattice/bounce-back.ts';
import { collideAndStream } from './lattice/collide.ts';
import { exchangeMomentum } from './lattice/exchange.ts';
import { addCorrections, readAfterStreaming, readBeforeCollision } from './lattice/interpolated-walls.ts';
import { measure } from './lattice/measure.ts';
import { RowReader } from './lattice/row-reader.ts';
import { mobilityTwins } from './mobility/table.ts';
import { multigridTwins } from './multigrid/table.ts';
import { periodicTwins } from './periodic/table.ts';
import { refinementTwins } from './refinement/table.ts';
import type { Kernels } from './table.ts';

/** The kernels in plain TypeScript, on one thread. */
export const twins: Kernels = {
  name: 'typescript',
  instructions: 'scalar',
  setThreads() {},
  prepareMemory: () => 0,
  scaleInPlace(arrays, factor) {
    for (const values of arrays) for (let at = 0; at < values.length; at++) values[at] *= factor;
  },
  bindFluid(fluid) {
    const cell = new RowReader(fluid);
    return {
      collideAndStream(step) {
        readBeforeCollision(fluid, step);
        collideAndStream(fluid, cell, step);
        readAfterStreaming(fluid, step + 1);
        addCorrections(fluid, step + 1);
        bounceBack(fluid, step + 1);
      },
      measure: (step, weight, means, rowSums) => measure(fluid, cell, step, weight, means, rowSums),
    };
  },
  bindCoupling(fluid, beads) {
    const cell = new RowReader(fluid);
    return { exchangeMomentum: (step) => exchangeMomentum(fluid, beads, cell, step) };
  },
  beads: beadTwins,
  continuum: continuumTwins,
  refinement: refinementTwins,
  multigrid: multigridTwins,
  frontal: frontalTwins,
  brownian: brownianTwins,
  periodic: periodicTwins,
  mobility: mobilityTwins,
};
