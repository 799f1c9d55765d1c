/** The sketch by keyboard. */
import type { KeyboardEvent } from 'react';
import { type Pair, pairOf } from '../../engine/physics/geometry/plane.ts';
import { withEdgeSplit, without } from './edits.ts';
import { type Tool, TOOLS, withMoved } from './gestures.ts';
import { isSame, type Sketch } from './use-sketch.ts';
import { gridStep, placeOf, selectionAt, selectionsOf, showing, snapped, zoomed } from './view.ts';

export const KEYS: [keys: string, does: string][] = [
  [
    Object.values(TOOLS)
      .map(({ key }) => key)
      .join(' '),
    'Choose a tool',
  ],
  ['Arrows', 'Move the selection, or else the cursor, by a line of the grid. With Shift, by five'],
  ['Enter', 'Click at the cursor. With the Port tool, make the selected edge a port'],
  ['N, Shift+N', 'Select the next point, edge, hole or line, or the one before'],
  ['A digit, @', 'Type a point'],
  ['R', 'Round the selected corner, or bend the selected edge'],
  ['I', 'Insert a point in the selected edge'],
  ['Delete', 'Remove the selection, or make an edge a plain wall'],
  ['Esc', 'Close the figure, or select nothing'],
  ['+ − F', 'Zoom in, zoom out, and fit. Ctrl with the wheel zooms too'],
];

const ARROWS: Partial<Record<string, Pair>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

export function splitEdge({ selection, figure, stored, type, commit, setSelection }: Sketch): void {
  const middle = selection && placeOf(figure, selection);
  if (selection?.kind !== 'edge' || !middle) return;
  commit(withEdgeSplit(stored, selection.loop, selection.index, middle.map(type)));
  setSelection({ kind: 'point', loop: selection.loop, index: selection.index + 1 });
}

export function removeSelection({ selection, stored, commit, setSelection }: Sketch): void {
  if (!selection) return;
  commit(without(stored, selection));
  if (selection.kind !== 'edge') setSelection(undefined);
}

/** Where the keyboard's cursor is, before it has been moved too. */
export const cursorOf = ({ cursor, placed, view }: Sketch): Pair =>
  cursor ?? placed.at(-1) ?? snapped(view, view.centre, []);

function nudge(sketch: Sketch, by: Pair): void {
  const { selection, stored, tool, view } = sketch;
  if (selection && tool === 'select') return sketch.commit(withMoved(stored, selection, by, sketch.type));
  const place = pairOf((axis) => cursorOf(sketch)[axis] + by[axis]);
  sketch.setSelection(undefined);
  sketch.setCursor(place);
  sketch.setView(showing(view, place));
}

function enter(sketch: Sketch): void {
  const { tool, selection, figure, view } = sketch;
  if (tool === 'select') sketch.select(selectionAt(figure, view, cursorOf(sketch)) ?? selection);
  else if (tool === 'port' && selection) sketch.makePort(selection);
  else sketch.act(cursorOf(sketch));
}

function selectNext({ figure, selection, tool, select }: Sketch, step: number): void {
  const all = selectionsOf(figure).filter(({ kind }) => tool !== 'port' || kind === 'edge');
  const present = all.findIndex((each) => isSame(each, selection));
  select(all.at(present < 0 ? Math.min(0, step) : (present + step) % all.length));
}

export function onSketchKey(sketch: Sketch, event: KeyboardEvent<Element>): void {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const [key, arrow, { view }] = [
    event.key.length === 1 ? event.key.toUpperCase() : event.key,
    ARROWS[event.key],
    sketch,
  ];
  const focus = (name: string) =>
    event.currentTarget.closest('.sketch')?.querySelector<HTMLElement>(`[data-sketch="${name}"]`)?.focus();
  // The character itself then goes to the field.
  if (/^[\d@]$/.test(key)) return focus('entry');
  const tool = (Object.keys(TOOLS) as Tool[]).find((each) => TOOLS[each].key === key);
  const actions: Partial<Record<string, () => void>> = {
    Enter: () => enter(sketch),
    ' ': () => enter(sketch),
    Escape: () => (sketch.tool === 'select' ? sketch.select(undefined) : sketch.pick('select')),
    Delete: () => removeSelection(sketch),
    Backspace: () => removeSelection(sketch),
    N: () => selectNext(sketch, event.shiftKey ? -1 : 1),
    I: () => splitEdge(sketch),
    R: () => focus('bend'),
    F: () => sketch.setView(undefined),
    '+': () => sketch.setView(zoomed(view, 1.5)),
    '=': () => sketch.setView(zoomed(view, 1.5)),
    '-': () => sketch.setView(zoomed(view, 1 / 1.5)),
  };
  if (!tool && !arrow && !actions[key]) return;
  event.preventDefault();
  if (tool) sketch.pick(tool);
  else if (arrow)
    nudge(
      sketch,
      pairOf((axis) => arrow[axis] * gridStep(view) * (event.shiftKey ? 5 : 1)),
    );
  else actions[key]?.();
}
