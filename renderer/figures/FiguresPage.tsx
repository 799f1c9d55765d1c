import { Button, NonIdealState } from '@blueprintjs/core';
import { FigureEditor } from './FigureEditor.tsx';
import './figures.css';
import { deleteFigure, shownOf, startFigure, useFigures } from './saved-figures.ts';

export function FiguresPage({ figure: id }: { figure?: string }) {
  const entry = shownOf(useFigures(), id);
  if (entry?.figure) return <FigureEditor key={entry.id} id={entry.id} figure={entry.figure} />;
  return (
    <main className="page">
      {entry ? (
        <NonIdealState
          icon="error"
          title={entry.name}
          description={entry.problem}
          action={<Button icon="trash" text="Delete" onClick={() => deleteFigure(entry)} />}
        />
      ) : (
        <NonIdealState
          icon="media"
          title="There are no figures yet"
          description="A figure sets plots and views side by side at a journal’s size, with a caption and a methods paragraph."
          action={<Button intent="primary" icon="plus" text="New figure" onClick={startFigure} />}
        />
      )}
    </main>
  );
}
