/** Reads the frames of one run, treated as a view asks. An answer depends on its question alone. */
import { formatNumber, formatQuantity } from '../../../engine/display/numbers.ts';
import { wrapChains } from '../../../engine/display/wrap-chains.ts';
import { principalDifference } from '../../../engine/numerics/principal-stress.ts';
import { vectorOf } from '../../../engine/physics/geometry/shape.ts';
import type { FieldData, FieldDescription, Scene, Vector } from '../../../engine/study/run-record.ts';
import { axisNames } from '../space/box.ts';
import { type Space, spaceOf, uniformAxes } from '../space/space.ts';
import { axisVector, moved, tripleAt } from '../space/vectors.ts';
import { BoundedCache } from './bounded-cache.ts';
import { FLOW_TYPE, fieldsOf, velocityField } from './catalogue.ts';
import { type Field, isMesh, pointCount, type Stored } from './field.ts';
import { averagedAlong, combined, difference, meanOf, shifted, smoothed } from './filters.ts';
import { flowTypeOf, rateNorms } from './flow-type.ts';
import { fillGhosts, gridSampler } from './grid.ts';
import { levelsOf } from './levels.ts';
import { meshSampler } from './mesh.ts';
import type { Spread } from './spread.ts';
import { framesWithin, type Timeline, type Treatment, windowInWords } from './treatment.ts';

export interface Loaders {
  field: (frame: number, name: string) => Promise<Stored>;
  beads: (frame: number) => Promise<Float32Array>;
  tensions: (frame: number) => Promise<Float32Array>;
}

/** One frame, and how it is to be seen. */
export interface Moment {
  timeline: Timeline;
  index: number;
  treatment: Treatment;
  revolved: boolean;
  /** The run whose fields are taken away. */
  minus?: { fields: RunFields; key: string; name: string; timeline: Timeline; index: number };
}

/** With what was done to it, in words. */
export type TreatedField = Field & { steps: string[] };

type Treated = { stored: Stored; steps: string[] };

const bytesOf = (data: Stored): number =>
  isMesh(data) ? 4 * data.nodes.byteLength : levelsOf(data).reduce((sum, { values }) => sum + values.byteLength, 0);

const BUDGET = 192 * 2 ** 20;

const listed = (axes: number[]): string => new Intl.ListFormat('en-GB').format(axes.map((axis) => axisNames[axis]));

function checked(data: Stored, { label, components }: FieldDescription): Stored {
  for (const level of isMesh(data) ? [data] : levelsOf(data)) {
    const expected = components.length * (isMesh(level) ? level.nodes.length / 2 : pointCount(level.dimensions));
    if (level.components !== components.length || level.values.length !== expected)
      throw new Error(`${label} has ${level.values.length} values where ${expected} are expected.`);
    if (!isMesh(level)) fillGhosts(level);
  }
  return data;
}

/** Of a mean stress, which is not the mean of the stress's own. */
function principalDifferences(stress: FieldData): FieldData {
  const at = (point: number, n: number) => stress.values[6 * point + n];
  const values = Float32Array.from({ length: stress.values.length / 6 }, (_, n) =>
    principalDifference(at(n, 0), at(n, 1), at(n, 2), at(n, 3), at(n, 4), at(n, 5)),
  );
  return { ...stress, components: 1, values };
}

const frameKey = ({ frames }: Timeline, index: number) => `${index}:${frames[index].time}:${frames[index].label}`;

const momentKey = ({ timeline, index, treatment, revolved, minus }: Moment): string =>
  JSON.stringify([
    frameKey(timeline, index),
    framesWithin(treatment.window, timeline, index),
    treatment,
    revolved,
    minus && [minus.key, minus.name, frameKey(minus.timeline, minus.index)],
  ]);

export class RunFields {
  readonly scene: Scene;
  private readonly loaders: Loaders;
  private readonly cache = new BoundedCache<Treated>(BUDGET, ({ stored }) => bytesOf(stored));
  private readonly spaces = new Map<boolean, Space>();
  private readonly samplers = new WeakMap<Stored, Map<boolean, Field['sample']>>();
  /** The latest mean over time of each field, which the next frame only adds to. */
  private readonly means = new Map<string, { first: number; last: number; weight: number; mean: Stored }>();
  private readonly spreads = new Map<string, Spread>();

  constructor(scene: Scene, loaders: Loaders) {
    this.scene = scene;
    this.loaders = loaders;
  }

  space(revolved: boolean): Space {
    const space = this.spaces.get(revolved) ?? spaceOf(this.scene, revolved);
    this.spaces.set(revolved, space);
    return space;
  }

  /** Undefined if the run has no such field. */
  async field(name: string, moment: Moment): Promise<TreatedField | undefined> {
    const own = fieldsOf(this.scene).find((each) => each.name === name);
    if (!own) return undefined;
    const { treatment, minus, revolved } = moment;
    const { stored, steps } = await this.treated(own, moment);
    const isRelative = minus !== undefined || treatment.less !== 'nothing';
    const plain = name === 'velocity' && treatment.observer !== 'stored' ? 'Velocity' : own.label;
    // It is worked out from what is left, and is not itself a difference.
    const isOfRest = isRelative && (own === FLOW_TYPE || this.isRederived(own, moment));
    const label = isOfRest ? `${plain} of what is left` : plain;
    const description = { ...own, label, signed: own.signed || (isRelative && !isOfRest) };
    const reduce = own === FLOW_TYPE ? flowTypeOf : undefined;
    return { description, stored, steps, reduce, sample: this.samplerOf(name, stored, revolved) };
  }

  /** Each is kept, so that a range over many frames need not fit in the cache. */
  async spread(name: string, moment: Moment, find: () => Promise<Spread>): Promise<Spread> {
    const key = `${name}/${momentKey(moment)}`;
    const spread = this.spreads.get(key) ?? (await find());
    this.spreads.set(key, spread);
    return spread;
  }

  /** Each chain is shifted whole into the box. */
  async beads(index: number): Promise<Float32Array> {
    const { count = 0, beads = 0 } = this.scene.chains ?? {};
    const positions = await this.loaders.beads(index);
    if (positions.length !== 3 * count * beads)
      throw new Error(`The chains have ${positions.length} coordinates where ${3 * count * beads} are expected.`);
    if (!positions.every(Number.isFinite)) throw new Error('A bead has a position that is not finite.');
    return Float32Array.from(wrapChains(positions, this.scene, beads));
  }

  tensions(index: number): Promise<Float32Array> {
    return this.loaders.tensions(index);
  }

  /** A pressure holds the gradient that drives the flow, and so does not repeat. */
  private periodsOf(name: string): boolean[] {
    return name === 'pressure' ? [] : this.scene.periodic;
  }

  private samplerOf(name: string, stored: Stored, revolved: boolean): Field['sample'] {
    const known = this.samplers.get(stored) ?? new Map<boolean, Field['sample']>();
    const sample =
      known.get(revolved) ??
      (isMesh(stored) ? meshSampler(stored, this.scene, revolved) : gridSampler(stored, this.periodsOf(name)));
    this.samplers.set(stored, known.set(revolved, sample));
    return sample;
  }

  private async frame(field: FieldDescription, timeline: Timeline, index: number): Promise<Stored> {
    const load = async () => ({ stored: checked(await this.loaders.field(index, field.name), field), steps: [] });
    return (await this.cache.get(`${field.name}/${frameKey(timeline, index)}`, load)).stored;
  }

  private async meanOver(field: FieldDescription, timeline: Timeline, [first, last]: number[]): Promise<Stored> {
    if (first === last) return this.frame(field, timeline, first);
    const { frames, fieldsAveraged } = timeline;
    const weightOf = (index: number) => (fieldsAveraged ? frames[index].time - frames[index - 1].time : 1);
    const before = this.means.get(field.name);
    let sum =
      before?.first === first && before.last <= last
        ? before
        : { first, last: first, weight: weightOf(first), mean: await this.frame(field, timeline, first) };
    while (sum.last < last) {
      const [next, weight] = [sum.last + 1, sum.weight + weightOf(sum.last + 1)];
      const added = await this.frame(field, timeline, next);
      sum = {
        first,
        last: next,
        weight,
        mean: combined(sum.weight / weight, sum.mean, 1 - sum.weight / weight, added),
      };
    }
    this.means.set(field.name, sum);
    return sum.mean;
  }

  /** The lattice's principal stress difference comes from its treated stress, in which the noise has cancelled. */
  private isRederived({ name }: FieldDescription, { treatment, minus }: Moment): boolean {
    const { window, averagedAlong: axes, smoothing, less } = treatment;
    const isFiltered = window !== null || axes.length > 0 || smoothing > 0 || less !== 'nothing';
    return name === 'psd' && isFiltered && !minus && this.scene.fields.some((each) => each.name === 'viscousStress');
  }

  private treated(field: FieldDescription, moment: Moment): Promise<Treated> {
    const from = async (name: string, derive: (stored: Stored) => Stored): Promise<Treated> => {
      const { stored, steps } = await this.treated(this.scene.fields.filter((each) => each.name === name)[0], moment);
      return { stored: derive(stored), steps };
    };
    return this.cache.get(`${field.name}/${momentKey(moment)}`, () => {
      if (field === FLOW_TYPE) return from('velocity', (velocity) => rateNorms(velocity, this.scene));
      if (this.isRederived(field, moment))
        return from('viscousStress', (stress) => principalDifferences(stress as FieldData));
      return this.treat(field, moment);
    });
  }

  private async treat(field: FieldDescription, moment: Moment): Promise<Treated> {
    const { timeline, index, treatment, minus } = moment;
    const window = framesWithin(treatment.window, timeline, index);
    let stored = await this.meanOver(field, timeline, window);
    const steps = [windowInWords(window, timeline, index)];
    const apply = (words: string, result: Stored) => {
      steps.push(words);
      stored = result;
    };
    if (!isMesh(stored) && stored.dimensions.some((count, axis) => count < (this.scene.cells?.[axis] ?? 0)))
      steps.push(`Thinned to ${stored.dimensions.join(' × ')} of ${this.scene.cells?.join(' × ')} cells`);
    if (treatment.less === 'first')
      apply('Less the first frame', combined(1, stored, -1, await this.frame(field, timeline, 0)));

    const uniform = uniformAxes(this.space(false));
    const axes = uniform.filter((axis) => treatment.averagedAlong.some((each) => each === axis));
    const along = (list: number[]) => list.reduce(averagedAlong, stored as FieldData);
    if (treatment.less === 'base' && uniform.length > 0)
      apply(`Less the base flow: the mean along ${listed(uniform)}`, combined(1, stored, -1, along(uniform)));
    if (axes.length > 0) apply(`Averaged along ${listed(axes)}`, along(axes));
    if (treatment.smoothing > 0 && !isMesh(stored) && !stored.finer) {
      const words = `Smoothed by a Gaussian of σ = ${formatNumber(treatment.smoothing)} ${treatment.smoothing === 1 ? 'cell' : 'cells'}`;
      apply(words, smoothed(stored, treatment.smoothing, this.periodsOf(field.name)));
    }
    const seen = field === velocityField(this.scene) ? await this.observerOf(stored, moment) : undefined;
    if (seen) {
      const parts = seen.velocity.map((part) => formatQuantity(part, field.unit, 3));
      apply(`Seen from ${seen.name}, moving at (${parts.join(', ')})`, shifted(stored, seen.velocity));
    }
    if (minus) {
      const other = await minus.fields.field(field.name, { ...minus, treatment, revolved: false });
      if (other?.description.unit !== field.unit)
        throw new Error(`${minus.name} has no ${field.label} in these units.`);
      const [own, its] = [timeline.frames[index].time, minus.timeline.frames[minus.index].time];
      const when = own === its ? '' : ` at t = ${formatQuantity(its, timeline.timeUnit, 6)}`;
      const sample = isMesh(other.stored) ? meshSampler(other.stored, minus.fields.scene, false, true) : other.sample;
      apply(`Less ${minus.name}${when}`, difference(stored, sample));
    }
    return { stored, steps: steps.filter(Boolean) };
  }

  private async observerOf(velocity: Stored, { treatment: { observer }, index }: Moment) {
    if (Array.isArray(observer)) return { name: 'an observer', velocity: observer };
    const { chains, size, periodic, axisymmetric } = this.scene;
    if (observer === 'fluid') {
      const mean = meanOf(velocity);
      return { name: 'the fluid as a whole', velocity: axisymmetric ? [mean[0], 0, 0] : mean };
    }
    if (observer === 'stored' || !chains) return undefined;
    // A bead moves as the mean of the fluid over its surface.
    const [beads, sample, here] = [
      await this.beads(index),
      this.samplerOf('velocity', velocity, false),
      new Float64Array(6),
    ];
    const inBox = (point: Vector) =>
      vectorOf((axis) => point[axis] - (periodic[axis] ? size[axis] * Math.floor(point[axis] / size[axis]) : 0));
    let [sum, count]: [Vector, number] = [[0, 0, 0], 0];
    for (let n = 0; n < 6 * chains.beads; n++) {
      const point = moved(tripleAt(beads, Math.floor(n / 6)), (n % 2 ? 1 : -1) * chains.beadRadius, axisVector(n % 3));
      if (sample(...inBox(point), here) > 0) [sum, count] = [moved(sum, 1, here), count + 1];
    }
    if (count === 0) throw new Error('The first chain is not in the fluid. See the flow from something else.');
    return { name: 'the fluid at the first chain', velocity: sum.map((part) => part / count) };
  }
}
