import { forecastBasis } from '../../engine/display/calibration.ts';
import { formatForecast } from '../../engine/display/durations.ts';
import { checkStudy } from '../../engine/run/check.ts';
import { thisMachine } from '../../engine/study/machine.ts';
import { bytesText, describeProblem, Refusal } from '../../engine/study/problem.ts';
import { neededCalibration } from './calibrate.ts';
import { readStudyFile } from './study-file.ts';
import { figureText, tableText } from './text.ts';

export async function check(file: string, { json = false }): Promise<void> {
  const { study, folder } = await readStudyFile(file);
  const machine = thisMachine(undefined, await neededCalibration());
  const findings = checkStudy(study, machine, folder);
  const { problems, warnings, figures, choices, estimate } = findings;
  if (json) console.log(JSON.stringify({ problems, warnings, figures, choices, estimate }, null, 2));
  if (!estimate) throw new Refusal(problems);
  if (json) return;

  const cost = [
    ...(estimate.stepsAre
      ? [['Time steps', `${estimate.stepsAre === 'likely' ? 'about ' : ''}${estimate.steps}`]]
      : []),
    ['Memory', bytesText(estimate.memoryBytes)],
    ['Disk', bytesText(estimate.diskBytes)],
    ['Time', `about ${formatForecast(estimate.seconds)}, ${forecastBasis(estimate.calibrated)}`],
  ];
  console.log(
    `The study can run.\n\n${tableText([...cost, ...Object.values(figures).map((figure) => [figure.label, figureText(figure)])])}`,
  );
  const chosen = Object.entries(choices).map(([key, figure]) => [key, figureText(figure)]);
  if (chosen.length > 0) console.log(`\nChosen automatically:\n${tableText(chosen)}`);
  for (const warning of [...(machine.notice ? [machine.notice] : []), ...warnings.map(describeProblem)])
    console.error(`warning: ${warning}`);
}
