import { distanceBetween } from '../../engine/physics/geometry/outline.ts';
import type { Pair } from '../../engine/physics/geometry/plane.ts';
import { valueOfText } from '../../engine/editing/values.ts';
import { lengthIn } from './figure.ts';

/** A number without a unit is in the sketch's own, where it has one. */
export function typedLength(text: string, unit?: string): number | undefined {
  const value = valueOfText(text);
  return typeof value === 'number' ? lengthIn(unit ? `${value} ${unit}` : value) : unit ? lengthIn(value) : undefined;
}

/**
 * The place that is typed as "x, y"; or from the `last` one as "@x, y", as "length < degrees", or as a length alone, towards
 * the `cursor`. Otherwise it returns what is wrong.
 */
export function typedPlace(
  text: string,
  unit: string | undefined,
  last: Pair | undefined,
  cursor: Pair,
): Pair | string {
  const [, relative, first, separator, second] = /^\s*(@?)([^,;<]*)([,;<]?)(.*)$/s.exec(text) ?? [];
  const [a, b] = [
    typedLength(first, unit),
    separator === '<' ? typedLength(second.replace('°', '')) : typedLength(second, unit),
  ];
  if (a === undefined || (separator && b === undefined))
    return `Type x, y, such as ${unit ? '0.2 mm, 50 um' : '2, 0.5'}; or @x, y from the last point; or a length, with < and an angle in degrees.`;
  if (separator && separator !== '<' && !relative) return [a, b ?? 0];
  if (!last) return 'There is no point yet to start from. Type the first as x, y.';
  if (separator && separator !== '<') return [last[0] + a, last[1] + (b ?? 0)];
  const towards = distanceBetween(cursor, last) > 0 ? Math.atan2(cursor[1] - last[1], cursor[0] - last[0]) : 0;
  const angle = b === undefined ? towards : (b * Math.PI) / 180;
  return [last[0] + a * Math.cos(angle), last[1] + a * Math.sin(angle)];
}
