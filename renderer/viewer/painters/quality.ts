/** How finely the layers of a picture are made. */
import type { Quality } from '../worker/orders.ts';
import { Stage } from './gl/stage.ts';

/** Where there is no WebGL the painter says so, and nothing that is made for it is drawn. */
function limits(): ReturnType<Quality['limits']> {
  try {
    return Stage.get().limits;
  } catch {
    return { image: 64, voxels: { side: 16, count: 16 ** 3 } };
  }
}

export const onScreen = (): Quality => ({ resolution: window.devicePixelRatio, mostPixels: 1.5e6, limits });

export const inPrint = (resolution: number): Quality => ({ resolution, mostPixels: 16e6, limits });
