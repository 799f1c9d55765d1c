/** What a caption says of a chart: what is plotted, and what its marks mean. */
import { chartModel, standsAlone, type Curve } from './chart-model.ts';
import type { Chart } from './chart.ts';
import { formatResult } from './measurements.ts';
import { formatQuantity } from './numbers.ts';

/** People after whom the labels of settings and results are named. */
const NAMED =
  /^(Weissenberg|Deborah|Reynolds|P[eé]clet|Mach|Schmidt|Hencky|Kuhn|Trouton|Hookean|Newton|Rouse|Zimm|Kirkwood|Ewald|Courant|Strouhal|Lissajous|Cox|Yasuda|Giesekus|Carreau)/;

/** Within a sentence. A symbol and a person's name keep their capitals. */
export const inSentence = (label: string): string =>
  NAMED.test(label) ? label : label.replace(/^[A-Z](?=[a-z]{2})/, (first) => first.toLowerCase());

function meanSentence({ average, label }: Curve, unit: string, isAlone: boolean): string | undefined {
  if (!average) return undefined;
  const since = average.from > 0 ? ` from ${formatQuantity(average.from, unit, 3)} on` : '';
  return `The level line is the mean${isAlone ? '' : ` of “${label}”`}${since}, ${formatResult({ ...average, unsettled: undefined })}.`;
}

export function chartCaption(chart: Chart): string {
  const { title, x, y } = chart;
  const model = chartModel(chart);
  const shown = model.curves.filter(({ hidden }) => !hidden);
  const listed = shown.filter(({ style }) => style !== 'trace');
  const uncertain = listed.filter(({ errors }) => errors?.some((error) => error > 0));
  const hasBand = uncertain.some((curve) => !standsAlone(curve)) || listed.some(({ average }) => average?.error);
  const marks = [hasBand && 'bands', uncertain.some(standsAlone) && 'bars'].filter(Boolean).join(' and ');
  const isTitleNew = !y.label.toLowerCase().includes(title.toLowerCase());
  const unnamed = model.needsLegend ? [] : listed.filter(({ reference, line }) => reference && line !== 'none');
  return [
    `${isTitleNew ? `${title}: ${inSentence(y.label)}` : y.label} against ${inSentence(x.label)}.`,
    listed.length < shown.length && 'Faint curves are single members of the ensemble.',
    ...unnamed.map(({ label, line }) => `The ${line} curve is “${label}”.`),
    ...listed.map((curve) => meanSentence(curve, x.unit, listed.length === 1)),
    marks && !model.errorKey.includes('standard error') && `Error ${marks} are one standard error.`,
    model.errorKey,
    model.omitted > 0 && `Of the values, ${model.omitted} cannot be drawn on these axes.`,
    ...model.cautions,
  ]
    .filter(Boolean)
    .join(' ');
}
