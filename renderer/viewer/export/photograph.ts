/** Images of a view, drawn off screen: they need no viewer to be showing, and disturb none that is. */
import { formatQuantity } from '../../../engine/display/numbers.ts';
import { blankCanvas, svgImage } from '../../export/images.ts';
import type { Size } from '../../plots/use-size.ts';
import { type Lenses, lensesOf } from '../camera/lenses.ts';
import { inksOf } from '../colours/inks.ts';
import type { Note } from '../layers/contract.ts';
import { annotationsOf } from '../overlay/annotations.ts';
import { FONT, short } from '../overlay/svg.ts';
import { FlatPainter } from '../painters/flat/flat-painter.ts';
import { Painter } from '../painters/gl/painter.ts';
import { inPrint } from '../painters/quality.ts';
import { type Drawn, notesOf, type Picture, scalesOf } from '../picture.ts';
import { frameOf } from '../view/frames.ts';
import { stagingOf } from '../view/staging.ts';
import type { View } from '../view/view.ts';
import { drawingOf, keysOf, retain } from '../worker/client.ts';
import type { Sources } from '../worker/order.ts';
import { ordersFor } from '../worker/orders.ts';
import { asOnScreen, fittedTo, marginalia, type PageLayout } from './page-layout.ts';

/** All that an image depends on. */
export interface Shot {
  sources: Sources;
  view: View;
  /** In CSS pixels: of the viewport that it is seen in, or of the whole image if it is `fitted`. */
  size: Size;
  /** It has only those notes that no caption can stand in for. */
  fitted?: boolean;
  dark: boolean;
  /** The first of its notes. */
  title?: string;
}

export interface Photograph {
  picture: Picture;
  layout: PageLayout;
  /** The scene, with no writing. */
  drawing: HTMLCanvasElement;
  /** SVG elements, in CSS pixels from the corner of the whole image. */
  writing: string;
  /** All of them, whether they are written on it or not. */
  notes: Note[];
  resolution: number;
}

/** A steady state is at no time. */
export function timeNote({ sources: { run }, view }: Pick<Shot, 'sources' | 'view'>): Note[] {
  const { frames, timeUnit } = run.timeline;
  const { time } = frames[frameOf(view.frame, frames.length) ?? 0];
  return frames.some((frame) => frame.time > 0) ? [{ text: `t = ${formatQuantity(time, timeUnit)}` }] : [];
}

/** Takes any number of images, and keeps the frames and the drawings that they share. Close it afterwards. */
export class Photographer {
  private readonly release: () => void;
  private painter?: Painter | FlatPainter;
  private kept = new Map<string, Drawn>();

  constructor(sources: Sources) {
    this.release = retain(keysOf(sources));
  }

  /** `resolutionFor` gives the pixels for each CSS pixel. With a `layout`, it is laid out as an earlier one was. */
  async take(shot: Shot, resolutionFor: (size: Size) => number, given?: PageLayout): Promise<Photograph> {
    const { sources, view, size, fitted, dark, title } = shot;
    const [{ scene, timeline }, used] = [sources.run, new Map<string, Drawn>()];
    const [staging, index] = [stagingOf(view, scene), frameOf(view.frame, timeline.frames.length)];
    if (index === undefined) throw new Error('This run has no frames, so there is no picture of it.');
    const draw = (lenses: Lenses, resolution: number) =>
      Promise.all(
        ordersFor(view, sources, staging, lenses, dark, inPrint(resolution)).map(async ({ key, order }) => {
          const drawn = used.get(key) ?? this.kept.get(key) ?? { layer: order.layer, drawing: await drawingOf(order) };
          used.set(key, drawn);
          return drawn;
        }),
      );
    const notesFor = (layers: Drawn[], { flat }: Lenses) => [
      ...timeNote(shot),
      ...notesOf({ layers, flat }, timeline.frames[index].label),
    ];
    const written = (notes: Note[]) => [
      ...(title ? [{ text: title }] : []),
      ...notes.filter(({ kind }) => !fitted || kind),
    ];

    let layout = given;
    if (!layout) {
      // The bars and the notes decide how much room the scene has, so a rough drawing comes first.
      const lenses = lensesOf(view, staging, size);
      const rough = await draw(lenses, 0.25);
      layout = (fitted ? fittedTo : asOnScreen)(view, staging, size, scalesOf(rough), written(notesFor(rough, lenses)));
    }
    const resolution = resolutionFor(layout.size);
    const layers = await draw(layout.lenses, resolution);
    this.kept = used;
    const { showBox, showAxes, showScaleBar } = view;
    const picture = { ...layout.lenses, space: staging.space, layers, index, dark, showBox, showAxes, showScaleBar };
    // A photograph reports for itself, and the painter's own canvas stays blank.
    this.painter ??= new (staging.plane ? FlatPainter : Painter)(document.createElement('canvas'), {
      onDrawn() {},
      onError() {},
    });
    const notes = notesFor(layers, layout.lenses);
    const over = `<g transform="translate(${layout.corner.map(short).join(' ')})">${annotationsOf(picture)}</g>`;
    const writing = `<g font-size="${FONT}">${over}${marginalia(layout, scalesOf(layers), written(notes), dark)}</g>`;
    return { picture, layout, writing, notes, resolution, drawing: await this.painter.photograph(picture, resolution) };
  }

  close(): void {
    this.painter?.close();
    this.release();
  }
}

export async function photograph(shot: Shot, resolutionFor: (size: Size) => number): Promise<Photograph> {
  const photographer = new Photographer(shot.sources);
  try {
    return await photographer.take(shot, resolutionFor);
  } finally {
    photographer.close();
  }
}

export const FAMILY = 'font-family="Helvetica, Arial, sans-serif"';

/** As SVG elements, in which the writing is text. */
export function elementsOf({ drawing, writing, layout: { corner, lenses } }: Photograph): string {
  const [[x, y], { width, height }] = [corner.map(short), lenses.lens.size];
  return `<image x="${x}" y="${y}" width="${width}" height="${height}" preserveAspectRatio="none" href="${drawing.toDataURL()}"/>${writing}`;
}

/** The sides are even, as video needs. */
export async function canvasOf({
  picture,
  drawing,
  writing,
  layout,
  resolution,
}: Photograph): Promise<HTMLCanvasElement> {
  const [width, height] = [layout.size.width, layout.size.height].map(
    (side) => 2 * Math.round((side * resolution) / 2),
  );
  const pen = blankCanvas(width, height);
  pen.fillStyle = inksOf(picture.dark).background;
  pen.fillRect(0, 0, width, height);
  pen.drawImage(drawing, Math.round(layout.corner[0] * resolution), Math.round(layout.corner[1] * resolution));
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" ${FAMILY}><g transform="scale(${resolution})">${writing}</g></svg>`;
  pen.drawImage(await svgImage(svg), 0, 0);
  return pen.canvas;
}
