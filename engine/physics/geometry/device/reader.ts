/** Reads the quantities of a device, and refuses it with the place of the fault. */
import { formatQuantity } from '../../../display/numbers.ts';
import { Refusal } from '../../../study/problem.ts';
import type { Convert, Quantity } from '../../../study/quantity.ts';
import type { Scale } from '../../../study/scale.ts';
import { type Pair, pairOf } from '../plane.ts';

export class Reader {
  /** The key of the device in its study. */
  readonly key: string;
  readonly convert: Convert;
  private readonly scale: Scale;

  constructor(key: string, scale: Scale) {
    this.key = key;
    this.scale = scale;
    this.convert = scale.toSolver;
  }

  point(given: Quantity[]): Pair {
    return pairOf((axis) => this.convert('length', given[axis]));
  }

  lengthText(length: number): string {
    const { scale } = this;
    return formatQuantity(scale.toStudy('length', length), scale.units === 'physical' ? scale.unit('length') : '');
  }

  placeText(place: Pair): string {
    return `(${place.map((part) => this.lengthText(part)).join(', ')})`;
  }

  /** `path` is within the device. The place is written where the message has an @. */
  refuse(path: string, message: string, at?: Pair): never {
    const place = at && pairOf((axis) => this.scale.toStudy('length', at[axis]));
    const worded = at ? message.replace('@', this.placeText(at)) : message;
    throw new Refusal([{ path: `${this.key}.${path}`, message: worded, ...(place && { place }) }]);
  }
}
