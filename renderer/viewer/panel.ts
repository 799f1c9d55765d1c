/** A view as one panel of a figure. Lengths are points. */
import type { RunRecord } from '../../engine/study/run-record.ts';
import { svgText } from '../../engine/display/markup.ts';
import { frameLoaders } from '../runs/frame-loaders.ts';
import { FrameSource } from './frame-source.ts';
import { photograph } from './photograph.tsx';
import { frameOf, parseView } from './view-state.ts';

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

export async function viewPanel({
  id,
  record,
  view: saved,
  width,
  height,
  fontSize,
  dpi,
}: PanelRequest): Promise<ViewPanel> {
  const [{ scene }, view] = [record, parseView(saved)];
  const index = frameOf(view, record.frames.length);
  if (!scene || index === undefined) throw new Error('This run has nothing to show in space.');
  const size = { width: Math.round((12 * width) / fontSize) - 100, height: Math.round((12 * height) / fontSize) };
  const shot = { record, scene, view, size, dark: false, source: new FrameSource(scene), loaders: frameLoaders(id) };
  const image = await photograph(shot, index, Math.round((dpi * width) / 72));
  const caption = `Frame ${index + 1}.`;
  return {
    svg: `<title>${svgText(caption)}</title><image width="${width}" height="${height}" href="${image.toDataURL()}"/>`,
    caption,
  };
}
