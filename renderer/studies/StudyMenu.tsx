import { Menu, MenuDivider, MenuItem } from '@blueprintjs/core';
import type { StudyEntry } from '../../main/api/types.ts';
import { runStudy, submitStudy } from '../state/run-actions.ts';
import { deleteStudy, duplicateStudy, exportStudy, renameStudy } from '../state/study-actions.ts';
import { attempt } from '../state/toasts.ts';

export function StudyMenu({ study }: { study: StudyEntry }) {
  const doing = (action: (study: StudyEntry) => unknown) => () => attempt(() => action(study));
  const hasSlip = study.slip !== undefined;
  return (
    <Menu>
      <MenuItem icon="play" text="Run" disabled={hasSlip} onClick={doing(runStudy)} />
      <MenuItem icon="cloud-upload" text="Run on the cluster…" disabled={hasSlip} onClick={doing(submitStudy)} />
      <MenuDivider />
      <MenuItem icon="edit" text="Rename…" onClick={doing(renameStudy)} />
      <MenuItem icon="duplicate" text="Duplicate" onClick={doing(duplicateStudy)} />
      <MenuItem icon="export" text="Export…" onClick={doing(exportStudy)} />
      <MenuDivider />
      <MenuItem icon="trash" text="Delete" intent="danger" onClick={doing(deleteStudy)} />
    </Menu>
  );
}
