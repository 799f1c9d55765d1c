import { formatResult } from '../../engine/display/measurements.ts';
import type { Difference } from '../../engine/editing/differences.ts';
import { Subscripted } from '../plots/Subscripted.tsx';
import { showRun } from '../state/views.ts';
import { runName } from '../text/words.ts';
import type { Compared } from './compared.ts';

function resultRows(runs: Compared[]): Difference[] {
  const labels = new Map(
    runs.flatMap(({ record }) => Object.entries(record?.summary ?? {}).map(([name, { label }]) => [name, label])),
  );
  return [...labels].map(([path, label]) => ({
    path,
    label,
    texts: runs.map(({ record }) => {
      const result = record?.summary[path];
      return result ? formatResult(result) : '';
    }),
  }));
}

function Rows({ title, rows, none, span }: { title: string; rows: Difference[]; none: string; span: number }) {
  return (
    <tbody aria-label={title}>
      <tr>
        <th className="compare-heading" colSpan={span + 1}>
          {title} {rows.length === 0 && <span className="muted">{none}</span>}
        </th>
      </tr>
      {rows.map(({ path, label, texts }) => (
        <tr key={path}>
          <th scope="row" title={path}>
            <Subscripted text={label} />
          </th>
          {texts.map((text, index) => (
            <td key={index}>{text ? <Subscripted text={text} /> : <span className="muted">–</span>}</td>
          ))}
        </tr>
      ))}
    </tbody>
  );
}

export function Differences({ runs, differences }: { runs: Compared[]; differences: Difference[] }) {
  return (
    <div className="page-scroll">
      <section className="card listing">
        <table className="sheet-table">
          <thead>
            <tr>
              <td />
              {runs.map(({ run, record }) => (
                <th key={run.id}>
                  <button type="button" className="plain-button link" onClick={() => showRun(run.id)}>
                    {runName(run)}
                  </button>
                  {record?.status !== 'finished' && ' (not finished)'}
                </th>
              ))}
            </tr>
          </thead>
          <Rows title="Settings that differ" rows={differences} none="There are none." span={runs.length} />
          <Rows title="Results" rows={resultRows(runs)} none="There are none yet." span={runs.length} />
        </table>
      </section>
    </div>
  );
}
