import type { LayerControls } from '../controls.ts';
import { Spacing, SteadyScale } from '../SharedOptions.tsx';
import type { Ellipses } from './layer.ts';

export const ellipsesControls: LayerControls<Ellipses> = {
  icon: 'circle',
  colours: 'either',
  Bar: (props) => <Spacing {...props} elsewhere="In the middle along z" />,
  Options: SteadyScale,
};
