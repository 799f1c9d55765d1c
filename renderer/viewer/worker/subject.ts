/** What a layer is given to draw from: one frame of a run, and colours for its quantities. */
import { formatQuantity } from '../../../engine/display/numbers.ts';
import type { Distance } from '../../../engine/physics/geometry/shape.ts';
import type { Vector } from '../../../engine/study/run-record.ts';
import { type Colouring, lookOf, type RangeChoice } from '../colours/colouring.ts';
import { rgbOf } from '../colours/inks.ts';
import { coloursOf, type Palette } from '../colours/maps.ts';
import { isUniform, paletteFor } from '../colours/range.ts';
import {
  type Component,
  type Field,
  type Quantity,
  quantityLabel,
  quantityOf,
  type Scalar,
  scalarOf,
} from '../fields/field.ts';
import type { Moment, RunFields } from '../fields/run-fields.ts';
import { joined, type Spread, spreadOf } from '../fields/spread.ts';
import type { Clip, ColourScale, Note } from '../layers/contract.ts';
import type { Ink } from '../painters/part.ts';
import { distanceToOpening } from '../space/revolved.ts';
import type { Space } from '../space/space.ts';
import { frameOf, framesInWords } from '../view/frames.ts';
import type { Order, Run, Sources } from './order.ts';

export class Missing extends Error {}

/** How the spread of a quantity is found in any frame of any run. `key` tells it from others. */
export interface Survey {
  key: string;
  spreadIn: (subject: Subject) => Promise<Spread>;
}

export interface Shading {
  field: Field;
  quantity: Quantity;
  scalar: Scalar;
  palette: Palette;
  scale: ColourScale;
}

export class Subject {
  readonly order: Order;
  readonly space: Space;
  readonly index: number;
  readonly notes: Note[] = [];
  private readonly fieldsOf: (run: Run) => RunFields;
  private readonly fields: RunFields;
  private readonly moment: Moment;

  constructor(order: Order, fieldsOf: (run: Run) => RunFields) {
    const { run, minus, treatment } = order;
    const indexIn = ({ timeline }: Run) => frameOf(order.frame, timeline.frames.length) ?? 0;
    this.order = order;
    this.fieldsOf = fieldsOf;
    this.fields = fieldsOf(run);
    this.space = this.fields.space(order.revolved);
    this.index = indexIn(run);
    this.moment = {
      timeline: run.timeline,
      index: this.index,
      treatment,
      revolved: this.space.revolved,
      minus: minus && { ...minus, fields: fieldsOf(minus), index: indexIn(minus) },
    };
  }

  note(text: string, kind?: Note['kind']): void {
    if (!this.notes.some((note) => note.text === text)) this.notes.push({ text, kind });
  }

  noteGaps(count: number): void {
    const why = this.order.minus ? 'Not finite, or not in both fluids,' : 'Not finite,';
    if (count > 0) this.note(`${why} and not drawn, at ${count} ${count === 1 ? 'point' : 'points'}`, 'warning');
  }

  /** The same, as another order would see it. Its notes are its own. */
  with(change: Partial<Order>): Subject {
    return new Subject({ ...this.order, ...change }, this.fieldsOf);
  }

  /** Throws Missing. */
  async field(name: string | null | undefined): Promise<Field> {
    const field = await this.fields.field(name ?? '', this.moment);
    if (!field) throw new Missing(name ? `This run has no field “${name}”` : 'Choose a field for this layer');
    for (const step of field.steps) this.note(step, 'step');
    return field;
  }

  beads(): Promise<Float32Array> {
    return this.fields.beads(this.index);
  }

  tensions(): Promise<Float32Array> {
    return this.fields.tensions(this.index);
  }

  surveyOf(name: string, component: Component): Survey {
    const spreadIn = async (other: Subject) => spreadOf(await other.field(name), component, other.order.run.scene);
    return { key: `${name}:${component}`, spreadIn };
  }

  /** In this frame, and over all that a range covers: the frames that it names, of this run and its peers. */
  async spreads({ key, spreadIn }: Survey, { from }: RangeChoice): Promise<{ own: Spread; covered: Spread }> {
    const find = (other: Subject) => other.fields.spread(key, other.moment, () => spreadIn(other));
    const [own, found, unread] = [await find(this), [] as Spread[], new Set<number>()];
    const { run, minus, peers = [], frame } = this.order;
    for (const sources of from === 'typed' ? [] : [{ run, minus }, ...peers]) {
      const all = [...sources.run.timeline.frames.keys()];
      for (const each of from === 'frame' ? [frame] : from === 'later' && all.length > 1 ? all.slice(1) : all) {
        const other = this.with({ minus: undefined, ...(sources satisfies Sources), frame: each });
        await find(other).then(
          (spread) => found.push(spread),
          (error: unknown) => error instanceof Missing || unread.add(other.index),
        );
      }
    }
    if (unread.size > 0)
      this.note(`The colour range leaves out ${framesInWords([...unread])}, which could not be read`, 'warning');
    return { own, covered: found.length > 0 ? joined(found) : own };
  }

  async scaleFor(colouring: Colouring, quantity: Quantity, survey: Survey): Promise<ColourScale> {
    const [look, { unit }] = [lookOf(colouring, quantity), quantity.field];
    const { own, covered } = await this.spreads(survey, look.range);
    const [palette, { whole, bulk, notFinite }] = [paletteFor(quantity, look, covered), own];
    const amount = (value: number) => formatQuantity(value, unit, 3);
    this.noteGaps(notFinite);
    if (whole && isUniform(whole)) this.note(`Uniform: ${formatQuantity(whole.high, unit)}`);
    const rounding = 1e-6 * (palette.high - palette.low);
    // A logarithmic bar never reaches down to zero.
    const isBelow = (value: number) => value < palette.low - rounding && !palette.log;
    const isAbove = (value: number) => value > palette.high + rounding;
    if (look.range.from !== 'typed' && whole && bulk && (isBelow(bulk.low) || isAbove(bulk.high)))
      this.note(
        `Beyond the colour range: this frame runs from ${amount(whole.low)} to ${amount(whole.high)}`,
        'warning',
      );
    const beyond: ColourScale['beyond'] = [
      whole && isBelow(whole.low) ? whole.low : null,
      whole && isAbove(whole.high) ? whole.high : null,
    ];
    return { label: quantityLabel(quantity), unit, palette, beyond, marks: [] };
  }

  /** For a colouring by a field. Throws Missing. */
  async shading(colouring: Colouring): Promise<Shading> {
    const field = await this.field(colouring.field);
    const quantity = quantityOf(field.description, colouring.component);
    const survey = this.surveyOf(quantity.field.name, quantity.component);
    const scale = await this.scaleFor(colouring, quantity, survey);
    return { field, quantity, scalar: scalarOf(field, quantity.component), palette: scale.palette, scale };
  }

  /** Positive where a layer that fills the box is not cut away. */
  cutters(clip: Clip): Distance[] {
    const { scene, revolved } = this.space;
    const opening: Distance = (_, y, z) => distanceToOpening(scene, y, z);
    const plane: Distance | null =
      clip &&
      ((...point) => (clip.keep === 'low' ? -1 : 1) * (point[clip.axis] - clip.position * scene.size[clip.axis]));
    return [...(plane ? [plane] : []), ...(revolved && this.order.cutOpen ? [opening] : [])];
  }
}

export const plainColour = ({ colour }: Colouring): Vector | null => (colour === null ? null : rgbOf(colour));

/** At each of a list of triples. */
export const inkAt = ({ palette, scalar }: Shading, points: ArrayLike<number>): Ink =>
  coloursOf(palette, points.length / 3, (n) => scalar(points[3 * n], points[3 * n + 1], points[3 * n + 2]));

/** Such as “the velocity (magnitude)”. */
export const inWords = (label: string): string =>
  `the ${label[0].toLowerCase()}${label.slice(1)}`.replace(/, (\w+)$/, ' ($1)');
