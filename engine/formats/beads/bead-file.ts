import type { TableChoices } from '../../study/table-keys.ts';
import { unreadable } from '../../study/unreadable.ts';
import { textLines } from '../input-file.ts';
import { readStudyTable } from '../measured/data-table.ts';
import { extensionOf } from '../measured/meaning.ts';
import { isWorkbook } from '../measured/workbook.ts';
import { beadsOfTable } from './bead-table.ts';
import type { BeadFile } from './beads.ts';
import { isLammpsData, readLammpsData } from './lammps-data.ts';
import { isXyz, readXyz } from './xyz.ts';

/** The beads of an XYZ or LAMMPS data file, which are told by their content. Undefined for any other file. */
export function readStructure(bytes: Uint8Array, fileName: string): BeadFile | undefined {
  if (isWorkbook(bytes)) return undefined;
  const lines = textLines(bytes);
  if (isLammpsData(lines)) return readLammpsData(lines);
  return isXyz(lines, extensionOf(fileName)) ? readXyz(lines) : undefined;
}

/** A table with x, y and z, an XYZ file or a LAMMPS data file. Throws Unreadable. */
export function readBeadFile(bytes: Uint8Array, fileName: string, choices?: TableChoices): BeadFile {
  const beads = readStructure(bytes, fileName) ?? beadsOfTable(readStudyTable(bytes, fileName, choices));
  if (beads.count === 0) unreadable('It holds no beads. Check that it is the right file.');
  return beads;
}
