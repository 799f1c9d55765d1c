import { FormGroup, InputGroup } from '@blueprintjs/core';
import { useId, useState } from 'react';
import type { Resources } from '../../main/cluster/resources.ts';
import { saveView, useView } from '../state/views.ts';
import { ask, type Answer } from './ask.tsx';
import { FormDialog } from './FormDialog.tsx';

const fields: { key: keyof Resources; label: string; usual: string; help?: string }[] = [
  { key: 'partition', label: 'Partition', usual: "Slurm's default" },
  { key: 'account', label: 'Account', usual: "Slurm's default" },
  { key: 'time', label: 'Time limit', usual: 'such as 2:30:00' },
  { key: 'memory', label: 'Memory for a job', usual: 'such as 4G' },
  { key: 'threads', label: 'Cores for a job', usual: '1' },
  { key: 'parts', label: 'Parts', usual: '1', help: 'Jobs that share the replicas of dilute chains.' },
];

type Typed = Partial<Record<keyof Resources, string>>;
type Send = (resources: Resources) => Promise<void>;

function ClusterDialog({ send, answer }: { send: Send; answer: Answer<void> }) {
  const id = useId();
  const [typed, setTyped] = useState((useView('cluster') as { typed?: Typed } | undefined)?.typed ?? {});
  async function submit() {
    saveView('cluster', { version: 1, typed: { ...typed, parts: '' } });
    const text = (key: keyof Resources) => typed[key]?.trim() || undefined;
    const [partition, account, time, memory] = (['partition', 'account', 'time', 'memory'] as const).map(text);
    await send({
      partition,
      account,
      time,
      memory,
      threads: Number(text('threads') ?? 1),
      parts: Number(text('parts') ?? 1),
    });
    answer();
  }
  return (
    <FormDialog title="Run on the cluster" verb="Submit" onSubmit={submit} onCancel={() => answer()}>
      <p className="muted">
        Each point of a sweep is one Slurm job. Jobs go on when the workbench is closed, and their results come into
        this project.
      </p>
      <div className="dialog-columns">
        {fields.map(({ key, label, usual, help }, n) => (
          <FormGroup key={key} label={label} labelFor={id + key} helperText={help}>
            <InputGroup
              id={id + key}
              value={typed[key] ?? ''}
              placeholder={usual}
              autoComplete="off"
              autoFocus={n === 0}
              onValueChange={(value) => setTyped({ ...typed, [key]: value })}
            />
          </FormGroup>
        ))}
      </div>
    </FormDialog>
  );
}

export const askForResources = (send: Send) => ask<void>((answer) => <ClusterDialog send={send} answer={answer} />);
