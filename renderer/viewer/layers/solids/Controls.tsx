import { wallStressOf } from '../../fields/catalogue.ts';
import type { LayerControls } from '../controls.ts';
import type { Solids } from './layer.ts';

export const solidsControls: LayerControls<Solids> = { icon: 'cube', colours: 'either', ownField: wallStressOf };
