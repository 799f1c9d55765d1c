import { useState } from 'react';
import { ask, type Answer } from './ask.tsx';
import { FormDialog } from './FormDialog.tsx';
import { NameInput } from './NameInput.tsx';

function RenameDialog({
  present,
  title,
  verb,
  answer,
}: Record<'present' | 'title' | 'verb', string> & { answer: Answer<string> }) {
  const [name, setName] = useState(present);
  return (
    <FormDialog
      title={title}
      verb={verb}
      disabled={name.trim() === ''}
      onSubmit={() => answer(name.trim())}
      onCancel={() => answer()}
    >
      <NameInput name={name} onChange={setName} />
    </FormDialog>
  );
}

export const askForName = (present: string, title: string, verb = 'Rename') =>
  ask<string>((answer) => <RenameDialog {...{ present, title, verb }} answer={answer} />);
