import { Button } from '@blueprintjs/core';
import type { NodeOf } from '../../engine/editing/values.ts';
import type { FileContent } from '../../engine/study/form.ts';
import { baseName } from '../data/table-source.ts';
import { chooseFiles } from '../host/browser-files.ts';
import { importData } from '../state/data-actions.ts';
import { useStore } from '../state/store.ts';
import { attempt } from '../state/toasts.ts';
import { Row } from './Row.tsx';
import { Select } from './SimpleFields.tsx';
import type { FieldProps } from './context.ts';

/** What is told by its ending. Tables and beads may have any other. */
const endings: Partial<Record<FileContent, string>> = { surface: '.stl', flow: '.vtu' };

const endingOf = (file: string) => Object.values(endings).find((ending) => file.toLowerCase().endsWith(ending));

/** One of the project's data files, or a new one. */
export function FileField({ node, path, value, onChange }: FieldProps<NodeOf<'file'>>) {
  const accept = endings[node.holds];
  const options = (useStore(({ project }) => project?.data) ?? [])
    .filter(({ file }) => endingOf(file) === accept)
    .map(({ file }) => ({ value: file, label: baseName(file) }));
  async function importOne() {
    for (const file of await chooseFiles(accept ? { accept } : {})) {
      const name = await importData(file);
      if (name !== undefined) onChange(name);
    }
  }
  return (
    <Row path={path} label={node.label} help={node.help}>
      <div className="form-file">
        <Select node={node} path={path} options={options} chosen={value} onChoose={onChange} />
        <Button
          icon="import"
          title="Import a file"
          aria-label={`Import a file for ${path}`}
          onClick={() => attempt(importOne)}
        />
      </div>
    </Row>
  );
}
