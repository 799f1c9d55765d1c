import { beside, between, type Axes, type Finding, type Estimated, exponent, near, type Suite } from '../suite.ts';
import { feneBond, inExtension, kremerGrestBond } from './dumbbell.ts';
import { rouseTimes } from './exact.ts';
import { fene, hookean, runChains } from './studies.ts';

interface Problem {
  name: string;
  keys: object;
  duration: number;
  result: string;
  exact: number;
}

const ERRORS: Axes = { title: 'The error against the time step', x: 'Step in λ_H', y: 'Relative error', log: 'xy' };

export const steps: Suite = {
  name: 'brownian-steps',
  paper: 'fu',
  title: 'The error against the time step, for each integrator',
  source: "The FENE dumbbell's exact distribution in extension; Rouse's viscosity; equipartition.",
  sensitivity: { error: 0.03, of: 'a result at the automatic step', labels: /automatic step/ },
  async *run({ threads }) {
    async function* convergence(
      { name, keys, duration, result, exact }: Problem,
      integrator: string,
      sizes: number[],
      order: number | 'first or higher',
      replicas = 4096,
    ): AsyncIterable<Finding> {
      const measured = async (step?: number) => {
        const time = { duration, averageFrom: 24, step };
        const { summary, choices } = await runChains(
          { ...keys, time, method: { integrator }, replicas: step ? replicas : 1024, output: { sampleEvery: 2.4 } },
          threads,
        );
        return { ...summary[result], step: step ?? choices['time.step'].value };
      };
      const errors: Estimated[] = [];
      for (const step of sizes) {
        const { value, error } = await measured(step);
        errors.push({ value: Math.abs(value / exact - 1), error: error / exact });
        yield { axes: ERRORS, curve: `${integrator}, ${name}`, x: step, ours: errors[errors.length - 1] };
        yield beside(
          `${integrator}, ${name}: % off at a step of ${step}`,
          { value: 100 * (value / exact - 1), error: (100 * error) / exact },
          '',
        );
      }
      const found = exponent(sizes, errors);
      yield typeof order === 'number'
        ? near('  order', found, order, 0.25, 0.5)
        : between('  order', found, 1, Infinity);
      const automatic = await measured();
      yield near(`  at the automatic step, ${automatic.step}`, automatic, exact, 0.005);
    }

    const stretched: Problem = {
      name: 'FENE dumbbell',
      keys: { polymer: { beads: 2, spring: fene(20) }, flow: { type: 'planar-extension', rate: 0.5 } },
      duration: 480,
      result: 'endToEndSquared',
      exact: inExtension(feneBond(20), 'planar-extension', 0.5).endToEndSquared,
    };
    const sheared: Problem = {
      name: 'Hookean dumbbell',
      keys: { polymer: { beads: 2, spring: hookean }, flow: { type: 'shear', rate: 1 } },
      duration: 480,
      result: 'endToEndSquared',
      exact: 5,
    };
    // The flow is too weak to matter, and spares the run its correlations.
    const resting = (name: string, polymer: object): Problem => ({
      name,
      keys: {
        polymer: { beads: 3, spring: hookean, hStar: 0.3, ...polymer },
        flow: { type: 'mixed', mixing: -1, rate: 1e-6 },
      },
      duration: 240,
      result: 'springEnergy',
      exact: 3,
    });
    yield* convergence(sheared, 'euler', [0.4, 0.2, 0.1], 1);
    yield* convergence(stretched, 'semi-implicit', [1.2, 0.8, 0.6], 2, 131_072);
    yield* convergence(resting('h* = 0.3', {}), 'semi-implicit', [0.2, 0.1, 0.05], 1, 131_072);
    yield* convergence(sheared, 'kinetic', [1.2, 0.8, 0.4], 2);
    yield* convergence(resting('φ = 2', { internalViscosity: 2 }), 'kinetic', [0.08, 0.04, 0.02], 1, 12_288);
    // Its error falls below the noise before it settles to an order.
    yield* convergence(sheared, 'metropolis', [1.2, 0.8, 0.6], 'first or higher');

    const pressed = {
      polymer: { beads: 2, ...kremerGrestBond.keys },
      flow: { type: 'uniaxial-extension', rate: 0.2 },
      time: { duration: 150, averageFrom: 30 },
      replicas: 2048,
    };
    for (const integrator of ['semi-implicit', 'kinetic']) {
      const { summary } = await runChains({ ...pressed, method: { integrator } }, threads);
      const exact = inExtension(kremerGrestBond, 'uniaxial-extension', 0.2).extensionalViscosity;
      yield near(
        `${integrator}, a Kremer–Grest bond's stress at the automatic step`,
        summary.extensionalViscosity,
        exact,
        0.005,
      );
    }

    const { keys } = resting('', {});
    const large = await runChains(
      { ...keys, time: { duration: 600, step: 1.5 }, method: { integrator: 'metropolis' }, replicas: 4096 },
      threads,
    );
    yield near('metropolis at rest, at a step of 1.5: spring energy', large.summary.springEnergy, 3, 0);
    const checked = await runChains(
      {
        ...sheared.keys,
        flow: undefined,
        time: { duration: 400, step: 0.1 },
        method: { integrator: 'euler', stepCheck: 'half-step' },
      },
      threads,
    );
    yield near(
      "The step check finds Euler's bias, 3/(1 − h/4) − 3",
      checked.summary.endToEndSquaredStepBias,
      3 / (1 - 0.1 / 4) - 3,
      0.03,
    );
  },
};

const SEEDS = 300;
/** The shares of a normal distribution within one and two standard deviations. */
const NOMINAL = [0.6827, 0.9545];

export const errorBars: Suite = {
  name: 'brownian-error-bars',
  paper: 'kailasham',
  title: `How often error bars cover the exact value, over ${SEEDS} seeds`,
  source: 'A Rouse chain of three beads. The bounds are three standard deviations of the binomial count.',
  sensitivity: { error: 0.3, of: 'the share of error bars that cover the truth' },
  async *run({ threads }) {
    const common = { polymer: { beads: 3, spring: hookean }, replicas: 128 };
    const inShear = { ...common, flow: { type: 'shear', rate: 1 } };
    const studies: { name: string; keys: object; exact: Record<string, number> }[] = [
      {
        name: 'in shear',
        keys: { ...inShear, time: { duration: 100 } },
        exact: { viscosity: 8 / 3, firstNormalStressCoefficient: 80 / 9 },
      },
      {
        name: 'stopped at 2%',
        keys: { ...inShear, time: { duration: 1000, targetError: 0.02 } },
        exact: { viscosity: 8 / 3 },
      },
      {
        name: 'with 16 replicas and control variates',
        keys: { ...inShear, replicas: 16, method: { varianceReduction: 'control-variates' }, time: { duration: 150 } },
        exact: { viscosity: 8 / 3, firstNormalStressCoefficient: 80 / 9 },
      },
      {
        name: 'at rest',
        keys: { ...common, time: { duration: 100 } },
        exact: {
          gyrationRadiusSquared: 4 / 3,
          diffusivity: 1 / 12,
          relaxationTime: rouseTimes(3)[0],
          zeroShearViscosity: 8 / 3,
        },
      },
    ];
    for (const { name, keys, exact } of studies) {
      const summaries = [];
      for (let seed = 0; seed < SEEDS; seed++)
        summaries.push((await runChains({ ...keys, seed, output: { sampleEvery: 1 } }, threads)).summary);
      for (const [result, value] of Object.entries(exact)) {
        for (const [n, nominal] of NOMINAL.entries()) {
          const covered = summaries.filter(
            (each) => Math.abs(each[result].value - value) <= (n + 1) * each[result].error,
          );
          const margin = 3 * Math.sqrt((nominal * (1 - nominal)) / SEEDS);
          yield between(
            `${result} ${name}, within ${n + 1}σ`,
            { value: covered.length / SEEDS },
            nominal - margin,
            nominal + margin,
          );
        }
      }
    }
  },
};
