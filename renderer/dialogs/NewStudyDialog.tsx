import { FormGroup, Radio } from '@blueprintjs/core';
import { useState } from 'react';
import type { ParametersOf } from '../../main/api/contract.ts';
import { useHost } from '../state/store.ts';
import { unitSystemWords } from '../text/words.ts';
import { ask, type Answer } from './ask.tsx';
import { FormDialog } from './FormDialog.tsx';
import { NameInput } from './NameInput.tsx';

type Answers = ParametersOf<'study.create'>;

function Option(props: { group: string; label: string; help: string; checked: boolean; onChange: () => void }) {
  const { group, label, help, checked, onChange } = props;
  return (
    <Radio className="dialog-option" name={group} checked={checked} onChange={onChange}>
      {label}
      <small>{help}</small>
    </Radio>
  );
}

function NewStudyDialog({ answer }: { answer: Answer<Answers> }) {
  const { kinds } = useHost();
  const [name, setName] = useState('New study');
  const [kind, setKind] = useState(kinds[0]);
  const [wantedUnits, setUnits] = useState(kind.unitSystems[0]);
  const units = kind.unitSystems.includes(wantedUnits) ? wantedUnits : kind.unitSystems[0];
  return (
    <FormDialog
      title="New study"
      verb="Create"
      disabled={name.trim() === ''}
      onSubmit={() => answer({ name: name.trim(), kind: kind.kind, units })}
      onCancel={() => answer()}
    >
      <NameInput name={name} onChange={setName} />
      <FormGroup label="Method">
        {kinds.map((option) => (
          <Option
            key={option.kind}
            group="kind"
            label={option.label}
            help={option.description}
            checked={option === kind}
            onChange={() => setKind(option)}
          />
        ))}
      </FormGroup>
      <FormGroup label="Units" helperText="A study keeps the method and units that it was created with.">
        {kind.unitSystems.map((option) => (
          <Option
            key={option}
            group="units"
            {...unitSystemWords[option]}
            checked={option === units}
            onChange={() => setUnits(option)}
          />
        ))}
      </FormGroup>
    </FormDialog>
  );
}

export const askForNewStudy = () => ask<Answers>((answer) => <NewStudyDialog answer={answer} />);
