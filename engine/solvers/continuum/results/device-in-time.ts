/** What a device's samples say, once its run in time has ended. */
import { protocolsOf } from '../../../physics/geometry/device/device.ts';
import { deviceReadings, type Drawn } from '../../../physics/geometry/device/readings.ts';
import { named, type Named } from '../../../study/readings.ts';
import type { Report } from '../../../study/report.ts';
import { averageIfPeriodic, averageOverPeriods, meansBetween } from './shedding.ts';
import { judgeSymmetry, markSettled, rangeOf } from './symmetry.ts';

const TIME = named('time', 'Time', 'time');

/** The one at which its drives oscillate, if they have just one. */
function frequencyOf({ device }: Drawn): number | undefined {
  const frequencies = new Set(protocolsOf(device).flatMap(({ angularFrequency }) => angularFrequency || []));
  return frequencies.size === 1 ? [...frequencies][0] : undefined;
}

/** Two periods whose harmonics differ by less than this share of their kind's largest have settled. */
const PERIODIC = 2e-3;

/** Each reading's first harmonic A sin(ωt + φ), over the whole periods since a time. */
function reportHarmonics(report: Report, readings: Named[], frequency: number, from: number): void {
  const [times, period] = [report.series(TIME), (2 * Math.PI) / frequency];
  const end = times[times.length - 1];
  // The one before shows whether the last has settled.
  const count = Math.max(1, Math.floor((end - from) / period + 1e-3));
  const bounds = Array.from({ length: count + 2 }, (_, n) => end - (count + 1 - n) * period)
    .filter((time) => time > -1e-3 * period)
    .map((time) => Math.max(0, time));
  const found = readings.map((reading) => {
    const values = report.series(reading);
    const [sines, cosines] = [Math.sin, Math.cos].map((wave) =>
      meansBetween(
        times,
        values.map((value, n) => 2 * value * wave(frequency * times[n])),
        bounds,
      ),
    );
    const [a, b] = [sines, cosines].map((parts) => parts.slice(-count).reduce((sum, part) => sum + part / count, 0));
    return {
      reading,
      amplitude: Math.hypot(a, b),
      phase: Math.atan2(b, a),
      change: sines.length > 1 ? Math.hypot(rangeOf(sines.slice(-2)), rangeOf(cosines.slice(-2))) : Infinity,
    };
  });
  if (bounds.length > 2) averageOverPeriods(report, times, bounds.slice(-Math.max(3, count + 1)));
  for (const { reading, amplitude, phase, change } of found) {
    const size = Math.max(
      ...found.map((other) => (other.reading.dimension === reading.dimension ? other.amplitude : 0)),
    );
    const [settled, [, stem, number]] = [change <= PERIODIC * size, /^(\D+)(\d*)$/.exec(reading.name) ?? []];
    report.result(named(`${stem}Amplitude${number}`, `${reading.label}: amplitude`, reading.dimension), {
      value: amplitude,
      error: Math.min(change, amplitude),
      settled,
    });
    if (amplitude <= PERIODIC * size) continue;
    const degrees = (angle: number) => (180 * angle) / Math.PI;
    report.result(named(`${stem}Phase${number}`, `${reading.label}: phase in degrees`, 'number'), {
      // A flow out of a port is half a turn from the drive, and must not leap from one end of the range to the other.
      value: degrees(phase < -0.75 * Math.PI ? phase + 2 * Math.PI : phase),
      error: degrees(Math.min(1, change / amplitude)),
      settled,
    });
  }
}

/** Under this share of its kind's largest, a reading is one that symmetry keeps near zero. */
const NEAR_ZERO = 0.05;

/** Returns whether the flow has come to the steady state of its drives' own values. `noise` is the solver's relative error. */
export function concludeInTime(report: Report, drawn: Drawn, from: number, noise: number): boolean {
  const [readings, protocols, frequency] = [deviceReadings(drawn), protocolsOf(drawn.device), frequencyOf(drawn)];
  if (frequency !== undefined) reportHarmonics(report, readings, frequency, from);
  if (protocols.some(({ angularFrequency }) => angularFrequency > 0)) return false;
  const isUnsettled = ({ label }: Named) => report.analysis.unsettled.includes(label);
  const restless = readings
    .filter(isUnsettled)
    .toSorted((a, b) => Number(b.name.startsWith('lift')) - Number(a.name.startsWith('lift')));
  const arm = (reading: Named) => (reading.name.startsWith('torque') ? drawn.throat.width : 1);
  const kindOf = ({ name, dimension }: Named) => (/^(drag|lift|torque|total)/.test(name) ? 'force' : dimension);
  const peakOf = (reading: Named) =>
    report.series(reading).reduce((most, value) => Math.max(most, Math.abs(value)), 0) / arm(reading);
  const lastOf = (reading: Named) => Math.abs(report.series(reading).at(-1) ?? 0) / arm(reading);
  for (const reading of readings) {
    const kin = readings.filter((other) => kindOf(other) === kindOf(reading));
    const [size, peak] = [lastOf, peakOf].map((measure) => Math.max(...kin.map(measure)));
    if (lastOf(reading) < NEAR_ZERO * size)
      judgeSymmetry(report, { quantity: reading, size: size * arm(reading), noise });
    // A flow that has been stopped fades for ever.
    else if (protocols.every(({ factor }) => factor === 0) && size < 1e-4 * peak) markSettled(report, reading.label);
  }
  const isSteady = !readings.some(isUnsettled);
  if (!isSteady && restless.length > 0) averageIfPeriodic(report, restless[0], from);
  return isSteady && protocols.every(({ factor }) => factor === 1);
}
