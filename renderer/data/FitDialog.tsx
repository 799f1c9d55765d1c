import { Checkbox, FormGroup, HTMLSelect } from '@blueprintjs/core';
import { useState } from 'react';
import type { TableSource } from '../../engine/run/import/preview.ts';
import { FormDialog } from '../dialogs/FormDialog.tsx';
import { ask, type Answer } from '../dialogs/ask.tsx';
import { call } from '../host/host.ts';
import { useStore } from '../state/store.ts';
import { addStudy } from '../state/study-actions.ts';
import { baseName, sheetRead, tableSource } from './table-source.ts';

interface DataSet {
  keys: TableSource & { test: string };
  label: string;
}

interface FitDialogProps {
  first: string;
  sets: DataSet[];
  models: { value: string; label: string }[];
  answer: Answer<never>;
}

function FitDialog({ first, sets, models, answer }: FitDialogProps) {
  const [model, setModel] = useState(models[0].value);
  const [chosen, setChosen] = useState([first]);
  const data = sets.map(({ keys }) => keys).filter(({ file }) => chosen.includes(file));
  async function submit() {
    const name = `Fit of ${baseName(data[0].file).replace(/\.\w+$/, '')}`;
    await addStudy({ coilflow: 1, name, kind: 'rheometry', units: 'physical', fit: { model, data } });
    answer();
  }
  return (
    <FormDialog
      title="Fit a fluid"
      verb="Create the study"
      disabled={data.length === 0}
      onSubmit={submit}
      onCancel={() => answer()}
    >
      <FormGroup label="Model" labelFor="fit-model">
        <HTMLSelect
          id="fit-model"
          fill
          autoFocus
          value={model}
          options={models}
          onChange={({ target }) => setModel(target.value)}
        />
      </FormGroup>
      <FormGroup
        label="Data"
        helperText="G′, G″ or G(t) fix the modes. Start-up and flow curves fix the nonlinear parameters. Carreau takes only flow curves."
      >
        {sets.map(({ keys: { file }, label }) => (
          <Checkbox
            key={file}
            className="dialog-option"
            checked={chosen.includes(file)}
            onChange={() =>
              setChosen(chosen.includes(file) ? chosen.filter((other) => other !== file) : [...chosen, file])
            }
          >
            {baseName(file)}
            <small>{label}</small>
          </Checkbox>
        ))}
      </FormGroup>
    </FormDialog>
  );
}

/** Empty for a file that is no rheometer test. */
async function dataSetOf(file: string): Promise<DataSet[]> {
  const source = tableSource(file);
  const preview = await call('data.preview', source).catch(() => undefined);
  if (preview?.holds !== 'table' || !preview.test) return [];
  const sheet = sheetRead(source, preview.sheets);
  return [{ keys: { ...source, sheet, test: preview.test.name }, label: preview.test.label }];
}

export async function askForFit(first: string): Promise<void> {
  const files = useStore.getState().project?.data ?? [];
  const sets = (await Promise.all(files.map(({ file }) => dataSetOf(file)))).flat();
  const { fields } = await call('study.form', { kind: 'rheometry', units: 'physical' });
  const models = fields.flatMap(({ key, node }) =>
    key === 'fit' && node.type === 'variant'
      ? node.options.map(({ value, group }) => ({ value, label: group.label }))
      : [],
  );
  await ask<never>((answer) => <FitDialog {...{ first, sets, models }} answer={answer} />);
}
