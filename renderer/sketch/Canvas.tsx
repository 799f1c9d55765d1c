import { type PointerEvent, type ReactNode, useEffect, useEffectEvent, useRef } from 'react';
import { distanceBetween } from '../../engine/physics/geometry/outline.ts';
import { type Pair, pairOf } from '../../engine/physics/geometry/plane.ts';
import { figureOf, loopIn, type Selection } from './figure.ts';
import { withMoved } from './gestures.ts';
import { onSketchKey } from './keys.ts';
import type { Sketch } from './use-sketch.ts';
import { fromPixel, selectionAt, snapped, type View, zoomed } from './view.ts';

interface Press {
  pixel: Pair;
  view: View;
  /** What is dragged, and the point of it that snaps. With none, the view is. */
  grip?: { selection: Selection; anchor: Pair };
  hasMoved: boolean;
}

/** In pixels. A pointer that moves less has clicked. */
const SLACK = 4;

/** The drawing's surface, which takes the pointer and the keys. */
export function Canvas({ sketch, children }: { sketch: Sketch; children: ReactNode }) {
  const { view, figure, tool } = sketch;
  const element = useRef<SVGSVGElement>(null);
  const press = useRef<Press>(undefined);
  const pixelOf = ({ clientX, clientY }: { clientX: number; clientY: number }): Pair => {
    const { left = 0, top = 0 } = element.current?.getBoundingClientRect() ?? {};
    return [clientX - left, clientY - top];
  };
  const snap = (place: Pair, event: PointerEvent, others: (Pair | undefined)[]) =>
    sketch.snaps && !event.altKey
      ? snapped(
          view,
          place,
          others.filter((point) => point !== undefined),
        )
      : place;
  const pointed = (event: PointerEvent) => {
    const place = fromPixel(view, pixelOf(event));
    return tool === 'select' || tool === 'port'
      ? place
      : snap(place, event, [...figure.outline.points, ...sketch.placed]);
  };

  const zoom = useEffectEvent((event: WheelEvent) => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    sketch.setView(
      zoomed(view, Math.exp(-Math.max(-100, Math.min(100, event.deltaY)) / 300), fromPixel(view, pixelOf(event))),
    );
  });
  useEffect(() => {
    // React's own listener is passive, and could not keep the page from zooming.
    const [target, listener] = [element.current, (event: WheelEvent) => zoom(event)];
    target?.addEventListener('wheel', listener, { passive: false });
    return () => target?.removeEventListener('wheel', listener);
  }, [element]);

  function anchorOf(selection: Selection): Pair | undefined {
    if (selection.kind === 'point' || selection.kind === 'edge')
      return loopIn(figure, selection.loop)?.points[selection.index];
    return selection.kind === 'hole' ? figure.holes[selection.index].points[0] : figure.lines[selection.index]?.from;
  }

  function down(event: PointerEvent<SVGSVGElement>): void {
    if (event.button === 2) return;
    const pixel = pixelOf(event);
    const selection =
      tool === 'select' && event.button === 0 ? selectionAt(figure, view, fromPixel(view, pixel)) : undefined;
    const anchor = selection && anchorOf(selection);
    event.currentTarget.setPointerCapture(event.pointerId);
    press.current = { pixel, view, grip: selection && anchor && { selection, anchor }, hasMoved: false };
    if (selection) sketch.setSelection(selection);
  }

  function move(event: PointerEvent): void {
    const [pixel, held] = [pixelOf(event), press.current];
    if (!held) return sketch.setCursor(pointed(event));
    held.hasMoved ||= distanceBetween(pixel, held.pixel) > SLACK;
    if (!held.hasMoved) return;
    const [from, to] = [fromPixel(held.view, held.pixel), fromPixel(held.view, pixel)];
    if (!held.grip)
      return sketch.setView({ ...held.view, centre: pairOf((axis) => held.view.centre[axis] + from[axis] - to[axis]) });
    const { selection, anchor } = held.grip;
    const others = [anchor, ...figureOf(sketch.stored).outline.points];
    const place = snap(
      pairOf((axis) => anchor[axis] + to[axis] - from[axis]),
      event,
      others,
    );
    sketch.setView(held.view);
    sketch.setCursor(place);
    sketch.setDragged(
      withMoved(
        sketch.stored,
        selection,
        pairOf((axis) => place[axis] - anchor[axis]),
        sketch.type,
      ),
    );
  }

  function release(): Press | undefined {
    const held = press.current;
    press.current = undefined;
    sketch.setDragged(undefined);
    return held;
  }

  function up(event: PointerEvent): void {
    const held = release();
    if (sketch.isDragging) sketch.commit(sketch.device);
    if (!held || held.hasMoved || held.grip || event.button !== 0) return;
    if (tool === 'select') sketch.setSelection(undefined);
    else sketch.act(pointed(event));
  }

  return (
    <svg
      ref={element}
      className="sketch-canvas"
      data-testid="sketch"
      data-tool={tool}
      data-view={[...view.centre, view.scale].join()}
      role="application"
      aria-label="Sketch of the device"
      aria-describedby="sketch-hint"
      tabIndex={0}
      width={view.size[0]}
      height={view.size[1]}
      onPointerDown={down}
      onPointerMove={move}
      onPointerUp={up}
      onPointerCancel={release}
      onKeyDown={(event) => onSketchKey(sketch, event)}
    >
      {children}
    </svg>
  );
}
