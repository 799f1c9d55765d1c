/** The part of the contract that reads a run's folder, and exports. */
import * as z from 'zod';
import { exportFormatNames } from '../../engine/display/export-formats.ts';
import type { Pdf } from '../../engine/run/export/pdf.ts';
import type { FieldData, MeshData, RunRecord } from '../../engine/study/run-record.ts';
import { byId, id, name, path, ticket } from './parameters.ts';

const frame = z.int().nonnegative();

export const resultRequests = {
  'run.record': byId,
  'run.table': z.strictObject({ id, file: path }),
  /** A grid of more than `mostPoints` is thinned. */
  'run.field': z.strictObject({
    id,
    frame,
    name,
    mostPoints: z
      .int()
      .positive()
      .max(256 ** 3)
      .optional(),
  }),
  'run.meshField': z.strictObject({ id, frame, name }),
  'run.beads': z.strictObject({ id, frame }),
  'run.tensions': z.strictObject({ id, frame }),
  'run.export': z.strictObject({
    id,
    format: z.enum(exportFormatNames),
    wrap: z.boolean().optional(),
    parent: path,
    ticket,
  }),
  /** Each page is a standalone SVG. */
  'export.pdf': z.strictObject({ pages: z.array(z.string()).min(1), title: z.string() }),
};

export interface ResultAnswers {
  /** Null until the run has written its first results. */
  'run.record': RunRecord | null;
  'run.table': Record<string, Float64Array>;
  'run.field': FieldData;
  'run.meshField': MeshData;
  'run.beads': Float32Array;
  'run.tensions': Float32Array;
  /** The folder that it made. */
  'run.export': string;
  'export.pdf': Pdf;
}
