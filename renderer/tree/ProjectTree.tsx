import type { KeyboardEvent } from 'react';
import * as z from 'zod';
import type { ProjectSnapshot } from '../../main/api/types.ts';
import { useStore } from '../state/store.ts';
import { saveView, select, useView } from '../state/views.ts';
import { selectedRow, treeRows } from './rows.ts';
import { TreeRow } from './TreeRow.tsx';

const savedFolds = z.object({ version: z.literal(1), folds: z.record(z.string(), z.boolean()) });

/** Studies, their runs and their results. The arrow keys move and fold, and Enter selects. */
export function ProjectTree({ project }: { project: ProjectSnapshot }) {
  const selection = useStore((state) => state.selection);
  const folds = savedFolds.safeParse(useView('tree')).data?.folds ?? {};
  const rows = treeRows(project, selection, folds);
  const selected = selectedRow(rows, selection);
  const fold = (key: string, expanded: boolean) =>
    saveView('tree', { version: 1, folds: { ...folds, [key]: expanded } });

  function onKeyDown(event: KeyboardEvent<HTMLElement>, index: number) {
    const { key, parent, expanded, target } = rows[index];
    const focus = (place: number) =>
      (event.currentTarget.parentElement?.children[place] as HTMLElement | undefined)?.focus();
    const moves: Partial<Record<string, () => void>> = {
      ArrowDown: () => focus(index + 1),
      ArrowUp: () => focus(index - 1),
      Home: () => focus(0),
      End: () => focus(rows.length - 1),
      ArrowRight: () => (expanded === false ? fold(key, true) : expanded && focus(index + 1)),
      ArrowLeft: () => (expanded ? fold(key, false) : focus(rows.findIndex((row) => row.key === parent))),
      Enter: () => select(target),
      ' ': () => select(target),
    };
    const move = moves[event.key];
    if (!move || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    move();
  }

  return (
    <div className="tree" role="tree" aria-label="Studies and runs">
      {rows.map((row, index) => (
        <TreeRow
          key={row.key}
          row={row}
          selected={row === selected}
          tabStop={row === (selected ?? rows[0])}
          onFold={(expanded) => fold(row.key, expanded)}
          onKeyDown={(event) => onKeyDown(event, index)}
        />
      ))}
    </div>
  );
}
