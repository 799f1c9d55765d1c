import { beadDiffusion } from './bead-diffusion.ts';
import { chainScaling } from './chain-scaling.ts';
import { confinement } from './confinement.ts';
import { migration } from './migration.ts';
import { pairMobility } from './pair-mobility.ts';
import { pointForce } from './point-force.ts';

export const latticeSuites = [pointForce, pairMobility, beadDiffusion, chainScaling, confinement, migration];
