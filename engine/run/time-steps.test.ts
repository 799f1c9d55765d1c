import { expect, test } from 'vitest';
import { laptop, latticeStudy, scratchFolder } from '../evidence/testing/studies.ts';
import { checkStudy } from './check.ts';
import { describeForm } from './describe-form.ts';
import { runStudy } from './run.ts';
import { runReport } from '../display/report.ts';
import { timeStepsOf } from '../display/time-steps.ts';

const fluid = { solventViscosity: 1, modes: [{ model: 'oldroyd-b', modulus: 1, relaxationTime: 1 }] };
const channel = {
  coilflow: 1,
  kind: 'continuum',
  fluid,
  geometry: { type: 'channel', length: 0.5, width: 1, pressureGradient: 1 },
  grid: { spacing: 0.125 },
  time: { duration: 0.5 },
};

/** With all that it says of steps on the way. */
async function watched(study) {
  const said = new Set();
  const onEvent = (event) => {
    if (event.type === 'progress' && !event.inTicks) said.add(event.steps);
    if (event.type === 'log') for (const [count] of event.message.matchAll(/\d+(?= steps)/g)) said.add(Number(count));
  };
  const record = await runStudy(study, { out: scratchFolder(), threads: 1, onEvent });
  return { record, said: [...said], estimate: checkStudy(study, laptop).estimate };
}

test('fixed steps are counted alike by the check, the progress and the record', async () => {
  const { record, said, estimate } = await watched(latticeStudy({ time: { duration: 120 } }));
  expect(estimate).toMatchObject({ steps: 120, stepsAre: 'fixed' });
  expect([said, timeStepsOf(record)]).toEqual([[120], 120]);
});

test('a solver that chooses its steps has a forecast and a count, and its report has the labels of the form', async () => {
  const { record, said, estimate } = await watched(channel);
  expect([estimate.stepsAre, said]).toEqual(['likely', []]);
  expect(timeStepsOf(record)).toBe(record.summary.solverSteps.value);
  expect(timeStepsOf(record)).toBeLessThan(record.steps);

  expect(record.warnings.join()).toContain('time.duration: these were still changing');
  const subject = { title: '', form: describeForm('continuum', 'reduced'), study: channel, charts: [] };
  expect(runReport(subject, record)).toContain('<li>Time › Duration: these were still changing');
});

test('rheometry claims no steps', async () => {
  const shear = { coilflow: 1, kind: 'rheometry', fluid, flow: { type: 'shear', rate: 1 }, time: { duration: 1 } };
  const { record, said, estimate } = await watched(shear);
  expect([estimate.stepsAre, said, timeStepsOf(record)]).toEqual([undefined, [], undefined]);
});
