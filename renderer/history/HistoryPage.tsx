import { Button, Checkbox, NonIdealState, Tag } from '@blueprintjs/core';
import { useMemo } from 'react';
import type { HistoryQuery, ProjectSnapshot, RunEntry } from '../../main/api/types.ts';
import { CompareButton } from '../compare/CompareButton.tsx';
import { askForName } from '../dialogs/RenameDialog.tsx';
import { call } from '../host/host.ts';
import { useLoaded } from '../host/use-loaded.ts';
import { StateIcon, stateText } from '../runs/run-state.tsx';
import { annotateRuns } from '../state/run-actions.ts';
import { attempt } from '../state/toasts.ts';
import { moveToTrash } from '../state/trash-actions.ts';
import { saveView, showRun, useView } from '../state/views.ts';
import { formatMoment } from '../text/amounts.ts';
import { counted, runName, studyName } from '../text/words.ts';
import { HistoryFilters } from './HistoryFilters.tsx';
import { Pager } from './Pager.tsx';
import { everything, queryKey, queryOf } from './saved-query.ts';
import { useTicks } from './use-ticks.ts';

async function tagRuns(ids: string[]): Promise<void> {
  const tag = await askForName('', `Tag ${counted(ids.length, 'run')}`, 'Tag');
  if (tag)
    annotateRuns((await call('run.fetch', { ids })).runs, ({ tags }) => ({ tags: [...new Set([...tags, tag])] }));
}

function RunRow({ run, study, ticked, onTick }: { run: RunEntry; study: string; ticked: boolean; onTick: () => void }) {
  return (
    <tr>
      <td className="tick">
        <Checkbox aria-label={`Select run ${run.number}`} checked={ticked} onChange={onTick} />
      </td>
      <th scope="row">
        <button type="button" className="plain-button link" onClick={() => showRun(run.id)}>
          {runName(run)}
        </button>
      </th>
      <td className="wrapping">{study}</td>
      <td>
        <StateIcon run={run} /> {stateText(run)}
      </td>
      <td className="muted">{formatMoment(run.createdAt)}</td>
      <td className="wrapping">
        {run.tags.map((tag) => (
          <Tag key={tag} minimal round>
            {tag}
          </Tag>
        ))}
        <span className="muted">{run.notes.length > 100 ? `${run.notes.slice(0, 100)}…` : run.notes}</span>
      </td>
    </tr>
  );
}

function Selected({ shown, hidden, onClear }: { shown: number; hidden: number; onClear: () => void }) {
  if (shown + hidden === 0) return <p>Tick runs to compare, tag or delete them.</p>;
  if (hidden === 0) return <p>{counted(shown, 'run')} selected</p>;
  return (
    <p>
      {counted(shown, 'run')} selected here, and {hidden} not shown. Tag and Delete take only what is shown; Compare
      takes all.{' '}
      <button type="button" className="plain-button link" onClick={onClear}>
        Untick all
      </button>
    </p>
  );
}

/** Every run of the project, to search, tag, delete and pick for a comparison. */
export function HistoryPage({ project, studyId = '' }: { project: ProjectSnapshot; studyId?: string }) {
  const saved = useView(queryKey(studyId));
  const query = useMemo(() => queryOf(saved, studyId, project.studies), [saved, studyId, project.studies]);
  const setQuery = (next: HistoryQuery) => saveView(queryKey(studyId), { version: 1, query: next });
  const { ticked, setTicked, toggle } = useTicks();
  const version = useMemo(() => ({ query, runs: project.runs }), [query, project.runs]);
  const { value: found, error } = useLoaded(() => call('run.search', query), version, 120);
  const names = new Map(project.studies.map(({ id, draft }) => [id, studyName(draft)]));
  const listed = found?.runs.map(({ id }) => id) ?? [];
  const shown = ticked.filter((id) => listed.includes(id));
  const hidden = ticked.filter((id) => !listed.includes(id));
  const isAll = listed.length > 0 && shown.length === listed.length;
  const remove = () =>
    moveToTrash('run', shown, counted(shown.length, 'run')).then((moved) => moved && setTicked(hidden));
  const isFiltered = JSON.stringify(query) !== JSON.stringify(everything);

  return (
    <main className="page">
      <header className="page-header">
        <div className="page-title">
          <h1>History</h1>
          <Selected shown={shown.length} hidden={hidden.length} onClear={() => setTicked([])} />
        </div>
        <Button icon="tag" text="Tag…" disabled={shown.length === 0} onClick={() => attempt(() => tagRuns(shown))} />
        <Button icon="trash" text="Delete" disabled={shown.length === 0} onClick={() => attempt(remove)} />
        <CompareButton ids={ticked} />
      </header>
      <div className="page-body page-scroll">
        <HistoryFilters
          project={project}
          query={query}
          tags={found?.tags ?? []}
          onChange={(change) => setQuery({ ...query, ...change, page: 0 })}
        />
        {error && <NonIdealState icon="error" title="The history cannot be read" description={error} />}
        {found?.total === 0 && (
          <NonIdealState
            icon="history"
            title={isFiltered ? 'No run matches' : 'There are no runs yet'}
            description={isFiltered ? undefined : 'Open a study and press Run.'}
            action={isFiltered ? <Button text="Clear the search" onClick={() => setQuery(everything)} /> : undefined}
          />
        )}
        {found && found.total > 0 && (
          <section className="card listing" aria-label="Runs">
            <header>
              <h2>{counted(found.total, 'run')}</h2>
              <Pager page={query.page} pages={found.pages} onChange={(page) => setQuery({ ...query, page })} />
            </header>
            <table className="sheet-table">
              <thead>
                <tr>
                  <td className="tick">
                    <Checkbox
                      aria-label="Select all"
                      checked={isAll}
                      onChange={() => setTicked(isAll ? hidden : [...new Set([...ticked, ...listed])])}
                    />
                  </td>
                  {['Run', 'Study', 'State', 'Started', 'Tags and notes'].map((heading) => (
                    <th key={heading}>{heading}</th>
                  ))}
                </tr>
              </thead>
              <tbody>
                {found.runs.map((run) => (
                  <RunRow
                    key={run.id}
                    run={run}
                    study={names.get(run.studyId) ?? ''}
                    ticked={ticked.includes(run.id)}
                    onTick={() => toggle(run.id)}
                  />
                ))}
              </tbody>
            </table>
          </section>
        )}
      </div>
    </main>
  );
}
