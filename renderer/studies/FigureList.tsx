import { Tooltip } from '@blueprintjs/core';
import type { Figure } from '../../engine/study/run-record.ts';
import { Subscripted } from '../plots/Subscripted.tsx';
import { formatFigure } from '../text/amounts.ts';

function Label({ label, help }: Figure) {
  const content = (
    <div className="figure-help">
      <Subscripted text={help ?? ''} />
    </div>
  );
  return (
    <Tooltip content={content} disabled={!help} placement="left" compact>
      <span data-helped={Boolean(help)}>
        <Subscripted text={label} />
      </span>
    </Tooltip>
  );
}

export function FigureList({ figures }: { figures: Record<string, Figure> }) {
  return (
    <dl className="figures">
      {Object.entries(figures).map(([key, figure]) => (
        <div key={key}>
          <dt>
            <Label {...figure} />
          </dt>
          <dd>
            <Subscripted text={formatFigure(figure)} />
          </dd>
        </div>
      ))}
    </dl>
  );
}
