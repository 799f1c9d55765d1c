import { refuseBothOrNeither } from '../../../study/alternatives.ts';
import { quantity } from '../../../study/fields.ts';
import { refuse } from '../../../study/problem.ts';
import { defineLaw, type ExclusionLaw } from '../law.ts';

/** The potential is cut off at this many widths, where it has fallen to 4 × 10⁻⁶ of its height. */
const REACH = 5;
const POINTS = 100;

/** U = ε exp(−r²/2w²), less its value at the cut-off. */
function gaussian(height: number, width: number, temperature: number): ExclusionLaw {
  const bell = (lengthSquared: number) => height * Math.exp(-lengthSquared / (2 * width * width));
  const range = REACH * width;
  const floor = bell(range * range);
  // Barker and Henderson's diameter, ∫ (1 − exp(−U/kT)) dr.
  let diameter = 0;
  for (let n = 0.5; n < POINTS; n++)
    diameter -= (Math.expm1(-bell(((n * range) / POINTS) ** 2) / temperature) * range) / POINTS;
  return {
    diameter,
    range,
    force: {
      stiffness: (lengthSquared) => -bell(lengthSquared) / (width * width),
      energy: (lengthSquared) => bell(lengthSquared) - floor,
    },
  };
}

export const gaussianExclusion = defineLaw(
  'gaussian',
  { label: 'Gaussian', help: 'A soft repulsion between all beads, U = ε exp(−r²/2w²).' },
  (units) => ({
    volume: quantity(units, 'volume', {
      label: 'Excluded volume v',
      help: 'Of a pair of Kuhn steps. With a wormlike spring it sets ε and w. Give this, or those two.',
      absent: 'from ε and w',
    }).optional(),
    epsilon: quantity(units, 'energy', {
      label: 'Energy ε',
      help: 'The energy of two beads in one place.',
      absent: 'from the volume',
    }).optional(),
    width: quantity(units, 'length', {
      label: 'Width w',
      help: 'The standard deviation of the bell.',
      absent: 'from the volume',
    }).optional(),
  }),
  ({ volume, epsilon, width }, { convert, temperature, spring }) => {
    if (volume === undefined && epsilon !== undefined && width !== undefined)
      return gaussian(convert('energy', epsilon), convert('length', width), temperature);
    if (volume === undefined && (epsilon ?? width) !== undefined)
      refuse(
        `polymer.excludedVolume.${width === undefined ? 'width' : 'epsilon'}`,
        'is missing. Give both epsilon and width, or volume alone.',
      );
    if (volume === undefined || (epsilon ?? width) !== undefined)
      refuseBothOrNeither('polymer.excludedVolume', ['volume', 'epsilon with width'], volume !== undefined);
    if (!spring?.kuhnSteps) {
      refuse(
        'polymer.excludedVolume.volume',
        'is that of Kuhn steps, which only a wormlike spring has. Give epsilon and width instead.',
      );
    }
    // Fu et al., Eq. 14, with ṽ = v/l_H³. Their ṽ = 2ab²/l_H³ disagrees with the v that they state, and is not used.
    const length = Math.sqrt(temperature / spring.constant);
    const z = (convert('volume', volume) / length ** 3) * spring.kuhnSteps ** 2 * (2 * Math.PI) ** -1.5;
    return gaussian(1.5 * Math.sqrt(3) * z * temperature, length / Math.sqrt(3), temperature);
  },
);
