import { Button, Menu, MenuDivider, MenuItem, NonIdealState, Spinner } from '@blueprintjs/core';
import { formatNumber } from '../../engine/display/numbers.ts';
import { POINTS_PER_MM, svgSize } from '../../engine/display/svg-size.ts';
import { askForName } from '../dialogs/RenameDialog.tsx';
import { printFormats } from '../export/print.ts';
import { PrintPreview } from '../export/PrintPreview.tsx';
import { Subscripted } from '../plots/Subscripted.tsx';
import { Banner } from '../shell/Banner.tsx';
import { MenuButton } from '../shell/MenuButton.tsx';
import { Split } from '../shell/Split.tsx';
import { attempt } from '../state/toasts.ts';
import { counted } from '../text/words.ts';
import { askForPanel } from './AddPanelDialog.tsx';
import type { Composed } from './compose.ts';
import { exportFigure, exportWords } from './export-figure.ts';
import type { Figure } from './figure.ts';
import { FigureText } from './FigureText.tsx';
import { LayoutFields } from './LayoutFields.tsx';
import { PanelList } from './PanelList.tsx';
import { changeFigure, createFigure, deleteFigure, readFigure, showFigure, withPanel } from './saved-figures.ts';
import { useComposed } from './use-composed.ts';

/** The preview is at most this many pixels a millimetre: about one and a half times as large as in print. */
const PREVIEW_SCALE = 5.6;

interface FigureProps {
  id: string;
  figure: Figure;
}

function Header({ id, figure, svg }: FigureProps & { svg?: string }) {
  const { name, width, fontSize, panels, dpi } = figure;
  const height = svg ? ` × ${formatNumber(svgSize(svg).height / POINTS_PER_MM, 3)}` : '';
  async function rename() {
    const next = await askForName(name, 'Rename the figure');
    if (next) changeFigure(id, { name: next });
  }
  const actions = (
    <Menu>
      <MenuItem icon="edit" text="Rename…" onClick={() => attempt(rename)} />
      <MenuItem
        icon="duplicate"
        text="Duplicate"
        onClick={() => showFigure(createFigure({ ...figure, name: `${name} copy` }))}
      />
      <MenuItem icon="trash" text="Delete" onClick={() => deleteFigure({ id, name })} />
    </Menu>
  );
  const exports = (
    <Menu>
      {printFormats.map((format) => (
        <MenuItem
          key={format}
          text={format.toUpperCase()}
          label={format === 'png' ? `${dpi} dpi` : 'real text'}
          onClick={() => attempt(() => exportFigure(readFigure(id), format))}
        />
      ))}
      <MenuDivider />
      <MenuItem text="Caption and methods" onClick={() => attempt(() => exportWords(readFigure(id)))} />
    </Menu>
  );
  return (
    <header className="page-header">
      <div className="page-title">
        <h1 className="ellipsis">{name}</h1>
        <p>{`${counted(panels.length, 'panel')} · ${width}${height} mm · ${fontSize} pt`}</p>
      </div>
      <MenuButton icon="more" aria-label="Figure actions" menu={actions} />
      <MenuButton variant="solid" intent="primary" icon="export" text="Export" menu={exports} />
    </header>
  );
}

/** Each once, after the letters of the panels that it concerns. */
function Notices({ panels, fault }: Composed) {
  const all = panels.flatMap(({ letter, drawing, notices }) => {
    const tone = 'absence' in drawing ? ('danger' as const) : ('warning' as const);
    return ('absence' in drawing ? [drawing.absence] : notices).map((text) => ({ letter, text, tone }));
  });
  const lettersOf = (wanted: string) => all.flatMap(({ letter, text }) => (text === wanted ? letter : [])).join(' ');
  const distinct = all.filter(({ text }, n) => all.findIndex((other) => other.text === text) === n);
  return (
    <>
      {fault && <Banner tone="danger">{fault}</Banner>}
      {distinct.map(({ text, tone }) => (
        <Banner key={text} tone={tone}>
          <b>{lettersOf(text)}</b> <Subscripted text={text} />
        </Banner>
      ))}
    </>
  );
}

export function FigureEditor({ id, figure }: FigureProps) {
  const { composed, methods, stale } = useComposed(figure);
  const add = () =>
    attempt(async () => {
      const content = await askForPanel();
      if (content) changeFigure(id, withPanel(readFigure(id), content));
    });
  const side = (
    <aside className="figure-side" aria-label="Panels and layout">
      <h2 className="eyebrow">Panels</h2>
      <PanelList id={id} figure={figure} composed={composed?.panels} />
      <Button icon="plus" text="Add a panel…" fill onClick={add} />
      <h2 className="eyebrow">Layout</h2>
      <LayoutFields figure={figure} change={(changes) => attempt(() => changeFigure(id, changes))} />
    </aside>
  );
  const sheet = (
    <>
      {composed && <Notices {...composed} />}
      <div className="figure-sheet">
        <div className="figure-paper" data-testid="figure" aria-busy={stale}>
          {composed?.svg && <PrintPreview svg={composed.svg} alt={figure.name} width={PREVIEW_SCALE * figure.width} />}
          {stale && <Spinner size={18} />}
        </div>
        <FigureText id={id} part="caption" edited={figure.caption} generated={composed?.caption} />
        <FigureText id={id} part="methods" edited={figure.methods} generated={methods.value} error={methods.error} />
      </div>
    </>
  );
  const description = 'Add a panel here, or choose Add to a figure in the menu of any plot or view.';
  return (
    <main className="page">
      <Header id={id} figure={figure} svg={composed?.svg} />
      <div className="page-body">
        <Split name="figure" side={side} sideAt="end" sideSize={{ usual: 300, least: 260 }}>
          <div className="figure-main">
            {figure.panels.length > 0 ? (
              sheet
            ) : (
              <NonIdealState icon="media" title="This figure has no panels" description={description} />
            )}
          </div>
        </Split>
      </div>
    </main>
  );
}
