import type { Scene } from '../../../engine/study/run-record.ts';
import { lookOf, withLook } from '../colours/colouring.ts';
import { colouredQuantity } from '../fields/catalogue.ts';
import type { Layer } from '../layers/types.ts';
import type { View } from '../view/view.ts';

/** With ranges and scales that are the same in every frame. A start is often far from what follows, and would swamp them. */
export function steadied(view: View, scene: Scene): View {
  function steady(layer: Layer): Layer {
    let { colouring } = layer;
    // An isosurface's level follows the range of its own field.
    for (const chosen of layer.type === 'isosurface' ? [colouring, layer] : [colouring]) {
      const quantity = colouredQuantity(chosen, scene);
      if (quantity && lookOf(colouring, quantity).range.from === 'frame')
        colouring = withLook(colouring, quantity, { range: { from: 'later' } });
    }
    return { ...layer, colouring, ...('steady' in layer && { steady: true }) };
  }
  return { ...view, layers: view.layers.map(steady) };
}
