/** The project's figures, and what can be done to them. Every change can be undone. */
import { useMemo } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { isSameValue } from '../../engine/editing/merge.ts';
import { asValues, textOf } from '../../engine/editing/values.ts';
import { asJson, isNewer, newerNotice } from '../plots/saved-value.ts';
import { useStore, type State } from '../state/store.ts';
import { attempt, toast } from '../state/toasts.ts';
import { remember, takeStep, type Deed } from '../state/undo.ts';
import { changeView, savedView, saveView, select } from '../state/views.ts';
import { blankFigure, FIGURE_VERSION, figureSchema, MOST_PANELS, type Figure, type PanelContent } from './figure.ts';

const PREFIX = 'figure/';
const DELETED = { version: FIGURE_VERSION, deleted: true };

/** It has a `problem` where it has no `figure`. */
export interface FigureEntry {
  id: string;
  name: string;
  figure?: Figure;
  problem?: string;
}

function entryOf(id: string, saved: unknown): FigureEntry {
  const name = textOf(asValues(saved).name) || 'Untitled figure';
  if (isNewer(saved, FIGURE_VERSION)) return { id, name, problem: newerNotice('This figure') };
  const figure = figureSchema.safeParse(saved).data;
  return figure ? { id, name, figure } : { id, name, problem: 'This figure is damaged. Delete it, and make it again.' };
}

const savedFigures = ({ project }: State): Record<string, unknown> =>
  Object.fromEntries(
    Object.entries(project?.views ?? {}).filter(([key, saved]) => key.startsWith(PREFIX) && !asValues(saved).deleted),
  );

function entriesOf(figures: Record<string, unknown>): FigureEntry[] {
  const createdAt = (saved: unknown) => textOf(asValues(saved).createdAt);
  return Object.entries(figures)
    .sort(([, a], [, b]) => createdAt(a).localeCompare(createdAt(b)))
    .map(([key, saved]) => entryOf(key.slice(PREFIX.length), saved));
}

/** From the oldest. */
export const listFigures = (): FigureEntry[] => entriesOf(savedFigures(useStore.getState()));

export function useFigures(): FigureEntry[] {
  const figures = useStore(useShallow(savedFigures));
  return useMemo(() => entriesOf(figures), [figures]);
}

export const showFigure = (figure?: string): void => select(asJson({ page: 'figures', figure }));

export function readFigure(id: string): Figure {
  const { figure, problem = 'That figure has been deleted.' } = listFigures().find((each) => each.id === id) ?? {};
  if (!figure) throw new Error(problem);
  return figure;
}

/** For each keystroke of a text. `changeFigure` with the figure as it was `before` then makes them one step. */
export const saveFigure = (id: string, changes: Partial<Figure>): void =>
  saveView(PREFIX + id, asJson({ ...readFigure(id), ...changes }));

export function changeFigure(id: string, changes: Partial<Figure>, before = readFigure(id)): void {
  const after = asJson({ ...readFigure(id), ...changes });
  if (!isSameValue(before, after)) changeView(PREFIX + id, asJson(before), after);
}

export function withPanel(figure: Figure, content: PanelContent): Figure {
  if (figure.panels.length >= MOST_PANELS)
    throw new Error(`A figure holds ${MOST_PANELS} panels, (a) to (z). Remove one, or start another figure.`);
  return { ...figure, panels: [...figure.panels, { id: crypto.randomUUID(), span: 1, content }] };
}

/** Takes a figure out of the project, and puts it back as it last was. */
function presenceOf(id: string): Record<'remove' | 'restore', () => void> {
  let kept: object = DELETED;
  return {
    remove() {
      kept = asValues(savedView(PREFIX + id));
      saveView(PREFIX + id, DELETED);
      if (useStore.getState().selection.page === 'figures') showFigure();
    },
    restore() {
      saveView(PREFIX + id, kept);
      showFigure(id);
    },
  };
}

/** Gives its id. */
export function createFigure(figure: Figure): string {
  const id = crypto.randomUUID();
  saveView(PREFIX + id, asJson({ ...figure, createdAt: new Date().toISOString() }));
  const { remove, restore } = presenceOf(id);
  remember({ undo: remove, redo: restore });
  return id;
}

export function deleteFigure({ id, name }: FigureEntry): void {
  const { remove, restore } = presenceOf(id);
  const deed: Deed = { undo: restore, redo: remove };
  remove();
  remember(deed);
  const action = { text: 'Undo', onClick: () => attempt(() => takeStep('undo', deed)) };
  toast(`“${name}” is deleted.`, { icon: 'trash', action });
}

export function nextFigureName(): string {
  const names = new Set(listFigures().map(({ name }) => name));
  let number = names.size + 1;
  while (names.has(`Figure ${number}`)) number++;
  return `Figure ${number}`;
}

export const startFigure = (): void => showFigure(createFigure(blankFigure(nextFigureName())));

/** The one that is named, or else the newest. */
export const shownOf = (figures: FigureEntry[], id?: string): FigureEntry | undefined =>
  figures.find((each) => each.id === id) ?? figures.at(-1);
