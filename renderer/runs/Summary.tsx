import { Icon, TagInput, TextArea } from '@blueprintjs/core';
import type { Relabel } from '../../engine/editing/labels.ts';
import type { RunRecord } from '../../engine/study/run-record.ts';
import type { RunEntry } from '../../main/api/types.ts';
import { estimateNotes, haveDiscretisation, splitFigures, unitHeading } from '../../engine/display/measurements.ts';
import { formatQuantity } from '../../engine/display/numbers.ts';
import { Subscripted } from '../plots/Subscripted.tsx';
import { annotateRuns, editNotes } from '../state/run-actions.ts';
import { FigureList } from '../studies/FigureList.tsx';
import { ResultCells, TableNotes } from './ResultCells.tsx';
import { Section } from './Section.tsx';

function ResultTable({ summary }: RunRecord) {
  const results = Object.entries(summary);
  const estimated = haveDiscretisation(Object.values(summary));
  return (
    <table className="sheet-table" data-testid="summary">
      <thead>
        <tr>
          <th>Quantity</th>
          <th className="numeric">{results.some(([, { error }]) => error > 0) ? 'Value ± standard error' : 'Value'}</th>
          {estimated && <th className="numeric">Discretisation error</th>}
          <th>{unitHeading(Object.values(summary))}</th>
        </tr>
      </thead>
      <tbody>
        {results.map(([name, result]) => (
          <tr key={name}>
            <th scope="row" title={name}>
              <Subscripted text={result.label} />
            </th>
            <ResultCells result={result} estimated={estimated} />
          </tr>
        ))}
      </tbody>
    </table>
  );
}

const caveats = {
  finished: '',
  running: ' These are provisional until the run has finished.',
  cancelled: ' These are provisional until the run has finished.',
  failed: ' These are from before the run failed, and are not its result.',
};

export function Summary({ run, record, relabel }: { run: RunEntry; record: RunRecord; relabel: Relabel }) {
  const { summary, warnings, choices, averageFrom, time, timeUnit, status, stage } = record;
  const { found, derived } = splitFigures(record);
  const hasResults = Object.keys(summary).length > 0;
  const from = formatQuantity(averageFrom, timeUnit);
  const isAveraged = Object.values(summary).some(({ error }) => error > 0) && averageFrom < time;
  const averaged = isAveraged ? `Averages from ${from} to ${formatQuantity(time, timeUnit)}.` : '';
  const ofStage = stage && status !== 'finished' ? ` They are of ${stage}.` : '';
  const [notes, isEstimated] = [estimateNotes(record).map(relabel), haveDiscretisation(Object.values(summary))];
  const none = status === 'finished' || status === 'failed' ? 'There are none.' : 'There are none yet.';
  return (
    <div className="sheet">
      <div>
        {warnings.length > 0 && (
          <Section title="Warnings">
            {warnings.map((warning) => (
              <div className="remark" key={warning}>
                <Icon icon="warning-sign" size={13} />
                <span>
                  <Subscripted text={relabel(warning)} />
                </span>
              </div>
            ))}
          </Section>
        )}
        {Object.keys(found).length > 0 && (
          <Section title="Findings">
            <FigureList figures={found} />
          </Section>
        )}
        <Section
          title="Results"
          note={
            hasResults
              ? `${averaged}${caveats[status]}${ofStage} ${isEstimated ? '' : notes.join(' ')}`.trim()
              : `${none}${time < averageFrom ? ` Averaging begins at ${from}.` : ''}`
          }
        >
          {hasResults && <ResultTable {...record} />}
          {isEstimated && <TableNotes notes={notes} />}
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
        {Object.keys(derived).length > 0 && (
          <Section title="Derived numbers">
            <FigureList figures={derived} />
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
