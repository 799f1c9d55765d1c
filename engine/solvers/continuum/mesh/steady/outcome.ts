/** What a steady run says of the way that it came, and of the stability of where it ended. */
import { longestRelaxation } from '../../../../physics/constitutive/fluid.ts';
import { rounded } from '../../../../study/problem.ts';
import { named, type Named, type Reading } from '../../../../study/readings.ts';
import type { Report } from '../../../../study/report.ts';
import { nonlinearityOf } from '../problem.ts';
import type { MeshSetup } from '../setup.ts';
import type { Eigenvalue, Spectrum, Verdict } from './stability.ts';

/** The results at one load by name, and under `misses` how far off its mesh later proved to be, as shares. */
export interface Waypoint {
  load: number;
  elements: number;
  results: Record<string, number>;
  misses?: Record<string, number>;
}

/** Holds the last point of a way against the same flow on a better mesh, which tells of all that its mesh gave. */
export function judged(path: Waypoint[], better: Waypoint): Waypoint[] {
  const shares = Object.entries(path.at(-1)?.results ?? {}).map(([name, value]): [string, number] => [
    name,
    // A result that is zero by symmetry has no relative error.
    Math.min(1, Math.abs(better.results[name] / value - 1) || 0),
  ]);
  return path.map((point) => ({ misses: Object.fromEntries(shares), ...point }));
}

/** Doublings of a disturbance, from its seed to its full size; and periods to average over. */
const [DOUBLINGS, PERIODS] = [20, 10];

/** The number that grows on the way. */
function measureOf({ problem }: Pick<MeshSetup, 'problem'>): Named & { atUnitLoad: number; symbol: string } {
  const { fluid, density } = problem;
  if (fluid.laws.length > 0)
    return {
      ...named('weissenberg', 'Weissenberg number', 'number'),
      symbol: 'Wi',
      atUnitLoad: longestRelaxation(fluid),
    };
  return density > 0
    ? { ...named('reynolds', 'Reynolds number', 'number'), symbol: 'Re', atUnitLoad: density }
    : { ...named('carreau', 'Carreau number', 'number'), symbol: 'Cu', atUnitLoad: nonlinearityOf(problem) };
}

export function loadText(setup: MeshSetup, load: number): string {
  const { symbol, atUnitLoad } = measureOf(setup);
  return `${symbol} = ${rounded(load * atUnitLoad)}`;
}

/** `continuation.csv`, with the errors of its coarse meshes once all are known. */
export function reportPath(report: Report, setup: MeshSetup, quantities: Named[], path: Waypoint[]): void {
  if (path.length === 0 || nonlinearityOf(setup.problem) === 0) return;
  const { atUnitLoad, ...measure } = measureOf(setup);
  const columns: Reading<Waypoint>[] = quantities.map((each) => ({
    ...each,
    read: ({ results }) => results[each.name],
  }));
  report.table(
    'continuation',
    'on the way, on coarse meshes',
    [{ ...measure, read: ({ load }) => load * atUnitLoad }, ...columns],
    path,
  );
  const { tables, plots } = report.analysis;
  const table = tables['continuation.csv'];
  for (const { name } of path.every(({ misses }) => misses) ? quantities : []) {
    table[`${name}Error`] = table[name].map((value, row) => Math.abs(value) * (path[row].misses?.[name] ?? 0));
    for (const plot of plots) if (plot.id === `continuation-${name}`) plot.curves[0].errorColumn = `${name}Error`;
  }
  // A device has many readings, and those of its ports and its torques say little on the way.
  report.analysis.plots = plots.filter(({ id }) => !/^continuation-(port|periodic|torque)/.test(id));
  table.elements = path.map(({ elements }) => elements);
}

function offerTime(report: Report, { scale, problem }: MeshSetup, { growth, angularFrequency }: Eigenvalue): string {
  const settling = 5 * longestRelaxation(problem.fluid) + (DOUBLINGS * Math.LN2) / growth;
  const averaging = angularFrequency > 0 ? (PERIODS * 2 * Math.PI) / angularFrequency : settling / 2;
  const typed = (time: number) =>
    scale.units === 'physical' ? scale.text('time', time, 2) : Number(scale.text('time', time, 2));
  const sampling = angularFrequency > 0 && { 'output.sampleEvery': typed(0.3 / angularFrequency) };
  const changes = { 'time.duration': typed(settling + averaging), 'time.averageFrom': typed(settling), ...sampling };
  report.analysis.offer = { label: 'Run in time', changes };
  return `Run it in time: add "time": { "duration": ${JSON.stringify(changes['time.duration'])} }.`;
}

export interface Stability {
  verdict: Verdict;
  spectrum?: Spectrum;
  /** The growth rate of the unstable state that was left for this one. */
  left?: number;
}

export function reportStability(report: Report, setup: MeshSetup, { verdict, spectrum, left }: Stability): void {
  const { scale, problem } = setup;
  const disturbances = `${problem.axisymmetric ? 'axisymmetric' : 'planar'} disturbances`;
  const value = verdict.is === 'undetermined' ? verdict.is : `${verdict.is} to ${disturbances}`;
  const help = `From the eigenvalues on two meshes. Only ${disturbances} are tested: the flow may still be unstable to others.`;
  report.analysis.findings = { ...report.analysis.findings, stability: { label: 'Stability', value, unit: '', help } };
  if (verdict.is === 'unstable') {
    const { growth, angularFrequency } = verdict.eigenvalue;
    report.analysis.frameLabel = 'Not the study’s flow: a steady state that is unstable';
    report.result(named('growthRate', 'Growth rate of the disturbance', 'rate'), growth);
    report.result(
      named('disturbanceFrequency', 'Angular frequency of the disturbance', 'angularFrequency'),
      angularFrequency,
    );
    const how =
      angularFrequency > 0
        ? `oscillates with the period ${scale.text('time', (2 * Math.PI) / angularFrequency)}`
        : 'leads to no stable steady state';
    const cause = `The steady state is unstable to ${disturbances}: one grows at the rate ${scale.text('rate', growth)}, and ${how}.`;
    report.warn(
      'time',
      `is missing, and the flow is unsteady. ${cause} Its results are withheld, and the picture shows a state that does not last. ${offerTime(report, setup, verdict.eigenvalue)}`,
    );
  } else if (verdict.is === 'undetermined') {
    const eigenvalue = spectrum?.growing.at(0) ?? { growth: (spectrum?.rate ?? 1) / 10, angularFrequency: 0 };
    report.warn(
      'time',
      `is missing, and the steady state's stability to ${disturbances} is undetermined: the last two meshes do not agree on whether any grows. ${offerTime(report, setup, { ...eigenvalue, growth: Math.max(eigenvalue.growth, (spectrum?.rate ?? 1) / 10) })}`,
    );
  }
  if (left !== undefined && verdict.is !== 'unstable') {
    const cause = `The state that grows from rest is unstable to ${disturbances}, at the rate ${scale.text('rate', left)}.`;
    report.warn(
      'geometry',
      `${cause} The results are those of the branch that the flow then takes. Where that breaks a symmetry, its mirror image is as likely. continuation.csv follows the first state.`,
    );
  }
}
