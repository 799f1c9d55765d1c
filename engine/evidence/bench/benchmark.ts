import { spawnSync } from 'node:child_process';
import { rounded } from '../../study/problem.ts';

export interface BenchOptions {
  threads: number;
  /** The command for a Python in which the peers are installed. */
  python: string;
  /** The folder of the shipped examples. */
  examples: string;
}

/** A measurement, or a ratio of two from the same run. */
export interface Finding {
  label: string;
  value: string;
  /** A ratio's target, and whether it is met. Absent where a peer could not be run. */
  target?: { text: string; met: boolean };
}

export interface Benchmark {
  /** As typed after `coilflow bench`. */
  name: string;
  title: string;
  run(options: BenchOptions): AsyncIterable<Finding> | Iterable<Finding>;
}

export const shown = (label: string, value: number): Finding => ({ label, value: rounded(value) });

export const atLeast = (label: string, value: number, least: number): Finding => ({
  label,
  value: rounded(value),
  target: { text: `at least ${least}`, met: value >= least },
});

export const atMost = (label: string, value: number, most: number): Finding => ({
  label,
  value: rounded(value),
  target: { text: `at most ${most}`, met: value <= most },
});

/** The peak never falls, so after a larger benchmark in the same process it is only a bound. */
export const peakMemory = (gigabytes: number): Finding =>
  atMost('Peak memory of the process, in GB', (1024 * process.resourceUsage().maxRSS) / 1e9, gigabytes);

/** Seconds a call: the best of several rounds, since whatever else the machine does can only add time. */
export function bestSeconds(work: () => void, calls: number, rounds = 5): number {
  work();
  let best = Infinity;
  for (let round = 0; round < rounds; round++) {
    const start = performance.now();
    for (let call = 0; call < calls; call++) work();
    best = Math.min(best, (performance.now() - start) / 1000 / calls);
  }
  return best;
}

/** Runs a peer's Python source, whose last line of output is JSON. Returns why not, when it cannot. */
export function runPeer<Result>({ python, threads }: BenchOptions, source: string, input: object): Result | string {
  const env = { ...process.env, OMP_NUM_THREADS: String(threads), OMP_PROC_BIND: 'true' };
  const { status, stdout, stderr, error } = spawnSync(python, ['-', JSON.stringify(input)], {
    input: source,
    env,
    encoding: 'utf8',
  });
  const lastLine = (text: string) => text.trim().split('\n').pop() ?? '';
  return status === 0
    ? (JSON.parse(lastLine(stdout)) as Result)
    : `not measured: ${error?.message ?? lastLine(stderr)}`;
}
