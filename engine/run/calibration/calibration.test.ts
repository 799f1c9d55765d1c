import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../evidence/testing/studies.ts';
import { StudyFiles } from '../../study/files.ts';
import { secondsOn, timeOf, timeOfAll, workClassNames } from '../../study/forecast.ts';
import { thisMachine } from '../../study/machine.ts';
import { checkStudy } from '../check.ts';
import { parseStudy } from '../parse.ts';
import { ownVariant, planRun } from '../run-plan.ts';
import { Trial } from './measure.ts';
import { probes } from './probes.ts';
import { calibrationFile, canKeepCalibration, keepCalibration, readCalibration } from './store.ts';

const calibrationOf = (usual, paces = {}) => ({
  measuredAt: '2027-01-02T03:04:05.000Z',
  threads: 4,
  busy: false,
  paces: Object.fromEntries(workClassNames.map((name) => [name, paces[name] ?? { one: usual, many: usual }])),
});
const example = (name) => JSON.parse(readFileSync(`assets/examples/${name}.json`, 'utf8'));

test('each class of work has its own pace, which goes as a power of the threads up to those that were timed', () => {
  const calibration = calibrationOf(10, { grid: { one: 1, many: 4 } });
  const estimate = timeOfAll([timeOf({ grid: 6, script: 1 }), { seconds: 2 }]);
  const on = (threads) => secondsOn({ threads, calibration }, estimate);
  expect([1, 2, 4, 64].map(on)).toEqual([36, 42, 54, 54]);
  expect(secondsOn({ threads: 2 }, estimate)).toBe(9);
});

test.each(['inclined-channel', 'confined-cylinder', 'dna-by-name', 'chains-in-shear', 'coil-stretch-transition'])(
  'on a machine that is 100 times as slow, %s has another forecast and is otherwise the same',
  (name) => {
    const [usual, slow] = [undefined, calibrationOf(100)].map((each) =>
      checkStudy(example(name), thisMachine(2, each)),
    );
    expect(slow.estimate.seconds / usual.estimate.seconds).toBeCloseTo(100, 9);
    expect([usual.estimate.calibrated, slow.estimate.calibrated]).toEqual([false, true]);
    expect({ ...slow, estimate: null }).toEqual({ ...usual, estimate: null });
  },
);

test('whether a refinement is bearable does not depend on the calibration', () => {
  const [usual, slow] = [undefined, calibrationOf(100)].map((each) =>
    planRun(parseStudy(example('inclined-channel')), thisMachine(2, each), new StudyFiles()).secondsOf(ownVariant),
  );
  expect(slow).toBe(usual);
});

test.each(workClassNames)('the probe of %s runs', (name) => {
  expect(Number.isFinite(Math.log(new Trial(name, 1).rounds(1, 1e-9)()))).toBe(true);
});

test("the fluid in the beads' probe does not count in their pace", () => {
  const { seconds, work } = planRun(parseStudy(probes.beads.study), thisMachine(1), new StudyFiles()).estimate;
  const whole = (0.5 * work.fluid + 2 * work.beads + 3 * work.script) / seconds;
  expect(new Trial('beads', 1).ownPace(whole, 1, { fluid: 0.5, script: 3 })).toBeCloseTo(2, 9);
});

test('a calibration is kept, and one that is damaged or of another format counts as none', () => {
  const [settings, calibration] = [join(scratchFolder(), 'new'), calibrationOf(2)];
  expect(readCalibration(settings)).toBeUndefined();
  expect(keepCalibration(settings, calibration)).toBeUndefined();
  expect(readCalibration(settings)).toEqual(calibration);
  expect(readdirSync(join(settings, 'calibration'))).toHaveLength(1);

  const text = readFileSync(calibrationFile(settings), 'utf8');
  const damages = [
    text.slice(0, 200),
    text.replace('"format": 1', '"format": 2'),
    text.replace('"one": 2', '"one": 0'),
    text.replace('"mesh"', '"other"'),
  ];
  for (const damaged of damages) {
    writeFileSync(calibrationFile(settings), damaged);
    expect(readCalibration(settings)).toBeUndefined();
  }
});

test('where it cannot be kept, the reason and the remedy are given', () => {
  const settings = join(scratchFolder(), 'a file');
  writeFileSync(settings, '');
  expect([canKeepCalibration(settings), readCalibration(settings)]).toEqual([false, undefined]);
  expect(keepCalibration(settings, calibrationOf(2))).toMatch(/could not be saved in .*a file.*COILFLOW_HOME/);
});
