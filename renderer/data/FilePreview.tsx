import { Button, HTMLSelect, Icon } from '@blueprintjs/core';
import { formatNumber } from '../../engine/display/numbers.ts';
import type { Preview, TableSource } from '../../engine/run/import/preview.ts';
import { decimalMarks } from '../../engine/study/table-keys.ts';
import { callUntil } from '../host/host.ts';
import { useLoaded } from '../host/use-loaded.ts';
import { addStudy } from '../state/study-actions.ts';
import { attempt } from '../state/toasts.ts';
import { counted } from '../text/words.ts';
import { ColumnTable } from './ColumnTable.tsx';
import { askForFit } from './FitDialog.tsx';
import { OutdatedStudies } from './OutdatedStudies.tsx';
import { baseName, chooseColumns, chooseReading, sheetRead, tableSource, useDataVersion } from './table-source.ts';

const marks = [
  { value: '', label: 'Decimal mark…', disabled: true },
  ...Object.entries(decimalMarks).map(([value, label]) => ({ value, label })),
];

function summaryOf(preview: Preview): string {
  if (preview.holds === 'doubt') return `${preview.doubt} Choose its decimal mark.`;
  if (preview.holds === 'table') return [counted(preview.rows, 'row'), preview.test?.label ?? []].flat().join(' · ');
  if (preview.holds === 'flow')
    return `A flow on ${counted(preview.elements, 'element')}. Use it as the start of a continuum study.`;
  const size = `within ${preview.size.map((side) => formatNumber(side)).join(' × ')}`;
  if (preview.holds === 'surface')
    return `A closed surface of ${counted(preview.triangles, 'triangle')}, ${size}. Use it as an obstacle in a lattice study, or as the body of a continuum one.`;
  const chains = preview.chains > 1 ? ` in ${counted(preview.chains, 'chain')}` : '';
  return `${counted(preview.count, 'bead')}${chains}, ${size}. Use them in a mobility study, or as the start of a study of chains.`;
}

function NextStep({ source: { file, decimalMark }, preview }: { source: TableSource; preview: Preview }) {
  if (preview.holds === 'table' && preview.test)
    return (
      <Button
        intent="primary"
        icon="regression-chart"
        text="Fit a fluid…"
        onClick={() => attempt(() => askForFit(file))}
      />
    );
  const place = preview.holds === 'table' ? preview.columns.find(({ meaning }) => meaning === 'z') : undefined;
  if (!place && preview.holds !== 'beads') return null;
  const keys = place?.unit
    ? { units: 'physical', solvent: { viscosity: '1 cP' }, beads: { file, decimalMark } }
    : { units: 'reduced', beads: { file, decimalMark } };
  const study = { coilflow: 1, name: `Mobility of ${baseName(file)}`, kind: 'mobility', ...keys };
  return (
    <Button intent="primary" icon="lab-test" text="Mobility study" onClick={() => attempt(() => addStudy(study))} />
  );
}

export function FilePreview({ file }: { file: string }) {
  const version = useDataVersion();
  const source = tableSource(file);
  const { value: preview, error } = useLoaded((signal) => callUntil(signal, 'data.preview', source), version);
  const sheets = preview?.holds === 'table' ? preview.sheets : [];
  const sheet = sheetRead(source, sheets);
  const notes = [error ?? [], preview && 'notes' in preview ? preview.notes : []].flat();
  return (
    <section className="card listing data-preview" aria-label="Preview">
      <header>
        <h2 className="ellipsis">{baseName(file)}</h2>
        {sheets.length > 1 && (
          <HTMLSelect
            aria-label="Sheet"
            value={sheet}
            options={sheets}
            onChange={({ target }) => chooseReading(file, { sheet: target.value })}
          />
        )}
        {(preview?.holds === 'doubt' || source.decimalMark) && (
          <HTMLSelect
            aria-label="Decimal mark"
            value={source.decimalMark ?? ''}
            options={marks}
            onChange={({ target }) => chooseReading(file, { decimalMark: target.value as TableSource['decimalMark'] })}
          />
        )}
        {source.columns && (
          <Button icon="reset" text="As in the file" onClick={() => chooseColumns(file, sheet, null)} />
        )}
        {preview && !error && <NextStep source={source} preview={preview} />}
      </header>
      {preview && <p className="muted">{summaryOf(preview)}</p>}
      {notes.map((note) => (
        <div className="remark" key={note} role="alert">
          <Icon icon="warning-sign" size={13} />
          <span>{note}</span>
        </div>
      ))}
      <OutdatedStudies file={file} />
      {preview?.holds === 'table' && !error && (
        <ColumnTable preview={preview} onChange={(columns) => chooseColumns(file, sheet, columns)} />
      )}
    </section>
  );
}
