/** From a saved figure to its drawing and its words. The preview and every export come from here. */
import { chartCaption } from '../../engine/display/chart-caption.ts';
import { chartModel } from '../../engine/display/chart-model.ts';
import { isZoomedPastAll } from '../../engine/display/chart-rows.ts';
import { inWords, methodsText, type Computation } from '../../engine/display/figure-methods.ts';
import { cellsOf, figureSvg, letterOf, type Cell, type Drawing } from '../../engine/display/figure-svg.ts';
import { call, messageOf } from '../host/host.ts';
import { layoutOf, sourcesOf, type Figure, type Panel } from './figure.ts';
import { loadPanel, type LoadedPanel } from './load-panel.ts';
import { viewPicture } from './view-pictures.ts';

export interface ComposedPanel extends Omit<LoadedPanel, 'origin'> {
  id: string;
  letter: string;
  origin: string;
  cell: Cell;
  drawing: Drawing;
  caption: string;
}

export interface Composed {
  panels: ComposedPanel[];
  /** Absent where there are no panels, or where the layout has a `fault`. */
  svg?: string;
  fault?: string;
  caption: string;
}

async function drawPanel({ content }: Panel, { width, height }: Cell, { fontSize }: Figure, dpi: number) {
  const loaded = await loadPanel(content);
  if (loaded.shown) {
    const { chart } = loaded.shown;
    const model = chartModel(chart);
    const outside = isZoomedPastAll(model) ? ['The curves lie outside the ranges of the plot. Edit it.'] : [];
    const notices = [...loaded.notices, ...model.cautions, ...outside];
    return { ...loaded, notices, drawing: { model, title: chart.title }, caption: chartCaption(chart) };
  }
  const [{ run, record }] = loaded.runs;
  const { view, scaleBar = false } = content.type === 'view' ? content : {};
  const { svg, caption } = await viewPicture({ id: run.id, record, view, width, height, fontSize, dpi, scaleBar });
  return { ...loaded, drawing: { svg }, caption };
}

function absentPanel({ content }: Panel, absence: string) {
  const origin = sourcesOf(content)
    .map(({ name }) => name)
    .join(', ');
  return { origin, runs: [], provisional: false, notices: [], drawing: { absence }, caption: '' };
}

/** A panel that cannot be drawn says why in its place. `dpi` is that of the views. */
export async function compose(figure: Figure, dpi: number): Promise<Composed> {
  const spans = figure.panels.map(({ span }) => span);
  const panels = await Promise.all(
    cellsOf(layoutOf(figure), spans).map(async (cell, n): Promise<ComposedPanel> => {
      const panel = figure.panels[n];
      const drawn = await drawPanel(panel, cell, figure, dpi).catch((error: unknown) =>
        absentPanel(panel, messageOf(error)),
      );
      return { ...drawn, id: panel.id, letter: letterOf(n, spans.length), cell };
    }),
  );
  const caption = panels
    .flatMap((panel) => [panel.letter, panel.caption, panel.provisional ? 'These results are provisional.' : ''])
    .filter(Boolean)
    .join(' ');
  try {
    return { panels, caption, svg: panels.length > 0 ? figureSvg(figure.name, figure, panels) : undefined };
  } catch (error) {
    return { panels, caption, fault: messageOf(error) };
  }
}

async function sweepComputation({ id, points, parameters }: NonNullable<LoadedPanel['sweep']>, subject: string) {
  const runId = points.find((point) => point.state === 'finished' && point.runId)?.runId;
  const record = runId && (await call('run.record', { id: runId }));
  return record ? [{ subject, record, settings: await call('sweep.settings', { id }), swept: parameters }] : [];
}

/** Of each run and sweep once, in the order of the panels. */
export async function methodsOf(panels: ComposedPanel[]): Promise<string> {
  const idsOf = ({ sweep, runs }: ComposedPanel) => (sweep ? [sweep.id] : runs.map(({ run }) => run.id));
  const computations = [...new Set(panels.flatMap(idsOf))].map(async (id): Promise<Computation[]> => {
    const showing = panels.filter((panel) => idsOf(panel).includes(id));
    const where = showing.length < panels.length ? inWords(showing.map(({ letter }) => letter)) : 'the figure';
    const [{ sweep }] = showing;
    if (sweep) return sweepComputation(sweep, where);
    const own = showing.flatMap((panel) => panel.runs).filter(({ run }) => run.id === id);
    const [{ record }, name] = [own[0], own.find((each) => each.name)?.name];
    const subject = name ? `“${name}” in ${where}` : where;
    return [{ subject, record, settings: (await call('run.settings', { id })).ran }];
  });
  return methodsText((await Promise.all(computations)).flat());
}
