/** `coilflow calibrate`, and the machine that the other commands forecast for. */
import { BUSY_NOTE, speedRows } from '../../engine/display/calibration.ts';
import { measureMachine } from '../../engine/run/calibration/measure.ts';
import {
  calibrationFile,
  canKeepCalibration,
  keepCalibration,
  readCalibration,
} from '../../engine/run/calibration/store.ts';
import type { Calibration } from '../../engine/study/forecast.ts';
import { thisMachine } from '../../engine/study/machine.ts';
import { messageOf } from '../api/errors.ts';
import { isCalibrationOff, settingsFolder } from '../workbench/places.ts';
import { tableText } from './text.ts';

export const storedCalibration = (): Calibration | undefined =>
  isCalibrationOff() ? undefined : readCalibration(settingsFolder());

/** Measures the machine if that has not been done, unless it would have to be done again each time. */
export async function neededCalibration(): Promise<Calibration | undefined> {
  const stored = storedCalibration();
  if (stored || isCalibrationOff() || !canKeepCalibration(settingsFolder())) return stored;
  console.error('Timing this machine for forecasts. That takes a few seconds, once.');
  try {
    const calibration = await measureMachine();
    for (const warning of [calibration.busy && BUSY_NOTE, keepCalibration(settingsFolder(), calibration)])
      if (warning) console.error(`warning: ${warning}`);
    return calibration;
  } catch (error) {
    console.error(`warning: The machine could not be timed, so the forecast is not calibrated. ${messageOf(error)}`);
    return undefined;
  }
}

export async function calibrate(): Promise<void> {
  const [calibration, settings] = [await measureMachine(), settingsFolder()];
  console.log(tableText(speedRows(calibration)));
  const unused = isCalibrationOff() && 'Forecasts do not use it while COILFLOW_CALIBRATION is "off".';
  for (const warning of [thisMachine().notice, calibration.busy && BUSY_NOTE, unused])
    if (warning) console.error(`warning: ${warning}`);
  const failure = keepCalibration(settings, calibration);
  if (failure) throw new Error(failure);
  console.log(`\nIt is kept in ${calibrationFile(settings)}.`);
}
