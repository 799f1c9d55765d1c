import { useMemo } from 'react';
import type { Vector } from '../../engine/study/run-record.ts';
import type { Size } from '../plots/use-size.ts';
import { lensOf } from './camera.ts';
import { colourMaps, paletteOf } from './colour-maps.ts';
import { colourRange } from './colour-range.ts';
import type { Frame } from './frame-source.ts';
import type { Picture } from './picture.ts';
import { isSigned, rangeChoiceOf, type ViewState } from './view-state.ts';

function useColours(view: ViewState, field: Frame['field']) {
  const signed = field !== undefined && isSigned(field.quantity);
  const map = signed ? view.divergingMap : view.sequentialMap;
  const range =
    field &&
    colourRange(rangeChoiceOf(view, field.quantity), { frame: field.scalars.extent, run: field.runExtent }, signed);
  const [low, high] = [range?.low, range?.high];
  const palette = useMemo(
    () => (low === undefined || high === undefined ? undefined : paletteOf(map, { low, high })),
    [map, low, high],
  );
  return { palette, chainColour: colourMaps[map].contrast };
}

/** The picture that the view asks for. It is the same object until something in it changes. */
export function usePicture(view: ViewState, frame: Frame | undefined, box: Vector, size: Size, dark: boolean) {
  const { camera, mode, slice, opacity, beadScale, showChains, showShapes, showBox } = view;
  const { palette, chainColour } = useColours(view, frame?.field);
  const lens = useMemo(
    () => (size.width > 0 && size.height > 0 ? lensOf(camera, box, size) : undefined),
    [camera, box, size],
  );
  return useMemo(
    (): Picture | undefined =>
      lens && {
        frame,
        palette,
        chainColour,
        lens,
        dark,
        mode,
        slice,
        opacity,
        beadScale,
        showChains,
        showShapes,
        showBox,
      },
    [frame, palette, chainColour, lens, dark, mode, slice, opacity, beadScale, showChains, showShapes, showBox],
  );
}
