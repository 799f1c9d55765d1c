/** What a column can hold, the names that it goes by, and its units. */
import { isInHertz, parseQuantity } from '../../study/quantity.ts';
import { type Dimension, unitLabel } from '../../study/unit-labels.ts';

interface QuantityEntry {
  label: string;
  dimension: Dimension;
  /** Matches a name in lower case, without spaces or punctuation. */
  names: RegExp;
}

const entry = (label: string, dimension: Dimension, names: string): QuantityEntry => ({
  label,
  dimension,
  names: new RegExp(`^(?:${names})$`),
});

const coordinate = (axis: string) => entry(axis, 'length', `(?:pos|position|r)?${axis}(?:u|pos|position)?`);

/** Where two share a name, the unit decides, and failing that the order. */
export const quantities = {
  time: entry('Time', 'time', 't|(?:step|interval|elapsed)?time'),
  angularFrequency: entry(
    'Angular frequency',
    'angularFrequency',
    '(?:at)?(?:w|ω|omega)(?:at)?|ang(?:ular)?freq(?:uency)?(?:ω|w)?',
  ),
  frequency: entry('Frequency', 'rate', 'f|ν|freq(?:uency)?'),
  rate: entry('Rate', 'rate', '(?:shear|strain|extension|hencky|henckystrain)?rate|(?:g|gamma|e|eps|epsilon)dot|γ̇|ε̇'),
  storageModulus: entry('Storage modulus', 'stress', "g'|gp|g1|gprime|(?:storage|elastic)(?:modulus)?(?:g')?"),
  lossModulus: entry('Loss modulus', 'stress', "g''|gpp|g2|gdoubleprime|(?:loss|viscous)(?:modulus)?(?:g'')?"),
  relaxationModulus: entry('Relaxation modulus', 'stress', 'g|gt|(?:relaxation)?modulus(?:gt)?'),
  stress: entry('Stress', 'stress', '(?:shear|tensile|extensional)?stress|(?:sigma|σ|tau|τ)(?:xy|e)?t?|sxy|tt'),
  firstNormalStressDifference: entry(
    'First normal stress difference',
    'stress',
    'n1|(?:first|1st)normalstressdifference',
  ),
  viscosity: entry('Viscosity', 'viscosity', '(?:shear|extensional|elongational)?visc(?:osity)?|(?:eta|η|h)e?t?'),
  complexViscosity: entry('Complex viscosity', 'viscosity', '(?:eta|η|h)\\*|complexviscosity'),
  temperature: entry('Temperature', 'temperature', 't|temp(?:erature)?'),
  displacement: entry('Displacement', 'length', 'displacement|position|distance'),
  speed: entry('Speed', 'speed', 'v|u|speed|velocity'),
  force: entry('Force', 'force', 'f|force'),
  x: coordinate('x'),
  y: coordinate('y'),
  z: coordinate('z'),
  fx: entry('Force x', 'force', 'f(?:orce)?x'),
  fy: entry('Force y', 'force', 'f(?:orce)?y'),
  fz: entry('Force z', 'force', 'f(?:orce)?z'),
  chain: entry('Chain', 'number', '(?:chain|mol|molecule)(?:id)?'),
};
export type QuantityName = keyof typeof quantities;
export const quantityNames = Object.keys(quantities) as QuantityName[];

/** Those that are offered, and known in any letter case. Others are left to the units library. */
const usualUnits: Partial<Record<Dimension, string[]>> = {
  time: ['s', 'ms', 'µs', 'min', 'h'],
  rate: ['1/s', '1/min'],
  stress: ['Pa', 'mPa', 'kPa', 'MPa', 'GPa', 'dyn/cm²'],
  viscosity: ['Pa s', 'mPa s', 'kPa s', 'MPa s', 'cP', 'P'],
  temperature: ['°C', 'K'],
  length: ['m', 'mm', 'µm', 'nm', 'Å'],
  speed: ['m/s', 'mm/s', 'µm/s', 'nm/s'],
  force: ['N', 'mN', 'µN', 'nN', 'pN'],
};

export function unitsFor(quantity: QuantityName): string[] {
  if (quantity === 'angularFrequency') return ['rad/s'];
  return quantity === 'frequency' ? ['Hz'] : (usualUnits[quantities[quantity].dimension] ?? []);
}

const plainUnit = (unit: string): string =>
  unit
    .normalize('NFKC')
    .replace(/[μΜ]/g, 'u')
    .replace(/º|(?<=^)o(?=C$)/, '°')
    .replace(/(pa)[-·⋅.*_ ]?s(?:ec)?$/i, '$1 s')
    .replace(/^(?:s(?:ec)?\^?[-−]1|1?\/s(?:ec)?)$/i, '1/s')
    .replace(/^rad(?:\/s(?:ec)?|[ ·.]s\^?[-−]1)$/i, 'rad/s')
    .replace(/^(?:sec|seconds?)$/i, 's')
    .replace(/^(?:deg ?)?C$/i, '°C')
    .replace(/^Å$/i, 'angstrom');

/** What takes a number in this unit to SI. Undefined when it is no unit of the quantity. */
export function toSi(quantity: QuantityName, unit: string): ((value: number) => number) | undefined {
  const { dimension } = quantities[quantity];
  const [plain, usual] = [plainUnit(unit), unitsFor(quantity).map(plainUnit)];
  const alike = usual.filter((each) => each.toLowerCase() === plain.toLowerCase());
  // "MPA" could be either of two units that are 10⁹ apart.
  if (alike.length > 1 && !usual.includes(plain)) return undefined;
  const spelled = alike.length === 1 ? alike[0] : plain;
  if (/^(?:rad\/s|hz)$/i.test(spelled)) return usual.includes(spelled) ? (value) => value : undefined;
  // Only a frequency is in kHz or mHz, and in nothing else, since 1/s could count cycles or radians.
  if (/requency/.test(quantity) && isInHertz(spelled) !== (quantity === 'frequency')) return undefined;
  if (dimension === 'number') return undefined;
  const [zero, one] = [0, 1].map((value) => parseQuantity(`${value} ${spelled}`, dimension));
  if (zero === undefined || one === undefined) return undefined;
  const factor = Number((one - zero).toPrecision(12));
  return (value) => zero + factor * value;
}

export const siUnit = (quantity: QuantityName): string =>
  /requency/.test(quantity) ? unitsFor(quantity)[0] : unitLabel(quantities[quantity].dimension, 'physical');

export const looksLikeUnit = (text: string): boolean =>
  /^(?:[-%°1]|rad|deg|px|pixels?|mpa)$/i.test(text) || quantityNames.some((quantity) => toSi(quantity, text));

/** The quantities that go by this name. */
export function quantitiesCalled(name: string): QuantityName[] {
  const plain = name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/["”“]/g, "''")
    .replace(/[′’‘`´]/g, "'")
    .replace(/[\s_.+()|-]/g, '');
  return quantityNames.filter((quantity) => quantities[quantity].names.test(plain));
}
