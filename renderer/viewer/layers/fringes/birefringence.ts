/** Flow birefringence by the stress-optical rule, between crossed circular polarisers. */
import { axesWithin, within, type Axis } from '../../../../engine/physics/geometry/plane.ts';
import type { FieldData } from '../../../../engine/study/run-record.ts';
import { stridesOf } from '../../fields/field.ts';
import { levelsOf, spans } from '../../fields/levels.ts';
import { type Sheet, valueOn } from '../../fields/sheet.ts';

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

/** `valueAt` is given the first point of each line of the grid along `normal`. */
function sheetAcross(grid: FieldData, normal: Axis, valueAt: (first: number) => number): Sheet {
  const counts = within(normal, grid.dimensions);
  const [right, up] = within(normal, stridesOf(grid.dimensions));
  const values = Float32Array.from({ length: counts[0] * counts[1] }, (_, n) =>
    valueAt((n % counts[0]) * right + Math.floor(n / counts[0]) * up),
  );
  return { counts, origin: within(normal, grid.origin), spacing: within(normal, grid.spacing), values };
}

/**
 * The mean of part of a tensor along lines of sight of length `depth`. Solid points add nothing, and a line that meets no
 * fluid has no value. `outside` is what the coarser levels add, before and behind this one.
 */
function meanAlong(
  stress: FieldData,
  sight: Axis,
  depth: number,
  part: (values: Float32Array, at: number) => number,
  outside?: Sheet,
): Sheet {
  const { dimensions, origin, spacing, values, solid, finer } = stress;
  const stride = stridesOf(dimensions)[sight];
  const meanOver = (layers: number[], empty: number): Sheet => {
    const sheet = sheetAcross(stress, sight, (first) => {
      let sum = 0;
      let fluid = false;
      for (const layer of layers) {
        if (solid?.[first + layer * stride]) continue;
        sum += part(values, 6 * (first + layer * stride));
        fluid = true;
      }
      return !fluid ? empty : Number.isFinite(sum) ? (sum * spacing[sight]) / depth : Infinity;
    });
    const [[u, v], [du, dv], [width]] = [within(sight, origin), within(sight, spacing), sheet.counts];
    for (let at = 0; outside && at < sheet.values.length; at++)
      sheet.values[at] += valueOn(outside, [u + du * (at % width), v + dv * Math.floor(at / width)]);
    return sheet;
  };
  const layers = Array.from({ length: dimensions[sight] }, (_, layer) => layer);
  const whole = meanOver(layers, NaN);
  if (!finer) return whole;
  const uncovered = layers.filter((layer) => !spans(finer, sight, origin[sight] + layer * spacing[sight]));
  return { ...whole, finer: meanAlong(finer, sight, depth, part, meanOver(uncovered, 0)) };
}

export function sightStress(stress: FieldData, sight: Axis): SightStress {
  const [[u, v], depth] = [axesWithin(sight), stress.dimensions[sight] * stress.spacing[sight]];
  const normal = meanAlong(stress, sight, depth, (values, at) => values[at + u] - values[at + v]);
  const shear = meanAlong(stress, sight, depth, (values, at) => 2 * values[at + shearAcross[sight]]);
  let [largest, notFinite] = [0, 0];
  for (const [level, { values: normals }] of levelsOf(normal).entries()) {
    const shears = levelsOf(shear)[level].values;
    for (let point = 0; point < normals.length; point++) {
      const difference = Math.hypot(normals[point], shears[point]);
      if (difference === Infinity) {
        notFinite++;
        normals[point] = shears[point] = NaN;
      } else if (difference > largest) largest = difference;
    }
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
