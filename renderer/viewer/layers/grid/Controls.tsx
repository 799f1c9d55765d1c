import { Checkbox } from '@blueprintjs/core';
import { SliceChoice } from '../SharedOptions.tsx';
import type { LayerControls, LayerProps } from '../controls.ts';
import type { GridLayer } from './layer.ts';

function Bar(props: LayerProps<GridLayer>) {
  const [{ scene, set }, { levels, markers }] = [props, props.layer];
  return (
    <div className="viewer-adjust">
      {!scene.meshed && <SliceChoice {...props} />}
      {scene.levels && <Checkbox label="Grid levels" checked={levels} onChange={() => set({ levels: !levels })} />}
      {scene.markers && <Checkbox label="Markers" checked={markers} onChange={() => set({ markers: !markers })} />}
    </div>
  );
}

export const gridControls: LayerControls<GridLayer> = { icon: 'grid', colours: 'plain', Bar };
