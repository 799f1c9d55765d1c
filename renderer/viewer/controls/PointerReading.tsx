import { useEffect, useState, type RefObject } from 'react';
import { formatQuantity } from '../../../engine/display/numbers.ts';
import { axesWithin, type Pair } from '../../../engine/physics/geometry/plane.ts';
import { Subscripted } from '../../plots/Subscripted.tsx';
import { fromPixel } from '../camera/flat-camera.ts';
import { valueOn } from '../fields/sheet.ts';
import type { Picture } from '../picture.ts';
import { axisNames } from '../space/box.ts';

function usePointer(element: RefObject<HTMLElement | null>): Pair | undefined {
  const [pixel, setPixel] = useState<Pair>();
  useEffect(() => {
    const gone = new AbortController();
    const options = { signal: gone.signal };
    element.current?.addEventListener('pointermove', ({ offsetX, offsetY }) => setPixel([offsetX, offsetY]), options);
    element.current?.addEventListener('pointerleave', () => setPixel(undefined), options);
    return () => gone.abort();
  }, [element]);
  return pixel;
}

/** The place and the value under the pointer, in the 2D view. */
export function PointerReading({
  picture: { flat, space, layers },
  surface,
}: {
  picture: Picture;
  surface: RefObject<HTMLElement | null>;
}) {
  const pixel = usePointer(surface);
  const point = flat && pixel && fromPixel(flat, pixel);
  if (!flat || !point?.every((place, side) => place >= flat.low[side] && place <= flat.high[side])) return null;
  const place = axesWithin(flat.plane.axis).map(
    (axis, side) => `${axisNames[axis]} = ${formatQuantity(point[side], space.scene.lengthUnit)}`,
  );
  const readout = layers.findLast(({ drawing }) => drawing.readout)?.drawing.readout;
  const value = readout ? valueOn(readout.sheet, point) : NaN;
  const reading = readout && !Number.isNaN(value) ? `: ${readout.prefix}${formatQuantity(value, readout.unit)}` : '';
  return (
    <div className="viewer-probe" data-testid="viewer-probe">
      <Subscripted text={place.join(', ') + reading} />
    </div>
  );
}
