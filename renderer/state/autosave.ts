/**
 * The one way in which studies, notes, views and plots are saved. An edit changes the page at once, and is sent until the
 * host says that it is stored. Only then does the status bar say "Saved".
 */
import { mergeStudies } from '../../engine/formats/typed-study.ts';
import type { Edit, EditBatch } from '../../main/api/edit-calls.ts';
import type { ProjectSnapshot } from '../../main/api/types.ts';
import { call, messageOf } from '../host/host.ts';
import { changeProject, useStore } from './store.ts';
import { forgetDelivered, strand, strandedEdits } from './stranded-edits.ts';

/** A view that keeps changing, as in playback, is sent this often, in milliseconds. */
const VIEW_PAUSE = 250;

const newBatch = (folder: string): EditBatch => ({
  folder,
  author: crypto.getRandomValues(new Uint32Array(4)).join('-'),
  edits: [],
});

/** What the host has not yet confirmed, in order. */
let unsaved = newBatch('');
let lastSequence = 0;
let failure: string | undefined;
let isStranded = false;
let lastEdit: { view?: string; at: number } = { at: 0 };
let viewTimer: ReturnType<typeof setTimeout> | undefined;

export const unsavedEdits = (): EditBatch => unsaved;

function applied(project: ProjectSnapshot, { method, parameters }: Edit): ProjectSnapshot {
  if (method === 'view.save') return { ...project, views: { ...project.views, [parameters.key]: parameters.value } };
  if (method === 'run.annotate') {
    const { id, base: _, ...changes } = parameters;
    return { ...project, runs: project.runs.map((run) => (run.id === id ? { ...run, ...changes } : run)) };
  }
  const { id, base, ...mine } = parameters;
  const studies = project.studies.map((study) =>
    study.id === id ? { ...((base && mergeStudies(base, mine, study)) ?? mine), id } : study,
  );
  return { ...project, studies };
}

/** Lays the unconfirmed edits over what the host has said, which lacks them. */
export const withUnsavedEdits = (project: ProjectSnapshot): ProjectSnapshot => unsaved.edits.reduce(applied, project);

function keep(edits: EditBatch['edits']): void {
  unsaved = { ...unsaved, edits };
  if (edits.length === 0) failure = undefined;
  isStranded ||= failure !== undefined;
  if (isStranded) strand(unsaved);
  isStranded &&= edits.length > 0;
  useStore.setState({ saving: { pending: edits.length, failure } });
}

/** The host has stored an author's edits up to `last`. They must go before it shows what they made, or they would be made twice. */
export function confirmEdits(author: string, last: number): void {
  if (author === unsaved.author) keep(unsaved.edits.filter(({ sequence }) => sequence > last));
}

export const confirmBatch = ({ author, edits }: EditBatch): void => confirmEdits(author, edits.at(-1)?.sequence ?? 0);

/** All that is unconfirmed goes each time, so that no edit is stored without those before it. */
async function deliver(): Promise<void> {
  clearTimeout(viewTimer);
  viewTimer = undefined;
  const batch = unsaved;
  if (batch.edits.length === 0) return;
  try {
    await call('edits.save', batch);
    if (batch.author === unsaved.author) failure = undefined;
    confirmBatch(batch);
  } catch (error) {
    if (batch.author !== unsaved.author) return;
    failure = messageOf(error);
    keep(unsaved.edits);
  }
}

export function save(edit: Edit): void {
  if (!useStore.getState().project) return;
  const isReplaced = (old: Edit) =>
    old.method === 'view.save' && edit.method === 'view.save' && old.parameters.key === edit.parameters.key;
  changeProject((project) => applied(project, edit));
  keep([...unsaved.edits.filter((old) => !isReplaced(old)), { ...edit, sequence: ++lastSequence }]);
  const view = edit.method === 'view.save' ? edit.parameters.key : undefined;
  const keepsChanging = view !== undefined && view === lastEdit.view && performance.now() < lastEdit.at + VIEW_PAUSE;
  if (keepsChanging) viewTimer ??= setTimeout(() => void deliver(), VIEW_PAUSE);
  else void deliver();
  lastEdit = { view, at: performance.now() };
}

/** Resolves when the host has every edit, and rejects if it cannot take them. */
export async function saveNow(): Promise<void> {
  await deliver();
  if (failure) throw new Error(`Your last edits are not saved. ${failure}`);
}

/** For a page that is closing, and will hear no answer. Says whether they are likely to arrive. */
export function sendLastEdits(): boolean {
  isStranded = true;
  keep(unsaved.edits);
  void deliver();
  return unsaved.edits.length === 0 || (failure === undefined && useStore.getState().connection === 'connected');
}

/** Edits of another project wait in the browser until that is opened again. Returns those. */
export function editNext(project: ProjectSnapshot | null): Edit[] {
  const left = unsaved;
  if (project && left.folder === project.folder) return [];
  if (project && left.folder === project.movedFrom) {
    unsaved = { ...left, folder: project.folder };
    return [];
  }
  strand(left);
  unsaved = newBatch(project?.folder ?? '');
  keep([]);
  return left.edits;
}

export function discardEdits(): void {
  keep([]);
}

/** Delivers what other pages have stranded for the open project. */
export async function deliverStranded(): Promise<void> {
  const { project, connection } = useStore.getState();
  if (!project || connection !== 'connected') return;
  const batches = strandedEdits().filter(
    ({ folder, author }) => author !== unsaved.author && [project.folder, project.movedFrom].includes(folder),
  );
  for (const batch of batches) {
    await call('edits.save', { ...batch, folder: project.folder });
    forgetDelivered(batch);
  }
}
