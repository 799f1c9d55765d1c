/** Some keys are for dilute chains only. */
import { refuse } from '../../../study/problem.ts';
import type { Molecule } from '../molecule.ts';
import { ECONOMICAL_REVISION } from '../revisions.ts';
import type { BrownianStudy } from '../schema.ts';

export function refuseDiluteKeys({ polymer, start, time, replicas, method, output }: BrownianStudy): void {
  const keys: [key: string, given: unknown, instead: string][] = [
    ['replicas', replicas, 'A run is one box, of domain.chains chains.'],
    ['polymer.internalViscosity', polymer.internalViscosity, 'Interacting chains have no dashpots.'],
    ['start', start?.type === 'stretched', 'Interacting chains start as coils, or from a file.'],
    ['time.targetError', time.targetError, 'The run lasts for time.duration.'],
    ['time.targetResult', time.targetResult, 'The run lasts for time.duration.'],
    [
      'method.integrator',
      method.integrator && method.integrator !== 'metropolis',
      'Interacting chains have their own, or "metropolis".',
    ],
    ['method.stepCheck', method.stepCheck !== 'none', 'The error of the step is estimated for an accuracy.'],
    ['method.stepTolerance', method.stepTolerance, 'Interacting chains take steps of one length.'],
    [
      'method.varianceReduction',
      method.varianceReduction === 'on',
      'Interacting chains have no twin, and their diffusivity has a control of its own.',
    ],
    ['output.traces', output.traces, 'The frames hold every chain.'],
    ['output.shownChains', output.shownChains, 'The frames hold every chain.'],
    ['output.shortestLag', output.shortestLag, 'For G′ and G″, use an oscillatory shear.'],
  ];
  const found = keys.find(([, given]) => given);
  if (found) refuse(found[0], `is for dilute chains. ${found[2]} Remove this, or the domain.`);
}

/** Whether the diffusivity has a control variate. Only the usual step with a mobility keeps the noise that it needs. */
export function isControlled({ method }: BrownianStudy, { interactionRadius }: Molecule, numerics: number): boolean {
  const isPossible = interactionRadius > 0 && method.integrator !== 'metropolis';
  if (method.varianceReduction === 'control-variates' && !isPossible)
    refuse(
      'method.varianceReduction',
      'has no control variates for free-draining chains in a domain, or for their Metropolis step. Remove it.',
    );
  return isPossible && numerics >= ECONOMICAL_REVISION && method.varianceReduction !== 'off';
}
