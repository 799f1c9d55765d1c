import { Subscripted } from '../plots/Subscripted.tsx';
import { linearTicks } from '../../engine/display/ticks.ts';
import { cssGradient } from './colour-maps.ts';
import { barUnit } from './controls.ts';
import type { Picture } from './picture.ts';
import type { Extent } from './scalars.ts';
import { quantityLabel } from './view-state.ts';

interface BarProps {
  label: string;
  unit: string;
  range: Extent;
  gradient: string;
  /** Values to mark across the bar. */
  marks?: number[];
}

function Bar({ label, range, gradient, marks = [], ...props }: BarProps) {
  const { factor, unit } = barUnit(props.unit, range);
  const height = (value: number) => `${(100 * (value - range.low)) / (range.high - range.low)}%`;
  return (
    <figure className="viewer-colour-bar" data-testid="viewer-colour-bar">
      <figcaption>
        <Subscripted text={unit ? `${label} (${unit})` : label} />
      </figcaption>
      <div className="viewer-ramp" style={{ background: gradient }}>
        {linearTicks(range.low / factor, range.high / factor, 7).map((tick) => (
          <span key={tick.label} style={{ bottom: height(tick.at * factor) }}>
            {tick.label}
          </span>
        ))}
        {marks
          .filter((value) => value > range.low && value < range.high)
          .map((value) => (
            <i key={value} style={{ bottom: height(value) }} />
          ))}
      </div>
    </figure>
  );
}

export function ColourBar({ picture: { frame, palette, fringes, surface, contours } }: { picture: Picture }) {
  if (fringes?.perFringe !== undefined)
    return <Bar label="Intensity" unit="" range={{ low: 0, high: 1 }} gradient="linear-gradient(to top, #000, #fff)" />;
  const quantity = (frame?.field ?? frame?.tension)?.quantity;
  if (!quantity || !palette) return null;
  const marks = surface ? [surface.level] : contours?.lines?.map(({ level }) => level);
  return (
    <Bar
      label={quantityLabel(quantity)}
      unit={quantity.field.unit}
      range={palette}
      gradient={cssGradient(palette)}
      marks={marks && marks.length <= 50 ? marks : []}
    />
  );
}
