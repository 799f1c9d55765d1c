import { filledBox } from '../../../physics/polymer/concentration.ts';
import type { Plan } from '../../../study/contract.ts';
import { refuse } from '../../../study/problem.ts';
import { magnitude } from '../../../study/quantity.ts';
import { Scale } from '../../../study/scale.ts';
import { withPairAsFlow } from '../device/periodic.ts';
import type { LatticeStudy } from '../schema.ts';
import { chainOf } from './physics.ts';

/** The study with its periodic box given by size, or its device's drive as a flow; and what there is to say of the box's concentration. */
export function withSizedBox(study: LatticeStudy): { study: LatticeStudy } & Pick<Plan, 'figures' | 'choices'> {
  const { domain } = study;
  if (domain.type === 'device') return { study: withPairAsFlow(study, domain), figures: {}, choices: {} };
  const chain = domain.type === 'periodic' ? chainOf(study, magnitude) : undefined;
  if (domain.type !== 'periodic' || !chain) {
    const unused = (['concentration', 'gyrationRadius'] as const).find(
      (key) => domain.type === 'periodic' && domain[key],
    );
    if (unused) refuse(`domain.${unused}`, 'has no meaning without a polymer. Give domain.size alone.');
    return { study, figures: {}, choices: {} };
  }
  const { size, figures, choices } = filledBox(domain, chain, new Scale(study.units));
  return { study: { ...study, domain: { ...domain, size } }, figures, choices };
}
