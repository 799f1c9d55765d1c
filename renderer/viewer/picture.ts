import type { Vector } from '../../engine/study/run-record.ts';
import type { Lens } from './camera.ts';
import type { Palette } from './colour-maps.ts';
import type { Frame } from './frame-source.ts';
import type { ViewState } from './view-state.ts';

/** Everything that decides what is drawn of a scene. */
export interface Picture extends Pick<
  ViewState,
  'mode' | 'slice' | 'opacity' | 'beadScale' | 'showChains' | 'showShapes' | 'showBox'
> {
  frame?: Frame;
  palette?: Palette;
  /** From 0 to 255. */
  chainColour: Vector;
  lens: Lens;
  dark: boolean;
}

/** How much care goes into one drawing. */
export interface Detail {
  /** Pixels drawn for each CSS pixel. */
  resolution: number;
  /** The most samples that a ray takes across the box. */
  samples: number;
}
