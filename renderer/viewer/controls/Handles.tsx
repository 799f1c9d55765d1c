import { type KeyboardEvent, type PointerEvent, useRef } from 'react';
import type { Pair } from '../../../engine/physics/geometry/plane.ts';
import { dragged, pixelOf } from '../camera/lenses.ts';
import { ARROW_KEYS } from '../camera/use-gestures.ts';
import type { Handle } from '../layers/contract.ts';
import { type Layer, typeOf } from '../layers/types.ts';
import type { Picture } from '../picture.ts';
import { type ChangeView, withLayer } from '../view/view.ts';

const PIXELS_PER_KEY = 6;

/** The points of a layer that can be dragged, or moved with the arrow keys. The 2D view leaves its own slice alone. */
export function Handles({ layer, picture, change }: { layer: Layer; picture: Picture; change: ChangeView }) {
  const drag = useRef<{ handle: Handle<Layer>; from: Pair }>(undefined);
  const [{ space, flat, lens }, type] = [picture, typeOf(layer)];
  const handles = flat && type.cutOf ? [] : (type.handles?.(layer, space.scene) ?? []);
  const move = ({ at, along, movedTo }: Handle<Layer>, by: Pair, how?: 'dragging') =>
    change((view) => withLayer(view, layer.id, movedTo(dragged(picture, space, at, by, along))), how);
  const events = (handle: Handle<Layer>) => ({
    onPointerDown({ currentTarget, pointerId, clientX, clientY }: PointerEvent) {
      currentTarget.setPointerCapture(pointerId);
      drag.current = { handle, from: [clientX, clientY] };
    },
    onPointerMove({ clientX, clientY }: PointerEvent) {
      if (drag.current)
        move(drag.current.handle, [clientX - drag.current.from[0], clientY - drag.current.from[1]], 'dragging');
    },
    onLostPointerCapture() {
      drag.current = undefined;
      change({});
    },
    onKeyDown(event: KeyboardEvent) {
      const arrow = ARROW_KEYS[event.key];
      if (!arrow) return;
      event.preventDefault();
      move(handle, [PIXELS_PER_KEY * arrow[0], PIXELS_PER_KEY * arrow[1]]);
    },
  });
  return (
    <svg className="viewer-handles" {...lens.size}>
      {handles.map(
        ({ label, at, from }) =>
          from && <path key={label} d={`M${[from, at].map((end) => pixelOf(picture, space, end)).join('L')}`} />,
      )}
      {handles.map((handle) => {
        const [x, y] = pixelOf(picture, space, handle.at);
        return (
          <circle
            key={handle.label}
            cx={x}
            cy={y}
            r={5}
            tabIndex={0}
            role="button"
            aria-label={handle.label}
            {...events(handle)}
          >
            <title>{handle.label}</title>
          </circle>
        );
      })}
    </svg>
  );
}
