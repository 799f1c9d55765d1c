/** How the user has said, on the Data page, that a table is to be read. The choices belong to the file's content. */
import * as z from 'zod';
import type { TableSource } from '../../engine/run/import/preview.ts';
import { type State, useStore } from '../state/store.ts';
import { changeView } from '../state/views.ts';

const shared = { sha256: z.string().optional(), sheet: z.string().optional() };
const headings = z.array(z.string());

/** `columns` are by sheet, and by '' where there is but one. Null stands for a choice that was taken back. */
const second = z.object({
  version: z.literal(2),
  ...shared,
  decimalMark: z.enum(['point', 'comma']).optional(),
  columns: z.record(z.string(), headings.nullable()),
});
type Choices = z.infer<typeof second>;

const first = z.object({ ...shared, columns: headings.optional() }).transform(({ columns, ...rest }): Choices => ({
  version: 2,
  ...rest,
  columns: columns ? { [rest.sheet ?? '']: columns } : {},
}));

const keyOf = (file: string): string => `table/${file}`;
const digestOf = ({ project }: State, file: string) => project?.data.find((each) => each.file === file)?.sha256;

function choicesOf(file: string): Choices {
  const state = useStore.getState();
  const saved = z.union([second, first]).safeParse(state.project?.views[keyOf(file)]).data ?? {
    version: 2,
    columns: {},
  };
  const sha256 = digestOf(state, file);
  if (saved.sha256 === undefined || sha256 === undefined || saved.sha256 === sha256) return { ...saved, sha256 };
  // The file has been replaced by hand.
  return { version: 2, sha256, columns: Object.fromEntries(Object.keys(saved.columns).map((sheet) => [sheet, null])) };
}

export const baseName = (file: string): string => file.replace(/^data\//, '');

/** Of the sheet that the Data page shows, unless one is given. */
export function tableSource(file: string, wanted?: { sheet?: string }): TableSource {
  const { decimalMark, columns, ...choices } = choicesOf(file);
  const { sheet } = wanted ?? choices;
  return { file, sheet, decimalMark, columns: columns[sheet ?? ''] ?? undefined };
}

/** The sheet that is read, where there is a choice of them. */
export const sheetRead = ({ sheet }: TableSource, sheets: string[]): string | undefined =>
  sheets.length > 1 ? (sheet ?? sheets[0]) : undefined;

/** Whether the user has ever said what the columns of that sheet hold. */
export const hasChosenColumns = (file: string, sheet = ''): boolean => Object.hasOwn(choicesOf(file).columns, sheet);

/** Changes whenever a data file may have to be read again, or otherwise. */
export const useDataVersion = (): string =>
  useStore(({ project, connection }) =>
    JSON.stringify([connection, project?.data.map((each) => [each, project.views[keyOf(each.file)]])]),
  );

export function chooseReading(file: string, change: Pick<TableSource, 'sheet' | 'decimalMark'>): void {
  const choices = choicesOf(file);
  changeView(keyOf(file), choices, { ...choices, ...change });
}

/** Null goes back to the file's own. */
export function chooseColumns(file: string, sheet: string | undefined, columns: string[] | null): void {
  const choices = choicesOf(file);
  const { '': _, ...named } = choices.columns;
  changeView(keyOf(file), choices, { ...choices, sheet, columns: { ...named, [sheet ?? '']: columns } });
}
