import { HTMLSelect, Switch } from '@blueprintjs/core';
import type { HistoryQuery, ProjectSnapshot } from '../../main/api/types.ts';
import { states } from '../runs/run-state.tsx';
import { SearchBox } from '../shell/SearchBox.tsx';
import { useHost } from '../state/store.ts';
import { studyName } from '../text/words.ts';

interface FiltersProps {
  project: ProjectSnapshot;
  query: HistoryQuery;
  tags: string[];
  onChange: (change: Partial<HistoryQuery>) => void;
}

export function HistoryFilters({ project, query, tags, onChange }: FiltersProps) {
  const { kinds } = useHost();
  const filter = (
    key: 'studyId' | 'kind' | 'state' | 'tag',
    noun: string,
    options: { value: string; label?: string }[],
  ) => (
    <HTMLSelect
      aria-label={`Filter by ${noun}`}
      value={query[key]}
      options={[{ value: '', label: `Any ${noun}` }, ...options]}
      onChange={({ target }) => onChange({ [key]: target.value })}
    />
  );
  return (
    <div className="filters">
      <SearchBox
        autoFocus
        label="Search"
        placeholder="Names, notes, tags and settings"
        value={query.text}
        onValueChange={(text) => onChange({ text })}
      />
      {filter(
        'studyId',
        'study',
        project.studies.map(({ id, draft }) => ({ value: id, label: studyName(draft) })),
      )}
      {filter(
        'kind',
        'method',
        kinds.map(({ kind, label }) => ({ value: kind, label })),
      )}
      {filter(
        'state',
        'state',
        Object.entries(states).map(([value, { label }]) => ({ value, label })),
      )}
      {filter(
        'tag',
        'tag',
        // A tag that no run has any more still filters, so it stays in view.
        [...new Set([...tags, query.tag])].filter(Boolean).map((value) => ({ value })),
      )}
      {project.sweeps.length > 0 && (
        <Switch label="Points of sweeps" checked={query.points} onChange={() => onChange({ points: !query.points })} />
      )}
    </div>
  );
}
