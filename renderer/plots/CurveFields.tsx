import { Button, Checkbox, HTMLSelect, InputGroup, PopoverNext } from '@blueprintjs/core';
import { chartModel } from '../../engine/display/chart-model.ts';
import { chartThemes, curveColours } from '../../engine/display/chart-theme.ts';
import type { Chart } from '../../engine/display/chart.ts';
import { lineStyles, markers } from '../../engine/display/curve-look.ts';
import { capitalised } from '../text/words.ts';
import type { PlotForm } from './plot-form.ts';

const palette = [...chartThemes.light.curves, chartThemes.light.reference];
const paletteNames = ['Blue', 'Vermilion', 'Green', 'Purple', 'Amber', 'Sky blue', 'Violet', 'Brown', 'Charcoal'];

const Chip = ({ colour }: { colour: string }) => <span className="colour-chip" style={{ background: colour }} />;

function ColourField({
  name,
  colour,
  onChange,
}: {
  name: string;
  colour: string;
  onChange: (colour?: string) => void;
}) {
  const choices = (
    <div className="colour-choices">
      {palette.map((each, n) => (
        <Button
          key={each}
          variant="minimal"
          active={each === colour}
          aria-label={paletteNames[n]}
          title={paletteNames[n]}
          icon={<Chip colour={each} />}
          onClick={() => onChange(each)}
        />
      ))}
      <label>
        Another <input type="color" value={colour} onChange={({ target }) => onChange(target.value)} />
      </label>
      <Button size="small" text="Automatic" onClick={() => onChange()} />
    </div>
  );
  return (
    <PopoverNext content={choices} placement="bottom-start" animation="minimal" arrow={false}>
      <Button aria-label={`Colour of ${name}`} icon={<Chip colour={colour} />} />
    </PopoverNext>
  );
}

const optionsOf = (styles: string[]) => [
  { value: '', label: 'Automatic' },
  ...[...styles, 'none'].map((value) => ({ value, label: capitalised(value.replace('-down', ', down')) })),
];

interface CurveFieldsProps {
  /** Gives each curve's own name. */
  unedited: Chart;
  /** With the form's edits. */
  chart: Chart;
  form: PlotForm;
  change: (changes: Partial<PlotForm>) => void;
}

/** A row for each curve of a plot. */
export function CurveFields({ unedited, chart, form, change }: CurveFieldsProps) {
  const { curves } = chartModel(chart);
  const colours = curveColours(curves, chartThemes.light);
  const names = new Map([...unedited.series, ...(unedited.theories ?? [])].map(({ id, label }) => [id, label]));
  return (
    <div className="curve-fields">
      {['', '', 'Name in the legend', 'Line', 'Marker'].map((heading, n) => (
        <span key={n} className="muted">
          {heading}
        </span>
      ))}
      {curves.map(({ id, style, hidden, colourKey }, n) => {
        if (style === 'trace' || !colourKey) return null;
        const [name, own] = [names.get(id) ?? id, Object.hasOwn(form.curves, id) ? form.curves[id] : {}];
        const set = (key: keyof typeof own, value: string) =>
          change({ curves: { ...form.curves, [id]: { ...own, [key]: value || undefined } } });
        const select = (key: 'line' | 'marker', styles: string[]) => (
          <HTMLSelect
            aria-label={`${capitalised(key)} of ${name}`}
            disabled={style === 'bars'}
            options={optionsOf(styles)}
            value={own[key] ?? ''}
            onChange={({ target }) => set(key, target.value)}
          />
        );
        return (
          <div key={id}>
            <Checkbox
              aria-label={`Show ${name}`}
              checked={!hidden}
              onChange={() =>
                change({ hidden: hidden ? form.hidden.filter((each) => each !== id) : [...form.hidden, id] })
              }
            />
            <ColourField
              name={name}
              colour={colours[n]}
              onChange={(colour) => change({ colours: { ...form.colours, [colourKey.name]: colour } })}
            />
            <InputGroup
              aria-label={`Name of ${name}`}
              placeholder={name}
              maxLength={200}
              value={own.label ?? ''}
              onValueChange={(label) => set('label', label)}
            />
            {select('line', lineStyles)}
            {select('marker', markers)}
          </div>
        );
      })}
    </div>
  );
}
