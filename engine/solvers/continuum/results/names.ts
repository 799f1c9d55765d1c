/** The results of a flow between walls, under the same names on the mesh and on the grid. */
import { named, type Named } from '../../../study/readings.ts';

export const PRESSURE_DROP = named('pressureDrop', 'Pressure drop', 'stress');
export const DRAG_COEFFICIENT = named('dragCoefficient', 'Drag coefficient', 'number');
export const LARGEST_STRETCH = named('largestStretch', 'Largest stretch', 'number');
export const PEAK_WALL_SHEAR_STRESS = named('peakWallShearStress', 'Peak wall shear stress', 'stress');
export const VORTEX_LENGTH = named('vortexLength', 'Length of the corner vortex', 'length');
export const ASYMMETRY = named('asymmetry', 'Asymmetry', 'number');
export const COUETTE_CORRECTION = named('couetteCorrection', 'Couette correction', 'number');
export const STROUHAL_NUMBER = named('strouhalNumber', 'Strouhal number', 'number');

/** In a planar flow these three are for a unit of span. */
export const flowRateName = (planar: boolean): Named =>
  planar ? named('flowRate', 'Flow rate per span', 'flowRatePerLength') : named('flowRate', 'Flow rate', 'flowRate');

export const dragName = (planar: boolean): Named =>
  planar ? named('drag', 'Drag per span', 'forcePerLength') : named('drag', 'Drag', 'force');

export const liftName = (planar: boolean): Named =>
  planar ? named('lift', 'Lift per span', 'forcePerLength') : named('lift', 'Lift', 'force');
