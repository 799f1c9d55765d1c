import { useMemo } from 'react';
import type { Chart, Series, Theory } from '../../engine/display/chart.ts';
import { neutralKey } from '../../engine/display/colour-keys.ts';
import { parseFormula } from '../../engine/display/formula.ts';
import { loadMeasured } from '../data/measured-points.ts';
import { useDataVersion } from '../data/table-source.ts';
import { useLoaded } from '../host/use-loaded.ts';
import { savedView, useView } from '../state/views.ts';
import { NEWER_SETTINGS, parseSettings, settingsKey, type ChartSettings } from './chart-settings.ts';
import { COLOURS_KEY, coloursProblem, parseColours } from './chosen-colours.ts';

type Measured = Awaited<ReturnType<typeof loadMeasured>>;

/** A chart with the user's theories and measured points. Every curve has a key for its colour. */
export function overlaid(chart: Chart, settings: ChartSettings, measured?: Measured): Chart {
  const theories = settings.formulas.flatMap((text) => {
    const [id, at] = [`formula/${text}`, parseFormula(text)];
    return at ? [{ id, label: text, colourKey: neutralKey(id), at }] : [];
  });
  const own = chart.series.map((each, hue) => ({ colourKey: { name: `curve/${each.label}`, hue }, ...each }));
  const points = (measured?.series ?? []).map((each) => ({ ...each, colourKey: neutralKey(each.id) }));
  const problems = [...(chart.problems ?? []), ...(measured?.problems ?? [])];
  return { ...chart, theories, series: [...own, ...points], problems };
}

/** A chart with the user's titles, axes, legend and curves. `savedColours` are the project's. */
export function edited(chart: Chart, settings: ChartSettings, savedColours: unknown): Chart {
  const { title, limits, zoom, legend, curves, hidden } = settings;
  const colours = parseColours(savedColours);
  function restyled<Curve extends Series | Theory>(curve: Curve): Curve {
    const { label = curve.label, ...look } = Object.hasOwn(curves, curve.id) ? curves[curve.id] : {};
    return { ...curve, label, look: { ...look, colour: curve.colourKey && colours[curve.colourKey.name] } };
  }
  const present = (id: string) => chart.series.find(({ formerId }) => formerId === id)?.id ?? id;
  const problems = [settings.newer && NEWER_SETTINGS, coloursProblem(savedColours)].flatMap((text) => text || []);
  return {
    ...chart,
    title: title ?? chart.title,
    titled: title !== undefined,
    x: { ...chart.x, label: settings.xTitle ?? chart.x.label, log: settings.xLog ?? chart.x.log },
    y: { ...chart.y, label: settings.yTitle ?? chart.y.label, log: settings.yLog ?? chart.y.log },
    limits,
    zoom,
    legend,
    hidden: hidden.map(present),
    series: chart.series.map(restyled),
    theories: chart.theories?.map(restyled),
    problems: [...(chart.problems ?? []), ...problems],
  };
}

export interface ShownChart {
  /** Of its settings. */
  key: string;
  /** With its overlays, and otherwise as it would be had nothing been edited. */
  unedited: Chart;
  chart: Chart;
}

/** A chart as the user has set it up, for a report or a figure. */
export async function shownChart(owner: string, plain: Chart): Promise<ShownChart> {
  const key = settingsKey(owner, plain.id);
  const settings = parseSettings(savedView(key));
  const unedited = overlaid(plain, settings, await loadMeasured(settings.measured));
  return { key, unedited, chart: edited(unedited, settings, savedView(COLOURS_KEY)) };
}

/** The same, for the screen. */
export function useShownChart(key: string, plain: Chart, settings: ChartSettings): ShownChart {
  const version = `${JSON.stringify(settings.measured)}/${useDataVersion()}`;
  const { value: measured } = useLoaded(() => loadMeasured(settings.measured), version);
  const colours = useView(COLOURS_KEY);
  return useMemo(() => {
    const unedited = overlaid(plain, settings, measured);
    return { key, unedited, chart: edited(unedited, settings, colours) };
  }, [key, plain, settings, measured, colours]);
}
