/** A view as one panel of a figure. Lengths are points. */
import type { RunRecord } from '../../engine/study/run-record.ts';
import { elementsOf, type Photograph, photograph } from './export/photograph.ts';
import { FONT } from './overlay/svg.ts';
import { readView } from './view/read-view.ts';
import { runOf } from './worker/orders.ts';

export interface PanelRequest {
  /** Of the run. */
  id: string;
  record: RunRecord;
  /** As it is saved, in any version. Undefined gives the run's first picture. */
  view: unknown;
  width: number;
  height: number;
  fontSize: number;
  /** Of the picture under the writing. */
  dpi: number;
  scaleBar: boolean;
}

export interface ViewPanel {
  /** Elements that fill the panel from its origin. They inherit their font family. */
  svg: string;
  /** Sentences on what it shows. */
  caption: string;
}

const sentence = (text: string): string => `${text[0].toUpperCase()}${text.slice(1)}`.replace(/\.?$/, '.');

function captionOf({ picture, notes }: Photograph): string {
  const phrases = picture.layers.flatMap(({ drawing }) => drawing.caption ?? []);
  const time = notes.find(({ text }) => text.startsWith('t = '));
  const shown = `${phrases.join('; ') || 'the box'}${time ? `, at ${time.text}` : ''}`;
  const isPointed = picture.layers.some(({ drawing }) => drawing.scale?.beyond.some((value) => value !== null));
  const rest = notes.filter((note) => note !== time).map(({ text }) => text);
  return [shown, ...rest, ...(isPointed ? ['the pointed end of a colour bar gives the furthest value beyond it'] : [])]
    .map(sentence)
    .join(' ');
}

/** A scale bar takes the place of the axes of a 2D view, and of the labelled box of a 3D one. */
export async function viewPanel({
  id,
  record,
  view: saved,
  width,
  height,
  fontSize,
  dpi,
  scaleBar,
}: PanelRequest): Promise<ViewPanel> {
  const { scene } = record;
  if (!scene) throw new Error('This run has nothing to show in space.');
  const { view: own, notice } = readView(saved, { ...record, scene });
  if (notice) throw new Error(notice);
  const view = { ...own, showScaleBar: scaleBar, ...(scaleBar && { showAxes: false, showBox: false }) };
  const points = fontSize / FONT;
  const size = { width: Math.floor(width / points), height: Math.floor(height / points) };
  const shot = { sources: { run: runOf(id, '', record, scene) }, view, size, fitted: true, dark: false };
  const taken = await photograph(shot, () => (points * dpi) / 72);
  return { svg: `<g transform="scale(${points})">${elementsOf(taken)}</g>`, caption: captionOf(taken) };
}
