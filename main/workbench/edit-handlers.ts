/** Saving what was typed. An edit never fails for what another page has done meanwhile, and never erases that. */
import { CONFLICT, mergeText } from '../../engine/editing/merge.ts';
import { mergeStudies } from '../../engine/formats/typed-study.ts';
import type { Handlers, ParametersOf } from '../api/contract.ts';
import type { Edit, editRequests } from '../api/edit-calls.ts';
import type { HostEvent } from '../api/types.ts';
import { studyName } from '../projects/names.ts';
import type { Workbench } from './workbench.ts';

const notice = (message: string): HostEvent => ({ type: 'notice', message });

function saveStudy(
  { project: { studies } }: Workbench,
  { id, base, ...mine }: ParametersOf<'study.save'>,
): HostEvent[] {
  const [theirs, name] = [studies.find(id), studyName(mine.draft)];
  if (!theirs) {
    const study = studies.addTyped(mine, name, id);
    return [
      { type: 'study', study },
      notice(`“${name}” had been deleted elsewhere. It is back, with the edits made here.`),
    ];
  }
  const merged = base ? mergeStudies(base, mine, theirs) : mine;
  const study = { ...(merged ?? mine), id };
  studies.save(study);
  const events: HostEvent[] = studies.isTrashed(id) ? [] : [{ type: 'study', study }];
  if (merged) return events;
  const other = studies.addTyped(theirs, `${name} (other version)`);
  const message = `“${name}” was changed in two places at once. The other version is kept as “${studyName(other.draft)}”.`;
  return [...events, { type: 'study', study: other }, notice(message)];
}

function mergedNotes(base: string, mine: string, theirs: string): string {
  const merged = mergeText(base, mine, theirs);
  return merged === CONFLICT ? `${mine}\n\n${theirs}` : merged;
}

function annotate({ project, queue }: Workbench, { id, base, ...mine }: ParametersOf<'run.annotate'>): HostEvent[] {
  const theirs = project.runs.find(id);
  if (!theirs)
    return mine.notes ? [notice(`A run was deleted elsewhere while its notes were being typed: ${mine.notes}`)] : [];
  const { notes = theirs.notes, tags = theirs.tags } = base ?? {};
  const added = theirs.tags.filter((tag) => !tags.includes(tag));
  const kept = mine.tags?.filter((tag) => theirs.tags.includes(tag) || !tags.includes(tag));
  project.runs.update(id, {
    name: mine.name,
    notes: mine.notes === undefined ? undefined : mergedNotes(notes, mine.notes, theirs.notes),
    tags: kept && [...new Set([...kept, ...added])],
  });
  return project.runs.kept([id]).map((run) => ({ type: 'run', run: queue.withProgress(run) }));
}

function make(workbench: Workbench, { method, parameters }: Edit, author?: string): HostEvent[] {
  if (method === 'study.save') return saveStudy(workbench, parameters);
  if (method === 'run.annotate') return annotate(workbench, parameters);
  workbench.project.saveView(parameters.key, parameters.value);
  return [{ type: 'view', ...parameters, author }];
}

/** A page that is typing in a study must not be shown the states between. */
function lastOfEach(events: HostEvent[]): HostEvent[] {
  const subjectOf = (event: HostEvent) =>
    event.type === 'study' ? event.study.id : event.type === 'run' ? event.run.id : event;
  return [...new Map(events.map((event) => [subjectOf(event), event])).values()];
}

export function editHandlers(workbench: Workbench): Pick<Handlers, keyof typeof editRequests> {
  /** Pages hear of it only once it is stored. */
  const store = (change: () => HostEvent[]) =>
    workbench.project.atOnce(change).forEach((event) => workbench.emit(event));

  return {
    'study.save': (parameters) => store(() => make(workbench, { method: 'study.save', parameters })),
    'run.annotate': (parameters) => store(() => make(workbench, { method: 'run.annotate', parameters })),
    'view.save': (parameters) => store(() => make(workbench, { method: 'view.save', parameters })),
    'edits.save': ({ folder, author, edits }) => {
      const { project } = workbench;
      if (folder !== project.folder) throw new Error(`They were made in ${folder}, which is not the open project.`);
      const stored = project.lastEditOf(author);
      const fresh = edits.filter(({ sequence }) => sequence > stored);
      if (fresh.length === 0) return;
      const { sequence } = fresh[fresh.length - 1];
      store(() => {
        project.setLastEdit(author, sequence);
        return [
          { type: 'edits-saved', author, sequence },
          ...lastOfEach(fresh.flatMap((edit) => make(workbench, edit, author))),
        ];
      });
    },
  };
}
