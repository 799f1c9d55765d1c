import { Button, Icon } from '@blueprintjs/core';
import { useStore } from '../state/store.ts';
import { showFigure, shownOf, startFigure, useFigures } from './saved-figures.ts';

/** The project's figures, in the sidebar. */
export function FigureRows() {
  const [figures, selection] = [useFigures(), useStore((state) => state.selection)];
  const shown = selection.page === 'figures' ? shownOf(figures, selection.figure) : undefined;
  return (
    <section className="figure-rows" aria-label="Figures">
      <header>
        <button type="button" className="plain-button eyebrow" onClick={() => showFigure()}>
          Figures
        </button>
        <Button
          size="small"
          variant="minimal"
          icon="plus"
          aria-label="Start a figure"
          title="Start a figure"
          onClick={startFigure}
        />
      </header>
      <div>
        {figures.map(({ id, name }) => (
          <button
            key={id}
            type="button"
            className="plain-button tree-row"
            aria-current={id === shown?.id}
            onClick={() => showFigure(id)}
          >
            <Icon className="tree-icon" icon="media" size={14} />
            <span className="ellipsis">{name}</span>
          </button>
        ))}
      </div>
    </section>
  );
}
