import { Button } from '@blueprintjs/core';
import type { KeyboardEvent, PointerEvent } from 'react';
import { OPACITY_KNOTS } from '../../colours/colouring.ts';
import { hexOf } from '../../colours/inks.ts';
import { LEVELS, type Palette } from '../../colours/maps.ts';
import { clamp } from '../../space/vectors.ts';

const [WIDTH, HEIGHT] = [266, 70];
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
  /** Heights from 0 to 1. */
  histogram: number[];
  /** The user's own, if there are any. */
  drawn: number[] | null;
  /** Null goes back to the usual curve. */
  onChange: (opacities: number[] | null) => void;
}

/** The volume's transfer function: opacity against value, over how often each value occurs. */
export function OpacityEditor({ palette, histogram, drawn, onChange }: OpacityEditorProps) {
  const stops = Array.from({ length: 52 }, (_, stop) => hexOf(palette.table.subarray(20 * stop)));
  const last = OPACITY_KNOTS - 1;
  const knots =
    drawn ??
    Array.from({ length: OPACITY_KNOTS }, (_, n) => palette.table[4 * Math.round((n * (LEVELS - 1)) / last) + 3] / 255);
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
          disabled={!drawn}
          onClick={() => onChange(null)}
        />
      </div>
      <svg className="viewer-opacity" viewBox={`0 0 ${WIDTH} ${HEIGHT}`} onPointerDown={draw} onPointerMove={draw}>
        {histogram.map((height, bin) => (
          <rect
            key={bin}
            x={(bin * WIDTH) / histogram.length}
            y={(1 - height) * HEIGHT}
            width={WIDTH / histogram.length}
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
      <div className="viewer-opacity-bar" style={{ background: `linear-gradient(to right, ${stops.join()})` }} />
    </div>
  );
}
