/** What a file holds, as the app shows it before any study uses it. */
import { readStructure } from '../../formats/beads/bead-file.ts';
import { type Column, type DataTable, readDataTable, withHeadings } from '../../formats/measured/data-table.ts';
import { extensionOf } from '../../formats/measured/meaning.ts';
import { AmbiguousMark } from '../../formats/measured/numerals.ts';
import { quantities, quantityNames, toSi, unitsFor } from '../../formats/measured/quantities.ts';
import { boundsOf, readStl } from '../../formats/stl.ts';
import { parseMesh } from '../../formats/vtk-mesh.ts';
import { likelyTest } from '../../solvers/rheometry/fit/measurements.ts';
import { testLabels } from '../../solvers/rheometry/fit/schema.ts';
import type { StudyFiles } from '../../study/files.ts';
import { refuse } from '../../study/problem.ts';
import type { TableChoices } from '../../study/table-keys.ts';

/** A table of a project, with the user's choice of sheet and any headings that replace its own. */
export interface TableSource extends TableChoices {
  file: string;
  columns?: string[];
}

export interface TablePreview extends Pick<DataTable, 'sheets' | 'notes'> {
  holds: 'table';
  rows: number;
  /** `meaning` is the label of what the column is taken for, or ''. */
  columns: { name: string; unit: string; meaning: string; first: number[] }[];
  /** What a column can be taken for. */
  meanings: { label: string; units: string[] }[];
  /** Set where it can be fitted. */
  test?: { name: string; label: string };
}

export type Preview =
  | TablePreview
  | { holds: 'beads'; count: number; chains: number; bonds: number; size: number[]; notes: string[] }
  /** A table that cannot be read until its decimal mark is chosen. */
  | { holds: 'doubt'; doubt: string }
  | { holds: 'surface'; triangles: number; size: number[] }
  | { holds: 'flow'; elements: number };

const SHOWN_ROWS = 8;

function tableOrDoubt(...given: Parameters<typeof readDataTable>): DataTable | Extract<Preview, { holds: 'doubt' }> {
  try {
    return readDataTable(...given);
  } catch (error) {
    if (error instanceof AmbiguousMark) return { holds: 'doubt', doubt: error.doubt };
    throw error;
  }
}

/** Throws Unreadable. */
export function readImport(
  bytes: Uint8Array,
  fileName: string,
  choices?: TableChoices,
): DataTable | Exclude<Preview, TablePreview> {
  if (extensionOf(fileName) === 'stl') {
    const { points, triangles } = readStl(bytes);
    return { holds: 'surface', triangles: triangles.length / 3, size: boundsOf(points).size };
  }
  if (extensionOf(fileName) === 'vtu') return { holds: 'flow', elements: parseMesh(bytes).elements.length / 6 };
  const beads = readStructure(bytes, fileName);
  if (!beads) return tableOrDoubt(bytes, fileName, choices);
  const { count, chains, bonds = [], positions, notes } = beads;
  return {
    holds: 'beads',
    count,
    chains: new Set(chains).size,
    bonds: bonds.length,
    size: boundsOf(positions).size,
    notes,
  };
}

function contentOf({ file, sheet, decimalMark, columns }: TableSource, files: StudyFiles) {
  const content = files.read('file', file, readImport, { sheet, decimalMark });
  return 'holds' in content || !columns ? content : withHeadings(content, columns);
}

export function previewOf(source: TableSource, files: StudyFiles): Preview {
  const table = contentOf(source, files);
  if ('holds' in table) return table;
  const test = likelyTest(table, source.file);
  return {
    holds: 'table',
    rows: table.lines.length,
    sheets: table.sheets,
    notes: table.notes,
    columns: table.columns.map(({ name, unit, quantity, values }) => ({
      name,
      unit,
      meaning: quantity ? quantities[quantity].label : '',
      first: [...values.subarray(0, SHOWN_ROWS)],
    })),
    meanings: quantityNames.map((quantity) => ({ label: quantities[quantity].label, units: unitsFor(quantity) })),
    test: test && { name: test, label: testLabels[test] },
  };
}

/** In SI where the column has a unit. A frequency becomes an angular one, which is what every plot has. */
function plotted({ name, unit, quantity, values }: Column): Float64Array {
  if (unit === '') return values;
  const convert =
    (quantity && toSi(quantity, unit)) ??
    refuse('file', `has "${name}" in "${unit}", which cannot be converted. Say what it holds, under Data.`);
  return values.map((value) => (quantity === 'frequency' ? 2 * Math.PI : 1) * convert(value));
}

/** Two columns, by their places, without the rows in which either is empty. */
export function pointsOf(source: TableSource, places: { x: number; y: number }, files: StudyFiles) {
  const table = contentOf(source, files);
  if ('doubt' in table) refuse('file', `${table.doubt} Choose its decimal mark, under Data.`);
  const [across, up] = [places.x, places.y].map(
    (place) =>
      ('columns' in table ? table.columns.at(place) : undefined) ?? refuse('file', `has no column ${place + 1}.`),
  );
  const [x, y] = [plotted(across), plotted(up)];
  const rows = [...x.keys()].filter((row) => !Number.isNaN(x[row] + y[row])).sort((a, b) => x[a] - x[b]);
  return { name: up.name, x: Float64Array.from(rows, (row) => x[row]), y: Float64Array.from(rows, (row) => y[row]) };
}
