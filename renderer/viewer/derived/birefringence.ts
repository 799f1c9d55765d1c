/** Flow birefringence by the stress-optical rule, between crossed circular polarisers. */
import type { FieldData } from '../../../engine/study/run-record.ts';
import { axesWithin, sheetAcross, stridesOf, type Axis, type Sheet } from '../plane.ts';

/** In the study's units; SI for a physical study. */
export interface Optics {
  coefficient: number;
  wavelength: number;
  /** The length of the light's path through the box. */
  depth: number;
}

/** The deviator of the stress across a line of sight, averaged along it. Δσ is the length of this pair. */
export interface SightStress {
  /** σ_uu − σ_vv */
  normal: Sheet;
  /** 2σ_uv */
  shear: Sheet;
  /** The largest Δσ. */
  largest: number;
  /** How many lines of sight meet a stress that is not finite. */
  notFinite: number;
}

/** Where yz, xz and xy lie among xx, yy, zz, xy, yz, xz. */
const shearAcross = [4, 5, 3];

/** Solid points add nothing. A line of sight that meets no fluid has no value. */
export function sightStress(stress: FieldData, sight: Axis): SightStress {
  const { dimensions, values, solid } = stress;
  const [count, stride] = [dimensions[sight], stridesOf(dimensions)[sight]];
  const [u, v] = axesWithin(sight);
  let notFinite = 0;
  const meanOf = (part: (at: number) => number) =>
    sheetAcross(stress, sight, (first) => {
      let sum = 0;
      let fluid = false;
      for (let point = first; point < first + count * stride; point += stride) {
        if (solid?.[point]) continue;
        sum += part(6 * point);
        fluid = true;
      }
      return !fluid ? NaN : Number.isFinite(sum) ? sum / count : Infinity;
    });
  const normal = meanOf((at) => values[at + u] - values[at + v]);
  const shear = meanOf((at) => 2 * values[at + shearAcross[sight]]);
  let largest = 0;
  for (let point = 0; point < normal.values.length; point++) {
    const difference = Math.hypot(normal.values[point], shear.values[point]);
    if (difference === Infinity) {
      notFinite++;
      normal.values[point] = shear.values[point] = NaN;
    } else if (difference > largest) largest = difference;
  }
  return { normal, shear, largest, notFinite };
}

/** The Δσ from one dark fringe to the next: λ / |C| d. */
export const stressPerFringe = ({ coefficient, wavelength, depth }: Optics): number =>
  wavelength / (Math.abs(coefficient) * depth);

const sinc = (x: number): number => (x === 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x));

/**
 * sin²(π order), averaged over a pixel across which the order changes by `across` and `up`. Fringes finer than the
 * pixels thus fade to grey, and do not make false ones.
 */
export function intensityOf(order: number, across = 0, up = 0): number {
  const contrast = Math.abs(across) < 1 && Math.abs(up) < 1 ? sinc(across) * sinc(up) : 0;
  return (1 - contrast * Math.cos(2 * Math.PI * order)) / 2;
}
