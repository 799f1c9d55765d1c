import { GROUP, type SparseRows } from '../../../kernels/mobility/translate.ts';

/** An entry is either zero by symmetry, but for rounding, or far above this. */
const ROUNDING = 1e-11;

export interface Block {
  /** Its rows, which are also its columns. */
  terms: number[];
  entry: (row: number, column: number) => number;
}

/** Parts a block's rows into groups of about equal size, each of rows that have columns in common. */
function groupsOf({ terms, entry }: Block): { rows: number[]; columns: number[] }[] {
  const kinds: { rows: number[]; columns: Set<number> }[] = [];
  const columnsOf = (rows: number[]) =>
    terms.filter((column) => rows.some((row) => Math.abs(entry(row, column)) > ROUNDING));
  for (const row of terms) {
    const columns = columnsOf([row]);
    const kind = kinds.find((known) => columns.some((column) => known.columns.has(column)));
    if (!kind) kinds.push({ rows: [row], columns: new Set(columns) });
    else {
      kind.rows.push(row);
      for (const column of columns) kind.columns.add(column);
    }
  }
  return kinds.flatMap((kind) =>
    Array.from({ length: Math.ceil(kind.rows.length / GROUP) }, () => kind.rows).map((all, n, { length }) => {
      const rows = all.slice(Math.floor((n * all.length) / length), Math.floor(((n + 1) * all.length) / length));
      return { rows, columns: columnsOf(rows) };
    }),
  );
}

/** The matrices of each degree in turn, from the blocks on their diagonals. */
export function sparseRows(matrices: Block[][]): SparseRows {
  const [degrees, starts] = [[0], [0]];
  const [rows, columns, values]: number[][] = [[], [], []];
  for (const blocks of matrices) {
    for (const block of blocks) {
      for (const group of groupsOf(block)) {
        const members = Array.from({ length: GROUP }, (_, member) => group.rows[member] ?? -1);
        for (const column of group.columns) {
          const entries = members.map((row) => (row < 0 ? 0 : block.entry(row, column)));
          values.push(...entries.map((value) => (Math.abs(value) > ROUNDING ? value : 0)));
        }
        rows.push(...members);
        starts.push(columns.push(...group.columns));
      }
    }
    degrees.push(starts.length - 1);
  }
  return {
    degrees: Int32Array.from(degrees),
    rows: Int32Array.from(rows),
    starts: Int32Array.from(starts),
    columns: Int32Array.from(columns),
    values: Float64Array.from(values),
  };
}
