import { type Fluid, fluidOf } from '../../../physics/constitutive/fluid.ts';
import type { Machine } from '../../../study/machine.ts';
import { magnitude } from '../../../study/quantity.ts';
import { Scale, studyScale } from '../../../study/scale.ts';
import type { Blueprint } from '../geometry/blueprint.ts';
import { DEVELOPED_REVISION } from '../revisions.ts';
import { type Fitting, isPeriodicChannel } from './aligned-spacing.ts';
import { requireFields } from './cost.ts';
import { firstSpacing } from './first-spacing.ts';
import { type GridStudy, isSharp } from './grid-study.ts';
import { divideLevels, nestedSpacing } from './levels.ts';
import { layerFeatures, layerWarnings, passageOf, tensionWarnings } from './passage.ts';

/** Of the accuracy: the rounding of a length to whole cells that is not worth a warning. */
const ROUNDING_SHARE = 0.25;

function layOutAt(study: GridStudy, blueprint: Blueprint, asked: number, machine: Machine, numerics: number) {
  const plain = studyScale(study.units);
  const { spacing, cells, warnings } = divideLevels(blueprint, asked, plain, study.grid.levels);
  if (study.grid.levels === 1) requireFields([cells], study.fluid.modes.length, machine);
  const scale = new Scale(plain.units, magnitude('viscosity', study.fluid.solventViscosity) * spacing, spacing);
  const fluid: Fluid = { ...fluidOf(study.fluid, scale.toSolver), solventViscosity: 1 };
  const domain = blueprint.lay(cells, scale, fluid, numerics < DEVELOPED_REVISION ? undefined : fluid);
  const passage = isSharp(numerics) ? passageOf(domain, fluid) : undefined;
  if (passage)
    warnings.push(...layerWarnings(domain, passage, scale), ...tensionWarnings(domain, fluid, passage, scale));
  return { asked, spacing, scale, fluid, domain, passage, warnings };
}

/**
 * A geometry and its fluid in cells. The automatic spacing follows the `target`. Earlier revisions have none, and take that
 * of the geometry's features, and then of its wall layer too.
 */
export function layOut(
  study: GridStudy,
  fitting: Fitting & { demands: Blueprint },
  machine: Machine,
  numerics: number,
  target?: number,
) {
  // The length of a periodic channel is reported as it was typed, however many cells stand for it.
  const slack = target === undefined ? 0 : isPeriodicChannel(fitting.geometry) ? Infinity : ROUNDING_SHARE * target;
  const blueprint = { ...fitting.demands, slack };
  const at = (asked: number) => layOutAt(study, blueprint, asked, machine, numerics);
  if (study.grid.spacing !== undefined) return at(magnitude('length', study.grid.spacing));
  const first = at(nestedSpacing(blueprint, study.grid.levels));
  const density = first.scale.toSolver('density', study.fluid.density ?? 0);
  if (target !== undefined) return at(firstSpacing(fitting, { ...first, density }, target));
  const layers = first.passage ? layerFeatures(first.domain, first.passage, first.spacing) : [];
  return layers.length > 0
    ? at(nestedSpacing({ ...blueprint, features: [...blueprint.features, ...layers] }, study.grid.levels))
    : first;
}
