import { Callout, FormGroup, InputGroup } from '@blueprintjs/core';
import { useId, useState } from 'react';
import { formatForecast } from '../../engine/display/durations.ts';
import type { RunEntry } from '../../main/api/types.ts';
import { useRelabel } from '../forms/use-form-words.ts';
import { call, messageOf } from '../host/host.ts';
import { useLoaded } from '../host/use-loaded.ts';
import { extendRun } from '../state/run-actions.ts';
import { formatBytes } from '../text/amounts.ts';
import { ask, type Answer } from './ask.tsx';
import { FormDialog } from './FormDialog.tsx';

const MOST_TIMES = 1000;

async function forecast(id: string, typed: string): Promise<{ typed: string; cost?: string; fault?: string }> {
  const times = Number(typed);
  if (!/^\s*\d+\s*$/.test(typed) || times < 2 || times > MOST_TIMES)
    return { typed, fault: `Give a whole number from 2 to ${MOST_TIMES}.` };
  try {
    const { seconds, diskBytes } = await call('run.extensionCost', { id, times });
    return {
      typed,
      cost: `${times} times as long takes about ${formatForecast(seconds)} and ${formatBytes(diskBytes)} more.`,
    };
  } catch (error) {
    return { typed, fault: messageOf(error) };
  }
}

function ExtendDialog({ run, answer }: { run: RunEntry; answer: Answer<void> }) {
  const id = useId();
  const relabel = useRelabel(run.studyId);
  const [typed, setTyped] = useState('2');
  const { value: latest } = useLoaded(() => forecast(run.id, typed), typed);
  return (
    <FormDialog
      title={`Extend run ${run.number}`}
      verb="Extend"
      disabled={latest?.typed !== typed || !latest.cost}
      onSubmit={() => extendRun(run, Number(typed)).then(() => answer())}
      onCancel={() => answer()}
    >
      <FormGroup
        label="Times as long"
        labelFor={id}
        helperText="It goes on from where it ended, and its averages take in all that is added. The finished results stay until the longer run has finished."
      >
        <InputGroup id={id} value={typed} onValueChange={setTyped} inputMode="numeric" autoComplete="off" autoFocus />
      </FormGroup>
      <Callout
        compact
        intent={latest?.fault ? 'danger' : 'none'}
        icon={latest?.fault ? undefined : 'time'}
        role="status"
      >
        {relabel(latest?.fault ?? latest?.cost ?? 'Working out the cost…')}
      </Callout>
    </FormDialog>
  );
}

export const askToExtend = (run: RunEntry) => ask<void>((answer) => <ExtendDialog run={run} answer={answer} />);
