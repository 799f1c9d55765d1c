import type { FieldData, RunRecord, Scene } from '../../engine/study/run-record.ts';
import { BoundedCache } from './bounded-cache.ts';
import { chainGeometry, type ChainGeometry } from './chain-geometry.ts';
import { union } from './colour-range.ts';
import { scalarsOf, type Extent, type Scalars } from './scalars.ts';
import { quantityKey, type Quantity } from './view-state.ts';

export interface FrameLoaders {
  loadField: (frame: number, name: string) => Promise<FieldData>;
  loadBeads: (frame: number) => Promise<Float32Array>;
}

export interface FrameRequest extends FrameLoaders {
  frames: RunRecord['frames'];
  index: number;
  /** Absent when no field is shown. */
  quantity?: Quantity;
}

export interface Frame {
  index: number;
  time: number;
  field?: {
    quantity: Quantity;
    scalars: Scalars;
    /** Over every frame read so far. It only ever widens. */
    runExtent?: Extent;
  };
  chains?: ChainGeometry;
}

const mebibyte = 2 ** 20;

/** Reads the frames of one run, ready to draw. */
export class FrameSource {
  private readonly scene: Scene;
  private readonly fields = new BoundedCache<Scalars>(192 * mebibyte, ({ values }) => values.byteLength);
  private readonly chains = new BoundedCache<ChainGeometry>(
    32 * mebibyte,
    ({ beads, bondVectors }) => beads.byteLength + 2 * bondVectors.byteLength,
  );
  private readonly extents = new Map<string, Extent | undefined>();

  constructor(scene: Scene) {
    this.scene = scene;
  }

  async read(request: FrameRequest): Promise<Frame> {
    const { index, frames, quantity } = request;
    const [field, chains] = await Promise.all([
      quantity && this.readField(request, quantity),
      this.readChains(request),
    ]);
    return { index, time: frames[index].time, field, chains };
  }

  private async readField(request: FrameRequest, quantity: Quantity): Promise<Frame['field']> {
    const key = quantityKey(quantity);
    // A flow that starts from rest is strongest late, so the newest frame sets the colour range from the outset.
    // If that frame is damaged, the error is shown when the user goes to it.
    const newest = request.frames.length - 1;
    const survey = this.extents.has(key) ? [] : [this.readScalars(request, quantity, newest)];
    const [scalars] = await Promise.all([
      this.readScalars(request, quantity, request.index),
      Promise.allSettled(survey),
    ]);
    return { quantity, scalars, runExtent: this.extents.get(key) };
  }

  private readScalars({ frames, loadField }: FrameRequest, quantity: Quantity, index: number): Promise<Scalars> {
    const key = quantityKey(quantity);
    return this.fields.get(`${index}:${frames[index].time}:${key}`, async () => {
      const scalars = scalarsOf(await loadField(index, quantity.field.name), quantity);
      this.extents.set(key, union(this.extents.get(key), scalars.extent));
      return scalars;
    });
  }

  private readChains({ frames, index, loadBeads }: FrameRequest): Promise<ChainGeometry> | undefined {
    const { chains } = this.scene;
    if (!chains || chains.count === 0) return undefined;
    return this.chains.get(`${index}:${frames[index].time}`, async () =>
      chainGeometry(await loadBeads(index), this.scene, chains),
    );
  }
}
