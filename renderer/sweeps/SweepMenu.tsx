import { Menu, MenuDivider, MenuItem } from '@blueprintjs/core';
import { sweepCsv } from '../../engine/display/sweep-table.ts';
import type { SweepEntry } from '../../main/api/types.ts';
import { exportSweepReport } from '../export/reports.ts';
import { saveAs } from '../export/save-as.ts';
import { call } from '../host/host.ts';
import { cancelSweep, deleteSweep, hasPointsLeft, resumeSweep } from '../state/sweep-actions.ts';
import { attempt } from '../state/toasts.ts';

async function exportTable({ id, number }: SweepEntry): Promise<void> {
  saveAs(
    `sweep ${number}`,
    'csv',
    sweepCsv(await call('sweep.read', { id }), ({ folder }) => folder ?? ''),
  );
}

export function SweepMenu({ sweep }: { sweep: SweepEntry }) {
  const doing = (action: (sweep: SweepEntry) => unknown) => () => attempt(() => action(sweep));
  const active = sweep.active > 0;
  return (
    <Menu>
      {active && <MenuItem icon="stop" text="Cancel" onClick={doing(cancelSweep)} />}
      {hasPointsLeft(sweep) && (
        <MenuItem icon="play" text="Run the points that are left" onClick={doing(resumeSweep)} />
      )}
      <MenuItem icon="th" text="Export the table as CSV" onClick={doing(exportTable)} />
      <MenuItem icon="document" text="Export a report" onClick={doing(exportSweepReport)} />
      <MenuDivider />
      <MenuItem icon="trash" text="Delete" intent="danger" disabled={active} onClick={doing(deleteSweep)} />
    </Menu>
  );
}
