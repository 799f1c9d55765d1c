import type { FieldData, FieldDescription, RunRecord, Scene } from '../../engine/study/run-record.ts';
import { BoundedCache } from './bounded-cache.ts';
import { chainGeometry, type ChainGeometry } from './chain-geometry.ts';
import { union } from './colour-range.ts';
import { checked, scalarsOf, type Extent, type Scalars } from './scalars.ts';
import { quantityKey, type Quantity } from './view-state.ts';

export interface FrameLoaders {
  loadField: (frame: number, name: string) => Promise<FieldData>;
  loadBeads: (frame: number) => Promise<Float32Array>;
  loadTensions: (frame: number) => Promise<Float32Array>;
}

/** Whatever is absent is not read. */
export interface FrameRequest extends FrameLoaders {
  frames: RunRecord['frames'];
  index: number;
  /** Whether every frame is read once, for the range of the colours. */
  surveyAll?: boolean;
  quantity?: Quantity;
  tension?: Quantity;
  velocity?: FieldDescription;
  stress?: FieldDescription;
}

export interface Coloured {
  quantity: Quantity;
  scalars: Scalars;
  /** Over every frame read so far. It only ever widens. */
  runExtent?: Extent;
}

export type Frame = RunRecord['frames'][number] & {
  index: number;
  field?: Coloured;
  /** One value a bond, chain by chain. */
  tension?: Coloured;
  velocity?: FieldData;
  stress?: FieldData;
  chains?: ChainGeometry;
};

const mebibyte = 2 ** 20;
const bytesOf = ({ values, finer }: FieldData | Scalars): number => values.byteLength + (finer ? bytesOf(finer) : 0);

/** Reads the frames of one run, ready to draw. */
export class FrameSource {
  private readonly scene: Scene;
  private readonly fields = new BoundedCache<FieldData>(64 * mebibyte, bytesOf);
  private readonly scalars = new BoundedCache<Scalars>(128 * mebibyte, bytesOf);
  private readonly chains = new BoundedCache<ChainGeometry>(
    32 * mebibyte,
    ({ beads, bondVectors }) => beads.byteLength + 2 * bondVectors.byteLength,
  );
  private readonly extents = new Map<string, Extent | undefined>();
  /** How many frames, from the first, are in each of those. */
  private readonly surveyed = new Map<string, number>();

  constructor(scene: Scene) {
    this.scene = scene;
  }

  async read(request: FrameRequest): Promise<Frame> {
    const { index, frames, quantity } = request;
    const [field, tension, velocity, stress, chains] = await Promise.all([
      quantity && this.readColoured(request, quantity, (at) => this.readField(request, quantity.field, at)),
      request.tension && this.readColoured(request, request.tension, (at) => this.readTensions(request, at)),
      request.velocity && this.readField(request, request.velocity, index),
      request.stress && this.readField(request, request.stress, index),
      this.readChains(request),
    ]);
    return { ...frames[index], index, field, tension, velocity, stress, chains };
  }

  private async readColoured(
    { frames, index, surveyAll }: FrameRequest,
    quantity: Quantity,
    load: (index: number) => Promise<FieldData>,
  ): Promise<Coloured> {
    const key = quantityKey(quantity);
    const read = (at: number) =>
      this.scalars.get(`${at}:${frames[at].time}:${key}`, async () => {
        const scalars = scalarsOf(await load(at), quantity);
        this.extents.set(key, union(this.extents.get(key), scalars.extent));
        return scalars;
      });
    for (let at = this.surveyed.get(key) ?? 0; surveyAll && at < frames.length; this.surveyed.set(key, ++at))
      await read(at);
    // A flow that starts from rest is strongest late, so the newest frame sets the colour range from the outset.
    // If that frame is damaged, the error is shown when the user goes to it.
    const survey = this.extents.has(key) ? [] : [read(frames.length - 1)];
    const [scalars] = await Promise.all([read(index), Promise.allSettled(survey)]);
    return { quantity, scalars, runExtent: this.extents.get(key) };
  }

  private readField({ frames, loadField }: FrameRequest, field: FieldDescription, index: number): Promise<FieldData> {
    return this.fields.get(`${index}:${frames[index].time}:${field.name}`, async () =>
      checked(await loadField(index, field.name), field),
    );
  }

  /** As a field on one row of points. */
  private async readTensions({ loadTensions }: FrameRequest, index: number): Promise<FieldData> {
    const { count = 0, bonds = [] } = this.scene.chains ?? {};
    const values = await loadTensions(index);
    return { dimensions: [count * bonds.length, 1, 1], origin: [0, 0, 0], spacing: [1, 1, 1], components: 1, values };
  }

  private readChains({ frames, index, loadBeads }: FrameRequest): Promise<ChainGeometry> | undefined {
    const { chains } = this.scene;
    if (!chains || chains.count === 0) return undefined;
    return this.chains.get(`${index}:${frames[index].time}`, async () =>
      chainGeometry(await loadBeads(index), this.scene, chains),
    );
  }
}
