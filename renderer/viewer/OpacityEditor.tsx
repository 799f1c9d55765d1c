import { Button } from '@blueprintjs/core';
import { useMemo, type KeyboardEvent, type PointerEvent } from 'react';
import { clamp } from './camera.ts';
import { colourStops, levelOf, levels, type Palette } from './colour-maps.ts';
import { OPACITY_KNOTS } from './view-state.ts';

const [WIDTH, HEIGHT, BINS] = [266, 70, 64];
const keySteps: Partial<Record<string, number>> = {
  ArrowUp: 0.05,
  ArrowRight: 0.05,
  ArrowDown: -0.05,
  ArrowLeft: -0.05,
  Home: -1,
  End: 1,
};

interface OpacityEditorProps {
  palette: Palette;
  values?: Float32Array;
  /** Null goes back to the usual curve. */
  onChange: (opacities: number[] | null) => void;
}

/** Heights from 0 to 1, by the logarithm of the count, since a few strong points matter as much as the many weak ones. */
function histogramOf(values: Float32Array | undefined, palette: Palette): number[] {
  const counts = Array<number>(BINS).fill(0);
  for (const value of values ?? [])
    if (!Number.isNaN(value)) counts[Math.floor((levelOf(palette, value) * BINS) / levels)]++;
  const most = Math.log1p(Math.max(1, ...counts));
  return counts.map((count) => Math.log1p(count) / most);
}

/** The volume's transfer function: opacity against value, over how often each value occurs. */
export function OpacityEditor({ palette, values, onChange }: OpacityEditorProps) {
  const histogram = useMemo(() => histogramOf(values, palette), [values, palette]);
  const last = OPACITY_KNOTS - 1;
  const knots = Array.from(
    { length: OPACITY_KNOTS },
    (_, n) => palette.table[4 * Math.round((n * (levels - 1)) / last) + 3] / 255,
  );
  const places = knots.map((opacity, n) => [(n * WIDTH) / last, (1 - opacity) * HEIGHT]);
  const set = (knot: number, opacity: number) => onChange(knots.with(knot, clamp(opacity, 0, 1)));

  function draw({ currentTarget, clientX, clientY, pointerId, buttons }: PointerEvent<SVGSVGElement>) {
    if (buttons !== 1) return;
    currentTarget.setPointerCapture(pointerId);
    const { left, top, width, height } = currentTarget.getBoundingClientRect();
    set(Math.round(last * clamp((clientX - left) / width, 0, 1)), 1 - (clientY - top) / height);
  }
  function press(knot: number, event: KeyboardEvent) {
    const step = keySteps[event.key];
    if (step === undefined) return;
    event.preventDefault();
    set(knot, knots[knot] + step);
  }
  return (
    <div>
      <div className="viewer-option">
        Opacity by value
        <Button
          size="small"
          variant="minimal"
          icon="reset"
          text="Usual curve"
          disabled={!palette.drawn}
          onClick={() => onChange(null)}
        />
      </div>
      <svg className="viewer-opacity" viewBox={`0 0 ${WIDTH} ${HEIGHT}`} onPointerDown={draw} onPointerMove={draw}>
        {histogram.map((height, bin) => (
          <rect
            key={bin}
            x={(bin * WIDTH) / BINS}
            y={(1 - height) * HEIGHT}
            width={WIDTH / BINS}
            height={height * HEIGHT}
          />
        ))}
        <path d={`M ${places.join(' L ')}`} />
        {places.map(([x, y], knot) => (
          <circle
            key={knot}
            cx={x}
            cy={y}
            r={4}
            tabIndex={0}
            role="slider"
            aria-label={`Opacity at ${(100 * knot) / last}% of the range`}
            aria-valuemin={0}
            aria-valuemax={100}
            aria-valuenow={Math.round(100 * knots[knot])}
            onKeyDown={(event) => press(knot, event)}
          />
        ))}
      </svg>
      <div
        className="viewer-opacity-bar"
        style={{ background: `linear-gradient(to right, ${colourStops(palette).join()})` }}
      />
    </div>
  );
}
