import { useEffect, useEffectEvent, useRef, type KeyboardEvent, type PointerEvent, type RefObject } from 'react';
import type { Size } from '../../plots/use-size.ts';

/** What a camera does for the pointer and the keys. Lengths are pixels. */
export interface Moves {
  push: (right: number, down: number, pan: boolean) => void;
  zoom: (factor: number, about: [number, number]) => void;
  /** For a double-click. */
  goBack: () => void;
  /** By lower-case letter. */
  keys: Partial<Record<string, () => void>>;
}

/** The pushes of a drag, and its end. */
export interface Dragging {
  pull: Moves['push'];
  letGo: () => void;
}

const pixelsPerKey = 15;
export const ARROW_KEYS: Partial<Record<string, [number, number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
const zoomKeys: Partial<Record<string, number>> = { '+': 1.2, '=': 1.2, '-': 1 / 1.2 };

/** Turns pointer, wheel and keys on `element` into moves of a camera. Returns the element's handlers. */
export function useGestures(element: RefObject<HTMLElement | null>, size: Size, moves: Moves & Dragging) {
  const { push, pull, letGo, zoom, goBack, keys } = moves;
  const drag = useRef<{ pointer: number; x: number; y: number }>(undefined);

  // React listens to the wheel passively, and so could not keep the page from scrolling.
  const onWheel = useEffectEvent((event: WheelEvent) => {
    event.preventDefault();
    const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : 30 * event.deltaY;
    zoom(Math.exp(-pixels * (event.ctrlKey ? 0.008 : 0.0015)), [event.offsetX, event.offsetY]);
  });
  useEffect(() => {
    const target = element.current;
    const listener = (event: WheelEvent) => onWheel(event);
    target?.addEventListener('wheel', listener, { passive: false });
    return () => target?.removeEventListener('wheel', listener);
  }, [element]);

  return {
    onPointerDown: (event: PointerEvent) => {
      event.currentTarget.setPointerCapture(event.pointerId);
      drag.current = { pointer: event.pointerId, x: event.clientX, y: event.clientY };
    },
    onPointerMove: (event: PointerEvent) => {
      const from = drag.current;
      if (from?.pointer !== event.pointerId || event.buttons === 0) return;
      drag.current = { ...from, x: event.clientX, y: event.clientY };
      pull(event.clientX - from.x, event.clientY - from.y, event.shiftKey || event.buttons !== 1);
    },
    onLostPointerCapture: () => {
      drag.current = undefined;
      letGo();
    },
    onContextMenu: (event: { preventDefault: () => void }) => event.preventDefault(),
    onDoubleClick: goBack,
    onKeyDown: (event: KeyboardEvent) => {
      if (event.ctrlKey || event.metaKey || event.altKey) return;
      const [arrow, factor, action] = [ARROW_KEYS[event.key], zoomKeys[event.key], keys[event.key.toLowerCase()]];
      if (arrow) push(pixelsPerKey * arrow[0], pixelsPerKey * arrow[1], event.shiftKey);
      else if (factor) zoom(factor, [size.width / 2, size.height / 2]);
      else if (action) action();
      else return;
      event.preventDefault();
    },
  };
}
