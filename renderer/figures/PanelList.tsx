import { Button, Menu, MenuDivider, MenuItem } from '@blueprintjs/core';
import { letterOf } from '../../engine/display/figure-svg.ts';
import { editPlot } from '../plots/PlotDialog.tsx';
import { Subscripted } from '../plots/Subscripted.tsx';
import { MenuButton } from '../shell/MenuButton.tsx';
import { attempt } from '../state/toasts.ts';
import { select, showRun } from '../state/views.ts';
import { counted } from '../text/words.ts';
import type { ComposedPanel } from './compose.ts';
import { sourcesOf, type Figure, type Panel, type PanelContent } from './figure.ts';
import { changeFigure, readFigure, withPanel } from './saved-figures.ts';
import { askForView } from './ViewDialog.tsx';

interface PanelRowProps {
  /** Of the figure. */
  id: string;
  figure: Figure;
  index: number;
  /** Absent until it has been drawn. */
  composed?: ComposedPanel;
}

function showSource(content: PanelContent): void {
  const ids = sourcesOf(content).map(({ id }) => id);
  if (content.type === 'overlay') select({ page: 'compare', ids, tab: 'curves' });
  else if (content.type === 'sweep') select({ page: 'sweep', id: ids[0] });
  else showRun(ids[0]);
}

function PanelRow({ id, figure, index, composed }: PanelRowProps) {
  const { panels, columns } = figure;
  const [panel, letter] = [panels[index], letterOf(index, Infinity)];
  const [{ content }, run] = [panel, composed?.runs.at(0)];
  const setPanels = (next: Panel[]) => attempt(() => changeFigure(id, { panels: next }));
  const change = (changes: Partial<Panel>) =>
    setPanels(readFigure(id).panels.map((each) => (each.id === panel.id ? { ...each, ...changes } : each)));
  const others = panels.toSpliced(index, 1);
  async function edit() {
    if (composed?.shown) await editPlot(composed.shown);
    if (content.type !== 'view' || !run) return;
    const view = await askForView(`View ${letter}`, run, content.view);
    if (view) change({ content: { ...content, view } });
  }
  const move = (icon: 'arrow-up' | 'arrow-down', where: string, to: number) => (
    <Button
      size="small"
      variant="minimal"
      icon={icon}
      aria-label={`Move ${letter} ${where}`}
      title={`Move ${where}`}
      disabled={to < 0 || to >= panels.length}
      onClick={() => setPanels(others.toSpliced(to, 0, panel))}
    />
  );
  const isThere = composed !== undefined && (composed.shown ?? run) !== undefined;
  const menu = (
    <Menu>
      {content.type === 'view' && (
        <MenuItem
          icon={content.scaleBar ? 'tick' : 'blank'}
          text="Scale bar"
          onClick={() => change({ content: { ...content, scaleBar: !content.scaleBar } })}
        />
      )}
      {Array.from({ length: columns }, (_, n) => n + 1).map((span) => (
        <MenuItem
          key={span}
          icon={span === Math.min(panel.span, columns) ? 'tick' : 'blank'}
          text={`${counted(span, 'column')} wide`}
          onClick={() => change({ span })}
        />
      ))}
      <MenuDivider />
      <MenuItem
        icon="share"
        text={`Go to ${composed?.origin ?? 'its run'}`}
        disabled={!isThere}
        onClick={() => showSource(content)}
      />
      <MenuItem
        icon="duplicate"
        text="Duplicate"
        onClick={() => attempt(() => changeFigure(id, withPanel(figure, content)))}
      />
      <MenuItem icon="cross" text="Remove" onClick={() => setPanels(others)} />
    </Menu>
  );
  return (
    <li>
      <b>{letter}</b>
      <div>
        <div className="ellipsis">
          <Subscripted text={composed?.shown?.chart.title ?? (content.type === 'view' ? 'View' : 'Plot')} />
        </div>
        <div className="ellipsis muted">{composed?.origin ?? 'Drawing…'}</div>
      </div>
      <Button
        size="small"
        variant="minimal"
        icon="edit"
        aria-label={`Edit ${letter}`}
        title="Edit"
        disabled={!isThere}
        onClick={() => attempt(edit)}
      />
      {move('arrow-up', 'earlier', index - 1)}
      {move('arrow-down', 'later', index + 1)}
      <MenuButton size="small" icon="more" aria-label={`More for ${letter}`} menu={menu} />
    </li>
  );
}

export function PanelList({ id, figure, composed = [] }: { id: string; figure: Figure; composed?: ComposedPanel[] }) {
  return (
    <ol className="figure-panels" aria-label="Panels">
      {figure.panels.map((panel, index) => (
        <PanelRow key={panel.id} {...{ id, figure, index }} composed={composed.find((each) => each.id === panel.id)} />
      ))}
    </ol>
  );
}
