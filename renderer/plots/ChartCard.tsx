import { Button } from '@blueprintjs/core';
import { useMemo, useState, type KeyboardEvent } from 'react';
import { chartModel } from '../../engine/display/chart-model.ts';
import { isZoomedPastAll } from '../../engine/display/chart-rows.ts';
import { chartThemes, curveColours } from '../../engine/display/chart-theme.ts';
import type { Chart, Zoom } from '../../engine/display/chart.ts';
import { originOf } from '../export/origin.ts';
import type { PanelContent } from '../figures/figure.ts';
import { MenuButton } from '../shell/MenuButton.tsx';
import { useDark } from '../shell/use-dark.ts';
import { counted } from '../text/words.ts';
import { afterKey, keyInstructions } from './chart-keys.ts';
import { settingsKey, useChartSettings } from './chart-settings.ts';
import { ChartCanvas } from './ChartCanvas.tsx';
import { ChartMenu } from './ChartMenu.tsx';
import { Legend } from './Legend.tsx';
import './plots.css';
import { ReadOut } from './ReadOut.tsx';
import { useShownChart } from './shown-chart.ts';
import { Subscripted } from './Subscripted.tsx';

interface ChartCardProps {
  chart: Chart;
  /** The id of what the chart belongs to, under which the project keeps its settings. */
  owner: string;
  /** Names its exported files, where the owner's name would not do. */
  origin?: string[];
  /** Stands in for a chart with no series. */
  emptiness: string;
  /** How a figure would find the chart again. Without it, the chart cannot be added to one. */
  panel?: () => PanelContent;
}

function omission({ x, y }: Chart, count: number): string {
  const reason = x.log || y.log ? 'not positive or not finite' : 'not finite';
  return `${counted(count, 'point')} not drawn: ${reason}`;
}

/** Give it the chart's id as its `key`. */
export function ChartCard({ chart: plain, owner, origin, emptiness, panel }: ChartCardProps) {
  const theme = chartThemes[useDark() ? 'dark' : 'light'];
  const [x, setX] = useState<number>();
  const key = settingsKey(owner, plain.id);
  const [settings, change] = useChartSettings(key);
  const shown = useShownChart(key, plain, settings);
  const [{ chart }, { zoom }] = [shown, settings];
  const { hidden = [] } = chart;
  const model = useMemo(() => (plain.series.length > 0 ? chartModel(chart) : undefined), [plain, chart]);
  const isBlank = useMemo(() => model && isZoomedPastAll(model), [model]);
  const colours = curveColours(model?.curves ?? [], theme);
  const cautions = model?.cautions ?? chart.problems ?? [];
  const setZoom = (next: Zoom) => change({ zoom: next });
  const toggle = (id: string) =>
    change({ hidden: hidden.includes(id) ? hidden.filter((other) => other !== id) : [...hidden, id] });
  const legend = model && <Legend title={chart.title} model={model} colours={colours} onToggle={toggle} />;
  const isInside = /top|bottom/.test(chart.legend ?? '');

  function onKeyDown(event: KeyboardEvent) {
    const next = model && !event.ctrlKey && !event.metaKey ? afterKey(event.key, model, x) : undefined;
    if (!next) return;
    event.preventDefault();
    if (next.zoom !== zoom) setZoom(next.zoom);
    setX(next.x);
  }

  return (
    <section className="plot" data-testid={`plot-${chart.id}`} aria-label={chart.title}>
      <header>
        <h3>
          <Subscripted text={chart.title} />
        </h3>
        {(zoom.x ?? zoom.y) && (
          <Button size="small" variant="minimal" icon="zoom-to-fit" text="Reset zoom" onClick={() => setZoom({})} />
        )}
        {model && (
          <MenuButton
            size="small"
            icon="more"
            aria-label="Axes, overlays and export"
            menu={<ChartMenu {...{ shown, model, settings, change, panel }} origin={origin ?? originOf(owner)} />}
          />
        )}
      </header>
      {cautions.length > 0 && (
        <p className="plot-problem" role="alert">
          {cautions.join(' ')}
        </p>
      )}
      {model ? (
        <>
          <div
            className="plot-body"
            role="application"
            aria-label={`${chart.title}. ${keyInstructions}`}
            tabIndex={0}
            onKeyDown={onKeyDown}
            onBlur={() => setX(undefined)}
          >
            <div className="plot-y-title">
              <span>
                <Subscripted text={model.yScale.title} />
              </span>
            </div>
            <ChartCanvas model={model} theme={theme} events={{ onHover: setX, onZoom: setZoom }} />
            <div className="plot-x-title">
              <Subscripted text={model.xScale.title} />
            </div>
            {isInside && legend}
            {x !== undefined && <ReadOut chart={chart} model={model} colours={colours} x={x} />}
          </div>
          {!isInside && legend}
          {model.errorKey && <p className="plot-note plot-muted">{model.errorKey}</p>}
          {isBlank && (
            <p className="plot-note plot-muted">
              The curves lie outside the {(zoom.x ?? zoom.y) ? 'zoom' : 'typed ranges'}
            </p>
          )}
          {model.omitted > 0 && <p className="plot-note plot-muted">{omission(chart, model.omitted)}</p>}
          {model.curves.map(
            ({ id, gaps }) =>
              gaps &&
              gaps.x.length > 0 && (
                <p key={id} className="plot-note plot-muted">{`${counted(gaps.x.length, 'point')} ${gaps.reason}`}</p>
              ),
          )}
        </>
      ) : (
        cautions.length === 0 && <p className="plot-empty plot-muted">{emptiness}</p>
      )}
    </section>
  );
}
