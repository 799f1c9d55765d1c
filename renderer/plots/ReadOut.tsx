import type { Plot } from '../../engine/study/run-record.ts';
import type { ChartModel } from '../../engine/display/chart-model.ts';
import type { Zoom } from './chart.ts';
import { formatMeasuredQuantity, formatQuantity } from '../../engine/display/numbers.ts';
import { Subscripted } from './Subscripted.tsx';

interface ReadOutProps {
  plot: Plot;
  model: ChartModel;
  zoom: Zoom;
  colours: string[];
  row: number;
}

/** The values at the row under the pointer, in the corner away from it. */
export function ReadOut({ plot, model, zoom, colours, row }: ReadOutProps) {
  const { x, xScale } = model;
  const [low, high] = zoom.x?.map((value) => xScale.toPlot(value) ?? 0) ?? xScale.whole;
  const side = x[row] > xScale.fromPlot((low + high) / 2) ? 'left' : 'right';
  const valueAt = (values: number[], errors?: number[]) =>
    formatMeasuredQuantity(values[row], errors?.[row], plot.y.unit);

  return (
    <dl className={`plot-read-out plot-read-out-${side}`}>
      <Entry label={plot.x.label} value={formatQuantity(x[row], plot.x.unit, 6)} />
      {model.curves.map(
        ({ curve, hidden, values, errors }, index) =>
          !hidden &&
          curve.style !== 'trace' && (
            <Entry key={curve.column} label={curve.label} value={valueAt(values, errors)} colour={colours[index]} />
          ),
      )}
    </dl>
  );
}

function Entry({ label, value, colour }: { label: string; value: string; colour?: string }) {
  return (
    <>
      <dt style={{ color: colour }}>
        <Subscripted text={label} />
      </dt>
      <dd>
        <Subscripted text={value} />
      </dd>
    </>
  );
}
