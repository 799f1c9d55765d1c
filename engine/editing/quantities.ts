/** The quantities of a draft that carry their own unit. */
import type { FormNode } from '../study/form.ts';
import type { Dimension } from '../study/unit-labels.ts';
import { mapTexts } from './map-texts.ts';

/** A copy of `value`, which may be any draft, with each quantity replaced by what `change` makes of it. */
export function mapQuantities(
  node: FormNode,
  value: unknown,
  change: (text: string, dimension: Dimension, path: string) => string,
): unknown {
  return mapTexts(node, value, (text, field, path) =>
    'example' in field ? change(text, field.dimension, path) : text,
  );
}
