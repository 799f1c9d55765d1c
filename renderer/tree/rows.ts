import type { ProjectSnapshot, RunEntry, StudyEntry } from '../../main/api/types.ts';
import type { Selection } from '../state/selection.ts';
import { studyName } from '../text/words.ts';

export interface Row {
  key: string;
  parent?: string;
  level: 1 | 2 | 3;
  label: string;
  target: Selection;
  /** Undefined for a row with nothing under it. */
  expanded?: boolean;
  study?: StudyEntry;
  run?: RunEntry;
  icon?: 'cube' | 'th-list' | 'timeline-line-chart';
}

/** The rows that the user has opened or closed, by key. */
export type Folds = Partial<Record<string, boolean>>;

function resultRows({ id, plots }: RunEntry): Row[] {
  const row = (label: string, icon: Row['icon'], tab: 'overview' | 'summary' | 'plots', plot?: string): Row => ({
    key: `${id}/${tab}/${plot ?? ''}`,
    parent: id,
    level: 3,
    label,
    icon,
    target: { page: 'run', id, tab, plot },
  });
  return [
    row('Overview', 'cube', 'overview'),
    row('Summary', 'th-list', 'summary'),
    ...plots.map((plot) => row(plot.title, 'timeline-line-chart', 'plots', plot.id)),
  ];
}

/** The visible rows, in order. Unless the user says otherwise, studies are open, and of the runs the selected one. */
export function treeRows({ studies, runs }: ProjectSnapshot, selection: Selection, folds: Folds): Row[] {
  const runsOf = new Map(studies.map(({ id }) => [id, [] as RunEntry[]]));
  for (const run of runs.toReversed()) runsOf.get(run.studyId)?.push(run);

  const runRows = (run: RunEntry): Row[] => {
    const { id, studyId, number } = run;
    const isSelected = selection.page === 'run' && selection.id === id;
    const expanded = run.steps > 0 ? (folds[id] ?? isSelected) : undefined;
    const target = { page: 'run', id, tab: 'overview' } as const;
    const row: Row = { key: id, parent: studyId, level: 2, label: `Run ${number}`, target, expanded, run };
    return [row, ...(expanded ? resultRows(run) : [])];
  };
  return studies.flatMap((study) => {
    const { id, draft } = study;
    const own = runsOf.get(id) ?? [];
    const expanded = own.length > 0 ? (folds[id] ?? true) : undefined;
    const row: Row = { key: id, level: 1, label: studyName(draft), target: { page: 'study', id }, expanded, study };
    return [row, ...(expanded ? own.flatMap(runRows) : [])];
  });
}

/** The deepest visible row that stands for the selection. */
export function selectedRow(rows: Row[], selection: Selection): Row | undefined {
  if (selection.page === 'welcome') return undefined;
  const result = selection.page === 'run' && `${selection.id}/${selection.tab}/${selection.plot ?? ''}`;
  return rows.find(({ key }) => key === result) ?? rows.find(({ key }) => key === selection.id);
}
