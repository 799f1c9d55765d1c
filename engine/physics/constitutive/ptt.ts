import { choice, pureNumber } from '../../study/fields.ts';
import { refuse } from '../../study/problem.ts';
import { defineModel, freeNumber, type Law, maxwellKeys } from './model.ts';

const formLabels = { linear: 'Linear', exponential: 'Exponential' };

/**
 * The affine network of Phan-Thien and Tanner: dC/dt = −Y (C − I) / λ. With x = ε (tr C − 3), Y is 1 + x in the linear
 * form and exp x in the exponential one.
 */
export function ptt(
  modulus: number,
  relaxationTime: number,
  epsilon: number,
  form: keyof typeof formLabels = 'linear',
): Law {
  const rate =
    form === 'linear'
      ? (trace: number) => (1 + epsilon * (trace - 3)) / relaxationTime
      : (trace: number) => Math.exp(epsilon * (trace - 3)) / relaxationTime;
  return { modulus, relaxationTime, source: rate, decay: rate };
}

const form = choice(formLabels, {
  label: 'Form',
  help: 'Whether the network breaks up at the rate (1 + x)/λ or exp(x)/λ, where x = ε (tr C − 3).',
}).default('linear');

export const pttModel = defineModel(
  'ptt',
  { label: 'Phan-Thien–Tanner', help: 'A network that breaks up faster as it is stretched, and so thins in shear.' },
  (units) => ({
    ...maxwellKeys(units),
    epsilon: pureNumber({ label: 'Break-up parameter', help: 'ε, up to 1. Near zero the model is Oldroyd-B.' }),
    form,
  }),
  (mode, convert, path) => {
    if (mode.epsilon > 1) refuse(`${path}.epsilon`, 'is outside the range of the model. Use 1 or less.');
    return ptt(convert('stress', mode.modulus), convert('time', mode.relaxationTime), mode.epsilon, mode.form);
  },
  {
    help: 'A spectrum, and one ε for all its modes.',
    free: [
      freeNumber({ name: 'epsilon', label: 'Break-up parameter', symbol: 'ε' }, { bounds: [1e-5, 1], usual: 0.1 }),
    ],
    fixed: { form },
    steadyShear: 'rescaled',
    law: (time, [epsilon], fixed) => ptt(1, time, epsilon, fixed.form),
  },
);
