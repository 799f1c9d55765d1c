import type { Suite } from '../suite.ts';
import { equilibrium } from './equilibrium.ts';
import { hysteresis } from './hysteresis.ts';
import { jump, thinning } from './internal-viscosity.ts';
import { errorBars, steps } from './numerical-error.ts';
import { rouse, zimm } from './rouse-zimm.ts';

export const brownianSuites: Suite[] = [rouse, zimm, equilibrium, jump, thinning, hysteresis, steps, errorBars];
