/** The confined cylinder in pyoomph, on half of the channel and a mesh of quadratic quadrilaterals made for it. */
import { type BenchOptions, runPeer } from '../benchmark.ts';
import { CYLINDER, SOLVENT_SHARE, type Solve, WEISSENBERG } from './cylinder.ts';

/**
 * The fastest settings that were found. The plain conformation converges in two steps, though not in one, and its
 * logarithm needs three. SUPG does not help, and Pardiso is several times slower when it reuses its factors.
 */
const SCRIPT = `
import json, os, sys, tempfile, time
from importlib.metadata import version

job = json.loads(sys.argv.pop())
os.environ.update(MKL_NUM_THREADS='1', OPENBLAS_NUM_THREADS='1', PYOOMPH_JIT_CACHE='0')

import numpy as np
from pyoomph import DirichletBC, IntegralObservables, MeshTemplate, Problem
from pyoomph.equations.navier_stokes import StokesEquations
from pyoomph.equations.viscoelastic import ViscoelasticEquations, ViscoelasticInflowBC
from pyoomph.expressions import dot, grad, heaviside, identity_matrix, transpose, var, vector

AROUND, OUTWARD, UPSTREAM, DOWNSTREAM = 20, 10, 4, 6
# The Weissenberg number of each step, with the residual at which it ends.
STEPS = [(0.1, 1e-2), (job['weissenberg'], 1e-6)]
half, arm = job['width'] / 2, (job['length'] - job['width']) / 2


def graded(cells, last_over_first):
    """The corners and middles of cells that fill 0 to 1."""
    corners = np.concatenate([[0], np.cumsum(last_over_first ** np.linspace(0, 1, cells))])
    return np.interp(np.arange(2 * cells + 1) / 2, np.arange(cells + 1), corners / corners[-1])


class HalfChannel(MeshTemplate):
    """A ring of cells from the cylinder out to a square, and an arm on each side of that."""

    def block(self, domain, points):
        nodes = np.array([[self.add_node_unique(*np.round(point, 12)) for point in row] for row in points])
        for i in range(0, nodes.shape[0] - 1, 2):
            for j in range(0, nodes.shape[1] - 1, 2):
                domain.add_quad_2d_C2(*nodes[i : i + 3, j : j + 3].ravel().tolist())
        return nodes

    def boundary(self, name, *lines):
        for line in lines:
            for n in range(0, len(line) - 1, 2):
                self.add_facet_to_boundary(name, line[n : n + 3].tolist(), line[n : n + 3 : 2].tolist())

    def define_geometry(self):
        domain, corner = self.new_domain('fluid'), AROUND // 2
        angles = np.linspace(0, np.pi, 2 * AROUND + 1)
        circle = np.stack([np.cos(angles), np.sin(angles)], 1)
        square = half * circle / np.abs(circle).max(1)[:, None]
        square[1::2] = (square[:-1:2] + square[2::2]) / 2
        ring = self.block(domain, circle[:, None] + graded(OUTWARD, 2)[:, None] * (square - circle)[:, None])
        before, after = (
            self.block(domain, [[(x, y) for x in xs] for y in square[: corner + 1, 1]])
            for xs in (-half - arm * graded(UPSTREAM, 12)[::-1], half + arm * graded(DOWNSTREAM, 12))
        )
        self.boundary('cylinder', ring[:, 0])
        self.boundary('axis', before[0], ring[0], ring[-1], after[0])
        self.boundary('wall', before[-1], ring[corner : 3 * corner + 1, -1], after[-1])
        self.boundary('inlet', before[:, 0])
        self.boundary('outlet', after[:, -1])


class Cylinder(Problem):
    def define_problem(self):
        self.weissenberg = self.define_global_parameter(weissenberg=STEPS[0][0])
        self.add_mesh(HalfChannel())
        x, y = var(['coordinate_x', 'coordinate_y'])
        solvent, speed = job['solventShare'], 1.5 * (1 - y**2 / half**2)
        equations = StokesEquations(dynamic_viscosity=solvent) + ViscoelasticEquations(
            relaxation_time=self.weissenberg,
            polymer_viscosity=1 - solvent,
            formulation='conformation',
            output_conformation=False,
        )
        equations += DirichletBC(velocity_x=0, velocity_y=0) @ ['wall', 'cylinder']
        equations += DirichletBC(velocity_y=0) @ ['axis', 'outlet']
        equations += (DirichletBC(velocity_x=speed, velocity_y=0) + ViscoelasticInflowBC(vector(speed, 0))) @ 'inlet'

        # The drag in its weak form, as ours is: against a function that falls from 1 on the cylinder to 0 on the square.
        gradient, bubble = grad(var('velocity')), (half**2 - x**2) * (half**2 - y**2)
        stress = solvent * (gradient + transpose(gradient)) - var('pressure') * identity_matrix() + var('polymer_stress')
        work = dot(vector(stress[0, 0], stress[0, 1]), grad(bubble / (bubble + x**2 + y**2 - 1)))
        equations += IntegralObservables(drag=-2 * heaviside(half**2 - x**2) * work)
        self.add_equations(equations @ 'fluid')


def solve():
    with tempfile.TemporaryDirectory() as folder, Cylinder() as problem:
        problem.set_output_directory(folder)
        problem.set_c_compiler('system').optimize_for_max_speed()
        problem.set_linear_solver('pardiso')
        problem.quiet()
        problem.initialise()
        start = time.perf_counter()
        for weissenberg, tolerance in STEPS:
            problem.weissenberg.value = weissenberg
            problem.solve(newton_solver_tolerance=tolerance)
        seconds = time.perf_counter() - start
        drag = float(problem.get_mesh('fluid').evaluate_observable('drag'))
        return {'seconds': seconds, 'drag': drag, 'unknowns': problem.ndof(), 'steps': len(STEPS)}


best = min((solve() for _ in range(job['rounds'])), key=lambda each: each['seconds'])
print(json.dumps({**best, 'version': version('pyoomph')}))
`;

/** Each round is a new problem, so that it orders its matrix as ours does. Import, meshing and compiling are not timed. */
export const solveInPyoomph = (options: BenchOptions, rounds: number) =>
  runPeer<Solve & { version: string }>({ ...options, threads: 1 }, SCRIPT, {
    ...CYLINDER,
    solventShare: SOLVENT_SHARE,
    weissenberg: WEISSENBERG,
    rounds,
  });
