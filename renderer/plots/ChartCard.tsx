import { Button } from '@blueprintjs/core';
import { useMemo, useState, type KeyboardEvent } from 'react';
import { chartModel } from '../../engine/display/chart-model.ts';
import type { Zoom } from '../../engine/display/chart-rows.ts';
import { chartThemes, curveColours } from '../../engine/display/chart-theme.ts';
import type { Chart } from '../../engine/display/chart.ts';
import { MenuButton } from '../shell/MenuButton.tsx';
import { useDark } from '../shell/use-dark.ts';
import { afterKey, keyInstructions } from './chart-keys.ts';
import { parseSettings, settingsKey, useChartSettings } from './chart-settings.ts';
import { ChartCanvas } from './ChartCanvas.tsx';
import { ChartMenu } from './ChartMenu.tsx';
import { Legend } from './Legend.tsx';
import './plots.css';
import { ReadOut } from './ReadOut.tsx';
import { Subscripted } from './Subscripted.tsx';
import { useOverlaid } from './use-overlaid.ts';

interface ChartCardProps {
  chart: Chart;
  /** The id of what the chart belongs to, under which the project keeps its settings. */
  owner: string;
  problem?: string;
  /** Stands in for a chart with no series. */
  emptiness: string;
}

function omission({ x, y }: Chart, count: number): string {
  const reason = x.log || y.log ? 'not positive or not finite' : 'not finite';
  return `${count} ${count === 1 ? 'point' : 'points'} not drawn: ${reason}`;
}

export function ChartCard({ chart: plain, owner, problem: given, emptiness }: ChartCardProps) {
  const theme = chartThemes[useDark() ? 'dark' : 'light'];
  const [zoom, setZoom] = useState<Zoom>({});
  const [x, setX] = useState<number>();
  const [saved, change] = useChartSettings(settingsKey(owner, plain.id));
  const settings = useMemo(() => parseSettings(saved), [saved]);
  const { chart, problem: overlayProblem } = useOverlaid(plain, settings);
  const { hidden } = settings;
  const model = useMemo(
    () => (plain.series.length > 0 ? chartModel(chart, hidden) : undefined),
    [plain, chart, hidden],
  );
  const colours = curveColours(model?.curves ?? [], theme);
  const problem = given ?? overlayProblem;
  const toggle = (id: string) =>
    change({ hidden: hidden.includes(id) ? hidden.filter((other) => other !== id) : [...hidden, id] });

  function onKeyDown(event: KeyboardEvent) {
    const next = model && !event.ctrlKey && !event.metaKey ? afterKey(event.key, model, { zoom, x }) : undefined;
    if (!next) return;
    event.preventDefault();
    setZoom(next.zoom);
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
            menu={<ChartMenu {...{ chart, model, zoom, settings, change }} />}
          />
        )}
      </header>
      {problem && (
        <p className="plot-problem" role="alert">
          {problem}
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
            <ChartCanvas model={model} zoom={zoom} theme={theme} events={{ onHover: setX, onZoom: setZoom }} />
            <div className="plot-x-title">
              <Subscripted text={model.xScale.title} />
            </div>
            {x !== undefined && <ReadOut chart={chart} model={model} zoom={zoom} colours={colours} x={x} />}
          </div>
          <Legend title={chart.title} model={model} colours={colours} onToggle={toggle} />
          {model.omitted > 0 && <p className="plot-note plot-muted">{omission(chart, model.omitted)}</p>}
        </>
      ) : (
        !problem && <p className="plot-empty plot-muted">{emptiness}</p>
      )}
    </section>
  );
}
