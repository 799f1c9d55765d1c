import { Checkbox, FormGroup, HTMLSelect, InputGroup } from '@blueprintjs/core';
import { useDeferredValue, useMemo, useState } from 'react';
import { chartModel } from '../../engine/display/chart-model.ts';
import { chartSvg } from '../../engine/display/chart-svg.ts';
import { legendPlaces, type LegendPlace } from '../../engine/display/curve-look.ts';
import { ask, type Answer } from '../dialogs/ask.tsx';
import { FormDialog } from '../dialogs/FormDialog.tsx';
import { PrintPreview } from '../export/PrintPreview.tsx';
import { savedView, useView } from '../state/views.ts';
import { capitalised } from '../text/words.ts';
import { NEWER_SETTINGS, parseSettings, type ChartSettings } from './chart-settings.ts';
import { COLOURS_KEY, withColours } from './chosen-colours.ts';
import { CurveFields } from './CurveFields.tsx';
import './plot-dialog.css';
import { formOf, saveEdits, settingsOf, type AxisForm, type AxisName, type PlotForm } from './plot-form.ts';
import { edited, type ShownChart } from './shown-chart.ts';
import { Subscripted } from './Subscripted.tsx';

const legendOptions = legendPlaces.map((value) => ({
  value,
  label: value === 'auto' ? 'Automatic' : capitalised(value.replace('-', ' ')),
}));

interface AxisFieldsProps {
  name: AxisName;
  /** The title that it has unless one is typed. */
  usual: string;
  axis: AxisForm;
  onChange: (axis: AxisForm) => void;
}

function AxisFields({ name, usual, axis, onChange }: AxisFieldsProps) {
  const input = (key: 'title' | 'low' | 'high', label: string, placeholder: string) => (
    <InputGroup
      id={`plot-${name}-${key}`}
      aria-label={label}
      placeholder={placeholder}
      autoComplete="off"
      maxLength={200}
      value={axis[key]}
      onValueChange={(text) => onChange({ ...axis, [key]: text })}
    />
  );
  return (
    <FormGroup label={`${name} axis`} labelFor={`plot-${name}-title`}>
      {input('title', `Title of ${name}`, usual)}
      <div className="axis-range">
        {input('low', `Least ${name}`, 'Least')}
        to
        {input('high', `Greatest ${name}`, 'Greatest')}
        <span>
          <Subscripted text={axis.unit.unit} />
        </span>
        <Checkbox
          label="Logarithmic"
          aria-label={`Logarithmic ${name}`}
          checked={axis.log}
          onChange={() => onChange({ ...axis, log: !axis.log })}
        />
      </div>
    </FormGroup>
  );
}

/** A range that is half typed leaves the preview's ranges as they were. */
function previewSettings(form: PlotForm, opened: PlotForm, settings: ChartSettings): ChartSettings {
  try {
    return settingsOf(form, opened, settings);
  } catch {
    const asOpened = (name: AxisName) => ({ ...opened[name], title: form[name].title, low: '', high: '' });
    const { limits, zoom } = settings;
    return { ...settingsOf({ ...form, x: asOpened('x'), y: asOpened('y') }, opened, settings), limits, zoom };
  }
}

function PlotDialog({
  shown,
  settings,
  answer,
}: {
  shown: ShownChart;
  settings: ChartSettings;
  answer: Answer<never>;
}) {
  const { key, unedited } = shown;
  const [opened] = useState(() => formOf(shown.chart, settings));
  const [form, setForm] = useState(opened);
  const change = (changes: Partial<PlotForm>) => setForm({ ...form, ...changes });
  const colours = useView(COLOURS_KEY);
  const chart = useMemo(
    () => edited(unedited, previewSettings(form, opened, settings), withColours(colours, form.colours)),
    [unedited, form, opened, settings, colours],
  );
  const previewed = useDeferredValue(chart);
  const svg = useMemo(() => chartSvg(previewed.title, chartModel(previewed)), [previewed]);
  function submit() {
    saveEdits(key, settingsOf(form, opened, settings), form.colours);
    answer();
  }
  return (
    <FormDialog title="Edit the plot" verb="Apply" onSubmit={submit} onCancel={() => answer()}>
      <div className="plot-editor">
        <div>
          <div className="plot-editor-head">
            <FormGroup label="Title" labelFor="plot-title">
              <InputGroup
                id="plot-title"
                autoFocus
                autoComplete="off"
                maxLength={200}
                placeholder={unedited.title}
                value={form.title}
                onValueChange={(title) => change({ title })}
              />
            </FormGroup>
            <FormGroup label="Legend" labelFor="plot-legend">
              <HTMLSelect
                id="plot-legend"
                options={legendOptions}
                value={form.legend}
                onChange={({ target }) => change({ legend: target.value as LegendPlace })}
              />
            </FormGroup>
          </div>
          {(['x', 'y'] as const).map((name) => (
            <AxisFields
              key={name}
              name={name}
              usual={unedited[name].label}
              axis={form[name]}
              onChange={(axis) => change({ [name]: axis })}
            />
          ))}
          <CurveFields {...{ unedited, chart, form, change }} />
        </div>
        <div>
          <PrintPreview svg={svg} alt="The plot as it is exported" />
          <p className="muted">
            What is left empty is automatic. An axis adds its own unit, and R_g sets a subscript. A colour holds
            wherever its quantity or run is plotted.
          </p>
        </div>
      </div>
    </FormDialog>
  );
}

export async function editPlot(shown: ShownChart): Promise<void> {
  const settings = parseSettings(savedView(shown.key));
  if (settings.newer) throw new Error(NEWER_SETTINGS);
  await ask<never>((answer) => <PlotDialog shown={shown} settings={settings} answer={answer} />);
}
