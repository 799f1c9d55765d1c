import { refuseBothOrNeither } from '../../../study/alternatives.ts';
import { pureNumber, quantity } from '../../../study/fields.ts';
import { refuse } from '../../../study/problem.ts';
import { defineLaw, type SpringLaw } from '../law.ts';
import { stiffnessKey } from './stiffness.ts';

/** Warner's spring, F = H Q / (1 − Q²/Q₀²). Defined for Q < Q₀. */
const fene = (constant: number, maxLength: number): SpringLaw => ({
  constant,
  restLength: 0,
  maxLength,
  stiffness: (lengthSquared) => constant / (1 - lengthSquared / maxLength ** 2),
  energy: (lengthSquared) => (-(constant * maxLength ** 2) / 2) * Math.log1p(-lengthSquared / maxLength ** 2),
});

export const feneSpring = defineLaw(
  'fene',
  { label: 'FENE', help: 'A spring that cannot pass the length Q₀: F = H Q / (1 − Q²/Q₀²).' },
  (units) => ({
    stiffness: stiffnessKey(units),
    b: pureNumber({
      label: 'Extensibility b',
      help: 'H Q₀²/kT. Give this or the greatest length.',
      absent: 'from the greatest length',
    }).optional(),
    maxLength: quantity(units, 'length', {
      label: 'Greatest length',
      help: 'Q₀. Give this or b.',
      absent: 'from b',
    }).optional(),
  }),
  ({ stiffness = 1, b, maxLength }, { convert, temperature }) => {
    const constant = convert('stiffness', stiffness);
    if (b === undefined && maxLength !== undefined) return fene(constant, convert('length', maxLength));
    if (b === undefined || maxLength !== undefined)
      refuseBothOrNeither('polymer.spring', ['b', 'maxLength'], b !== undefined);
    if (temperature === 0) refuse('polymer.spring.b', 'has no meaning at zero temperature. Give maxLength instead.');
    return fene(constant, Math.sqrt((b * temperature) / constant));
  },
);
