/** Exact pressure-driven flows, each with its domain. Lengths are in µm, and flow rates per unit of gradient over viscosity. */
import { arrayMobility } from '../../../solvers/continuum/geometry/bead.ts';
import { ductMean } from '../../../physics/geometry/duct.ts';

export interface StokesFlow {
  domain: object;
  flowRate: number;
}

export const microns = (length: number): string => `${length} um`;
const triple = (lengths: number[]): string[] => lengths.map(microns);

const GRADIENT = 100;
const VISCOSITY = 1e-3;

/** In water's viscosity, with nothing else given. */
export const pumpedStudy = ({ domain }: StokesFlow, keys: object = {}, solvent: object = {}) => ({
  coilflow: 1,
  kind: 'lattice',
  units: 'physical',
  solvent: { viscosity: `${VISCOSITY} Pa s`, temperature: '0 K', ...solvent },
  domain,
  flow: { type: 'poiseuille', pressureGradient: `${GRADIENT} Pa/m` },
  time: { duration: '1 s' },
  output: { frames: 0 },
  ...keys,
});

/** Of that study, in m³/s. */
export const exactFlowRate = ({ flowRate }: StokesFlow): number => (flowRate * 1e-24 * GRADIENT) / VISCOSITY;

const rod = (axis: 'x' | 'z', center: number[], radius: number) => ({
  type: 'cylinder',
  axis,
  center: triple(center),
  radius: microns(radius),
});

export const tube = (radius: number, length: number): StokesFlow => ({
  domain: { type: 'tube', radius: microns(radius), length: microns(length) },
  flowRate: (Math.PI * radius ** 4) / 8,
});

/** Piercy, Hooper and Winny's series, in bipolar coordinates, with Lamb's result for no offset. */
function annularFlowRate(a: number, b: number, offset: number): number {
  if (offset === 0) return (Math.PI / 8) * (a ** 4 - b ** 4 - (a * a - b * b) ** 2 / Math.log(a / b));
  const toCentre = (a * a - b * b + offset ** 2) / (2 * offset);
  const focus = Math.sqrt(toCentre ** 2 - a * a);
  const [outer, inner] = [toCentre, toCentre - offset].map((centre) => Math.atanh(focus / centre));
  let sum = 0;
  for (let n = 1; n < 300; n++) sum += (n * Math.exp(-n * (inner + outer))) / Math.sinh(n * (inner - outer));
  return (Math.PI / 8) * (a ** 4 - b ** 4 - 4 * (offset * focus) ** 2 * (1 / (inner - outer) + 2 * sum));
}

/** A rod along a tube, `offset` from its axis towards `angle`. */
export function annulus(radius: number, rodRadius: number, offset = 0, angle = 0): StokesFlow {
  const center = [0, radius + offset * Math.cos(angle), radius + offset * Math.sin(angle)];
  return {
    domain: { ...tube(radius, 2 * radius).domain, obstacles: [rod('x', center, rodRadius)] },
    flowRate: annularFlowRate(radius, rodRadius, offset),
  };
}

/** Boussinesq's series. A block along the floor leaves the top `gap` of its height open. */
export function duct(height: number, width: number, gap = height): StokesFlow {
  const [length, filled] = [height, height - gap];
  const block = { type: 'box', center: triple([0, 0, width / 2]), size: triple([length, 2 * filled, width]) };
  return {
    domain: { type: 'duct', size: triple([length, height, width]), ...(filled > 0 && { obstacles: [block] }) },
    flowRate: gap * width * ductMean(gap, width),
  };
}

/** The centres of a square lattice of side 1, or of the same turned by 45° and shrunk by √2, from `shift`. */
const sites = (shift: number[], staggered: boolean): number[][] =>
  (staggered ? [0, 0.5] : [0]).map((step) => shift.map((share) => (share + step) % 1));

/**
 * Across a square array of posts, by Drummond and Tahir's series (1984), whose first term left out is under 10⁻⁴ of it up
 * to an area fraction of 0.1. A square array is as permeable along its diagonal.
 */
export function acrossPosts(side: number, c: number, shift = [0.5, 0.5], staggered = false): StokesFlow {
  const centres = sites(shift, staggered);
  const radius = side * Math.sqrt(c / (Math.PI * centres.length));
  const series = -Math.log(c) - 1.476336 + 2 * c - 1.774283 * c ** 2 + 4.077704 * c ** 3 - 4.842274 * c ** 4;
  const obstacles = centres.map(([x, y]) => rod('z', [side * x, side * y, 0], radius));
  return {
    domain: { type: 'periodic', size: microns(side), obstacles },
    flowRate: (side ** 2 * radius ** 2 * series) / (8 * c),
  };
}

/** Along them, by the same authors' series, which is as good up to 0.3. */
export function alongPosts(side: number, c: number, shift = [0.5, 0.5], staggered = false): StokesFlow {
  const centres = sites(shift, staggered);
  const radius = side * Math.sqrt(c / (Math.PI * centres.length));
  const series = -Math.log(c) - 1.476336 + 2 * c - c ** 2 / 2 - 0.050971 * c ** 4;
  const obstacles = centres.map(([y, z]) => rod('x', [0, side * y, side * z], radius));
  return {
    domain: { type: 'periodic', size: microns(side), obstacles },
    flowRate: (side ** 2 * radius ** 2 * series) / (4 * c),
  };
}

/** Through a simple cubic array of spheres. */
export function pastSpheres(side: number, radius: number, shift = [0.5, 0.5, 0.5]): StokesFlow {
  const sphere = { type: 'sphere', center: triple(shift.map((share) => side * share)), radius: microns(radius) };
  return {
    domain: { type: 'periodic', size: microns(side), obstacles: [sphere] },
    flowRate: (side ** 5 * arrayMobility(radius, side)) / (6 * Math.PI * radius),
  };
}
