/** The state of a sketch that is not in its study, and all that its parts can ask of it. */
import { useMemo, useState } from 'react';
import { asList, type Values } from '../../engine/editing/values.ts';
import { typerFor } from '../../engine/physics/geometry/device/plain.ts';
import type { Pair } from '../../engine/physics/geometry/plane.ts';
import { endStep } from '../state/undo.ts';
import type { Starters } from './edits.ts';
import { boundsOf, figureOf, OUTLINE, type Selection } from './figure.ts';
import { type Pending, placedBy, type Tool, withPlace, withPort } from './gestures.ts';
import { fitted, isNear, placeOf, selectionAt, selectionsOf, showing, type View } from './view.ts';

/** What an empty sketch shows, in micrometres; or a hundredth of that without units. */
const EMPTY: Record<'low' | 'high', Pair> = { low: [0, -300], high: [1000, 300] };

export const isSame = (a?: Selection, b?: Selection): boolean => JSON.stringify(a) === JSON.stringify(b);

export function useSketch(stored: Values, onChange: (device: Values) => void, isPhysical: boolean, size: Pair) {
  const [tool, setTool] = useState<Tool>(asList(stored.outline).length < 3 ? 'outline' : 'select');
  const [pending, setPending] = useState<Pending>({});
  const [chosen, setSelection] = useState<Selection>();
  const [cursor, setCursor] = useState<Pair>();
  const [snaps, setSnaps] = useState(true);
  /** The device while something is dragged. The study has it once that is let go. */
  const [dragged, setDragged] = useState<Values>();
  /** Until it is moved or drawn in, the view fits the drawing. */
  const [held, setView] = useState<View>();

  const device = dragged ?? stored;
  const figure = useMemo(() => figureOf(device), [device]);
  const bounds = useMemo(() => boundsOf(figure), [figure]);
  const empty = (corner: Pair) => corner.map((part) => part * (isPhysical ? 1e-6 : 0.01)) as Pair;
  const whole = fitted(bounds ?? { low: empty(EMPTY.low), high: empty(EMPTY.high) }, size);
  const view = { ...(held ?? whole), size };
  const unit = isPhysical
    ? (/\b(nm|um|µm|mm|cm|m)"/.exec(JSON.stringify(asList(stored.outline)[0] ?? ''))?.[1] ?? 'um')
    : undefined;
  const type = typerFor(unit, 9);
  const starters: Starters = {
    pressure: isPhysical ? '0 Pa' : 0,
    velocity: [0, 0].map((zero) => (isPhysical ? '0 mm/s' : zero)),
  };
  // An undo may have taken it away.
  const selection = useMemo(() => selectionsOf(figure).find((each) => isSame(each, chosen)), [figure, chosen]);
  const placed = placedBy(tool, figure, pending);

  /** As one step of the history. */
  function commit(next: Values): void {
    setView(view);
    endStep();
    onChange(next);
    endStep();
  }

  function pick(next: Tool): void {
    setTool(next);
    setPending({});
    if (next !== 'select' && next !== 'port') setSelection(undefined);
  }

  function select(next?: Selection): void {
    const place = next && placeOf(figure, next);
    setSelection(next);
    if (place) setView(showing(view, place));
  }

  function makePort(edge?: Selection): void {
    if (edge?.kind !== 'edge' || edge.loop !== OUTLINE) return;
    commit(withPort(stored, figure, edge.index, starters));
    setSelection(edge);
  }

  /** What a click does at a place, with any tool but the one that selects. A `typed` place closes a loop only by being its start. */
  function act(place: Pair, typed = false): void {
    if (tool === 'port') return makePort(selectionAt(figure, view, place, true));
    const isAt = (point?: Pair) =>
      point && (typed ? isNear({ ...view, scale: 1e6 * view.scale }, point, place) : isNear(view, point, place));
    if (placed.length > 2 && isAt(placed[0]))
      return pick(tool === 'outline' && figure.roles.size === 0 ? 'port' : 'select');
    if (isAt(placed.at(-1))) return;
    const outcome = withPlace(stored, tool, pending, place, type);
    if (outcome.device) commit(outcome.device);
    setView(showing(view, place));
    setPending(outcome.pending ?? {});
    setSelection(outcome.selection);
    if (!outcome.pending) setTool('select');
  }

  /** After a template or a file has taken the drawing's place. */
  function restart(next: Values): void {
    commit(next);
    setView(undefined);
    setSelection(undefined);
    pick(
      asList(next.outline).length < 3 ? 'outline' : asList(next.ports ?? next.walls).length === 0 ? 'port' : 'select',
    );
  }

  return {
    stored,
    device,
    figure,
    view,
    unit,
    type,
    starters,
    tool,
    placed,
    selection,
    cursor,
    snaps,
    isDragging: dragged !== undefined,
    change: onChange,
    commit,
    restart,
    pick,
    select,
    act,
    makePort,
    setView,
    setCursor,
    setSnaps,
    setDragged,
    setSelection,
  };
}

export type Sketch = ReturnType<typeof useSketch>;
