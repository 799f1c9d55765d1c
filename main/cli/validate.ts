import { backend } from '../../engine/kernels/backend.ts';
import { thisMachine } from '../../engine/study/machine.ts';
import { suites } from '../../engine/validation/suites.ts';
import { choose } from './choose.ts';
import { exitCodes } from './exit-codes.ts';
import { withError } from './text.ts';

export async function validate(names: string[], options: { list?: boolean; threads?: number }): Promise<void> {
  backend().kernels.setThreads(thisMachine(options.threads).threads);
  const tally = { passed: 0, failed: 0 };
  for (const suite of choose(suites, names, options.list)) {
    console.log(`\n${suite.name}: ${suite.title}\n${suite.source}`);
    for await (const { label, ours, expected, passed } of suite.run(options)) {
      if (passed !== undefined) tally[passed ? 'passed' : 'failed']++;
      const verdict = passed === undefined ? '    ' : passed ? 'ok  ' : 'FAIL';
      console.log(
        `  ${verdict}  ${label.padEnd(58)}  ${withError(ours.value, ours.error ?? 0).padEnd(22)}  ${expected}`,
      );
    }
  }
  if (!options.list) console.log(`\n${tally.passed} passed, ${tally.failed} failed`);
  if (tally.failed > 0) process.exitCode = exitCodes.failed;
}
