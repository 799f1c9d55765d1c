import { backend } from '../../../kernels/backend.ts';
import { parseStudy } from '../../../run/parse.ts';
import { planBrownian } from '../../../solvers/brownian/plan/plan.ts';
import type { BrownianStudy } from '../../../solvers/brownian/schema.ts';
import type { Solver } from '../../../study/contract.ts';
import { thisMachine } from '../../../study/machine.ts';

/**
 * Kailasham et al.'s chain in shear, at the automatic step, and sampled as a run of this duration would be, unless `keys` differ.
 * The step is then given, so that there is no companion, and a step of the schedule is one step of each chain.
 */
export class RunningChains {
  readonly solver: Solver;
  readonly replicas: number;
  /** The steps from one sample to the next. */
  readonly stride: number;
  private step = 0;

  constructor(polymer: object, replicas: number, duration: number, keys = {}) {
    const study = {
      coilflow: 1,
      kind: 'brownian',
      polymer: { beads: 10, spring: { law: 'fene', b: 100 }, hStar: 0.3, ...polymer },
      flow: { type: 'shear', rate: 0.3 },
      time: { duration, averageFrom: 0 },
      replicas,
      ...keys,
    };
    const planOf = (given: object) => planBrownian(parseStudy(given) as BrownianStudy, thisMachine());
    const plan = planOf({ ...study, time: { step: planOf(study).choices['time.step']?.value, ...study.time } });
    this.solver = plan.createSolver(backend().kernels);
    this.replicas = replicas;
    this.stride = plan.schedule.sampleEvery;
    while (this.solver.prepare?.() === false);
    this.solver.sample(0);
  }

  /** The steps up to the next sample, and that sample. */
  readonly advance = (): void => {
    for (let n = 0; n < this.stride; n++) this.solver.advance(this.step++);
    this.solver.sample(this.step);
  };
}
