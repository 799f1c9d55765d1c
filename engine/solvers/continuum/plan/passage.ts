/** What a fluid's flow curve asks of the grid, in the passage where the flow is fastest. */
import { type DevelopedFlow, developedFlow, steadyShear } from '../../../physics/constitutive/flow-curve.ts';
import type { Fluid } from '../../../physics/constitutive/fluid.ts';
import { type Problem, rounded } from '../../../study/problem.ts';
import type { Scale } from '../../../study/scale.ts';
import type { Demands, Domain } from '../geometry/domain.ts';

/** Cells across the wall layer. The error is about a quarter of the square of their inverse: 0.7% and 1.6%. */
export const LAYER_CELLS = { usual: 6, least: 4 };
/** The first spacing is not made finer than gives this many cells. */
const MOST_CELLS = { planar: 150_000, solid: 500_000 };

export interface Passage extends DevelopedFlow {
  /** In cells: the length that the spacing must resolve because the fluid thins. Infinite if it does not. */
  layer: number;
  halfWidth: number;
}

/** As if between parallel walls. In a duct those are the nearer pair, which overstates the shear a little. */
export function passageOf(domain: Domain, fluid: Fluid): Passage | undefined {
  const { body, hasDrag, planar, cells, length, pressureGradient } = domain;
  if (body) return undefined;
  const section = Math.max(cells[1], planar ? 0 : cells[2]) / 2;
  const gap = (cells[1] / 2 > length ? cells[1] / 2 : section) - length;
  const half = Math.min(length, hasDrag ? gap / 2 : Infinity, planar ? Infinity : cells[2] / 2);
  const flow = developedFlow(
    fluid,
    half,
    pressureGradient === 0 || domain.drawn
      ? { meanSpeed: domain.speed * (hasDrag ? 1 + length / gap : 1) }
      : { wallStress: pressureGradient * half },
  );
  if (!flow) return undefined;
  // Where the flow rate is given, it is the pressure that errs, and that is less sensitive by the slope of the curve.
  const squared = flow.wallLayer * (pressureGradient === 0 ? half : flow.wallLayer);
  return {
    ...flow,
    halfWidth: half,
    layer: squared < 0.999 * half ** 2 ? (1 / squared - 1 / half ** 2) ** -0.5 : Infinity,
  };
}

/** The spacing, in a domain's cells, at which it would have `times` the most cells. Each level has about the coarsest's. */
export function finestShare({ cells, planar }: Domain, levels = 1, times = 1): number {
  const count = (levels * cells[0] * cells[1] * cells[2]) / (planar ? 4 : 8) ** (levels - 1) / times;
  return planar ? Math.sqrt(count / MOST_CELLS.planar) : Math.cbrt(count / MOST_CELLS.solid);
}

/** The wall layer as one more feature of a geometry, which was laid out with `spacing`. */
export function layerFeatures(domain: Domain, { layer }: Passage, spacing: number): Demands['features'] {
  const share = Math.max(finestShare(domain), layer / LAYER_CELLS.usual);
  return share < 1 ? [{ name: 'the wall layer', length: share * spacing, least: 0, usual: 1 }] : [];
}

export function layerWarnings({ pressureGradient, incline }: Domain, { layer }: Passage, scale: Scale): Problem[] {
  if (layer >= LAYER_CELLS.least) return [];
  const [result, finer] = [pressureGradient === 0 ? 'pressure drop' : 'flow rate', layer / LAYER_CELLS.usual];
  const shorter = pressureGradient !== 0 && !incline ? ', with a shorter geometry.length' : '';
  const message = `leaves ${rounded(layer, 2)} cells across the layer in which the fluid thins at the walls, so the ${result} may be several per cent off or more. Use ${scale.text('length', finer, 2)} or less${shorter}; or, in a planar flow, the mesh.`;
  return [{ path: 'grid.spacing', message }];
}

/** N₁ / 2τ_xy of the polymer in steady shear, which for Oldroyd-B is λγ̇. */
function stressRatio({ laws }: Fluid, rate: number): number {
  let [normal, shear] = [0, 0];
  for (const law of laws) {
    const [xx, yy, zz, xy] = steadyShear(law, rate);
    const modulus = law.modulus * (law.spring?.(3 + xx + yy + zz) ?? 1);
    [normal, shear] = [normal + modulus * (xx - yy), shear + modulus * xy];
  }
  return shear > 0 ? normal / shear / 2 : 0;
}

/**
 * An immersed wall turns a little of the tension along it into shear. Errors pass 2% where the ratio of the two passes
 * the cells in the passage's half-width, both on the confined cylinder and in an inclined channel. A wall at a shallow angle θ to the
 * grid does so over longer runs of cells, and errs about 1/sin 2θ times as much. This spacing has twice the cells that leave 2%.
 */
export function tensionSpacing({ solid, incline }: Domain, fluid: Fluid, passage: Passage): number {
  const steepness = incline ? 2 * incline.heading[0] * incline.heading[1] : 1;
  return solid ? (Math.sqrt(steepness) * passage.halfWidth) / stressRatio(fluid, passage.wallRate) / 2 : Infinity;
}

export function tensionWarnings(domain: Domain, fluid: Fluid, passage: Passage, scale: Scale): Problem[] {
  const spacing = tensionSpacing(domain, fluid, passage);
  if (spacing >= 0.5) return [];
  const [ratio, finer] = [stressRatio(fluid, passage.wallRate), scale.text('length', spacing, 2)];
  const message = `is too coarse for the polymer's tension at the immersed walls, where N₁/2τ is about ${rounded(ratio, 2)}. Results may be several per cent off or more. Use ${finer} or less; or, in a planar flow, the mesh.`;
  return [{ path: 'grid.spacing', message }];
}
