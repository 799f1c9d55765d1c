/** What a type of layer gives the toolbar. It is kept apart from the rest of the contract, which the worker loads. */
import type { IconName } from '@blueprintjs/icons';
import type { ComponentType } from 'react';
import type { FieldDescription, Scene } from '../../../engine/study/run-record.ts';
import type { Staging } from '../view/staging.ts';
import type { ChangeView, View } from '../view/view.ts';
import type { Drawing } from './contract.ts';

export interface ViewProps {
  view: View;
  staging: Staging;
  change: ChangeView;
}

export interface LayerProps<Layer> extends ViewProps {
  layer: Layer;
  /** As it is drawn, which is in three dimensions if it is revolved. */
  scene: Scene;
  /** Holds the colour range, the level and the interval in use. */
  drawing?: Drawing;
  set: (change: Partial<Layer>) => void;
}

export interface LayerControls<Layer> {
  icon: IconName;
  /** Whether it must be coloured by a field, may be, or has no colours to choose. */
  colours: 'field' | 'either' | 'plain' | 'none';
  /** Those that only it can be coloured by. */
  ownField?: (scene: Scene) => FieldDescription | undefined;
  /** Takes the place of the choice of its colours in the toolbar, which then moves to its options. */
  Subject?: ComponentType<LayerProps<Layer>>;
  /** What is adjusted most, for the toolbar. */
  Bar?: ComponentType<LayerProps<Layer>>;
  Options?: ComponentType<LayerProps<Layer>>;
}
