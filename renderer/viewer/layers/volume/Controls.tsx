import { lookOf, withLook } from '../../colours/colouring.ts';
import { ShareSlider } from '../../controls/inputs.tsx';
import { colouredQuantity } from '../../fields/catalogue.ts';
import type { LayerControls, LayerProps } from '../controls.ts';
import { ClipOptions } from '../SharedOptions.tsx';
import type { Volume } from './layer.ts';
import { OpacityEditor } from './OpacityEditor.tsx';

const Bar = ({ layer, set }: LayerProps<Volume>) => (
  <ShareSlider label="Density" value={layer.opacity} onChange={(opacity) => set({ opacity })} />
);

function Options({ layer: { colouring, clip }, scene, drawing, set }: LayerProps<Volume>) {
  const quantity = colouredQuantity(colouring, scene);
  return (
    <>
      {quantity && drawing?.scale && drawing.histogram && (
        <OpacityEditor
          palette={drawing.scale.palette}
          histogram={drawing.histogram}
          drawn={lookOf(colouring, quantity).opacities}
          onChange={(opacities) => set({ colouring: withLook(colouring, quantity, { opacities }) })}
        />
      )}
      <ClipOptions clip={clip} set={set} />
    </>
  );
}

export const volumeControls: LayerControls<Volume> = { icon: 'cloud', colours: 'field', Bar, Options };
