import { fallingSphere } from './falling-sphere.ts';
import { gridAndLattice } from './grid-and-lattice.ts';
import { tracers } from './tracers.ts';

export const deviceSuites = [fallingSphere, tracers, gridAndLattice];
