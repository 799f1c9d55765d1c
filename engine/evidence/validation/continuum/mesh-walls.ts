/** The benchmarks of viscoelastic flow between walls, on the mesh. */
import { scratchRun } from '../scratch-run.ts';
import { type Axes, beside, between, exponent, near, plotted, type Suite } from '../suite.ts';
import { relativeDistance } from './convergence.ts';
import { DRAG, DRAGS } from './cylinder.ts';
import { continuumStudy, oldroydFluid } from './studies.ts';
import { startUpFlowRate, startUpStudy } from './waters-king.ts';

const cylinder = (weissenberg: number, elements: number) =>
  continuumStudy({
    fluid: oldroydFluid(0.59, weissenberg),
    geometry: { type: 'cylinder', radius: 1, width: 4, length: 24, meanInflow: 1 },
    mesh: { elements },
  });

export const meshCylinder: Suite = {
  name: 'mesh-cylinder',
  paper: 'fang',
  title: 'The drag of an Oldroyd-B fluid on a confined cylinder, on meshes of 5000 elements',
  source: 'Hulsen et al. (2005), and Claus and Phillips (2013); pyoomph at Wi = 0.8 and 0.9, and for the peak of τ_xx.',
  async *run({ threads }) {
    for (const [weissenberg, published] of [...DRAGS, [0.8, 117.34], [0.9, 117.733]]) {
      const { summary } = await scratchRun(cylinder(weissenberg, 5000), threads);
      const drag = near(`Drag coefficient at Wi = ${weissenberg}`, summary.dragCoefficient, published, 0.001);
      yield* plotted(DRAG, 'Coilflow', weissenberg, drag);
    }
    const { tables } = await scratchRun(cylinder(0.6, 10_000), threads);
    const peak = Math.max(...tables['wall-cylinder.csv'].stressXX);
    yield near('Peak τ_xx on the cylinder at Wi = 0.6, on 10,000 elements', { value: peak }, 94.13, 0.01);

    // The published drag has too few digits for the finer of these, so all are held against a finer one still.
    const runs = [];
    for (const elements of [250, 500, 1000, 2000, 10_000])
      runs.push(await scratchRun(cylinder(0.7, elements), threads));
    const [finest, coarser] = [runs[runs.length - 1].summary.dragCoefficient.value, runs.slice(0, -1)];
    const errors = coarser.map(({ summary }) => ({ value: Math.abs(summary.dragCoefficient.value - finest) }));
    const sizes = coarser.map(({ figures }) => Number(figures.elements.value) ** -0.5);
    yield between('Order of the drag at Wi = 0.7, from 250 to 2000 elements', exponent(sizes, errors), 2, Infinity);
  },
};

const VORTEX: Axes = {
  title: 'The vortex before a 4:1 contraction',
  x: 'De',
  y: 'Length in half-gaps',
  against: 'Alves et al.',
};

export const meshContraction: Suite = {
  name: 'mesh-contraction',
  paper: 'fang',
  title: 'The corner vortex of an Oldroyd-B fluid in the planar 4:1 contraction, with β = 1/9',
  source:
    'An independent finite-element solution at De = 0. The others are from Alves, Oliveira and Pinho (2003), quoted from memory and not checked against the paper.',
  async *run({ threads }) {
    for (const [deborah, published] of [
      [0, 1.5003],
      [0.5, 1.452],
      [1, 1.373],
      [1.5, 1.279],
      [2, 1.181],
      [3, 0.973],
    ]) {
      const geometry = { type: 'contraction', length: 70, width: 8, gap: 2, depth: 20, meanInflow: 0.25 };
      const study = continuumStudy({ fluid: oldroydFluid(1 / 9, deborah), geometry, mesh: { elements: 7000 } });
      const { vortexLength } = (await scratchRun(study, threads)).summary;
      yield* plotted(
        VORTEX,
        'Coilflow',
        deborah,
        near(`Length at De = ${deborah}`, vortexLength, published, deborah > 0 ? 0.02 : 0.01),
      );
    }
  },
};

const ASYMMETRY: Axes = { title: 'The cross-slot loses its symmetry', x: 'De', y: 'Asymmetry', against: 'None' };

export const meshCrossSlot: Suite = {
  name: 'mesh-cross-slot',
  paper: 'fang',
  title: 'The bifurcation of an Oldroyd-B fluid in a sharp cross-slot, with β = 1/9 and De = λU over the width',
  source:
    'Past a pitchfork the square of the asymmetry grows in proportion. Cruz et al. (2014) put it at De = 0.37, quoted from memory and not checked against the paper.',
  async *run({ threads }) {
    const squares = [];
    for (const deborah of [0.3, 0.35, 0.38, 0.39, 0.42]) {
      const geometry = { type: 'cross-slot', length: 21, width: 1, meanInflow: 1 };
      const study = continuumStudy({ fluid: oldroydFluid(1 / 9, deborah), geometry, mesh: { elements: 4000 } });
      const { summary, figures } = await scratchRun(study, threads);
      const label = `Asymmetry at De = ${deborah}, ${figures.stability.value}`;
      const found =
        deborah < 0.37 ? between(label, summary.asymmetry, -Infinity, 1e-6) : between(label, summary.asymmetry, 0.1, 1);
      yield* plotted(ASYMMETRY, 'Coilflow', deborah, found);
      squares.push(summary.asymmetry.value ** 2);
    }
    const onset = 0.38 - (0.01 * squares[2]) / (squares[3] - squares[2]);
    yield near('De at which the square of the asymmetry reaches zero', { value: onset }, 0.37, 0.03);
  },
};

export const meshStartUp: Suite = {
  name: 'mesh-start-up',
  paper: 'fang',
  title: 'The start-up of an Oldroyd-B fluid with inertia in a channel',
  source: 'Exact: the series of Waters and King (1970). Errors are relative 2-norms of the flow rate over the run.',
  async *run({ threads }) {
    const errorOf = async (solventViscosity: number, keys: object) => {
      const flow = {
        density: 1,
        solventViscosity,
        modulus: 1 - solventViscosity,
        relaxationTime: 1,
        halfWidth: 1,
        pressureGradient: 3,
      };
      const { tables } = await scratchRun(
        continuumStudy({ ...startUpStudy(flow), time: { duration: 8 }, ...keys }),
        threads,
      );
      const { time, flowRate } = tables['series.csv'];
      return {
        value: relativeDistance(
          flowRate,
          time.map((each) => startUpFlowRate(flow, each)),
        ),
      };
    };
    for (const [beta, name] of [
      [1 / 9, '1/9'],
      [0.01, '0.01'],
      [0, '0'],
    ] as const)
      yield between(`Error with β = ${name}, at automatic settings`, await errorOf(beta, {}), -Infinity, 0.002);

    const [steps, errors] = [[0.04, 0.02, 0.01], [] as { value: number }[]];
    for (const maxStep of steps) {
      errors.push(
        await errorOf(1 / 9, {
          time: { duration: 8, maxStep },
          mesh: { elements: 130 },
          output: { frames: 0, sampleEvery: 0.2 },
        }),
      );
      yield beside(`Error with steps of at most ${maxStep}`, errors[errors.length - 1], '');
    }
    yield between('Order in time', exponent(steps, errors), 1.8, Infinity);
  },
};
