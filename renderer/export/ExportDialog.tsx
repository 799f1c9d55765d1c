import { Checkbox, Radio, RadioGroup } from '@blueprintjs/core';
import { useState } from 'react';
import {
  exportFormatNames,
  exportFormats,
  hasPeriodicChains,
  type ExportFormat,
} from '../../engine/display/export-formats.ts';
import type { RunRecord } from '../../engine/study/run-record.ts';
import type { RunEntry } from '../../main/api/types.ts';
import { chooseFolder } from '../dialogs/FolderDialog.tsx';
import { FormDialog } from '../dialogs/FormDialog.tsx';
import { ask, type Answer } from '../dialogs/ask.tsx';
import { call, callUntil } from '../host/host.ts';
import { useStore } from '../state/store.ts';
import { toast } from '../state/toasts.ts';
import { runName } from '../text/words.ts';
import { exportRunPlots, exportRunReport } from './reports.ts';

/** What the page makes itself, as one file. */
const documents = {
  report: {
    label: 'Report',
    help: 'One HTML page with the parameters, results, figures, method and references.',
    save: exportRunReport,
  },
  pdf: { label: 'Plots as PDF', help: 'One plot a page, as you have set it up, with real text.', save: exportRunPlots },
};

type Choice = ExportFormat | keyof typeof documents;

const isDocument = (choice: Choice): choice is keyof typeof documents => Object.hasOwn(documents, choice);

function ExportDialog({ run, record, answer }: { run: RunEntry; record: RunRecord; answer: Answer<never> }) {
  const [format, setFormat] = useState<Choice>('report');
  const [wrapped, setWrapped] = useState(false);
  const [stop] = useState(() => new AbortController());
  const offered: Choice[] = [
    'report',
    ...(record.plots.length > 0 ? ['pdf' as const] : []),
    ...exportFormatNames.filter((name) => exportFormats[name].suits(record)),
  ];
  const canWrap = !isDocument(format) && exportFormats[format].holdsChains;

  async function submit() {
    if (isDocument(format)) return documents[format].save(run, record).then(() => answer());
    const parent = await chooseFolder('location', useStore.getState().project?.folder ?? '~');
    if (!parent) return;
    const out = await callUntil(stop.signal, 'run.export', { id: run.id, format, wrap: canWrap && wrapped, parent });
    toast(`Exported to ${out}`, { icon: 'export', timeout: 15_000 });
    answer();
  }

  function cancel() {
    stop.abort();
    answer();
  }

  return (
    <FormDialog title={`Export ${runName(run)}`} verb="Export…" focusVerb onSubmit={submit} onCancel={cancel}>
      <RadioGroup
        selectedValue={format}
        onChange={({ currentTarget }) => setFormat(currentTarget.value as typeof format)}
      >
        {offered.map((name) => {
          const { label, help } = isDocument(name) ? documents[name] : exportFormats[name];
          return (
            <Radio key={name} value={name} className="dialog-option">
              {label}
              <small>{help}</small>
            </Radio>
          );
        })}
      </RadioGroup>
      {hasPeriodicChains(record) && (
        <Checkbox
          className="dialog-option"
          disabled={!canWrap}
          checked={canWrap && wrapped}
          onChange={() => setWrapped(!wrapped)}
        >
          Wrap the chains into the box
          <small>Each is shifted whole, as in the view. Leave them unwrapped to measure how far they move.</small>
        </Checkbox>
      )}
      <p className="muted">Single plots export from their own menus, and images and movies from the view’s.</p>
    </FormDialog>
  );
}

export async function exportRun(run: RunEntry): Promise<void> {
  const record = await call('run.record', { id: run.id });
  if (!record) throw new Error(`${runName(run)} has no results to export yet.`);
  await ask<never>((answer) => <ExportDialog run={run} record={record} answer={answer} />);
}
