/** What a picture alone does not say about itself. */
import { formatNumber, formatQuantity, typedForm } from '../../engine/display/numbers.ts';
import { axesWithin } from '../../engine/physics/geometry/plane.ts';
import type { Scene } from '../../engine/study/run-record.ts';
import { isUniform } from './colour-range.ts';
import { mostContours } from './derived/contours.ts';
import { gradientInWords } from './derived/imposed-flow.ts';
import { velocityField } from './display.ts';
import type { Picture } from './picture.ts';
import { axisNames } from './scene-space.ts';

export interface Note {
  text: string;
  warning?: boolean;
}

const notFiniteAt = (count: number, what: string): Note[] =>
  count > 0 ? [{ text: `Not finite, and not drawn, at ${count} ${what}${count === 1 ? '' : 's'}`, warning: true }] : [];

const MOST_NAMED = 6;

/** Counted from 1, as under the view. */
export function framesInWords(indices: number[]): string {
  const more = indices.length - MOST_NAMED;
  const named = [...indices.slice(0, MOST_NAMED).map((index) => `${index + 1}`), ...(more > 0 ? [`${more} more`] : [])];
  return `${indices.length === 1 ? 'frame' : 'frames'} ${new Intl.ListFormat('en-GB').format(named)}`;
}

function* rangeNotes({ frame, palette }: Picture): Iterable<Note> {
  const coloured = frame?.field ?? frame?.tension;
  if (!coloured?.survey || !palette) return;
  const [{ unread }, { extent }] = [coloured.survey, coloured.scalars];
  if (unread.length > 0)
    yield { text: `The colour range leaves out ${framesInWords(unread)}, which could not be read`, warning: true };
  // A logarithmic bar never reaches down to zero.
  if (!extent || (extent.high <= palette.high && (extent.low >= palette.low || palette.log))) return;
  const [low, high] = [extent.low, extent.high].map((value) => formatQuantity(value, coloured.quantity.field.unit, 3));
  yield { text: `Beyond the colour range: this frame runs from ${low} to ${high}`, warning: true };
}

function* fieldNotes({ frame, contours, surface }: Picture): Iterable<Note> {
  if (frame?.tension?.scalars.notFinite)
    yield { text: 'Grey springs have a tension that is not finite', warning: true };
  if (!frame?.field) return;
  const { extent, notFinite } = frame.field.scalars;
  const amount = (value: number) => formatQuantity(value, frame.field?.quantity.field.unit ?? '');
  if (extent && isUniform(extent)) yield { text: `Uniform: ${amount(extent.high)}` };
  else if (extent && surface?.triangles.length === 0)
    yield { text: `No surface at this level. This frame runs from ${amount(extent.low)} to ${amount(extent.high)}.` };
  else if (surface) yield { text: `Surface at ${amount(surface.level)}` };
  yield* notFiniteAt(notFinite, 'point');
  if (contours?.lines) yield { text: `Contours every ${amount(contours.interval)}` };
  else if (contours)
    yield { text: `That would be more than ${mostContours} contours. Type a larger interval.`, warning: true };
}

function* fringeNotes({ fringes }: Picture): Iterable<Note> {
  if (!fringes) return;
  const { stress, perFringe, unit, wavelength, depth } = fringes;
  yield* notFiniteAt(stress.notFinite, 'point');
  if (perFringe !== undefined) {
    const order = formatNumber(stress.largest / perFringe, 3);
    yield { text: `One fringe for each ${formatQuantity(perFringe, unit)}, up to order ${order}` };
    return;
  }
  const forTen = Number(((10 * wavelength) / (stress.largest * depth)).toPrecision(1));
  const hint = stress.largest > 0 ? ` About ${typedForm(forTen)} would give ten fringes.` : '';
  yield { text: `Type the fluid's stress-optical coefficient, C.${hint}`, warning: true };
}

function* flowNotes(
  { frame, streamlines, arrows, mode, flowArrows }: Picture,
  scene: Scene,
  timeUnit: string,
): Iterable<Note> {
  const projected = mode === 'slice' && !scene.planar;
  if (streamlines?.length === 0) yield { text: `No streamlines: nothing flows${projected ? ' within the slice' : ''}` };
  else if (streamlines && projected) yield { text: 'Streamlines of the velocity within the slice' };
  if (arrows) {
    const speed = formatQuantity(arrows.fastest, velocityField(scene)?.unit ?? '', 3);
    yield { text: arrows.all.length > 0 ? `Longest arrow: ${speed}` : `Arrows too short to draw: ${speed} at most` };
  }
  if (!flowArrows || !frame?.velocityGradient) return;
  const entries = gradientInWords(frame.velocityGradient, timeUnit);
  yield* (entries.length > 0 ? entries : ['No flow']).map((text) => ({ text }));
}

function* scaleNotes({ flat, plane }: Picture): Iterable<Note> {
  if (!flat || Math.abs(flat.stretch - 1) < 0.005) return;
  const axis = axisNames[axesWithin(plane.axis)[Number(flat.stretch > 1)]];
  yield { text: `Stretched ×${formatNumber(Math.max(flat.stretch, 1 / flat.stretch), 3)} along ${axis}` };
}

export function notesOn(picture: Picture, scene: Scene, timeUnit: string): Note[] {
  const { frame } = picture;
  const averaged = scene.fieldsAveraged && frame && frame.index > 0 && (frame.field ?? frame.velocity ?? frame.stress);
  return [
    ...(frame?.label ? [{ text: frame.label, warning: true }] : []),
    ...(averaged ? [{ text: 'Field averaged since the frame before' }] : []),
    ...rangeNotes(picture),
    ...fieldNotes(picture),
    ...fringeNotes(picture),
    ...flowNotes(picture, scene, timeUnit),
    ...scaleNotes(picture),
  ];
}
