import { Button, NonIdealState, SegmentedControl } from '@blueprintjs/core';
import { useMemo, useState } from 'react';
import { inFormWords } from '../../engine/editing/labels.ts';
import { outlineOf, placeProblems } from '../../engine/editing/outline.ts';
import { asValues } from '../../engine/editing/values.ts';
import { slipOf } from '../../engine/formats/typed-study.ts';
import type { StudyEntry } from '../../main/api/types.ts';
import { StudyForm } from '../forms/StudyForm.tsx';
import { unitsOf, useForm } from '../forms/use-form.ts';
import { topicFor } from '../manual/topics.ts';
import { showManual } from '../manual/trail.ts';
import { Banner } from '../shell/Banner.tsx';
import { MenuButton } from '../shell/MenuButton.tsx';
import { dropSlip, editStudy } from '../state/edit-study.ts';
import { runStudy } from '../state/run-actions.ts';
import { useHost } from '../state/store.ts';
import { attempt } from '../state/toasts.ts';
import { saveView, useView } from '../state/views.ts';
import { studyName, unitSystemWords } from '../text/words.ts';
import { CheckPanel } from './CheckPanel.tsx';
import { JsonEditor } from './JsonEditor.tsx';
import './studies.css';
import { StudyMenu } from './StudyMenu.tsx';
import { useAccuracies } from './use-accuracies.ts';
import { useCheck } from './use-check.ts';

function StudyHeader({ study, refused }: { study: StudyEntry; refused: boolean }) {
  const { draft } = study;
  const method = useHost().kinds.find(({ kind }) => kind === draft.kind)?.label;
  const [starting, setStarting] = useState(false);
  const run = () => {
    setStarting(true);
    attempt(() => runStudy(study).finally(() => setStarting(false)));
  };
  return (
    <header className="page-header">
      <div className="page-title">
        <h1 className="ellipsis">{studyName(draft)}</h1>
        <p>
          {method} · {unitSystemWords[unitsOf(draft)].label}
        </p>
      </div>
      <Button variant="minimal" icon="manual" text="Manual" onClick={() => showManual({ topic: topicFor(draft) })} />
      <MenuButton icon="more" aria-label="Study actions" menu={<StudyMenu study={study} />} />
      <Button
        intent="primary"
        icon="play"
        text={draft.sweep === undefined ? 'Run' : 'Run sweep'}
        disabled={refused || starting}
        onClick={run}
      />
    </header>
  );
}

const showSide = (shows: string) => saveView('study-side', { version: 1, shows });

/** Lies over the form, so that the text beside it does not move as it is typed. */
function SlipNotice({ study, isShown }: { study: StudyEntry; isShown: boolean }) {
  const actions = (
    <>
      {!isShown && <Button size="small" text="Show the JSON" onClick={() => showSide('json')} />}
      <Button
        size="small"
        text="Drop the mistake"
        title="Go back to the last text that could be read"
        onClick={() => dropSlip(study)}
      />
    </>
  );
  return (
    <div className="study-slip">
      <Banner tone="warning" actions={actions}>
        The JSON has a mistake. It is kept as typed, and the form and Run wait until it is mended.
      </Banner>
    </div>
  );
}

export function StudyPage({ study }: { study: StudyEntry }) {
  const { draft } = study;
  const { value: form, error } = useForm(draft);
  const fault = useMemo(() => slipOf(study), [study]);
  const check = useCheck(draft, form, fault);
  const refused = Boolean(check?.problems.length);
  const accuracies = useAccuracies(draft, refused);
  const side = asValues(useView('study-side')).shows === 'json' ? 'json' : 'check';
  const remarks = useMemo(() => {
    if (!check) return [];
    const outline = form ? outlineOf(form, draft) : [];
    const placed = [
      ...placeProblems(outline, check.problems, 'error'),
      ...placeProblems(outline, check.warnings, 'warning'),
    ];
    const relabel = form && inFormWords(form, draft);
    return relabel ? placed.map((remark) => ({ ...remark, message: relabel(remark.message) })) : placed;
  }, [form, draft, check]);

  return (
    <main className="page">
      <StudyHeader study={study} refused={refused} />
      <div className="page-body study-body">
        {fault && <SlipNotice study={study} isShown={side === 'json'} />}
        <div className="study-form">
          {!form && error && <NonIdealState icon="error" title="This study cannot be edited" description={error} />}
          {form && (
            <fieldset disabled={fault !== undefined}>
              <StudyForm
                form={form}
                draft={draft}
                remarks={remarks}
                choices={check?.choices ?? {}}
                accuracies={accuracies}
                onChange={(next) => editStudy(study, next)}
              />
            </fieldset>
          )}
        </div>
        <aside className="check" aria-label="Check">
          <SegmentedControl
            fill
            size="small"
            aria-label="Beside the form"
            options={[
              { value: 'check', label: check?.problems.length ? `Check (${check.problems.length})` : 'Check' },
              { value: 'json', label: 'JSON' },
            ]}
            value={side}
            onValueChange={showSide}
          />
          {side === 'json' && <JsonEditor study={study} fault={fault} />}
          {side === 'check' && check && <CheckPanel check={check} remarks={remarks} />}
        </aside>
      </div>
    </main>
  );
}
