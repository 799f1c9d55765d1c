import { benchmarks } from '../../engine/evidence/bench/benchmarks.ts';
import { backend } from '../../engine/kernels/backend.ts';
import { processorName, thisMachine } from '../../engine/study/machine.ts';
import { usualPlaces } from '../workbench/places.ts';
import { choose } from './choose.ts';
import { exitCodes } from './exit-codes.ts';

export async function bench(
  names: string[],
  options: { list?: boolean; python: string; threads?: number },
): Promise<void> {
  const { threads, notice } = thisMachine(options.threads);
  const { kernels } = backend();
  const { examples } = usualPlaces(import.meta.dirname);
  if (notice) console.error(`warning: ${notice}`);
  if (!options.list)
    console.log(`${processorName()}, ${threads} threads, ${kernels.name} kernels (${kernels.instructions})`);
  for (const benchmark of choose(benchmarks, names, options.list)) {
    console.log(`\n${benchmark.name}: ${benchmark.title}`);
    kernels.setThreads(threads);
    for await (const { label, value, target } of benchmark.run({ threads, python: options.python, examples })) {
      console.log(
        `  ${target ? (target.met ? 'met ' : 'MISS') : '    '}  ${label.padEnd(58)}  ${value}${target ? `  (${target.text})` : ''}`,
      );
      if (target?.met === false) process.exitCode = exitCodes.failed;
    }
  }
}
