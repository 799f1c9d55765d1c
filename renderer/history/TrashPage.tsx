import { Button, NonIdealState } from '@blueprintjs/core';
import type { ProjectSnapshot, TrashEntry } from '../../main/api/types.ts';
import { baseName } from '../data/table-source.ts';
import { call } from '../host/host.ts';
import { useLoaded } from '../host/use-loaded.ts';
import { attempt } from '../state/toasts.ts';
import { emptyTrash, restoreFromTrash } from '../state/trash-actions.ts';
import { formatMoment } from '../text/amounts.ts';
import { capitalised, studyName } from '../text/words.ts';

function TrashRow({ type, id, number, trashedAt, studyName: name }: TrashEntry) {
  const numbered = `${capitalised(type)} ${number} of ${studyName({ name })}`;
  const what = { study: `${studyName({ name })}, with its runs`, data: baseName(id), run: numbered, sweep: numbered }[
    type
  ];
  return (
    <tr>
      <th scope="row">{what}</th>
      <td className="muted">Deleted {formatMoment(trashedAt)}</td>
      <td className="tick">
        <Button
          size="small"
          icon="undo"
          text="Restore"
          aria-label={`Restore ${what}`}
          onClick={() => attempt(() => restoreFromTrash({ type, id }))}
        />
      </td>
    </tr>
  );
}

export function TrashPage({ project }: { project: ProjectSnapshot }) {
  // The list of studies is replaced whenever the trash changes.
  const { value: entries, error } = useLoaded(() => call('trash.list', {}), project.studies);
  return (
    <main className="page">
      <header className="page-header">
        <div className="page-title">
          <h1>Trash</h1>
          <p>What you delete keeps its place on the disk until you empty the trash.</p>
        </div>
        <Button icon="trash" text="Empty the trash…" disabled={!entries?.length} onClick={() => attempt(emptyTrash)} />
      </header>
      <div className="page-body page-scroll">
        {error && <NonIdealState icon="error" title="The trash cannot be read" description={error} />}
        {entries?.length === 0 && (
          <NonIdealState
            icon="trash"
            title="The trash is empty"
            description="Deleted studies, sweeps, runs and data files can be restored from here."
          />
        )}
        {entries && entries.length > 0 && (
          <section className="card listing" aria-label="Deleted">
            <table className="sheet-table">
              <tbody>
                {entries.map((entry) => (
                  <TrashRow key={entry.id} {...entry} />
                ))}
              </tbody>
            </table>
          </section>
        )}
      </div>
    </main>
  );
}
