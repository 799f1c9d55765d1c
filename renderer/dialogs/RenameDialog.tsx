import { useState } from 'react';
import { ask, type Answer } from './ask.tsx';
import { FormDialog } from './FormDialog.tsx';
import { NameInput } from './NameInput.tsx';

function RenameDialog({ present, answer }: { present: string; answer: Answer<string> }) {
  const [name, setName] = useState(present);
  return (
    <FormDialog
      title="Rename study"
      verb="Rename"
      disabled={name.trim() === ''}
      onSubmit={() => answer(name.trim())}
      onCancel={() => answer()}
    >
      <NameInput name={name} onChange={setName} />
    </FormDialog>
  );
}

export const askForName = (present: string) =>
  ask<string>((answer) => <RenameDialog present={present} answer={answer} />);
