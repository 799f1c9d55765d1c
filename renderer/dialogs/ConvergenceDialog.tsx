import { Radio } from '@blueprintjs/core';
import { useState } from 'react';
import { convergenceChoiceNames, convergenceChoices } from '../../engine/display/convergence.ts';
import { formatForecast } from '../../engine/display/durations.ts';
import type { ConvergenceLevels, RunEntry } from '../../main/api/types.ts';
import { useRelabel } from '../forms/use-form-words.ts';
import { call, messageOf } from '../host/host.ts';
import { useLoaded } from '../host/use-loaded.ts';
import { Subscripted } from '../plots/Subscripted.tsx';
import { checkConvergence } from '../state/study-actions.ts';
import { capitalised } from '../text/words.ts';
import { ask, type Answer } from './ask.tsx';
import { FormDialog } from './FormDialog.tsx';

interface Cost {
  seconds?: number;
  caution?: string;
  problem?: string;
}

const costOf = (runId: string, levels: ConvergenceLevels): Promise<Cost> =>
  call('study.convergenceCost', { runId, levels }).catch((error: unknown) => ({ problem: messageOf(error) }));

function ConvergenceDialog({ run, answer }: { run: RunEntry; answer: Answer<void> }) {
  const { value: costs } = useLoaded(
    () => Promise.all(convergenceChoiceNames.map((levels) => costOf(run.id, levels))),
    run.id,
  );
  const relabel = useRelabel(run.studyId);
  const [picked, pick] = useState<ConvergenceLevels>();
  const chosen = picked ?? convergenceChoiceNames.find((_, n) => costs?.[n].seconds !== undefined);
  const reasons = new Set(costs?.map(({ problem }) => problem));
  const sharedReason = reasons.size === 1 ? costs?.[0].problem : undefined;
  const remark = sharedReason ?? costs?.find(({ caution }) => caution)?.caution;
  return (
    <FormDialog
      title={`Check the convergence of run ${run.number}`}
      verb="Run"
      disabled={!chosen}
      onSubmit={() => chosen && checkConvergence(run, chosen).then(() => answer())}
      onCancel={() => answer()}
    >
      <p>
        A new study repeats this run at its own resolution and at two more, for the observed order and the extrapolated
        value of each result.
      </p>
      {!sharedReason &&
        convergenceChoiceNames.map((levels, n) => {
          const [{ label, help }, { seconds, problem }] = [convergenceChoices[levels], costs?.[n] ?? {}];
          return (
            <Radio
              key={levels}
              className="dialog-option"
              name="levels"
              value={levels}
              checked={levels === chosen}
              disabled={seconds === undefined}
              onChange={() => pick(levels)}
            >
              {label}
              <span className="dialog-cost">
                {seconds === undefined ? (problem ? 'cannot run' : '…') : `about ${formatForecast(seconds)}`}
              </span>
              <small>
                <Subscripted text={capitalised(relabel(problem ?? help))} />
              </small>
            </Radio>
          );
        })}
      {remark && (
        <p className="remark" role="status">
          <span>
            <Subscripted text={capitalised(relabel(remark))} />
          </span>
        </p>
      )}
    </FormDialog>
  );
}

export const askToConverge = (run: RunEntry) => ask<void>((answer) => <ConvergenceDialog run={run} answer={answer} />);
