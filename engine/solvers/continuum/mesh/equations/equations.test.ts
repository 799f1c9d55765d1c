import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { laptop } from '../../../../evidence/testing/studies.ts';
import { backend } from '../../../../kernels/backend.ts';
import { RandomStream } from '../../../../numerics/random-stream.ts';
import { largestMagnitude } from '../../../../numerics/vectors.ts';
import { giesekus } from '../../../../physics/constitutive/giesekus.ts';
import { meshOutline } from '../../../../physics/geometry/meshing/mesher.ts';
import { isotropic } from '../../../../physics/geometry/meshing/metric.ts';
import { loopOf } from '../../../../physics/geometry/outline.ts';
import { StudyFiles } from '../../../../study/files.ts';
import { continuumSchema } from '../../schema.ts';
import { finish, Newton } from '../newton.ts';
import { planMesh } from '../plan/plan.ts';
import { respond, STRESS } from './log-conformation.ts';
import { massAt } from './mass.ts';
import { System } from './system.ts';

const { frontal } = backend().kernels;
const maxwell = { modulus: 0.7, relaxationTime: 1.3 };
const MODES = [
  { model: 'oldroyd-b', ...maxwell },
  { model: 'giesekus', ...maxwell, alpha: 0.3 },
  { model: 'fene-p', ...maxwell, extensibility: 8 },
  { model: 'fene-cr', ...maxwell, extensibility: 8 },
  { model: 'ptt', ...maxwell, epsilon: 0.2 },
  { model: 'ptt', ...maxwell, epsilon: 0.2, form: 'exponential' },
  { model: 'rolie-poly', ...maxwell, rouseTime: 0.4 },
  { model: 'carreau', viscosity: 2, time: 1.5, index: 0.4 },
];

function problemOf(modes, geometry) {
  const study = continuumSchema('reduced').parse({
    coilflow: 1,
    kind: 'continuum',
    fluid: { solventViscosity: 0.2, density: 3, modes },
    geometry,
  });
  return planMesh(study, study.geometry, laptop, new StudyFiles()).setup.problem;
}

/** A function of a symmetric matrix. */
function ofMatrix(matrix, map) {
  const { eigenvectorMatrix: axes, realEigenvalues } = new EigenvalueDecomposition(matrix, { assumeSymmetric: true });
  return axes.mmul(Matrix.diag(realEigenvalues.map(map))).mmul(axes.transpose());
}
const tensorOf = ([mean, half, shear, across]) =>
  new Matrix([
    [mean + half, shear, 0],
    [shear, mean - half, 0],
    [0, 0, across],
  ]);
const partsOf = (m) => [(m.get(0, 0) + m.get(1, 1)) / 2, (m.get(0, 0) - m.get(1, 1)) / 2, m.get(0, 1), m.get(2, 2)];

/** The rate of the logarithm, and the stress, from the equation for C itself. `gradient` has ∂uᵢ/∂xⱼ in row i. */
function responseOf(law, logarithm, gradient) {
  const [limit, one] = [law.traceLimit ?? Infinity, Matrix.eye(3)];
  const b = ofMatrix(tensorOf(logarithm), Math.exp);
  const c = Matrix.div(b, 1 + (b.trace() - 3) / limit);
  const trace = c.trace();
  const relaxation = Matrix.mul(one, law.source(trace))
    .sub(Matrix.mul(c, law.decay(trace)))
    .sub(c.mmul(c).mul(law.quadratic ?? 0));
  const rate = gradient.mmul(c).add(c.mmul(gradient.transpose())).add(relaxation);
  const [later, earlier] = [1e-5, -1e-5].map((time) => {
    const moved = Matrix.mul(rate, time).add(c);
    return ofMatrix(moved.mul((1 - 3 / limit) / (1 - moved.trace() / limit)), Math.log);
  });
  const stress = Matrix.mul(c, law.spring?.(trace) ?? 1).sub(Matrix.mul(one, law.offset?.(trace) ?? 1));
  return { rate: partsOf(later.sub(earlier).div(2e-5)), stress: stress.mul(law.modulus) };
}

test.each(MODES.slice(0, -1))('the logarithm of $model obeys the equation of its conformation', (mode) => {
  const [law] = problemOf([mode], { type: 'bead', radius: 1, speed: 1 }).fluid.laws;
  for (const logarithm of [
    [0.4, 1.1, -0.7, -0.3],
    [0.2, 0.003, 0.004, 0.1],
  ]) {
    const { rate, stress } = responseOf(
      law,
      logarithm,
      new Matrix([
        [0.5, 1.7, 0],
        [-0.3, -0.9, 0],
        [0, 0, 0.4],
      ]),
    );
    const response = new Float64Array(9);
    respond(law, Float64Array.from(logarithm), Float64Array.of(0.7, 0.7, 1, 0.4), response);
    for (let k = 0; k < 4; k++) {
      expect(response[k]).toBeCloseTo(rate[k], 6);
      expect(response[STRESS + k]).toBeCloseTo(partsOf(stress)[k], 12);
    }
  }
});

describe.each([
  { type: 'cylinder', radius: 1, width: 4, length: 6, meanInflow: 1 },
  { type: 'bead', radius: 1, force: 20 },
  { type: 'cross-slot', length: 6, width: 2, meanInflow: 1 },
])('in the geometry of a $type', (geometry) => {
  test.each([...MODES.map((mode) => [mode.model, [mode]]), ['several modes', [MODES[0], MODES[2], MODES[7]]]])(
    'the Jacobian and the mass of %s agree with differences',
    (_, modes) => {
      const problem = problemOf(modes, geometry);
      const near = (point) => point.map((part) => Math.max(-3, Math.min(3, part)));
      const curves = problem.curves.map((curve) => ({ ...curve, from: near(curve.from), to: near(curve.to) }));
      const system = new System(
        meshOutline(curves, () => isotropic(1.5)),
        { ...problem, curves },
        frontal,
      );
      Object.assign(system, { load: 0.8, splitViscosity: 0.5 });
      const random = new RandomStream(1, 99, 0);
      const [state, rates, change] = [0, 1, 2].map(() => system.vector().map(() => random.uniform() - 0.5));
      const [shift, step] = [30, 1e-6];
      const [above, below] = [step, -step].map((by) => {
        const moved = [
          state.map((value, n) => value + by * change[n]),
          rates.map((value, n) => value + by * shift * change[n]),
        ];
        return system.findResidual(...moved, system.vector());
      });
      // The factors turn the change of the residual back into that of the state.
      const found = above.map((value, n) => (value - below[n]) / (2 * step));
      expect(system.factor(state, rates, shift)).toBe(true);
      system.factors.solve(found);
      expect(largestMagnitude(found.map((value, n) => value - change[n]))).toBeLessThan(1e-4);

      const [moving, still] = [rates, undefined].map((each) => system.findResidual(state, each, system.vector()));
      expect(
        largestMagnitude(massAt(system, state)(rates).map((value, n) => value - moving[n] + still[n])),
      ).toBeLessThan(1e-10);
    },
  );
});

test('fluid with inertia that is all but at rest has a Jacobian', () => {
  const problem = problemOf([], { type: 'cylinder', radius: 1, width: 4, length: 6, meanInflow: 1 });
  const system = new System(
    meshOutline(problem.curves, () => isotropic(1.5)),
    problem,
    frontal,
  );
  expect(system.factor(system.vector().fill(1e-157), undefined, 1)).toBe(true);
});

describe.each([
  ['a disc', false],
  ['a sphere', true],
])('a manufactured solution in %s', (_, axisymmetric) => {
  const [law, viscosity, density, h] = [giesekus(0.8, 0.5, 0.2), 0.4, 2, 1e-3];
  const by = (axis, field) => (x, y) =>
    (field(x + (axis ? 0 : h), y + (axis ? h : 0)) - field(x - (axis ? 0 : h), y - (axis ? h : 0))) / (2 * h);
  // The stream function is this, or y² times this about the axis. It vanishes on the wall, with its slope.
  const stream = (x, y) => (1 - x * x - y * y) ** 2 * (0.5 + 0.3 * Math.sin(2 * x));
  const velocity = axisymmetric
    ? [(x, y) => 2 * stream(x, y) + y * by(1, stream)(x, y), (x, y) => -y * by(0, stream)(x, y)]
    : [by(1, stream), (x, y) => -by(0, stream)(x, y)];
  const pressure = (x, y) => Math.cos(2 * x) * Math.cos(y);
  const logarithm = [
    (x, y) => 0.4 * Math.sin(x + y * y),
    (x, y) => 0.3 * Math.cos(2 * x) + 0.2 * y * y,
    (x, y) => 0.5 * Math.sin(y) * Math.cos(x),
    (x, y) => (axisymmetric ? 0.4 * Math.sin(x) - 0.3 * Math.cos(2 * x) + 0.1 * y * y : 0),
  ];
  const gradientAt = (x, y) =>
    new Matrix([
      ...velocity.map((part) => [by(0, part)(x, y), by(1, part)(x, y), 0]),
      [0, 0, axisymmetric ? velocity[1](x, y) / y : 0],
    ]);
  const responseAt = (x, y) =>
    responseOf(
      law,
      logarithm.map((part) => part(x, y)),
      gradientAt(x, y),
    );
  const stressAt = (x, y) =>
    gradientAt(x, y)
      .add(gradientAt(x, y).transpose())
      .mul(viscosity)
      .add(responseAt(x, y).stress)
      .sub(Matrix.eye(3).mul(pressure(x, y)));
  const carried = (field, x, y) => velocity[0](x, y) * by(0, field)(x, y) + velocity[1](x, y) * by(1, field)(x, y);

  /** The rates that the fields would have. Given as they are, they hold the fields still: they are the sources. */
  function ratesAt(x, y) {
    const [left, right, low, high, own] = [
      [x - h, y],
      [x + h, y],
      [x, y - h],
      [x, y + h],
      [x, y],
    ].map((place) => stressAt(...place));
    const force = (i) =>
      (right.get(i, 0) - left.get(i, 0) + high.get(i, 1) - low.get(i, 1)) / (2 * h) +
      (axisymmetric ? (own.get(i, 1) - i * own.get(2, 2)) / y : 0);
    const { rate } = responseAt(x, y);
    return [
      ...velocity.map((part, i) => force(i) / density - carried(part, x, y)),
      ...logarithm.map((part, k) => rate[k] - carried(part, x, y)),
    ];
  }

  function errorsOn(size) {
    const upper = { from: [1, 0], arc: { centre: [0, 0], angle: Math.PI }, role: 'wall' };
    const curves = loopOf([upper, axisymmetric ? { from: [-1, 0], role: 'axis' } : { ...upper, from: [-1, 0] }]);
    const mesh = meshOutline(curves, () => isotropic(size));
    const fluid = { solventViscosity: viscosity, laws: [law], inelastic: [] };
    const system = new System(mesh, { curves, axisymmetric, fluid, density, pressureGradient: 0 }, frontal);
    system.splitViscosity = 0.4;
    const fields = [...system.unknowns.velocity, ...system.unknowns.logarithm];
    const [exact, offset, state] = [0, 1, 2].map(() => system.vector());
    for (let node = 0; node < mesh.nodes.length / 2; node++) {
      const [x, y] = [mesh.nodes[2 * node], mesh.nodes[2 * node + 1]];
      const rates = ratesAt(x, Math.abs(y) < 2e-5 ? 2e-5 : y);
      for (const [n, field] of fields.entries())
        [exact[field[node]], offset[field[node]]] = [[...velocity, ...logarithm][n](x, y), rates[n]];
    }
    expect(finish(new Newton(system).solve(state, 1e-9, 10, { shift: 0, offset })).converged).toBe(true);
    const errorOf = (some) =>
      Math.sqrt(
        some.flatMap((field) => [...field]).reduce((sum, n) => sum + (state[n] - exact[n]) ** 2, 0) / some[0].length,
      );
    return {
      size: mesh.sides.length ** -0.5,
      velocity: errorOf(fields.slice(0, 2)),
      logarithm: errorOf(fields.slice(2)),
    };
  }

  test('is reached at third order in the velocity, and second in the conformation', () => {
    const [coarse, fine] = (axisymmetric ? [0.18, 0.075] : [0.25, 0.1]).map(errorsOn);
    const orderOf = (name) => Math.log(coarse[name] / fine[name]) / Math.log(coarse.size / fine.size);
    expect(orderOf('velocity')).toBeGreaterThan(2.8);
    expect(orderOf('logarithm')).toBeGreaterThan(1.8);
  });
});
