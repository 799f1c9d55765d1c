import { useEffect, useRef, useState, type RefObject } from 'react';
import type { Scene } from '../../engine/study/run-record.ts';
import { Painter } from './gl/painter.ts';
import type { Picture } from './picture.ts';

export interface Painting {
  /** What the canvas shows. */
  drawn?: { picture: Picture; final: boolean };
  failure?: { error: unknown };
  restart: () => void;
}

/** Keeps `canvas` showing `picture`, and frees the scene's graphics memory on unmount. */
export function usePainter(
  canvas: RefObject<HTMLCanvasElement | null>,
  scene: Scene,
  picture: Picture | undefined,
): Painting {
  const painter = useRef<Painter>(undefined);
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
      const created = new Painter(scene, canvas.current, { onDrawn, onError });
      painter.current = created;
      return () => created.close();
    } catch (error) {
      onError(error);
      return undefined;
    }
  }, [canvas, scene, attempt]);

  useEffect(() => {
    if (picture) painter.current?.show(picture);
  }, [picture, scene, attempt]);

  return { drawn, failure, restart: () => setAttempt(attempt + 1) };
}
