import { interpret } from './interpret.ts';
import type { BoundProgram, Program } from './program.ts';

export interface BrownianKernels {
  bind(program: Program): BoundProgram;
}

export interface BrownianAddon {
  ReplicaProgram: new (program: Program) => BoundProgram;
}

export const brownianTwins: BrownianKernels = { bind: interpret };
export const brownianNative = (addon: BrownianAddon): BrownianKernels => ({
  bind: (program) => new addon.ReplicaProgram(program),
});
