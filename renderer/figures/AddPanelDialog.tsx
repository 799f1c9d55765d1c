import { FormGroup, HTMLSelect } from '@blueprintjs/core';
import { useState } from 'react';
import { inSentence } from '../../engine/display/chart-caption.ts';
import { plottableParameters } from '../../engine/display/sweep-axis.ts';
import { likeliestResult, pointName, resultsOf } from '../../engine/display/sweep-table.ts';
import type { RunRecord } from '../../engine/study/run-record.ts';
import { ask, type Answer } from '../dialogs/ask.tsx';
import { FormDialog } from '../dialogs/FormDialog.tsx';
import { call } from '../host/host.ts';
import { useLoaded } from '../host/use-loaded.ts';
import { useStore } from '../state/store.ts';
import { fetchRuns, savedView } from '../state/views.ts';
import { runName, studyName } from '../text/words.ts';
import type { PanelContent, Source } from './figure.ts';

interface Origin extends Source {
  label: string;
  isSweep: boolean;
}

interface Choice {
  label: string;
  content: PanelContent;
}

const hasView = (record: RunRecord | null): boolean => record?.scene !== undefined && record.frames.length > 0;

async function runChoices(run: Source): Promise<Choice[]> {
  const record = await call('run.record', { id: run.id });
  const plots = (record?.plots ?? []).map(({ id, title }): Choice => ({
    label: title,
    content: { type: 'plot', run, plot: id },
  }));
  return hasView(record) ? [{ label: 'The view', content: { type: 'view', run, scaleBar: true } }, ...plots] : plots;
}

async function sweepChoices(source: Source): Promise<Choice[]> {
  const sweep = await call('sweep.read', { id: source.id });
  const first = likeliestResult(sweep);
  const results = [...resultsOf(sweep)].sort(([a], [b]) => Number(b === first) - Number(a === first));
  const plots = plottableParameters(sweep).flatMap((along) =>
    results.map(([result, { label }]): Choice => ({
      label: `${label} against ${inSentence(sweep.parameters[along].label)}`,
      content: { type: 'sweep', sweep: source, result, along },
    })),
  );
  const views = sweep.points.flatMap(({ state, runId, indices }): Choice | [] => {
    const name = pointName(sweep.parameters, indices);
    if (state !== 'finished' || !runId) return [];
    return {
      label: `The view at ${inSentence(name)}`,
      content: { type: 'view', run: { id: runId, name: `The run at ${inSentence(name)}` }, scaleBar: true },
    };
  });
  const sample = sweep.points.find(({ state }) => state === 'finished')?.runId;
  return sample && hasView(await call('run.record', { id: sample })) ? [...plots, ...views] : plots;
}

/** A view begins as the run has it. */
async function withSavedView(content: PanelContent): Promise<PanelContent> {
  if (content.type !== 'view') return content;
  await fetchRuns([content.run.id]);
  return { ...content, view: savedView(`viewer/${content.run.id}`) };
}

function AddPanelDialog({ origins, answer }: { origins: Origin[]; answer: Answer<PanelContent> }) {
  const [{ origin, index }, choose] = useState({ origin: origins[0], index: 0 });
  const { id, name, isSweep } = origin;
  const { value, error } = useLoaded(
    async () => ({ id, choices: await (isSweep ? sweepChoices : runChoices)({ id, name }) }),
    id,
  );
  const choices = value?.id === id ? value.choices : undefined;
  const chosen = choices?.at(index);
  return (
    <FormDialog
      title="Add a panel"
      verb="Add"
      disabled={!chosen}
      onSubmit={async () => chosen && answer(await withSavedView(chosen.content))}
      onCancel={() => answer()}
    >
      <FormGroup label="From" labelFor="panel-origin">
        <HTMLSelect
          id="panel-origin"
          fill
          autoFocus
          options={origins.map(({ id: each, label }) => ({ value: each, label }))}
          value={id}
          onChange={({ target }) => choose({ origin: origins[target.selectedIndex], index: 0 })}
        />
      </FormGroup>
      <FormGroup
        label="Show"
        labelFor="panel-content"
        helperText={error ?? (choices?.length === 0 ? `${name} has nothing to show yet.` : undefined)}
      >
        <HTMLSelect
          id="panel-content"
          fill
          options={(choices ?? []).map(({ label }, n) => ({ value: n, label }))}
          value={index}
          onChange={({ target }) => choose({ origin, index: target.selectedIndex })}
        />
      </FormGroup>
      <p className="muted">
        For several runs in one plot, compare them under History, and choose Add to a figure in that plot’s menu. Older
        runs are added from their own plots too.
      </p>
    </FormDialog>
  );
}

/** Offers the runs and sweeps of the project's tree, from the newest. */
export function askForPanel(): Promise<PanelContent | undefined> {
  const { runs = [], sweeps = [], studies = [] } = useStore.getState().project ?? {};
  const origins = [
    ...sweeps.map((sweep) => ({ ...sweep, name: `Sweep ${sweep.number}`, isSweep: true })),
    ...runs.filter(({ swept }) => !swept).map((run) => ({ ...run, name: runName(run), isSweep: false })),
  ]
    .sort((a, b) => b.createdAt.localeCompare(a.createdAt))
    .map(({ id, name, isSweep, studyId }) => {
      const study = studyName(studies.find((each) => each.id === studyId)?.draft ?? {});
      return { id, name, isSweep, label: `${study} · ${name}` };
    });
  if (origins.length === 0) throw new Error('The project has no runs yet. Run a study, and add its plots or its view.');
  return ask((answer) => <AddPanelDialog origins={origins} answer={answer} />);
}
