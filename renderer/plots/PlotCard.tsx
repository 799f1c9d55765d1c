import { Button } from '@blueprintjs/core';
import { useMemo, useState } from 'react';
import type { Plot, RunRecord } from '../../engine/study/run-record.ts';
import { ChartCanvas } from './ChartCanvas.tsx';
import { chartModel, isEmpty, missingColumns } from '../../engine/display/chart-model.ts';
import { curveColours, type ChartTheme } from '../../engine/display/chart-theme.ts';
import type { Zoom } from './chart.ts';
import { Legend } from './Legend.tsx';
import { ReadOut } from './ReadOut.tsx';
import { Subscripted } from './Subscripted.tsx';
import type { LoadedTable } from './use-tables.ts';

interface PlotCardProps {
  plot: Plot;
  record: RunRecord;
  loaded: LoadedTable | undefined;
  theme: ChartTheme;
}

function problemWith(plot: Plot, { table, error }: LoadedTable = {}): string | undefined {
  if (error !== undefined) return `Could not load ${plot.table}: ${error}`;
  const missing = table && !isEmpty(table) ? missingColumns(plot, table) : [];
  return missing.length > 0 ? `${plot.table} has no column named ${missing.join(' or ')}.` : undefined;
}

function omission(plot: Plot, count: number): string {
  const reason = plot.x.log || plot.y.log ? 'not positive or not finite' : 'not finite';
  return `${count} ${count === 1 ? 'point' : 'points'} not drawn: ${reason}`;
}

export function PlotCard({ plot, record, loaded, theme }: PlotCardProps) {
  const [zoom, setZoom] = useState<Zoom>({});
  const [row, setRow] = useState<number>();
  const [hidden, setHidden] = useState<string[]>([]);
  const table = loaded?.table;
  const model = useMemo(
    () =>
      table && !isEmpty(table) && missingColumns(plot, table).length === 0
        ? chartModel(plot, table, record, hidden)
        : undefined,
    [plot, table, record, hidden],
  );
  const colours = curveColours(model?.curves.map(({ curve }) => curve) ?? [], theme);
  const problem = problemWith(plot, loaded);
  const emptiness =
    record.status === 'running' ? 'Waiting for the first samples…' : 'This run recorded no samples here.';
  const toggle = (column: string) =>
    setHidden(hidden.includes(column) ? hidden.filter((other) => other !== column) : [...hidden, column]);

  return (
    <section className="plot" data-testid={`plot-${plot.id}`} aria-label={plot.title}>
      <header>
        <h3>
          <Subscripted text={plot.title} />
        </h3>
        {(zoom.x ?? zoom.y) && (
          <Button size="small" variant="minimal" icon="zoom-to-fit" text="Reset zoom" onClick={() => setZoom({})} />
        )}
      </header>
      {problem && (
        <p className="plot-problem" role="alert">
          {problem}
        </p>
      )}
      {model ? (
        <>
          <div className="plot-body">
            <div className="plot-y-title">
              <span>
                <Subscripted text={model.yScale.title} />
              </span>
            </div>
            <ChartCanvas model={model} zoom={zoom} theme={theme} events={{ onHover: setRow, onZoom: setZoom }} />
            <div className="plot-x-title">
              <Subscripted text={model.xScale.title} />
            </div>
            {row !== undefined && row < model.x.length && (
              <ReadOut plot={plot} model={model} zoom={zoom} colours={colours} row={row} />
            )}
          </div>
          <Legend title={plot.title} model={model} colours={colours} onToggle={toggle} />
          {model.omitted > 0 && <p className="plot-note plot-muted">{omission(plot, model.omitted)}</p>}
        </>
      ) : (
        !problem && <p className="plot-empty plot-muted">{table ? emptiness : 'Loading…'}</p>
      )}
    </section>
  );
}
