/** What a user expects of a project, in the plainest terms. It shares no code with the workbench. */
import { isDeepStrictEqual } from 'node:util';

/** Things by their ids or names. Each is kept, or `trashed`, or is no longer there. */
export class Model {
  /** With their `settings`. */
  studies = new Map();
  /** With their `study`, how many `times` as long they are, and whether they are `beingExtended`. */
  runs = new Map();
  /** With their `content`. */
  files = new Map();
  /** The content that each name has ever stood for. */
  named = new Map();
  views = {};

  kept(kind) {
    const isKept = ([, { trashed, study }]) => !trashed && !this.studies.get(study)?.trashed;
    return [...this[kind]].filter(isKept).map(([id]) => id);
  }

  /** As `summaryOf` gives it for a project. */
  summary() {
    const of = (kind, read) => Object.fromEntries(this.kept(kind).map((id) => [id, read(this[kind].get(id))]));
    return structuredClone({
      studies: of('studies', ({ settings }) => settings),
      runs: of('runs', ({ times, beingExtended }) => ({ state: 'finished', times, beingExtended })),
      files: of('files', ({ content }) => content.length),
      views: this.views,
    });
  }

  /** Each step of a deed changes the model and is true, or is false where it must be refused. */
  setting(id, key, value) {
    const change = (from, to) => () => {
      const { settings } = this.kept('studies').includes(id) ? this.studies.get(id) : {};
      if (!settings || ![from, to].includes(settings[key])) return false;
      settings[key] = to;
      return true;
    };
    const before = this.studies.get(id).settings[key];
    return { key, redo: change(before, value), undo: change(value, before) };
  }

  removal(kind, id) {
    const mark = (trashed) => () => {
      const thing = this[kind].get(id);
      if (thing) thing.trashed = trashed;
      if (thing?.study && !trashed) this.studies.get(thing.study).trashed = false;
      return trashed || thing !== undefined;
    };
    return { redo: mark(true), undo: mark(false) };
  }

  addition(kind, id, thing) {
    this[kind].set(id, thing);
    const { undo, redo } = this.removal(kind, id);
    return { undo: redo, redo: undo };
  }

  /** It is not undone once another page has worked on it. */
  duplicate(id, copy) {
    const { settings } = this.studies.get(id);
    const [made, deed] = [{ ...settings }, this.addition('studies', copy, { settings: { ...settings } })];
    const isUntouched = () =>
      this.kept('studies').includes(copy) &&
      isDeepStrictEqual(this.studies.get(copy).settings, made) &&
      !this.kept('runs').some((run) => this.runs.get(run).study === copy);
    return { ...deed, undo: () => isUntouched() && deed.undo() };
  }

  /** One that has finished stays. */
  extension(id) {
    const giveUp = () =>
      this.kept('runs').includes(id) && this.runs.get(id).beingExtended && !(this.runs.get(id).beingExtended = false);
    return { undo: giveUp };
  }

  nameFor(stem, content) {
    for (let count = 1; ; count++) {
      const name = `data/${stem}${count > 1 ? ` ${count}` : ''}.csv`;
      if (!this.named.has(name)) this.named.set(name, content);
      if (this.named.get(name) === content) return name;
    }
  }

  emptyTrash() {
    const kept = Object.fromEntries(['studies', 'runs', 'files'].map((kind) => [kind, this.kept(kind)]));
    for (const [kind, ids] of Object.entries(kept)) this[kind] = new Map(ids.map((id) => [id, this[kind].get(id)]));
  }
}

const settingsOf = ({ draft, text, slip }) => ({
  seed: draft.seed,
  rate: draft.flow.rate,
  description: draft.description,
  comment: /^\/\/ (\d+)/.exec(slip ?? text)?.[1],
  slip: slip !== undefined,
});

/** Of a project as a page holds it, or as a host has just opened it. */
export const summaryOf = ({ studies, runs, data, views }) => ({
  studies: Object.fromEntries(studies.map((study) => [study.id, settingsOf(study)])),
  runs: Object.fromEntries(
    runs.map(({ id, state, extended, extension }) => [
      id,
      { state, times: extended, beingExtended: extension !== null },
    ]),
  ),
  files: Object.fromEntries(data.map(({ file, bytes }) => [file, bytes])),
  views: Object.fromEntries(Object.entries(views).filter(([key]) => key.startsWith('chart/'))),
});
