/** Calibrations in the user's settings: a file for each processor, back end and version, since nodes may share a home. */
import { createHash } from 'node:crypto';
import { accessSync, constants, mkdirSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { dirname, join } from 'node:path';
import * as z from 'zod';
import manifest from '../../../package.json' with { type: 'json' };
import { writeJson } from '../../formats/run-writer.ts';
import { backend } from '../../kernels/backend.ts';
import { type Calibration, workClassNames } from '../../study/forecast.ts';
import { processorName } from '../../study/machine.ts';
import { studyKinds } from '../kinds.ts';
import { PROBES_REVISION } from './probes.ts';

const pace = z.number().min(1e-3).max(1e3);
const schema = z.object({
  format: z.literal(1),
  calibration: z.object({
    measuredAt: z.iso.datetime(),
    threads: z.int().positive(),
    busy: z.boolean(),
    paces: z.record(z.enum(workClassNames), z.object({ one: pace, many: pace })),
  }),
});

/** All that a calibration holds for. */
function subject() {
  const { name, instructions } = backend().kernels;
  return {
    processor: processorName(),
    cores: availableParallelism(),
    backend: name,
    instructions,
    version: manifest.version,
    numerics: Object.fromEntries(studyKinds.map(({ kind, numerics }) => [kind, numerics])),
    probes: PROBES_REVISION,
  };
}

export function calibrationFile(settings: string): string {
  const digest = createHash('sha256').update(JSON.stringify(subject())).digest('hex');
  return join(settings, 'calibration', `${digest.slice(0, 12)}.json`);
}

/** A file that is damaged, or of another format, counts as none. */
export function readCalibration(settings: string): Calibration | undefined {
  try {
    return schema.parse(JSON.parse(readFileSync(calibrationFile(settings), 'utf8'))).calibration;
  } catch {
    return undefined;
  }
}

export function canKeepCalibration(settings: string): boolean {
  try {
    const folder = dirname(calibrationFile(settings));
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** Returns a sentence on why it could not be kept. */
export function keepCalibration(settings: string, calibration: Calibration): string | undefined {
  const file = calibrationFile(settings);
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeJson(file, { format: 1, subject: subject(), calibration });
    return undefined;
  } catch (error) {
    return `The calibration could not be saved in ${file} (${(error as Error).message}). Make that folder writable, or name another in COILFLOW_HOME.`;
  }
}
