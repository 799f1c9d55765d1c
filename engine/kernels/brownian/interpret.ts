import { factor, lowerProduct, solveLower, solveUpper, symmetricProduct } from './blocks.ts';
import { dot, elementwise, gather, largest } from './elementwise.ts';
import { gaussians } from './gaussians.ts';
import { mobilityProduct, mobilityRoot } from './long-chain.ts';
import { lookUp } from './look-up.ts';
import { project, rotnePrager } from './mobility.ts';
import { pull, pullAll, separate, walk } from './pairs.ts';
import type { BoundProgram, Kernel, Occasion, Operation, Program } from './program.ts';

const kernels: Record<Exclude<Operation, 'repeat'>, Kernel> = {
  ...elementwise,
  dot,
  largest,
  gather,
  lookUp,
  gaussians,
  separate,
  pull,
  pullAll,
  walk,
  rotnePrager,
  mobilityProduct,
  mobilityRoot,
  project,
  factor,
  symmetricProduct,
  lowerProduct,
  solveLower,
  solveUpper,
};

function iterate(memory: Float64Array, occasion: Occasion): void {
  const { instructions } = occasion.program;
  for (let next = 0; next < instructions.length;) {
    const instruction = instructions[next++];
    if (instruction.operation !== 'repeat') kernels[instruction.operation](memory, instruction, occasion);
    else if (memory[instruction.out.at] > 0 && ++occasion.round < instruction.integers[1])
      next = instruction.integers[0];
    else occasion.round = 0;
  }
}

/** Runs a program for one replica after another. */
export function interpret(program: Program): BoundProgram {
  const memory = new Float64Array(program.slots);
  memory.set(program.constants);
  const { state, results: found, uniforms: shared } = program;
  return {
    run(states, results, uniforms, first, iterations) {
      for (let replica = 0; replica * state.length < states.length; replica++) {
        memory.set(states.subarray(replica * state.length, (replica + 1) * state.length), state.at);
        for (let n = 0; n < iterations; n++) {
          const row = uniforms.length === shared.length ? 0 : n * shared.length;
          memory.set(uniforms.subarray(row, row + shared.length), shared.at);
          iterate(memory, { program, replica, iteration: first + n, round: 0 });
        }
        states.set(memory.subarray(state.at, state.at + state.length), replica * state.length);
        results.set(memory.subarray(found.at, found.at + found.length), replica * found.length);
      }
    },
  };
}
