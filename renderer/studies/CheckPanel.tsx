import { Icon } from '@blueprintjs/core';
import { useEffect, useState } from 'react';
import { forecastBasis } from '../../engine/display/calibration.ts';
import { formatForecast } from '../../engine/display/durations.ts';
import type { Remark } from '../../engine/editing/outline.ts';
import type { StudyCheck } from '../../engine/run/check.ts';
import { focusField } from '../forms/context.ts';
import { Subscripted } from '../plots/Subscripted.tsx';
import { ScenePreview } from '../preview/ScenePreview.tsx';
import { readyViewer } from '../runs/fetch-parts.ts';
import { formatBytes } from '../text/amounts.ts';
import { asSentence, counted } from '../text/words.ts';
import { FigureList } from './FigureList.tsx';

function Verdict({ problems, warnings }: StudyCheck) {
  const [tone, icon, text] =
    problems.length > 0
      ? (['danger', 'error', `${counted(problems.length, 'problem')} to mend`] as const)
      : warnings.length > 0
        ? (['warning', 'warning-sign', `Ready, with ${counted(warnings.length, 'warning')}`] as const)
        : (['success', 'tick-circle', 'Ready to run'] as const);
  return (
    <h2 className="check-verdict" data-tone={tone}>
      <Icon icon={icon} /> {text}
    </h2>
  );
}

function RemarkLink({ severity, field, trail, message }: Remark) {
  return (
    <button type="button" className="remark" data-severity={severity} onClick={() => focusField(field)}>
      <span>
        <strong>{trail.join(' › ')}</strong>
        <Subscripted text={asSentence('It', message)} />
      </span>
    </button>
  );
}

const stepNotes = {
  fixed: '',
  likely: 'The solver chooses its steps as it goes, so their number is a forecast.',
  refined: 'The steps are those of the first resolution. A companion or a finer stage has its own.',
};

function Forecast({ estimate, figures, choices, scene }: StudyCheck) {
  if (!estimate) return null;
  const { steps, stepsAre } = estimate;
  const note = stepsAre && `${stepNotes[stepsAre]} ${Object.hasOwn(choices, 'refine') ? stepNotes.refined : ''}`.trim();
  const costs = {
    Time: `~${formatForecast(estimate.seconds)}`,
    ...(stepsAre && { Steps: `${stepsAre === 'likely' ? '~' : ''}${steps.toLocaleString('en')}` }),
    Memory: formatBytes(estimate.memoryBytes),
    Disk: formatBytes(estimate.diskBytes),
  };
  return (
    <>
      {scene && !scene.unbounded && (
        <>
          <h3 className="eyebrow">{scene.cells && !scene.meshed ? 'Geometry and grid' : 'Geometry'}</h3>
          <ScenePreview scene={scene} />
        </>
      )}
      <h3 className="eyebrow">Estimate</h3>
      <dl className="check-costs" data-testid="estimate">
        {Object.entries(costs).map(([label, text]) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd>{text}</dd>
          </div>
        ))}
      </dl>
      <p className="check-note muted">
        The time is {forecastBasis(estimate.calibrated)}. {note}
      </p>
      {Object.keys(figures).length > 0 && <h3 className="eyebrow">Derived numbers</h3>}
      <FigureList figures={figures} />
    </>
  );
}

/** What can be said of a study before it runs. While it has problems, the last good numbers stay, faded. */
export function CheckPanel({ check, remarks }: { check: StudyCheck; remarks: Remark[] }) {
  const [lastGood, setLastGood] = useState(check);
  if (check.estimate && check !== lastGood) setLastGood(check);
  const hasScene = lastGood.scene !== undefined;
  useEffect(() => (hasScene ? readyViewer() : undefined), [hasScene]);
  return (
    <>
      <Verdict {...check} />
      {remarks.map((remark) => (
        <RemarkLink key={remark.path + remark.message} {...remark} />
      ))}
      <div className="check-forecast" data-stale={!check.estimate}>
        <Forecast {...lastGood} />
      </div>
    </>
  );
}
