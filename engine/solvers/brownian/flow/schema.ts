import * as z from 'zod';
import {
  angularFrequencyHelp,
  group,
  list,
  pureNumber,
  quantity,
  variant,
  vector,
  wholeNumber,
} from '../../../study/fields.ts';
import type { UnitSystem } from '../../../study/unit-labels.ts';

const signedNumber = (label: string, help: string) =>
  quantity('reduced', 'number', { label, help }, 'any') as z.ZodType<number>;
const row = (axis: string) =>
  vector('reduced', 'number', {
    label: `Gradient of u${axis}`,
    help: `∂u${axis}/∂x, ∂u${axis}/∂y and ∂u${axis}/∂z, over the rate.`,
  }) as z.ZodType<number[]>;

/** The linear flows, each with the keys `extra` too. */
function linearFlows<Extra extends z.ZodRawShape>(units: UnitSystem, extra: Extra) {
  const rate = (label: string, help: string) =>
    quantity(units, 'rate', { label, help, absent: 'from the Weissenberg number' }, 'any').optional();
  const weissenberg = (help: string) => pureNumber({ label: 'Weissenberg number', help, absent: 'none' }).optional();
  const strength = (label: string) => ({
    rate: rate(label, 'Give this, Wi or De.'),
    weissenberg: weissenberg('Wi, the rate times the relaxation time.'),
    deborah: pureNumber({
      label: 'Deborah number',
      help: 'De. In a steady flow it is another name for Wi.',
      absent: 'none',
      advanced: true,
    }).optional(),
    ...extra,
  });
  return [
    group({ label: 'Shear', help: 'u = rate × (y, 0, 0).' }, { type: z.literal('shear'), ...strength('Shear rate') }),
    group(
      { label: 'Planar extension', help: 'u = rate × (x, −y, 0).' },
      { type: z.literal('planar-extension'), ...strength('Extension rate') },
    ),
    group(
      { label: 'Uniaxial extension', help: 'u = rate × (x, −y/2, −z/2). A negative rate gives biaxial extension.' },
      { type: z.literal('uniaxial-extension'), ...strength('Extension rate') },
    ),
    group(
      { label: 'Mixed', help: 'u = rate × (y, αx, 0).' },
      {
        type: z.literal('mixed'),
        mixing: signedNumber('Mixing α', 'From −1, rotation, through 0, shear, to 1, planar extension along x = y.'),
        ...strength('Rate'),
      },
    ),
    group(
      { label: 'Oscillatory shear', help: 'A strain γ₀ sin ωt, and so u = γ₀ω cos ωt × (y, 0, 0).' },
      {
        type: z.literal('oscillatory-shear'),
        strain: pureNumber({
          label: 'Strain amplitude',
          help: 'γ₀. Give this, the rate or Wi.',
          absent: 'from the rate',
        }).optional(),
        rate: rate('Rate amplitude', 'γ₀ω.'),
        weissenberg: weissenberg('Wi, γ₀ω times the relaxation time.'),
        angularFrequency: quantity(units, 'angularFrequency', {
          label: 'Angular frequency',
          help: `ω. ${angularFrequencyHelp(units)} Give this or De.`,
          absent: 'from the Deborah number',
        }).optional(),
        deborah: pureNumber({
          label: 'Deborah number',
          help: 'De, ω times the relaxation time.',
          absent: 'none',
        }).optional(),
        ...extra,
      },
    ),
    group(
      { label: 'Any velocity gradient', help: 'The rate times a matrix with no trace, given by rows.' },
      { type: z.literal('gradient'), ux: row('x'), uy: row('y'), uz: row('z'), ...strength('Rate') },
    ),
  ] as const;
}

function stageSchema(units: UnitSystem) {
  const timing = {
    duration: quantity(units, 'time', {
      label: 'Duration',
      help: 'How long the stage lasts. The last one needs none.',
      absent: 'to the end',
    }).optional(),
    ramp: quantity(units, 'time', {
      label: 'Ramp',
      help: 'The time over which the flow changes, linearly, from the stage before to this one.',
      absent: 'at once',
    }).optional(),
    substeps: wholeNumber(1, 1_000_000, {
      label: 'Sub-steps',
      help: 'The parts into which this stage divides the time step. Automatic: more where the flow is stronger.',
      advanced: true,
    }).optional(),
  };
  return variant({ label: 'Stage', help: 'One flow, for a time.' }, 'type', [
    group({ label: 'Rest', help: 'No flow.' }, { type: z.literal('rest'), ...timing }),
    ...linearFlows(units, timing),
  ]);
}

export function flowSchema(units: UnitSystem) {
  const relaxationTime = quantity(units, 'time', {
    label: 'Relaxation time',
    help: 'The τ of Wi and De: the longest relaxation time of the stress. Left out, it is measured at rest before the run.',
    absent: 'measured',
  }).optional();
  return variant(
    { label: 'Flow', help: 'A linear flow of the solvent, which starts at time 0.', absent: 'none' },
    'type',
    [
      ...linearFlows(units, { relaxationTime }),
      group(
        { label: 'Stages', help: 'One flow after another. Averages are those of the last.' },
        {
          type: z.literal('stages'),
          stages: list(100, { label: 'Stages', help: 'In the order in which they run.' }, stageSchema(units)),
          relaxationTime,
        },
      ),
    ],
  );
}
export type StageKeys = z.output<ReturnType<typeof stageSchema>>;
