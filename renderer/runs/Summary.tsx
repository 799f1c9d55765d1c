import { Icon, TagInput, TextArea } from '@blueprintjs/core';
import type { LabelledMeasurement, RunRecord } from '../../engine/study/run-record.ts';
import type { RunEntry } from '../../main/api/types.ts';
import { formatMeasured, formatQuantity, unitFor } from '../../engine/display/numbers.ts';
import { Subscripted } from '../plots/Subscripted.tsx';
import { annotateRuns, editNotes } from '../state/run-actions.ts';
import { FigureList } from '../studies/FigureList.tsx';
import { Section } from './Section.tsx';

function ResultRow({ name, label, value, error, unit }: LabelledMeasurement & { name: string }) {
  const shown = unitFor(Math.max(Math.abs(value), error), unit);
  return (
    <tr>
      <th scope="row" title={name}>
        <Subscripted text={label} />
      </th>
      <td className="numeric" title={`${value} ± ${error} ${unit}`.trim()}>
        {formatMeasured(value / shown.factor, error / shown.factor)}
      </td>
      <td className="muted">
        <Subscripted text={shown.unit} />
      </td>
    </tr>
  );
}

function ResultTable({ summary }: RunRecord) {
  const results = Object.entries(summary);
  return (
    <table className="sheet-table" data-testid="summary">
      <thead>
        <tr>
          <th>Quantity</th>
          <th className="numeric">{results.some(([, { error }]) => error > 0) ? 'Value ± standard error' : 'Value'}</th>
          <th>{results.some(([, { unit }]) => unit) && 'Unit'}</th>
        </tr>
      </thead>
      <tbody>
        {results.map(([name, result]) => (
          <ResultRow key={name} name={name} {...result} />
        ))}
      </tbody>
    </table>
  );
}

export function Summary({ run, record }: { run: RunEntry; record: RunRecord }) {
  const { summary, warnings, figures, choices, averageFrom, time, timeUnit } = record;
  const hasResults = Object.keys(summary).length > 0;
  const from = formatQuantity(averageFrom, timeUnit);
  const isAveraged = Object.values(summary).some(({ error }) => error > 0) && averageFrom < time;
  const averaged = isAveraged ? `Averages from ${from} to ${formatQuantity(time, timeUnit)}.` : '';
  const provisional = record.status === 'finished' ? '' : ' These are provisional until the run has finished.';
  return (
    <div className="sheet">
      <div>
        {warnings.length > 0 && (
          <Section title="Warnings">
            {warnings.map((warning) => (
              <div className="remark" key={warning}>
                <Icon icon="warning-sign" size={13} />
                <span>
                  <Subscripted text={warning} />
                </span>
              </div>
            ))}
          </Section>
        )}
        <Section
          title="Results"
          note={
            hasResults
              ? averaged + provisional
              : `There are none yet.${time < averageFrom ? ` Averaging begins at ${from}.` : ''}`
          }
        >
          {hasResults && <ResultTable {...record} />}
        </Section>
      </div>
      <div>
        <Section title="Notes and tags">
          <TextArea
            fill
            rows={3}
            maxLength={100_000}
            aria-label="Notes"
            placeholder="What this run showed, or why you made it"
            value={run.notes}
            onChange={({ target }) => editNotes(run, target.value)}
          />
          <TagInput
            addOnBlur
            leftIcon="tag"
            placeholder="Add a tag"
            inputProps={{ 'aria-label': 'Tags', maxLength: 200 }}
            tagProps={{ minimal: true, round: true }}
            values={run.tags}
            onChange={(tags) => annotateRuns([run], () => ({ tags: [...new Set(tags as string[])] }))}
          />
        </Section>
        {Object.keys(figures).length > 0 && (
          <Section title="Derived numbers">
            <FigureList figures={figures} />
          </Section>
        )}
        {Object.keys(choices).length > 0 && (
          <Section title="Chosen automatically">
            <FigureList figures={choices} />
          </Section>
        )}
        <Section title="Provenance" note={`Files are in runs/${run.folder} in the project.`}>
          <FigureList
            figures={{
              version: { label: 'Coilflow', value: record.version, unit: '' },
              backend: { label: 'Kernels', value: record.backend, unit: '' },
              seed: { label: 'Random seed', value: String(record.seed), unit: '' },
            }}
          />
        </Section>
      </div>
    </div>
  );
}
