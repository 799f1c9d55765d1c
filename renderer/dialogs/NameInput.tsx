import { FormGroup, InputGroup } from '@blueprintjs/core';
import { useId } from 'react';

export function NameInput({ name, onChange }: { name: string; onChange: (name: string) => void }) {
  const id = useId();
  return (
    <FormGroup label="Name" labelFor={id}>
      <InputGroup
        id={id}
        value={name}
        onValueChange={onChange}
        maxLength={120}
        autoComplete="off"
        autoFocus
        onFocus={({ target }) => target.select()}
      />
    </FormGroup>
  );
}
