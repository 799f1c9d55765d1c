import type { FieldData, FieldDescription, RunRecord, Scene } from '../../engine/study/run-record.ts';
import { BoundedCache } from './bounded-cache.ts';
import { chainGeometry, type ChainGeometry } from './chain-geometry.ts';
import { union } from './colour-range.ts';
import { displayOf } from './display.ts';
import { checked, scalarsOf, type Extent, type Scalars } from './scalars.ts';
import { quantityKey, rangeChoiceOf, type Quantity, type ViewState } from './view-state.ts';

export interface FrameLoaders {
  loadField: (frame: number, name: string) => Promise<FieldData>;
  loadBeads: (frame: number) => Promise<Float32Array>;
  loadTensions: (frame: number) => Promise<Float32Array>;
}

/** Whatever is absent is not read. */
interface Wanted {
  /** The frames that are read once, for the range of the colours. */
  survey?: 'later' | 'all';
  quantity?: Quantity;
  tension?: Quantity;
  velocity?: FieldDescription;
  stress?: FieldDescription;
}

export interface FrameRequest extends Wanted, FrameLoaders {
  frames: RunRecord['frames'];
  index: number;
}

/** What a view needs of each frame. */
export function wantedBy(view: ViewState, scene: Scene): Wanted {
  const { coloured, field: quantity, tension, velocity, stress } = displayOf(view, scene);
  const from = coloured && rangeChoiceOf(view, coloured).from;
  return { survey: from === 'later' || from === 'all' ? from : undefined, quantity, tension, velocity, stress };
}

interface Survey {
  extent?: Extent;
  /** The frames that it leaves out, since they could not be read. */
  unread: number[];
}

export interface Coloured {
  quantity: Quantity;
  scalars: Scalars;
  survey?: Survey;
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

/** Reads the frames of one run, ready to draw. An answer depends on its request alone, and not on those before it. */
export class FrameSource {
  private readonly scene: Scene;
  private readonly fields = new BoundedCache<FieldData>(64 * mebibyte, bytesOf);
  private readonly scalars = new BoundedCache<Scalars>(128 * mebibyte, bytesOf);
  private readonly chains = new BoundedCache<ChainGeometry>(
    32 * mebibyte,
    ({ beads, bondVectors }) => beads.byteLength + 2 * bondVectors.byteLength,
  );
  /** Of all the scalars ever read, so that a survey need not fit in their cache. */
  private readonly extents = new Map<string, Extent | undefined>();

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
    { frames, index, survey }: FrameRequest,
    quantity: Quantity,
    load: (index: number) => Promise<FieldData>,
  ): Promise<Coloured> {
    const keyOf = (at: number) => `${at}:${frames[at].time}:${quantityKey(quantity)}`;
    const read = (at: number) =>
      this.scalars.get(keyOf(at), async () => {
        const scalars = scalarsOf(await load(at), quantity);
        this.extents.set(keyOf(at), scalars.extent);
        return scalars;
      });
    const scalars = await read(index);
    if (!survey) return { quantity, scalars };

    const found: Survey = { unread: [] };
    for (let at = survey === 'later' && frames.length > 1 ? 1 : 0; at < frames.length; at++) {
      if (!this.extents.has(keyOf(at))) await read(at).catch(() => found.unread.push(at));
      found.extent = union(found.extent, this.extents.get(keyOf(at)));
    }
    return { quantity, scalars, survey: found };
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
