import type { ChartModel, Curve } from '../../engine/display/chart-model.ts';
import { formatResult } from '../../engine/display/measurements.ts';
import { Subscripted } from './Subscripted.tsx';
import { Swatch } from './Swatch.tsx';

interface LegendProps {
  title: string;
  model: ChartModel;
  colours: string[];
  onToggle: (id: string) => void;
}

const averageOf = ({ average }: Curve): string | undefined => average && `mean ${formatResult(average)}`;

export function Legend({ title, model, colours, onToggle }: LegendProps) {
  const listed = model.curves.filter(({ style }) => style !== 'trace');
  if (model.legend === 'off') return null;
  // The title and the axis already name a lone curve.
  if (!model.needsLegend && model.curves.length === 1 && !listed[0]?.average && !listed[0]?.reference) return null;
  return (
    <div className="plot-legend" data-place={model.legend}>
      {model.curves.map((curve, index) => {
        const { hidden } = curve;
        if (curve.style === 'trace') return null;
        const average = averageOf(curve);
        const repeatsTitle = listed.length === 1 && average !== undefined && curve.label === title;
        return (
          <button
            key={curve.id}
            type="button"
            aria-pressed={!hidden}
            title={hidden ? 'Show this curve' : 'Hide this curve'}
            onClick={() => onToggle(curve.id)}
          >
            <Swatch curve={curve} colour={colours[index]} />
            {!repeatsTitle && (
              <span>
                <Subscripted text={curve.label} />
              </span>
            )}
            {average && (
              <span className="plot-muted">
                <Subscripted text={average} />
              </span>
            )}
          </button>
        );
      })}
    </div>
  );
}
