/** The edits of a plot as they are typed, and what they mean. */
import type { Limits } from '../../engine/display/axis-scale.ts';
import { chartModel } from '../../engine/display/chart-model.ts';
import type { Chart } from '../../engine/display/chart.ts';
import type { LegendPlace } from '../../engine/display/curve-look.ts';
import { numberIn, typedForm, type DisplayUnit } from '../../engine/display/numbers.ts';
import { changeViews } from '../state/views.ts';
import { settingsChange, type ChartSettings } from './chart-settings.ts';
import { coloursChange, type Colours } from './chosen-colours.ts';
import { asJson } from './saved-value.ts';

export type AxisName = 'x' | 'y';

/** An empty text leaves the choice to the chart. `low` and `high` are in `unit`. */
export interface AxisForm extends Record<'title' | 'low' | 'high', string> {
  log: boolean;
  unit: DisplayUnit;
}

export interface PlotForm extends Record<AxisName, AxisForm>, Pick<ChartSettings, 'curves' | 'hidden'> {
  title: string;
  legend: LegendPlace;
  /** Those that have been changed here. */
  colours: Colours;
}

/** `chart` is as it is shown, so ranges are typed in the units of its axes. */
export function formOf(chart: Chart, settings: ChartSettings): PlotForm {
  const model = chartModel(chart);
  function axis(name: AxisName): AxisForm {
    const [{ unit }, limits] = [model[`${name}Scale`], settings.limits[name]];
    const [low, high] = [limits?.low, limits?.high].map((end) =>
      end === undefined ? '' : typedForm(end / unit.factor),
    );
    return { title: settings[`${name}Title`] ?? '', low, high, log: chart[name].log === true, unit };
  }
  const { title = '', legend = 'auto', curves } = settings;
  return { title, x: axis('x'), y: axis('y'), legend, curves, hidden: chart.hidden ?? [], colours: {} };
}

/** Throws, with the remedy, for a range that cannot be drawn. */
function limitsOf(name: AxisName, { log, unit, ...typed }: AxisForm): Limits | undefined {
  const [low, high] = [typed.low, typed.high].map((text) => {
    if (text.trim() === '') return undefined;
    const value = numberIn(text);
    if (!Number.isFinite(value))
      throw new Error(
        `“${text}” is no end for ${name}. Type a number such as 0.5 or 2e-3, without a unit, or nothing.`,
      );
    if (log && value <= 0)
      throw new Error(`A logarithmic ${name} cannot reach ${text}. Type a positive number, or make the axis linear.`);
    return value * unit.factor;
  });
  if (low === undefined || high === undefined) return (low ?? high) === undefined ? undefined : { low, high };
  if (high - low <= 1e-10 * Math.abs(high))
    throw new Error(`The range of ${name} must rise, and ${typed.low} is not below ${typed.high}. Change one of them.`);
  return { low, high };
}

const unlessBlank = (text = ''): string | undefined => text.trim() || undefined;

/** `settings` with the form's edits. A range that is typed anew takes the place of its axis's zoom. */
export function settingsOf(form: PlotForm, opened: PlotForm, settings: ChartSettings): ChartSettings {
  const isKept = (name: AxisName) => form[name].low === opened[name].low && form[name].high === opened[name].high;
  const logOf = (name: AxisName) => (form[name].log === opened[name].log ? settings[`${name}Log`] : form[name].log);
  const curves = Object.entries(form.curves).map(
    ([id, curve]) => [id, { ...curve, label: unlessBlank(curve.label) }] as const,
  );
  return asJson({
    ...settings,
    title: unlessBlank(form.title),
    xTitle: unlessBlank(form.x.title),
    yTitle: unlessBlank(form.y.title),
    xLog: logOf('x'),
    yLog: logOf('y'),
    limits: { x: limitsOf('x', form.x), y: limitsOf('y', form.y) },
    zoom: { x: isKept('x') ? settings.zoom.x : undefined, y: isKept('y') ? settings.zoom.y : undefined },
    legend: form.legend === 'auto' ? undefined : form.legend,
    curves: Object.fromEntries(curves),
    hidden: form.hidden,
  });
}

export function saveEdits(key: string, settings: ChartSettings, colours: Colours): void {
  changeViews([
    settingsChange(key, () => settings),
    ...(Object.keys(colours).length > 0 ? [coloursChange(colours)] : []),
  ]);
}
