import { Button, Callout, ControlGroup, InputGroup, Tag } from '@blueprintjs/core';
import { useState } from 'react';
import { call, isDesktop } from '../host/host.ts';
import { useLoaded } from '../host/use-loaded.ts';
import { ask, type Answer } from './ask.tsx';
import { FormDialog } from './FormDialog.tsx';

type Purpose = 'project' | 'location';

const titles: Record<Purpose, string> = { project: 'Open project', location: 'Choose a location' };

/** Browses the folders of the machine that the server runs on. */
function FolderDialog({ purpose, start, answer }: { purpose: Purpose; start: string; answer: Answer<string> }) {
  const [folder, setFolder] = useState(start);
  const [typed, setTyped] = useState<string>();
  const { value: listing, error } = useLoaded(() => call('folder.list', { folder }), folder);
  const go = (path: string) => {
    setTyped(undefined);
    setFolder(path);
  };

  async function submit() {
    const chosen = await call('folder.list', { folder: typed ?? folder });
    if (purpose === 'location' || chosen.isProject) answer(chosen.path);
    else go(chosen.path);
  }

  const canChoose = typed === undefined ? purpose === 'location' || listing?.isProject : typed.trim() !== '';
  return (
    <FormDialog
      title={titles[purpose]}
      verb={purpose === 'project' ? 'Open' : 'Choose'}
      disabled={!canChoose}
      onSubmit={submit}
      onCancel={() => answer()}
    >
      <ControlGroup>
        <Button
          icon="arrow-up"
          aria-label="Parent folder"
          disabled={!listing?.parent}
          onClick={() => go(listing?.parent ?? folder)}
        />
        <InputGroup
          fill
          autoFocus
          aria-label="Folder"
          spellCheck={false}
          value={typed ?? (error ? folder : (listing?.path ?? folder))}
          onValueChange={setTyped}
        />
      </ControlGroup>
      <div className="folder-list">
        {error ? (
          <Callout intent="danger" compact>
            {error}
          </Callout>
        ) : (
          listing?.folders.map(({ name, path, isProject }) => (
            <Button
              key={path}
              fill
              variant="minimal"
              alignText="start"
              ellipsizeText
              icon={isProject ? 'projects' : 'folder-close'}
              text={name}
              endIcon={
                isProject && (
                  <Tag minimal intent="primary">
                    Project
                  </Tag>
                )
              }
              onClick={() => (isProject && purpose === 'project' ? answer(path) : go(path))}
            />
          ))
        )}
        {!error && listing?.folders.length === 0 && <p className="muted">There are no folders in here.</p>}
      </div>
    </FormDialog>
  );
}

export async function chooseFolder(purpose: Purpose, start: string): Promise<string | undefined> {
  if (isDesktop) return (await call('desktop.chooseFolder', { title: titles[purpose], start })) ?? undefined;
  return ask<string>((answer) => <FolderDialog purpose={purpose} start={start} answer={answer} />);
}
