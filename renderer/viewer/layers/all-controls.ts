import { arrowsControls } from './arrows/Controls.tsx';
import { chainsControls } from './chains/Controls.tsx';
import type { LayerControls } from './controls.ts';
import { ellipsesControls } from './ellipses/Controls.tsx';
import { fringesControls } from './fringes/Controls.tsx';
import { gridControls } from './grid/Controls.tsx';
import { isosurfaceControls } from './isosurface/Controls.tsx';
import { probeControls } from './probe/Controls.tsx';
import { sliceControls } from './slice/Controls.tsx';
import { solidsControls } from './solids/Controls.tsx';
import { streamlinesControls } from './streamlines/Controls.tsx';
import type { Layer, LayerOf } from './types.ts';
import { volumeControls } from './volume/Controls.tsx';

const controls: { [Type in Layer['type']]: LayerControls<LayerOf<Type>> } = {
  slice: sliceControls,
  volume: volumeControls,
  isosurface: isosurfaceControls,
  streamlines: streamlinesControls,
  arrows: arrowsControls,
  ellipses: ellipsesControls,
  fringes: fringesControls,
  chains: chainsControls,
  solids: solidsControls,
  grid: gridControls,
  probe: probeControls,
};

export const controlsOf = ({ type }: Pick<Layer, 'type'>) => controls[type] as LayerControls<Layer>;
