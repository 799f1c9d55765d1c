import type { Scene } from '../../../../engine/study/run-record.ts';

/** The units in which the wavelength and the depth are typed, and what they are until then. */
export function opticalUnits({ lengthUnit }: Scene) {
  const plain = { unit: lengthUnit, factor: 1, usual: 1 };
  if (lengthUnit !== 'm') return { wavelength: plain, depth: plain };
  return {
    // The green line of a mercury lamp.
    wavelength: { unit: 'nm', factor: 1e-9, usual: 546e-9 },
    depth: { unit: 'mm', factor: 1e-3, usual: 1e-3 },
  };
}

/** A box in three dimensions is its own depth, and so is a flow about an axis. */
export const needsDepth = ({ planar, axisymmetric }: Scene): boolean => planar === true && !axisymmetric;
