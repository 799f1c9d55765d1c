import { Tooltip } from '@blueprintjs/core';
import type { Figure } from '../../engine/study/run-record.ts';
import { Subscripted } from '../plots/Subscripted.tsx';
import { formatFigure } from '../text/amounts.ts';

export function FigureList({ figures }: { figures: Record<string, Figure> }) {
  return (
    <dl className="figures">
      {Object.entries(figures).map(([key, figure]) => {
        const label = <span children={<Subscripted text={figure.label} />} />;
        const help = figure.help && <div className="figure-help" children={<Subscripted text={figure.help} />} />;
        return (
          <div key={key}>
            <dt>{help ? <Tooltip content={help} placement="left" compact children={label} /> : label}</dt>
            <dd>
              <Subscripted text={formatFigure(figure)} />
            </dd>
          </div>
        );
      })}
    </dl>
  );
}
