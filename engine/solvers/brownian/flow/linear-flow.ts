import { refuse, rounded } from '../../../study/problem.ts';
import type { Quantity } from '../../../study/quantity.ts';
import type { Scale } from '../../../study/scale.ts';
import type { StageKeys } from './schema.ts';

/** A rate in 1/λ_H; or, if it is `relative`, in units of one over the relaxation time. */
export interface Rate {
  value: number;
  relative: boolean;
}

/** κ = rate × cos(frequency × t) × pattern. Entry 3i + j of κ is ∂uᵢ/∂xⱼ. */
export interface LinearFlow {
  type: StageKeys['type'];
  pattern: number[];
  rate: Rate;
  frequency: Rate;
  /** The study key that sets the strength. */
  key: string;
}

const NONE: Rate = { value: 0, relative: false };
export const REST: LinearFlow = {
  type: 'rest',
  pattern: Array<number>(9).fill(0),
  rate: NONE,
  frequency: NONE,
  key: 'flow',
};

export const absolute = ({ value, relative }: Rate, relaxationTime: number): number =>
  relative ? value / relaxationTime : value;

function patternOf(keys: Exclude<StageKeys, { type: 'rest' }>, path: string): number[] {
  switch (keys.type) {
    case 'shear':
    case 'oscillatory-shear':
      return [0, 1, 0, 0, 0, 0, 0, 0, 0];
    case 'planar-extension':
      return [1, 0, 0, 0, -1, 0, 0, 0, 0];
    case 'uniaxial-extension':
      return [1, 0, 0, 0, -0.5, 0, 0, 0, -0.5];
    case 'mixed':
      if (Math.abs(keys.mixing) > 1) refuse(`${path}.mixing`, 'must lie between −1, rotation, and 1, extension.');
      return [0, 1, 0, keys.mixing, 0, 0, 0, 0, 0];
    case 'gradient': {
      const pattern = [...keys.ux, ...keys.uy, ...keys.uz];
      const [trace, size] = [pattern[0] + pattern[4] + pattern[8], Math.hypot(...pattern)];
      if (size === 0) refuse(`${path}.ux`, 'is zero, as are uy and uz. Give a gradient, or remove the flow.');
      if (Math.abs(trace) > 1e-6 * size) {
        refuse(
          `${path}.uz`,
          `gives the gradient a trace of ${rounded(trace)}, but the solvent is incompressible. Make its last entry ${rounded(-pattern[0] - pattern[4], 8)}.`,
        );
      }
      return pattern;
    }
  }
}

/** The one of several alternative keys that is given. */
function onlyOne(path: string, alternatives: Record<string, Quantity | undefined>): [string, Quantity] {
  const names = Object.keys(alternatives);
  const given = Object.entries(alternatives).filter((entry): entry is [string, Quantity] => entry[1] !== undefined);
  const remedy = `Give exactly one of ${names.join(', ')}.`;
  if (given.length === 0) refuse(`${path}.${names[0]}`, `is missing. ${remedy}`);
  if (given.length > 1) refuse(`${path}.${given[1][0]}`, `is given, and so is ${given[0][0]}. ${remedy}`);
  return given[0];
}

export function linearFlow(keys: StageKeys, path: string, scale: Scale): LinearFlow {
  if (keys.type === 'rest') return { ...REST, key: `${path}.type` };
  const rateOf = ([name, given]: [string, Quantity]): Rate =>
    name === 'rate' || name === 'angularFrequency'
      ? { value: scale.toSolver(name, given), relative: false }
      : { value: Number(given), relative: true };
  const { type, rate, weissenberg, deborah } = keys;
  const frequency =
    keys.type === 'oscillatory-shear' && rateOf(onlyOne(path, { angularFrequency: keys.angularFrequency, deborah }));
  const strength = onlyOne(
    path,
    keys.type === 'oscillatory-shear' ? { strain: keys.strain, rate, weissenberg } : { rate, weissenberg, deborah },
  );
  const key = `${path}.${strength[0]}`;
  const amplitude =
    frequency && strength[0] === 'strain'
      ? { ...frequency, value: frequency.value * Number(strength[1]) }
      : rateOf(strength);
  if (amplitude.value === 0)
    refuse(key, 'is zero. For a fluid at rest remove the flow, or use a stage of the type "rest".');
  return { type, pattern: patternOf(keys, path), rate: amplitude, frequency: frequency || NONE, key };
}

/** How fast the pattern can stretch a line for ever: the greatest real part of its eigenvalues. */
export function stretchingOf([a, b, c, d, e, f, g, h, i]: number[]): number {
  // With no trace they solve λ³ = pλ + q.
  const p = (a * a + e * e + i * i) / 2 + b * d + c * g + f * h;
  const q = a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g);
  const discriminant = (q / 2) ** 2 - (p / 3) ** 3;
  if (discriminant < 0)
    return 2 * Math.sqrt(p / 3) * Math.cos(Math.acos(Math.max(-1, Math.min(1, q / 2 / (p / 3) ** 1.5))) / 3);
  const real = Math.cbrt(q / 2 + Math.sqrt(discriminant)) + Math.cbrt(q / 2 - Math.sqrt(discriminant));
  return Math.max(real, -real / 2);
}
