import { FormGroup, InputGroup } from '@blueprintjs/core';
import { useId, useState } from 'react';
import type { RunEntry } from '../../main/api/types.ts';
import { call } from '../host/host.ts';
import { ask, type Answer } from './ask.tsx';
import { FormDialog } from './FormDialog.tsx';

function ExtendDialog({ run, answer }: { run: RunEntry; answer: Answer<void> }) {
  const id = useId();
  const [times, setTimes] = useState('2');
  const extend = () => call('run.extend', { id: run.id, times: Number(times) }).then(() => answer());
  return (
    <FormDialog title={`Extend run ${run.number}`} verb="Extend" onSubmit={extend} onCancel={() => answer()}>
      <FormGroup
        label="Times as long"
        labelFor={id}
        helperText="It goes on from where it ended, and its averages take in all that is added."
      >
        <InputGroup id={id} value={times} onValueChange={setTimes} inputMode="numeric" autoComplete="off" autoFocus />
      </FormGroup>
    </FormDialog>
  );
}

export const extendRun = (run: RunEntry) => ask<void>((answer) => <ExtendDialog run={run} answer={answer} />);
