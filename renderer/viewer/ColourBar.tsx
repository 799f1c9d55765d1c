import { displayUnit } from '../plots/numbers.ts';
import { Subscripted } from '../plots/Subscripted.tsx';
import { linearTicks } from '../plots/ticks.ts';
import { cssGradient, type Palette } from './colour-maps.ts';
import { quantityLabel, type Quantity } from './view-state.ts';

export function ColourBar({ quantity, palette }: { quantity: Quantity; palette: Palette }) {
  const { factor, unit } = displayUnit(Math.max(Math.abs(palette.low), Math.abs(palette.high)), quantity.field.unit);
  const [low, high] = [palette.low / factor, palette.high / factor];
  return (
    <figure className="viewer-colour-bar" data-testid="viewer-colour-bar">
      <figcaption>
        <Subscripted text={unit ? `${quantityLabel(quantity)} (${unit})` : quantityLabel(quantity)} />
      </figcaption>
      <div className="viewer-ramp" style={{ background: cssGradient(palette) }}>
        {linearTicks(low, high, 7).map(({ at, label }) => (
          <span key={label} style={{ bottom: `${(100 * (at - low)) / (high - low)}%` }}>
            {label}
          </span>
        ))}
      </div>
    </figure>
  );
}
