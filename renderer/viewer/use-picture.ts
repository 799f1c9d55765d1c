import { useMemo } from 'react';
import { colourMaps, paletteOf } from './colour-maps.ts';
import { colourRange, positiveRange } from './colour-range.ts';
import type { Frame } from './frame-source.ts';
import type { Picture } from './picture.ts';
import type { Lenses } from './use-cameras.ts';
import { useDerived, type Subject } from './use-derived.ts';
import { useSteady } from './use-steady.ts';
import { isSigned, quantityKey, rangeChoiceOf, type ViewState } from './view-state.ts';

function useColours(view: ViewState, frame: Frame | undefined) {
  const coloured = frame?.field ?? frame?.tension;
  const signed = coloured !== undefined && isSigned(coloured.quantity);
  const map = signed ? view.divergingMap : view.sequentialMap;
  const range = coloured && colourRange(rangeChoiceOf(view, coloured.quantity), coloured);
  const key = coloured ? quantityKey(coloured.quantity) : '';
  const positive = range && !signed && view.logarithmic[key] ? positiveRange(range) : undefined;
  const [{ low, high } = {}, log, opacities] = [positive ?? range, positive !== undefined, view.opacities[key]];
  const palette = useMemo(
    () => (low === undefined || high === undefined ? undefined : paletteOf(map, { low, high }, { log, opacities })),
    [map, low, high, log, opacities],
  );
  return { palette, chainColour: colourMaps[map].contrast };
}

/** The picture that the view asks for. It is the same object until something in it changes. */
export function usePicture(subject: Subject, lenses: Lenses | undefined, dark: boolean): Picture | undefined {
  const { scene, view, display, frame } = subject;
  const { palette, chainColour } = useColours(view, frame);
  const plane = useSteady(display.plane);
  const derived = useDerived({ ...subject, display: { ...display, plane } }, palette);
  const settings = useSteady({
    mode: display.mode,
    filled: !(view.showContours && view.contoursAlone),
    opacity: view.opacity,
    beadScale: view.beadScale,
    molecule: scene.unbounded ? view.molecule : ('all' as const),
    showChains: view.showChains,
    showShapes: view.showShapes,
    showMarkers: view.showMarkers,
    showLevels: view.showLevels,
    showBox: view.showBox && !scene.unbounded,
    probe: view.showProbe && display.field ? view.probe : undefined,
    chainColour,
    dark,
  });
  return useMemo(
    () => lenses && { ...settings, ...derived, ...lenses, frame, palette, plane },
    [settings, derived, lenses, frame, palette, plane],
  );
}
