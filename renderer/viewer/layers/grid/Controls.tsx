import { Checkbox } from '@blueprintjs/core';
import type { LayerControls, LayerProps } from '../controls.ts';
import type { GridLayer } from './layer.ts';

const Bar = ({ layer: { levels, markers }, scene, set }: LayerProps<GridLayer>) => (
  <div className="viewer-adjust">
    {scene.levels && <Checkbox label="Grid levels" checked={levels} onChange={() => set({ levels: !levels })} />}
    {scene.markers && <Checkbox label="Markers" checked={markers} onChange={() => set({ markers: !markers })} />}
  </div>
);

export const gridControls: LayerControls<GridLayer> = { icon: 'grid', colours: 'plain', Bar };
