import { useMemo } from 'react';
import type { RunRecord, Scene } from '../../engine/study/run-record.ts';
import { roundStep } from '../../engine/display/ticks.ts';
import { extentOf, isUniform } from './colour-range.ts';
import { velocityArrows } from './derived/arrows.ts';
import { sightStress, stressPerFringe } from './derived/birefringence.ts';
import { clippedScalars } from './derived/clip.ts';
import { contourLevels, contoursOf } from './derived/contours.ts';
import { flowArrows, strongestGradient } from './derived/imposed-flow.ts';
import { isosurfaceOf } from './derived/isosurface.ts';
import { streamlinesOf, streamlineSpacing } from './derived/streamlines.ts';
import { flowPlane, type Display } from './display.ts';
import type { Frame } from './frame-source.ts';
import { opticsOf } from './optics.ts';
import type { Derived } from './picture.ts';
import { sectionOf } from './plane.ts';
import type { Extent, Scalars } from './scalars.ts';
import { sceneBox } from './scene-space.ts';
import { quantityKey, rangeChoiceOf, type ViewState } from './view-state.ts';

export interface Subject {
  scene: Scene;
  frames: RunRecord['frames'];
  view: ViewState;
  display: Display;
  frame: Frame | undefined;
  /** The speed of a whole arrow, where that is not the frame's fastest. */
  arrowSpeed?: number;
}

/** A third of the way from the value nearest zero to the strongest one. */
function automaticLevel(range: Extent, extent: Extent = range): number {
  const low = Math.max(range.low, Math.min(range.high, 0));
  const high = -extent.low > 1.01 * extent.high ? range.low : range.high;
  const step = roundStep((range.high - range.low) / 100);
  return Number((step * Math.round((low + (high - low) / 3) / step)).toPrecision(12));
}

function useSlice({ view, display: { mode, plane }, frame }: Subject, range: Extent | undefined) {
  const field = mode === 'slice' ? frame?.field : undefined;
  const scalars = field?.scalars;
  const section = useMemo(() => scalars && sectionOf(scalars, plane), [scalars, plane]);
  const interval =
    field && range && view.showContours
      ? (view.intervals[quantityKey(field.quantity)] ?? roundStep((range.high - range.low) / 20))
      : undefined;
  const contours = useMemo(() => {
    if (!section || interval === undefined) return undefined;
    const extent = scalars?.extent;
    const levels = extent && !isUniform(extent) ? contourLevels(extent, interval) : [];
    return { interval, lines: levels && contoursOf(section, levels) };
  }, [section, scalars, interval]);
  return { section, contours };
}

function useClipped({ scene: { size }, view: { clip }, display: { mode }, frame }: Subject) {
  const scalars = mode === 'volume' || mode === 'surface' ? frame?.field?.scalars : undefined;
  return useMemo(() => (scalars && clip ? clippedScalars(scalars, clip, size) : scalars), [scalars, clip, size]);
}

function useSurface({ view, display, frame }: Subject, scalars: Scalars | undefined, range: Extent | undefined) {
  const field = display.mode === 'surface' ? frame?.field : undefined;
  const extent = field && rangeChoiceOf(view, field.quantity).from !== 'typed' ? extentOf(field) : undefined;
  const level = field && range && (view.levels[quantityKey(field.quantity)] ?? automaticLevel(range, extent));
  return useMemo(() => (scalars && level !== undefined ? isosurfaceOf(scalars, level) : undefined), [scalars, level]);
}

function useFlowLines({ scene: { size }, view, display, frame, arrowSpeed }: Subject) {
  const { streamlineDensity: density, showStreamlines, showArrows } = view;
  const velocity = display.velocity && frame?.velocity;
  const plane = flowPlane(display);
  const streamlines = useMemo(
    () =>
      velocity && showStreamlines
        ? streamlinesOf(velocity, size, streamlineSpacing(velocity, size, plane, density), plane)
        : undefined,
    [velocity, showStreamlines, size, plane, density],
  );
  const arrows = useMemo(
    () => (velocity && showArrows ? velocityArrows(velocity, size, density, plane, arrowSpeed) : undefined),
    [velocity, showArrows, size, plane, density, arrowSpeed],
  );
  return { streamlines, arrows };
}

function useFringes({ scene, view: { optics }, display, frame }: Subject): Derived['fringes'] {
  const [field, data, sight] = [display.stress, display.stress && frame?.stress, display.plane.axis];
  const stress = useMemo(() => data && sightStress(data, sight), [data, sight]);
  return useMemo(() => {
    if (!stress || !field) return undefined;
    const [light, { coefficient }] = [opticsOf(optics, scene, sight), optics];
    const perFringe = coefficient === null ? undefined : stressPerFringe({ ...light, coefficient });
    return { ...light, stress, unit: field.unit, perFringe };
  }, [stress, field, optics, scene, sight]);
}

function useFlowArrows({ scene, frames, view, frame }: Subject) {
  const gradient = view.showFlow ? frame?.velocityGradient : undefined;
  // As text, so that a new record with the same flow draws nothing anew.
  const strongest = useMemo(() => strongestGradient(frames).join(), [frames]);
  return useMemo(
    () => gradient && flowArrows(gradient, strongest.split(',').map(Number), sceneBox(scene)),
    [gradient, strongest, scene],
  );
}

/** The same object until something in it changes. `range` is that of the colours. */
export function useDerived(subject: Subject, range: Extent | undefined): Derived {
  const { section, contours } = useSlice(subject, range);
  const clipped = useClipped(subject);
  const surface = useSurface(subject, clipped, range);
  const { streamlines, arrows } = useFlowLines(subject);
  const fringes = useFringes(subject);
  const imposed = useFlowArrows(subject);
  return useMemo(
    () => ({ section, contours, clipped, surface, streamlines, arrows, fringes, flowArrows: imposed }),
    [section, contours, clipped, surface, streamlines, arrows, fringes, imposed],
  );
}
