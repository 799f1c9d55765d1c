import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { convergenceChoiceNames } from '../../engine/display/convergence.ts';
import { exportFormatNames } from '../../engine/display/export-formats.ts';
import { Refusal } from '../../engine/study/problem.ts';
import manifest from '../../package.json' with { type: 'json' };
import { calibrate } from './calibrate.ts';
import { check } from './check.ts';
import * as jobs from './cluster.ts';
import { exitCodes } from './exit-codes.ts';
import { exportFolder } from './export.ts';
import type { OutlineFlags } from './outline.ts';
import { converge, extend, run } from './run.ts';
import type { ValidateFlags } from './validate.ts';

const wholeNumber = (least: number, most: number) => (text: string) => {
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
};
const threads = ['--threads <count>', 'threads to compute on (default: all cores)', wholeNumber(1, 1024)] as const;

const program = new Command('coilflow').description(manifest.description).version(manifest.version).exitOverride();

program
  .command('run')
  .description('run a study or a sweep into a folder; Ctrl+C stops it with a checkpoint')
  .argument('<study>', 'a study file')
  .requiredOption('--out <folder>', 'the run folder')
  .option(...threads)
  .option('--resume', "go on from the folder's checkpoint, or reuse a sweep's points")
  .action(run);

program
  .command('extend')
  .description('make a finished run longer, from where it ended')
  .argument('<folder>', 'the run folder')
  .option('--times <count>', 'how many times as long it becomes', wholeNumber(2, 1000), 2)
  .option('--give-up', 'drop an extension that was stopped, and keep the finished run')
  .option(...threads)
  .action(extend);

program
  .command('converge')
  .description('repeat a finished run at three resolutions, for the observed order and the extrapolated values')
  .argument('<folder>', 'the run folder')
  .requiredOption('--out <folder>', 'a new run folder')
  .addOption(
    new Option('--levels <which>', "one coarser and one finer than the run's own, two coarser, or two finer")
      .choices(convergenceChoiceNames)
      .default('around'),
  )
  .option(...threads)
  .option('--resume', "go on from the new folder's checkpoint")
  .action(converge);

program
  .command('check')
  .description('check a study, and show its cost, its automatic choices and its dimensionless numbers')
  .argument('<study>', 'a study file')
  .option('--json', 'print the findings as JSON')
  .action(check);

program
  .command('calibrate')
  .description('time this machine again, in a few seconds, for the forecasts')
  .action(calibrate);

program
  .command('export')
  .description("write a run's results in another format, or the report or the plots of a run or a sweep")
  .argument('<folder>', 'the folder of a run or a sweep')
  .addOption(
    new Option('--format <name>', 'what to write')
      .choices(['report', 'pdf', ...exportFormatNames])
      .makeOptionMandatory(),
  )
  .requiredOption('--out <path>', 'a new folder; for report and pdf, a new file')
  .option('--wrap', 'shift each chain, whole, into a periodic box, as the view shows it')
  .action(exportFolder);

program
  .command('outline')
  .description("print the device in a DXF, SVG or STL file, as a study's geometry")
  .argument('<file>', 'a drawing, or a fluid volume')
  .option('--layer <names...>', 'the layers to read (default: all)')
  .option('--scale <length>', "what 1 in the file stands for (default: the file's own unit)")
  .option('--plain', "keep the file's numbers, for a study in reduced units")
  .action(async (file: string, flags: OutlineFlags) => (await import('./outline.ts')).printOutline(file, flags));

program
  .command('serve')
  .description('serve the workbench to a browser on this machine, or through an SSH tunnel')
  .option('--port <number>', 'the loopback port (default: any free one)', wholeNumber(0, 65_535))
  .option('--project <folder>', 'the project to open')
  .action(async (options: { port?: number; project?: string }) =>
    (await import('./serve.ts')).serveUntilStopped(options),
  );

const cluster = program.command('cluster').description('run a study or a sweep as a Slurm job array');
const inFolder = (name: string, description: string) =>
  cluster.command(name).description(description).argument('<folder>', 'the --out of submit');
const withResources = (command: Command) =>
  command
    .option('--partition <name>', "Slurm's partition")
    .option('--account <name>', 'the account to charge')
    .option('--time <limit>', 'for each job, such as 2:30:00')
    .option('--memory <size>', 'for each job, such as 4G')
    .option('--threads <count>', 'cores for each job (default: 1)', wholeNumber(1, 1024));

withResources(
  cluster.command('submit').description('queue a job for each point or part').argument('<study>', 'a study file'),
)
  .requiredOption('--out <folder>', 'a folder that the nodes can reach')
  .option('--parts <count>', 'the jobs that share the replicas of dilute chains (default: 1)', wholeNumber(1, 1000))
  .action(jobs.submit);
inFolder('status', 'show the state of each point').option('--json', 'print it as JSON').action(jobs.status);
inFolder('cancel', 'stop the jobs, with a checkpoint').action(jobs.cancel);
withResources(inFolder('requeue', 'queue again what has stopped, from its checkpoint')).action(jobs.requeue);
inFolder('collect', 'gather the results')
  .option('--project <folder>', "also copy them into this project's history")
  .action(jobs.collect);
cluster.command('task', { hidden: true }).argument('<file>').action(jobs.task);

program
  .command('validate')
  .description('compare the solvers with exact and published results, and write a page of tables and plots')
  .argument('[suites...]', 'the suites to run, or with --breaks the breaks to try (default: all)')
  .option('--quick', 'run a few suites for each paper, in a minute or two')
  .option('--breaks', 'break the physics on purpose, and show which suites notice')
  .option('--every-suite', 'with --breaks, go on after a suite has noticed')
  .option('--out <folder>', 'where the page and the records go', 'coilflow-validation')
  .option('--resume', 'reuse the suites and breaks that the folder already holds')
  .option('--list', 'name the suites or the breaks, and run none')
  .option(...threads)
  .action(async (names: string[], flags: ValidateFlags) =>
    (await import('./validate.ts')).validateSuites(names, flags),
  );

program
  .command('bench')
  .description("time the kernels beside this machine's limits and their peers")
  .argument('[benchmarks...]', 'the benchmarks to run (default: all)')
  .option('--list', 'name the benchmarks, and run none')
  .option('--python <command>', 'a Python in which the peers are installed', 'python3')
  .option(...threads)
  .action(async (names: string[], options: { list?: boolean; python: string; threads?: number }) =>
    (await import('./bench.ts')).bench(names, options),
  );

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? exitCodes.done : exitCodes.refused;
    return;
  }
  console.error((error as Error).message);
  process.exitCode = error instanceof Refusal ? exitCodes.refused : exitCodes.failed;
});
