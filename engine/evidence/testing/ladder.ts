/** A made-up kind of study whose errors are known: each stage has twice the cells, and its drag is 10 + h². */
import { onTestFinished } from 'vitest';
import * as z from 'zod';
import { studyKinds } from '../../run/kinds.ts';
import { group, pureNumber, text, wholeNumber } from '../../study/fields.ts';
import { timeless } from '../../study/schedule.ts';

export const ladderStudy = (keys = {}) => ({ coilflow: 1, kind: 'ladder', units: 'reduced', ...keys });

/** One curved triangle, with the same value at each node. */
export const triangle = (value) => ({
  nodes: Float64Array.of(0, 0, 2, 0, 0, 2, 1, 0, 1.25, 1.25, 0, 1),
  elements: Int32Array.of(0, 1, 2, 3, 4, 5),
  fields: [{ name: 'pressure', components: 1, values: new Float64Array(6).fill(value) }],
});

const SLICES = 3;

function solverOf(settings, stress, duration, quirks) {
  const inTime = duration !== undefined;
  const { cells, branched, retried } = settings;
  const { mostCells = 64, wantedCells = 0, noise = 0, drag = () => 10 + cells ** -2 } = quirks;
  const stage = (changes) => ({
    label: `${changes.cells ?? cells} cells`,
    settings: { ...settings, ...changes },
    arrays: { stress },
  });
  const result = (label, value, more) => ({ label, value, error: 0, unit: '', ...more });
  let slices = 0;
  return {
    prepare() {
      if (cells === quirks.failsAt && !retried) throw new Error('It diverged.');
      return ++slices === SLICES;
    },
    progress: inTime ? undefined : () => slices / SLICES,
    // It works in its stage's own array, and hands that on. Its last digits depend on the duration that is planned.
    advance: () => void (stress[0] += (cells ** -2 - stress[0]) / 3 + 1e-9 * duration),
    sample: () => ({ stress: stress[0] }),
    frame: () => ({ mesh: triangle(cells) }),
    analyse(analysis) {
      analysis.tables[`cells-${cells}.csv`] = { cells: [cells] };
      analysis.findings = { cells: { label: 'Cells', value: cells, unit: '' } };
      analysis.offer = quirks.offer;
      analysis.frameLabel = quirks.frameLabel;
      if (!inTime && slices < SLICES) return;
      Object.assign(analysis.summary, {
        drag: result('Drag', drag(cells), { error: noise }),
        lift: result('Lift', 1e-3 / cells ** 2),
        peak: result('Peak', cells, { unbounded: true }),
        residual: result('Residual', 1e-9 * cells),
      });
    },
    state: () => (inTime ? { stress } : {}),
    restored() {},
    next: () => (cells === quirks.branchAt && !branched ? stage({ branched: true }) : undefined),
    level: () => ({
      size: 1 / cells,
      wanted: cells < wantedCells,
      finer: () => (cells < mostCells ? stage({ cells: 2 * cells }) : 'more cells cost too much'),
    }),
    retry: () => (quirks.retries ? stage({ retried: true }) : undefined),
    lastReached: () => 'Half way',
    finalState: () => triangle(inTime ? stress[0] : cells),
  };
}

function planOf({ time, output }, quirks, stage) {
  const { settings = { cells: 1 }, arrays = { stress: Float64Array.of(5) } } = stage ?? {};
  const schedule = time
    ? { steps: time.duration, stepTime: 1, averageFrom: 0, sampleEvery: 2, frames: output.frames }
    : timeless(1, 1);
  return {
    schedule,
    estimate: { steps: schedule.steps, memoryBytes: 0, diskBytes: 0, seconds: stage ? settings.cells : 10 },
    warnings: [],
    figures: { planned: { label: 'Cells at first', value: settings.cells, unit: '' } },
    choices: {},
    scene: { size: [2, 2, 1], lengthUnit: '', periodic: [false, false, false], shapes: [], fields: [], meshed: true },
    observables: time ? [{ name: 'stress', label: 'Stress', unit: '' }] : [],
    stochastic: false,
    createSolver: () => solverOf(settings, arrays.stress, time?.duration, quirks),
    stage: (next) => planOf({ time, output }, quirks, next),
    accuracy: { target: 0.002, refines: true },
    resolution: { order: 2, main: { drag: 0, lift: 1, peak: 0, absent: 0 }, companions: [], scaled: () => 'No.' },
  };
}

/** Lists the kind until the test ends. */
export function useLadder(quirks = {}) {
  const words = { label: '', help: '' };
  const schema = group(words, {
    coilflow: pureNumber(words),
    kind: text(10, words),
    units: text(10, words),
    seed: wholeNumber(0, 1, words).default(1),
    time: z.optional(group({ ...words, label: 'Time' }, { duration: pureNumber({ ...words, label: 'Duration' }) })),
    output: z.optional(group(words, { frames: wholeNumber(0, 100, words) })),
  });
  const plan = (study) => planOf(study, quirks);
  studyKinds.push({ kind: 'ladder', numerics: 1, unitSystems: ['reduced'], schema: () => schema, plan });
  onTestFinished(() => void studyKinds.pop());
}
