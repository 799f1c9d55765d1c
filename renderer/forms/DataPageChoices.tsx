import { Button } from '@blueprintjs/core';
import { isSameValue } from '../../engine/editing/merge.ts';
import type { Values } from '../../engine/editing/values.ts';
import type { GroupNode } from '../../engine/study/form.ts';
import { asOnDataPage } from '../data/file-uses.ts';
import { useDataVersion } from '../data/table-source.ts';

/** Under a file that the Data page reads otherwise than its group does. */
export function DataPageChoices({
  group,
  values,
  onChange,
}: {
  group: GroupNode;
  values: Values;
  onChange: (values: Values) => void;
}) {
  useDataVersion();
  const present = asOnDataPage(group, values);
  if (isSameValue(present, values)) return null;
  return (
    <div className="form-row">
      <span />
      <Button icon="refresh" text="Read it as on the Data page" onClick={() => onChange(present)} />
    </div>
  );
}
