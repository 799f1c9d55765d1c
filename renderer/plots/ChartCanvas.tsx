import { useEffectEvent, useLayoutEffect, useRef } from 'react';
import type { ChartModel } from '../../engine/display/chart-model.ts';
import { curveColours, type ChartTheme } from '../../engine/display/chart-theme.ts';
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
  const looks = model.curves.map(({ id, style, reference, dense, line, look, errors, average }) =>
    [id, style, reference, dense, line, look?.marker, !errors, !average].join(),
  );
  const curves = JSON.stringify([looks, curveColours(model.curves, theme)]);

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
