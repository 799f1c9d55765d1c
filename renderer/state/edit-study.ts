/** Changing a study, in a way that can be undone. What another page has changed in it stays. */
import { changesBetween } from '../../engine/formats/rewrite-json.ts';
import { isSameStudy, mergeStudies, type TypedStudy, withDraft, withText } from '../../engine/formats/typed-study.ts';
import type { Draft, StudyEntry } from '../../main/api/types.ts';
import { save } from './autosave.ts';
import { useStore } from './store.ts';
import { remember } from './undo.ts';
import { showStudy } from './views.ts';

const typedOf = ({ draft, text, slip }: TypedStudy): TypedStudy => ({ draft, text, slip });

export function presentStudy(id: string): StudyEntry {
  const study = useStore.getState().project?.studies.find((each) => each.id === id);
  if (!study) throw new Error('Its study has been deleted in another window. Restore it from the trash.');
  return study;
}

function store(before: StudyEntry, after: TypedStudy): void {
  save({ method: 'study.save', parameters: { id: before.id, ...typedOf(after), base: typedOf(before) } });
}

/** A slip and a comment are subjects of their own, so that undoing either leaves the values as they are. */
function subjectOf(before: TypedStudy, after: TypedStudy): string {
  if (after.slip !== undefined) return 'slip';
  return JSON.stringify(changesBetween(before.draft, after.draft).map(([path]) => path));
}

/** `seen` is the study as it was when the change was begun. */
function edit(seen: StudyEntry, changed: TypedStudy): void {
  const { id } = seen;
  const before = presentStudy(id);
  const after = mergeStudies(seen, changed, before) ?? changed;
  if (isSameStudy(before, after)) return;
  const step = (from: TypedStudy, to: TypedStudy) => () => {
    const now = presentStudy(id);
    const next = mergeStudies(from, to, now);
    if (!next) throw new Error('The same setting has been changed in another window since.');
    store(now, next);
    showStudy(id);
  };
  store(before, after);
  remember({ undo: step(after, before), redo: step(before, after), subject: `${id}/${subjectOf(before, after)}` });
}

export const editStudy = (study: StudyEntry, draft: Draft): void => edit(study, withDraft(study, draft));

export function typeInStudy(study: StudyEntry, text: string): void {
  const { kind, units = 'reduced' } = study.draft;
  const known = useStore.getState().host?.kinds.find((each) => each.kind === kind);
  edit(
    study,
    withText(study, text, known?.unitSystems.some((each) => each === units) === true && study.draft.coilflow === 1),
  );
}

export const dropSlip = (study: StudyEntry): void => edit(study, { draft: study.draft, text: study.text });
