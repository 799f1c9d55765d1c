import { Radio, RadioGroup } from '@blueprintjs/core';
import { useState } from 'react';
import { ask, type Answer } from '../dialogs/ask.tsx';
import { FormDialog } from '../dialogs/FormDialog.tsx';
import { NameInput } from '../dialogs/NameInput.tsx';
import { toast } from '../state/toasts.ts';
import { fetchRuns } from '../state/views.ts';
import { counted, runName } from '../text/words.ts';
import { blankFigure, type PanelContent } from './figure.ts';
import {
  changeFigure,
  createFigure,
  listFigures,
  nextFigureName,
  readFigure,
  showFigure,
  withPanel,
} from './saved-figures.ts';

const NEW = 'new';

/** Answers with the id of the figure that has taken the panel. */
function AddDialog({ content, answer }: { content: PanelContent; answer: Answer<string> }) {
  const [figures] = useState(() => listFigures().flatMap(({ id, figure }) => (figure ? { id, ...figure } : [])));
  const [chosen, choose] = useState(figures.at(-1)?.id ?? NEW);
  const [name, setName] = useState(nextFigureName);
  function submit() {
    if (chosen === NEW) return answer(createFigure(withPanel(blankFigure(name.trim()), content)));
    changeFigure(chosen, withPanel(readFigure(chosen), content));
    answer(chosen);
  }
  return (
    <FormDialog
      title="Add to a figure"
      verb="Add"
      focusVerb={figures.length > 0}
      disabled={chosen === NEW && name.trim() === ''}
      onSubmit={submit}
      onCancel={() => answer()}
    >
      {figures.length > 0 ? (
        <RadioGroup selectedValue={chosen} onChange={({ currentTarget }) => choose(currentTarget.value)}>
          {figures.map((figure) => (
            <Radio key={figure.id} value={figure.id}>
              {figure.name} <span className="muted">· {counted(figure.panels.length, 'panel')}</span>
            </Radio>
          ))}
          <Radio value={NEW} label="A new figure" />
        </RadioGroup>
      ) : (
        <p className="muted">This starts the project’s first figure.</p>
      )}
      {chosen === NEW && <NameInput name={name} onChange={setName} />}
    </FormDialog>
  );
}

/** Asks which figure, or a new one. */
export async function addToFigure(content: PanelContent): Promise<void> {
  const id = await ask<string>((answer) => <AddDialog content={content} answer={answer} />);
  if (!id) return;
  const action = { text: 'Show', onClick: () => showFigure(id) };
  toast(`Added to “${readFigure(id).name}”.`, { icon: 'media', action });
}

/** The panel keeps its own copy of `view`. */
export async function addViewToFigure(runId: string, view: object): Promise<void> {
  const run = (await fetchRuns([runId])).at(0);
  if (!run) throw new Error('That run is in the trash. Restore it from there.');
  await addToFigure({ type: 'view', run: { id: runId, name: runName(run) }, view, scaleBar: true });
}
