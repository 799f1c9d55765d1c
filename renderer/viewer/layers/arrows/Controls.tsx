import { velocityField } from '../../fields/catalogue.ts';
import type { LayerControls } from '../controls.ts';
import { Spacing, SteadyScale } from '../SharedOptions.tsx';
import type { Arrows } from './layer.ts';

/** An imposed flow has nothing to adjust. */
export const arrowsControls: LayerControls<Arrows> = {
  icon: 'arrow-top-right',
  colours: 'either',
  Bar: (props) => velocityField(props.scene) && <Spacing {...props} />,
  Options: (props) => velocityField(props.scene) && <SteadyScale {...props} />,
};
