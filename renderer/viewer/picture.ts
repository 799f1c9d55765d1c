/** Everything that decides what is on the canvas, and what is written over it. */
import { formatNumber } from '../../engine/display/numbers.ts';
import { axesWithin } from '../../engine/physics/geometry/plane.ts';
import type { Vector } from '../../engine/study/run-record.ts';
import type { Lenses } from './camera/lenses.ts';
import { inkOver, inksOf, rgbOf } from './colours/inks.ts';
import type { ColourScale, Drawing, Note } from './layers/contract.ts';
import type { Layer } from './layers/types.ts';
import type { LinesPart } from './painters/part.ts';
import { axisNames } from './space/box.ts';
import type { Space } from './space/space.ts';
import type { View } from './view/view.ts';

export interface Drawn {
  layer: Layer;
  drawing: Drawing;
}

export interface Picture extends Lenses, Pick<View, 'showBox' | 'showAxes' | 'showScaleBar'> {
  space: Space;
  layers: Drawn[];
  /** Of the frame. */
  index: number;
  dark: boolean;
}

export interface PainterEvents {
  /** `final` is false for a draft, which a sharper drawing follows once the picture is still. */
  onDrawn: (picture: Picture, final: boolean) => void;
  onError: (error: unknown) => void;
}

/** That of the foremost slice. */
export const lightnessOf = (layers: Drawn[]): number | undefined =>
  layers.findLast(({ drawing }) => drawing.lightness !== undefined)?.drawing.lightness;

/** For lines with no colour of their own. */
export function contrastFor({ onCut }: LinesPart, { layers, dark }: Picture): Vector {
  const lightness = onCut ? lightnessOf(layers) : undefined;
  if (layers.some(({ layer }) => layer.type === 'fringes')) return rgbOf(inksOf(dark).marker);
  return lightness === undefined ? rgbOf(inksOf(dark).line) : inkOver(lightness);
}

/** Layers with the same colours share a bar. */
export function scalesOf(layers: Drawn[]): ColourScale[] {
  const bars = new Map<string, ColourScale>();
  for (const scale of layers.flatMap(({ drawing }) => drawing.scale ?? [])) {
    const { low, high, log, table } = scale.palette;
    const key = [scale.label, low, high, log, table.subarray(0, 3), table.subarray(-4, -1)].join();
    bars.set(key, { ...scale, marks: [...(bars.get(key)?.marks ?? []), ...scale.marks] });
  }
  return [...bars.values()];
}

/** Each once: warnings, then what was done to the fields, then the rest. `label` is the frame's own. */
export function notesOf({ layers, flat }: Pick<Picture, 'layers' | 'flat'>, label?: string): Note[] {
  const notes: Note[] = [
    ...(label ? [{ text: label, kind: 'warning' } as const] : []),
    ...layers.flatMap(({ drawing }) => drawing.notes ?? []),
  ];
  if (flat && Math.abs(flat.stretch - 1) >= 0.005) {
    const axis = axisNames[axesWithin(flat.plane.axis)[Number(flat.stretch > 1)]];
    notes.push({
      text: `Stretched ×${formatNumber(Math.max(flat.stretch, 1 / flat.stretch), 3)} along ${axis}`,
      kind: 'step',
    });
  }
  const rank = ({ kind }: Note) => ['warning', 'step', undefined].indexOf(kind);
  return [...new Map(notes.map((note) => [note.text, note])).values()].sort((a, b) => rank(a) - rank(b));
}
