import * as z from 'zod';
import { everyModel, isElastic } from '../../../physics/constitutive/fluid.ts';
import type { InelasticModel } from '../../../physics/constitutive/inelastic-model.ts';
import type { FreeParameter, Model } from '../../../physics/constitutive/model.ts';
import { choice, file, group, list, pureNumber, quantity, text, variant, wholeNumber } from '../../../study/fields.ts';
import type { Quantity } from '../../../study/quantity.ts';
import { decimalMarkKey } from '../../../study/table-keys.ts';
import type { UnitSystem } from '../../../study/unit-labels.ts';

export const MOST_MODES = 20;

export const testLabels = {
  oscillation: 'Oscillation: G′ and G″',
  relaxation: 'Relaxation: G(t)',
  'shear-start-up': 'Start-up of shear',
  'extension-start-up': 'Start-up of uniaxial extension',
  'shear-flow-curve': 'Flow curve in shear',
  'extension-flow-curve': 'Flow curve in uniaxial extension',
};
export type TestName = keyof typeof testLabels;

function dataSchema(units: UnitSystem) {
  const limit = (label: string, which: string) =>
    pureNumber({
      label,
      help: `The ${which} time, angular frequency or rate to use${units === 'physical' ? ', in s, rad/s or 1/s' : ''}.`,
      absent: 'no limit',
    }).optional();
  return group(
    { label: 'Data set', help: 'One measured curve.' },
    {
      file: file('table', { label: 'File', help: 'CSV, spaced text, a workbook or one of RepTate’s formats.' }),
      test: choice(testLabels, { label: 'Test', help: 'What was measured.' }),
      rate: quantity(units, 'rate', { label: 'Rate', help: 'Of a start-up.', absent: 'from the file' }).optional(),
      from: limit('From', 'lowest'),
      to: limit('To', 'highest'),
      sheet: text(100, {
        label: 'Sheet',
        help: 'Of a workbook that has several.',
        advanced: true,
        absent: 'the only one',
      }).optional(),
      decimalMark: decimalMarkKey(),
      columns: list(
        200,
        {
          label: 'Columns',
          help: 'Headings that replace those of the file, in order.',
          advanced: true,
          absent: 'as in the file',
        },
        text(100, { label: 'Heading', help: 'A name and a unit, such as "frequency (Hz)".' }),
      ).optional(),
    },
  );
}

export type DataKeys = z.output<ReturnType<typeof dataSchema>>;

/** Its other keys are its model's: the free parameters that are held, and the fixed ones. */
export interface Fit extends Record<string, unknown> {
  model: string;
  modes?: number;
  data: DataKeys[];
  solventViscosity?: Quantity;
}

const WORDS = {
  elastic: {
    modes: { help: 'Each has its own modulus and relaxation time.', absent: 'as many as the data support' },
    data: 'Linear tests fix the modes, and the others the nonlinear parameters.',
  },
  inelastic: {
    modes: { help: 'Each has its own viscosity and time.', absent: 'one' },
    data: 'Flow curves, in shear or in extension.',
  },
};

function optionOf(model: Model | InelasticModel, units: UnitSystem) {
  const { name, label, fit } = model;
  const { modes, data } = WORDS[isElastic(model) ? 'elastic' : 'inelastic'];
  const held = ({ label: words, symbol, dimension, log, bounds }: FreeParameter) =>
    quantity(
      units,
      dimension,
      { label: words, help: `Holds ${symbol} at this value.`, advanced: true, absent: 'fitted' },
      log ? 'positive' : bounds([1, 1])[0] < 0 ? 'any' : 'not negative',
    ).optional();
  return group(
    { label: fit.label ?? label, help: fit.help },
    {
      model: z.literal(name),
      modes: wholeNumber(1, MOST_MODES, { label: 'Modes', ...modes }).optional(),
      data: list(50, { label: 'Data', help: data }, dataSchema(units)),
      solventViscosity: quantity(
        units,
        'viscosity',
        { label: 'Solvent viscosity', help: 'Holds η_s at this value.', advanced: true, absent: 'fitted' },
        'not negative',
      ).optional(),
      ...Object.fromEntries(fit.free.map((parameter) => [parameter.name, held(parameter)])),
      ...(isElastic(model) && model.fit.fixed),
    },
  );
}

export function fitSchema(units: UnitSystem): z.ZodType<Fit> {
  const [first, ...others] = everyModel.map((model) => optionOf(model, units));
  const words = { label: 'Fit', help: 'Finds the fluid that matches measured curves.', absent: 'none' };
  return variant(words, 'model', [first, ...others]);
}
