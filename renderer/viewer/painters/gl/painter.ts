import { blankCanvas } from '../../../export/images.ts';
import { LatestOnly } from '../../../plots/latest-only.ts';
import type { PainterEvents, Picture } from '../../picture.ts';
import { DraftQuality } from './draft-quality.ts';
import type { Detail } from './prop.ts';
import { SceneGraph } from './scene-graph.ts';
import { GraphicsError, Stage } from './stage.ts';

/** A picture that has not changed for this many milliseconds is still. */
const stillAfter = 200;
const mostPixels = { software: 1e6, hardware: 6e6 };

/** Draws the pictures of one view on one canvas, on demand. */
export class Painter {
  private readonly stage = Stage.get();
  private readonly draft = new DraftQuality(this.stage.software);
  private readonly queue = new LatestOnly();
  private readonly closed = new AbortController();
  private readonly graph: SceneGraph;
  private readonly canvas: HTMLCanvasElement;
  private readonly events: PainterEvents;
  private wanted: Picture | undefined;
  private busyUntil = 0;
  private refinement: number | undefined;

  constructor(canvas: HTMLCanvasElement, events: PainterEvents) {
    this.canvas = canvas;
    this.events = events;
    this.graph = new SceneGraph(this.stage.software);
    this.stage.add(this.graph.renderers);
    this.stage.lost.signal.addEventListener('abort', () => events.onError(new GraphicsError('lost')), {
      signal: this.closed.signal,
    });
  }

  /** Pictures that follow each other closely are drawn as drafts. One that is overtaken is not drawn. */
  show(picture: Picture): void {
    const before = this.wanted;
    const moving = before !== undefined && performance.now() < this.busyUntil;
    // The first step of a drag must not wait for a full drawing.
    const turning = before !== undefined && before.lens !== picture.lens;
    this.wanted = picture;
    this.busyUntil = performance.now() + stillAfter;
    this.submit(picture, moving || turning);
  }

  /** A drawing of its own, with `resolution` pixels for each CSS pixel. */
  photograph(picture: Picture, resolution: number): Promise<HTMLCanvasElement> {
    return this.stage.inTurn(async () => {
      const image = await this.draw(picture, { resolution, samples: this.stage.software ? 96 : 768, isDraft: false });
      const pen = blankCanvas(image.width, image.height);
      pen.drawImage(image, 0, 0);
      return pen.canvas;
    });
  }

  close(): void {
    this.closed.abort();
    this.queue.clear();
    window.clearTimeout(this.refinement);
    // Not while another painter's drawing is on the stage.
    void this.stage.inTurn(() => Promise.resolve(this.stage.remove(this.graph.renderers)));
  }

  private submit(picture: Picture, asDraft: boolean): void {
    window.clearTimeout(this.refinement);
    this.queue.submit(async () => {
      try {
        await this.stage.inTurn(() => this.paint(picture, asDraft));
      } catch (error) {
        if (!this.closed.signal.aborted) this.events.onError(error);
      }
    });
  }

  private detailOf({ lens: { size } }: Picture, share: number): Detail {
    const { software } = this.stage;
    const limit = Math.sqrt(mostPixels[software ? 'software' : 'hardware'] / (size.width * size.height));
    return {
      resolution: share * Math.min(window.devicePixelRatio, limit),
      samples: (software ? 48 : 384) * Math.max(0.5, share),
      isDraft: share < 1,
    };
  }

  private draw(picture: Picture, detail: Detail): Promise<HTMLCanvasElement> {
    const { size } = picture.lens;
    const [width, height] = [size.width, size.height].map((side) => Math.ceil(side * detail.resolution));
    this.graph.update(picture, detail);
    return this.stage.draw(this.graph.renderers, { width, height });
  }

  private async paint(picture: Picture, asDraft: boolean): Promise<void> {
    if (this.closed.signal.aborted) return;
    const share = asDraft ? this.draft.resolution : 1;
    const drawing = this.draw(picture, this.detailOf(picture, share));
    const start = performance.now();
    const image = await drawing;
    if (this.closed.signal.aborted) return;
    if (asDraft) this.draft.record(performance.now() - start);
    this.copy(image, picture);

    this.busyUntil = performance.now() + stillAfter;
    if (share < 1 && this.wanted === picture) {
      this.refinement = window.setTimeout(() => this.submit(picture, false), stillAfter);
    }
    this.events.onDrawn(picture, share === 1);
  }

  private copy(image: HTMLCanvasElement, { lens: { size } }: Picture): void {
    const { canvas } = this;
    Object.assign(canvas, { width: image.width, height: image.height });
    Object.assign(canvas.style, { width: `${size.width}px`, height: `${size.height}px` });
    const context = canvas.getContext('2d');
    if (!context) throw new Error('The window could not provide a canvas.');
    context.drawImage(image, 0, 0);
  }
}
