import { useEffect, useRef, useState, type RefObject } from 'react';
import type { Picture } from '../picture.ts';
import { FlatPainter } from './flat/flat-painter.ts';
import { Painter } from './gl/painter.ts';

interface Painting {
  /** What the canvas shows. */
  drawn?: { picture: Picture; final: boolean };
  failure?: { error: unknown };
  restart: () => void;
}

/** Keeps `canvas` showing `picture`, and frees the view's graphics memory on unmount. */
export function usePainter(
  canvas: RefObject<HTMLCanvasElement | null>,
  flat: boolean,
  picture: Picture | undefined,
): Painting {
  const painter = useRef<Painter | FlatPainter>(undefined);
  const [drawn, setDrawn] = useState<Painting['drawn']>();
  const [failure, setFailure] = useState<Painting['failure']>();
  const [attempt, setAttempt] = useState(0);

  useEffect(() => {
    if (!canvas.current) return undefined;
    const onDrawn = (shown: Picture, final: boolean) => {
      setDrawn({ picture: shown, final });
      setFailure(undefined);
    };
    const onError = (error: unknown) => {
      setDrawn(undefined);
      setFailure({ error });
    };
    try {
      const created = new (flat ? FlatPainter : Painter)(canvas.current, { onDrawn, onError });
      painter.current = created;
      return () => {
        painter.current = undefined;
        created.close();
      };
    } catch (error) {
      onError(error);
      return undefined;
    }
  }, [canvas, flat, attempt]);

  useEffect(() => {
    if (picture) painter.current?.show(picture);
  }, [picture, flat, attempt]);

  return { drawn, failure, restart: () => setAttempt(attempt + 1) };
}
