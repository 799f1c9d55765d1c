import { Button, Callout, Dialog, DialogBody, DialogFooter, HTMLTable } from '@blueprintjs/core';
import { BUSY_NOTE, speedRows } from '../../engine/display/calibration.ts';
import type { Calibration } from '../../engine/study/forecast.ts';
import { call } from '../host/host.ts';
import { useHost } from '../state/store.ts';
import { attempt } from '../state/toasts.ts';
import { formatMoment } from '../text/amounts.ts';
import { ask } from './ask.tsx';

function Speeds({ calibration }: { calibration: Calibration }) {
  const [headings, ...rows] = speedRows(calibration);
  return (
    <HTMLTable compact>
      <thead>
        <tr>
          {headings.map((heading) => (
            <th key={heading}>{heading}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => (
          <tr key={row[0]}>
            {row.map((cell, n) => (
              <td key={headings[n]}>{cell}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </HTMLTable>
  );
}

function CalibrationDialog({ onClose }: { onClose: () => void }) {
  const { calibration, measuring, failure } = useHost().forecasts;
  const caution = failure ?? (calibration?.busy ? BUSY_NOTE : undefined);
  return (
    <Dialog isOpen title="Calibrate forecasts" className="calibration" onClose={onClose}>
      <DialogBody>
        <p aria-live="polite">
          {calibration
            ? `Forecasts follow this machine’s speed as it was timed on ${formatMoment(calibration.measuredAt)}.`
            : 'Forecasts are those of a reference machine until this one has been timed.'}{' '}
          Timing takes a few seconds, and changes no result.
        </p>
        {calibration && <Speeds calibration={calibration} />}
        {caution && (
          <Callout intent="warning" compact role="alert">
            {caution}
          </Callout>
        )}
      </DialogBody>
      <DialogFooter
        minimal
        actions={
          <>
            <Button text="Close" autoFocus onClick={onClose} />
            <Button
              text={calibration ? 'Calibrate again' : 'Calibrate'}
              intent="primary"
              loading={measuring}
              onClick={() => attempt(() => call('forecasts.calibrate', {}))}
            />
          </>
        }
      />
    </Dialog>
  );
}

export const showCalibration = () => ask<void>((answer) => <CalibrationDialog onClose={() => answer()} />);
