import { Icon, showContextMenu } from '@blueprintjs/core';
import type { KeyboardEvent, MouseEvent } from 'react';
import { Subscripted } from '../plots/Subscripted.tsx';
import { RunMenu } from '../runs/RunMenu.tsx';
import { StateIcon, stateText } from '../runs/run-state.tsx';
import { select } from '../state/views.ts';
import { StudyMenu } from '../studies/StudyMenu.tsx';
import { SweepMenu } from '../sweeps/SweepMenu.tsx';
import type { Row } from './rows.ts';

interface TreeRowProps {
  row: Row;
  selected: boolean;
  /** The one row that Tab reaches. */
  tabStop: boolean;
  onFold: (expanded: boolean) => void;
  onKeyDown: (event: KeyboardEvent<HTMLElement>) => void;
}

export function TreeRow({ row, selected, tabStop, onFold, onKeyDown }: TreeRowProps) {
  const { label, level, expanded, study, sweep, run } = row;

  function openMenu(event: MouseEvent) {
    event.preventDefault();
    const content = study ? (
      <StudyMenu study={study} />
    ) : sweep ? (
      <SweepMenu sweep={sweep} />
    ) : (
      run && <RunMenu run={run} />
    );
    if (content) showContextMenu({ content, targetOffset: { left: event.clientX, top: event.clientY } });
  }

  function toggle(event: MouseEvent) {
    if (expanded === undefined) return;
    event.stopPropagation();
    onFold(!expanded);
  }

  return (
    <div
      className="tree-row"
      role="treeitem"
      aria-level={level}
      aria-expanded={expanded}
      aria-selected={selected}
      tabIndex={tabStop ? 0 : -1}
      title={label}
      onClick={() => select(row.target)}
      onContextMenu={openMenu}
      onKeyDown={onKeyDown}
    >
      <span className="tree-caret" aria-hidden onClick={toggle}>
        {expanded !== undefined && <Icon icon={expanded ? 'chevron-down' : 'chevron-right'} size={14} />}
      </span>
      {run ? <StateIcon run={run} /> : <Icon icon={row.icon ?? 'lab-test'} size={14} className="tree-icon" />}
      <span className="ellipsis">{study || run ? label : <Subscripted text={label} />}</span>
      {sweep && (
        <small>
          {sweep.finished} of {sweep.points}
        </small>
      )}
      {run && <small>{stateText(run)}</small>}
    </div>
  );
}
