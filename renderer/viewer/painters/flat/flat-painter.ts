import { blankCanvas } from '../../../export/images.ts';
import { toPixel } from '../../camera/flat-camera.ts';
import type { PainterEvents, Picture } from '../../picture.ts';
import type { ImagePart, Part } from '../part.ts';
import { drawBeads, drawLines, drawRegions, drawWalls, type FlatPicture } from './flat-parts.ts';

/** From the back: the fields, what lies on them, the solids, and what lies on those. */
const depthOf = (part: Part): number =>
  part.kind === 'image' ? 0 : part.kind === 'lines' && part.onCut ? 1 : part.kind === 'section' ? 2 : 3;

/** Draws pictures of a plane on one canvas, at most once for each refresh of the screen. It needs no WebGL. */
export class FlatPainter {
  private readonly canvas: HTMLCanvasElement;
  private readonly events: PainterEvents;
  private readonly images = new WeakMap<ImagePart, HTMLCanvasElement>();
  private request = 0;

  constructor(canvas: HTMLCanvasElement, events: PainterEvents) {
    this.canvas = canvas;
    this.events = events;
  }

  show(picture: Picture): void {
    const { flat } = picture;
    this.close();
    if (!flat) return;
    this.request = requestAnimationFrame(() => {
      try {
        this.paint({ ...picture, flat }, this.canvas, window.devicePixelRatio);
        this.events.onDrawn(picture, true);
      } catch (error) {
        this.events.onError(error);
      }
    });
  }

  /** A drawing of its own, with `resolution` pixels for each CSS pixel. */
  photograph({ flat, ...picture }: Picture, resolution: number): Promise<HTMLCanvasElement> {
    const canvas = document.createElement('canvas');
    if (flat) this.paint({ ...picture, flat }, canvas, resolution);
    return Promise.resolve(canvas);
  }

  close(): void {
    cancelAnimationFrame(this.request);
  }

  private paint(picture: FlatPicture, canvas: HTMLCanvasElement, resolution: number): void {
    const { size, frame } = picture.flat;
    const [width, height] = [size.width, size.height].map((side) => Math.round(side * resolution));
    Object.assign(canvas, { width, height });
    Object.assign(canvas.style, { width: `${size.width}px`, height: `${size.height}px` });
    const pen = canvas.getContext('2d');
    if (!pen) throw new Error('The window could not provide a canvas.');
    pen.scale(width / size.width, height / size.height);
    const parts = picture.layers.flatMap(({ drawing }) => drawing.parts).sort((a, b) => depthOf(a) - depthOf(b));
    for (const part of parts) if (part.kind === 'section') drawWalls(pen, part, picture);
    pen.rect(frame.left, frame.top, frame.width, frame.height);
    pen.clip();
    for (const part of parts) {
      pen.globalAlpha = 'opacity' in part ? part.opacity : 1;
      if (part.kind === 'image') this.drawImage(pen, part, picture);
      else if (part.kind === 'lines') drawLines(pen, part, picture);
      else if (part.kind === 'beads') drawBeads(pen, part, picture);
      else if (part.kind === 'section') drawRegions(pen, part, picture);
    }
  }

  /** Where it belongs, which is not the whole frame if the view has moved since it was made. */
  private drawImage(pen: CanvasRenderingContext2D, part: ImagePart, { flat }: FlatPicture): void {
    const { low, high, width, height } = part.raster;
    let image = this.images.get(part);
    if (!image) {
      const blank = blankCanvas(width, height);
      blank.putImageData(new ImageData(part.rgba, width, height), 0, 0);
      this.images.set(part, (image = blank.canvas));
    }
    const [[left, bottom], [right, top]] = [low, high].map((corner) => toPixel(flat, corner));
    pen.save();
    pen.transform(right - left, 0, 0, top - bottom, left, bottom);
    pen.drawImage(image, 0, 0, 1, 1);
    pen.restore();
  }
}
