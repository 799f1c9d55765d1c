import * as z from 'zod';
import { mobilityMethodFields } from '../../physics/mobility/schema.ts';
import { fileStartSchema } from '../../physics/polymer/given-chains.ts';
import { polymerKeys } from '../../physics/polymer/schema.ts';
import type { WithViscosity } from '../../physics/samples/as-beads.ts';
import { sampleSchema, solventKeys } from '../../physics/samples/schema.ts';
import { accuracyKeys } from '../../study/accuracy.ts';
import { headerKeys, outputKeys, seed, timeKeys } from '../../study/common-schema.ts';
import { choice, group, pureNumber, quantity, unless, variant, type Words, wholeNumber } from '../../study/fields.ts';
import type { UnitSystem } from '../../study/unit-labels.ts';
import { flowSchema } from './flow/schema.ts';
import { domainSchema } from './solution/schema.ts';

export const MOST_HELD_STEPS = 50;

const zeroOrMore = (words: Words) => quantity('reduced', 'number', words, 'not negative') as z.ZodType<number>;

const solventSchema = (units: UnitSystem) =>
  group(
    { label: 'Solvent', help: 'A Newtonian fluid.' },
    {
      ...solventKeys(units),

      temperature: quantity(units, 'temperature', { label: 'Temperature', help: 'Sets the thermal energy kT.' }),
    },
  );

const polymerSchema = (units: UnitSystem) =>
  group(
    { label: 'Polymer', help: 'A chain of beads and springs.', absent: 'from the sample' },
    {
      ...polymerKeys(units),
      hStar: zeroOrMore({
        label: 'Interaction strength h*',
        help: 'The bead radius as a / √(π kT/H). Give this or the radius. With neither, or 0, the chain drains freely.',
        absent: 'from the radius',
        advanced: units !== 'reduced',
      }).optional(),
      hydrodynamics: choice(
        { 'rotne-prager': 'Rotne–Prager–Yamakawa', 'free-draining': 'Free draining' },
        {
          label: 'Hydrodynamic interactions',
          help: 'Whether beads feel the flow that the others make. Automatic: they do, if they have a size.',
        },
      ).optional(),
      internalViscosity: zeroOrMore({
        label: 'Internal viscosity φ',
        help: "The friction of a dashpot beside each spring, over a bead's. Some authors use ε = 2φ.",
        absent: 'none',
      }).optional(),
    },
  );

const startSchema = (units: UnitSystem) =>
  variant({ label: 'Start', help: "The chains' first shapes.", absent: 'equilibrium' }, 'type', [
    group({ label: 'Equilibrium', help: "Drawn from Boltzmann's distribution." }, { type: z.literal('equilibrium') }),
    group(
      { label: 'Stretched', help: 'Straight along x.' },
      {
        type: z.literal('stretched'),
        springLength: quantity(units, 'length', {
          label: 'Spring length',
          help: 'The length of each spring. Automatic: 70% of its greatest, or without one 3 l_H over its usual length.',
        }).optional(),
      },
    ),
    fileStartSchema(units),
  ]);

export const targets = {
  viscosity: 'Viscosity',
  firstNormalStressCoefficient: 'First normal-stress coefficient',
  secondNormalStressCoefficient: 'Second normal-stress coefficient',
  extensionalViscosity: 'Extensional viscosity',
  storageModulus: 'Storage modulus',
  lossModulus: 'Loss modulus',
  extension: 'Extension',
  gyrationRadiusSquared: 'Gyration radius squared',
  endToEndSquared: 'End-to-end distance squared',
  shortTimeDiffusivity: 'Short-time diffusivity',
};

const timeSchema = (units: UnitSystem) =>
  group(
    {
      label: 'Time',
      help: 'How long to run, and what to average. A sample needs none: it runs until its results are known to the accuracy.',
    },
    {
      ...timeKeys(units),
      averageFrom: quantity(
        units,
        'time',
        {
          label: 'Average from',
          help: 'Results leave out the start-up before this time. Automatic: ten relaxation times into the last stage, and at most half of it; 0 for chains that stay at equilibrium.',
        },
        'not negative',
      ).optional(),
      step: quantity(units, 'time', {
        label: 'Time step',
        help: 'Automatic: short enough for the forces, the flow and the accuracy, and divided while the forces are stiffer than foreseen. One that you give stays fixed.',
        advanced: true,
      }).optional(),
      targetError: pureNumber({
        label: 'Target error',
        help: 'Ends the run early, once the standard error of the target result is this share of it.',
        absent: 'none',
      }).optional(),
      targetResult: choice(targets, {
        label: 'Target result',
        help: "What the target error is for. Automatic: the flow's viscosity or loss modulus, or at rest the gyration radius.",
        advanced: true,
      }).optional(),
    },
  );

const methodSchema = group(
  { label: 'Method', help: 'How the equations are solved. The defaults suit most studies.', advanced: true },
  {
    integrator: choice(
      {
        'semi-implicit': 'Semi-implicit predictor–corrector',
        corrected: 'Semi-implicit, corrected for longer steps',
        kinetic: 'Kinetic predictor–corrector',
        metropolis: 'Metropolis',
        euler: 'Euler with rejection',
      },
      {
        label: 'Integrator',
        help: 'Automatic: kinetic with internal viscosity, which needs it, and otherwise semi-implicit, corrected where hydrodynamic interactions limit the step of a long chain. Chains in a domain have their own, or Metropolis.',
      },
    ).optional(),
    stepTolerance: pureNumber({
      label: 'Step tolerance',
      help: 'Lets the step adapt: it is halved as often as the stiffest forces need, and 1 leaves a bias of about half a per cent. Automatic: from the accuracy, or a fixed step if you give time.step.',
    }).optional(),
    stepCheck: choice(
      { none: 'None', 'half-step': 'Repeat at half the step' },
      {
        label: 'Step check',
        help: 'Runs the same chains with the same noise at half the step too, and reports the bias of each result. It triples the time.',
      },
    ).default('none'),
    varianceReduction: choice(
      { on: 'A twin at rest', 'control-variates': 'Control variates', off: 'Off' },
      {
        label: 'Variance reduction',
        help: 'Subtracts the stress of a twin that feels the same noise and no flow; or, from steady means, the part that the noise is known to have caused. Automatic: a twin in weak flows, and control variates in long runs or with a target error. In a domain, only the diffusivity has them.',
      },
    ).optional(),
    mobilityEvery: wholeNumber(1, MOST_HELD_STEPS, {
      label: 'Steps per mobility',
      help: 'Keeps the hydrodynamic interactions for this many steps. That speeds long chains up, at some bias. Automatic: 1 for dilute chains, and in a domain as many as do no harm.',
    }).optional(),
    ...z.object(mobilityMethodFields()).partial().shape,
  },
);

const outputSchema = (units: UnitSystem) =>
  group(
    { label: 'Output', help: 'What is kept of the run.', advanced: true },
    {
      ...outputKeys(units),
      traces: wholeNumber(0, 100, {
        label: 'Traces',
        help: 'How many single molecules have their extension kept. Automatic: 8.',
      }).optional(),
      shownChains: wholeNumber(1, 100, {
        label: 'Chains in a frame',
        help: 'How many molecules the frames hold. Automatic: 3, or all that a domain has.',
      }).optional(),
      shortestLag: quantity(units, 'time', {
        label: 'Shortest lag',
        help: 'How often G(t) and the displacement are recorded at rest. Its inverse is the highest frequency of G′ and G″.',
      }).optional(),
      diffusionLag: quantity(units, 'time', {
        label: 'Diffusion lag',
        help: 'Diffusivity is the slope of the mean-square displacement between the recorded lag nearest to this and twice that.',
      }).optional(),
    },
  );

export function brownianSchema(units: UnitSystem) {
  const polymer = polymerSchema(units);
  return group(
    { label: 'Brownian dynamics study', help: 'Dilute or interacting chains in a linear flow.' },
    {
      ...headerKeys('brownian', units),
      solvent: unless(
        units === 'reduced' &&
          'follows from the bead in reduced units, where kT = 1 and 6πηa = 4. To set it, use physical units.',
        solventSchema(units),
      ),
      sample: sampleSchema(units),
      polymer: (units === 'physical' ? polymer.optional() : polymer) as ReturnType<typeof polymer.optional>,
      domain: domainSchema(units).optional(),
      flow: flowSchema(units).optional(),
      start: startSchema(units).optional(),
      time: timeSchema(units),
      replicas: wholeNumber(2, 10_000_000, {
        label: 'Replicas',
        help: 'The number of independent dilute chains. Their scatter gives the error bars. Automatic: 256. A long run, or one with a target error, has as many as its error needs.',
      }).optional(),
      ...accuracyKeys,
      method: methodSchema.prefault({}),
      output: outputSchema(units).prefault({}),
      seed,
    },
  );
}

export type AskedStudy = z.output<ReturnType<typeof brownianSchema>>;

/** Once its solvent has a viscosity, and its sample is beads and springs. */
export type BrownianStudy = WithViscosity<AskedStudy> & Required<Pick<AskedStudy, 'polymer'>>;

/** A study without a domain, once the defaults of dilute chains are in it. */
export type DiluteStudy = BrownianStudy & {
  method: { mobilityEvery: number };
  output: { traces: number; shownChains: number };
};
