import { Button, ControlGroup, FormGroup, InputGroup } from '@blueprintjs/core';
import { useState } from 'react';
import { call } from '../host/host.ts';
import { useHost } from '../state/store.ts';
import { attempt } from '../state/toasts.ts';
import { ask, type Answer } from './ask.tsx';
import { chooseFolder } from './FolderDialog.tsx';
import { FormDialog } from './FormDialog.tsx';
import { NameInput } from './NameInput.tsx';

function NewProjectDialog({ answer }: { answer: Answer<void> }) {
  const { projectsFolder } = useHost();
  const [name, setName] = useState('New project');
  const [parent, setParent] = useState(projectsFolder);
  const browse = async () => setParent((await chooseFolder('location', parent || projectsFolder)) ?? parent);
  return (
    <FormDialog
      title="New project"
      verb="Create"
      disabled={name.trim() === '' || parent.trim() === ''}
      onSubmit={() => call('project.create', { parent, name }).then(answer)}
      onCancel={() => answer()}
    >
      <NameInput name={name} onChange={setName} />
      <FormGroup
        label="Location"
        labelFor="project-location"
        helperText="The project is a new folder in this place. You can move or copy it whole."
      >
        <ControlGroup>
          <InputGroup id="project-location" fill value={parent} onValueChange={setParent} spellCheck={false} />
          <Button text="Browse…" onClick={() => attempt(browse)} />
        </ControlGroup>
      </FormGroup>
    </FormDialog>
  );
}

export const askForNewProject = () => ask<void>((answer) => <NewProjectDialog answer={answer} />);
