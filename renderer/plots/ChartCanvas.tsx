import { useEffectEvent, useLayoutEffect, useRef } from 'react';
import type { ChartModel } from '../../engine/display/chart-model.ts';
import type { ChartTheme } from '../../engine/display/chart-theme.ts';
import { ScreenChart, type ChartEvents } from './screen-chart.ts';
import { useSize } from './use-size.ts';

interface ChartCanvasProps {
  model: ChartModel;
  theme: ChartTheme;
  /** Read when the chart is built, so the functions must not change. */
  events: ChartEvents;
}

export function ChartCanvas({ model, theme, events }: ChartCanvasProps) {
  const parent = useRef<HTMLDivElement>(null);
  const chart = useRef<ScreenChart>(undefined);
  const size = useSize(parent);
  const visible = size.width > 0 && size.height > 0;
  const curves = JSON.stringify(
    model.curves.map(({ id, style, reference, dense, joined, errors, average }) => [
      id,
      style,
      reference,
      dense,
      joined,
      !errors,
      !average,
    ]),
  );

  const build = useEffectEvent((element: HTMLElement) => new ScreenChart(element, model, theme, events));
  useLayoutEffect(() => {
    if (!parent.current || !visible) return undefined;
    const built = build(parent.current);
    chart.current = built;
    return () => {
      chart.current = undefined;
      built.destroy();
    };
  }, [curves, theme, visible]);
  useLayoutEffect(() => chart.current?.show(model), [model, theme, visible, size.width]);
  useLayoutEffect(() => chart.current?.resize(size), [size]);

  return <div className="plot-canvas" ref={parent} />;
}
