/** The names in a run folder, and reading it. */
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { refuse } from '../study/problem.ts';
import type { FieldData, MeshData, RunRecord, Table } from '../study/run-record.ts';
import { csvToTable } from './csv.ts';
import { readChains } from './vtk-chains.ts';
import { readLevels } from './vtk-levels.ts';
import { parseMesh } from './vtk-mesh.ts';

export const runFiles = {
  record: 'run.json',
  results: 'results.json',
  study: 'study.json',
  checkpoint: 'checkpoint.bin',
  fields: 'fields.pvd',
  chains: 'chains.pvd',
  mesh: 'mesh.pvd',
  state: 'state.vtu',
  frames: 'frames',
  inputs: 'inputs',
  extension: 'extension',
  companions: 'companions',
};

const frameEndings = { fields: 'vti', chains: 'vtp', mesh: 'vtu' };

/** What frames can hold. Each has a series of files, and a collection that lists them. */
export const frameSeries = Object.keys(frameEndings) as (keyof typeof frameEndings)[];

export const frameFile = (what: keyof typeof frameEndings, frame: number): string =>
  `${runFiles.frames}/${what}-${String(frame).padStart(5, '0')}.${frameEndings[what]}`;

/** Of one part of an ensemble that is split over a cluster. */
export const partFolder = (out: string, part: number): string => join(out, 'parts', String(part + 1));

/** A JSON file of format 1. Undefined where there is none. */
export async function readRecord<Content>(path: string): Promise<Content | undefined> {
  if (!existsSync(path)) return undefined;
  const text = await readFile(path, 'utf8');
  let record: { format?: unknown } | null = null;
  try {
    record = JSON.parse(text) as { format?: unknown } | null;
  } catch {
    // Reported below, as damage.
  }
  if (record?.format === 1) return record as Content;
  return refuse(
    '',
    typeof record?.format === 'number'
      ? `${path} is from a newer version. Update Coilflow to open it.`
      : `${path} is damaged. Restore it from a copy, or run the study again.`,
  );
}

/** Undefined when no run has started in the folder. */
export const readRunRecord = (folder: string): Promise<RunRecord | undefined> =>
  readRecord(join(folder, runFiles.record));

export async function readTable(folder: string, file: string): Promise<Table> {
  if (!/^[\w-]+\.csv$/.test(file)) throw new Error(`"${file}" is not the name of a table.`);
  return csvToTable(await readFile(join(folder, file), 'utf8'));
}

/** A grid of more than `maxPoints` is thinned. */
export const readField = (folder: string, frame: number, name: string, maxPoints = Infinity): Promise<FieldData> =>
  readLevels(join(folder, frameFile('fields', frame)), name, maxPoints);

export async function readMeshField(folder: string, frame: number, name: string): Promise<MeshData> {
  const path = join(folder, frameFile('mesh', frame));
  const bytes = await readFile(path);
  let mesh;
  try {
    mesh = parseMesh(bytes);
  } catch (cause) {
    throw new Error(`${path} is damaged or cut short. Run the study again to replace it.`, { cause });
  }
  const field = mesh.fields.find((each) => each.name === name);
  if (!field) throw new Error(`${path} has no field "${name}".`);
  const { nodes, elements } = mesh;
  return { nodes, elements, components: field.components, values: Float32Array.from(field.values) };
}

/** Unwrapped positions, in single precision for drawing. */
export const readBeads = async (folder: string, frame: number): Promise<Float32Array> =>
  Float32Array.from(await readChains(join(folder, frameFile('chains', frame)), 'position'));

/** Of each bond, chain by chain. */
export const readTensions = async (folder: string, frame: number): Promise<Float32Array> =>
  Float32Array.from(await readChains(join(folder, frameFile('chains', frame)), 'tension'));

export const hasCheckpoint = (folder: string): Promise<boolean> =>
  Promise.resolve(existsSync(join(folder, runFiles.checkpoint)));
