/**
 * The balances of momentum and mass at a point of a Taylor–Hood element, but for the polymer's stress:
 *
 *     (ρ Du/Dt − f, v) + (2η D − p I + 2α (D − E), ∇v) = 0,    (∇·u, q) = 0,    (E − D, F) = 0.
 *
 * E is the continuous projection of the strain rate D, without its trace. The term in α vanishes as the mesh is refined,
 * and keeps the problem elliptic however little solvent there is: DEVSS (Guénette and Fortin 1995).
 */
import { viscosityAt } from '../../../../physics/constitutive/fluid.ts';
import type { FlowProblem } from '../problem.ts';
import { linearAt, type Local, ONE, quadraticAt } from './local.ts';
import { ACROSS, HALF, HOOP, MEAN, SHEAR, SHEARING, STRETCHING } from './log-conformation.ts';
import { E, P, U, V } from './places.ts';
import { Upwind } from './upwind.ts';

/** 2D; 2 D : ∇v and ∇·v for each velocity; and the material derivative of each shape function. */
const [strainRate, working, divergence, carried] = [4, 12, 12, 6].map((length) => new Float64Array(length));
const [tests, byCarrier, pressureSlopes] = [6, 6, 3].map((length) => new Float64Array(length));
const upwind = new Upwind();

function addViscousBlock(local: Local, { fluid }: FlowProblem, viscosity: number, splitViscosity: number): void {
  const { parts, spreading, weight, rateSquared, point } = local;
  for (let n = 0; n < 12; n++) divergence[n] = spreading[n] + parts[HOOP][n];
  local.addProduct(U, spreading, U, spreading, weight * viscosity);
  local.addProduct(U, parts[STRETCHING], U, parts[STRETCHING], 4 * weight * (viscosity + splitViscosity));
  local.addProduct(U, parts[SHEARING], U, parts[SHEARING], 4 * weight * (viscosity + splitViscosity));
  if (local.axisymmetric) local.addProduct(U, parts[HOOP], U, parts[HOOP], 2 * weight * viscosity);
  local.addProduct(U, divergence, P, point.linear, -weight);
  local.addProduct(P, point.linear, U, divergence, -weight);
  if (fluid.inelastic.length === 0 || rateSquared === 0) return;
  const thinning = (viscosityAt(fluid, rateSquared * (1 + 1e-6)) - viscosity) / (1e-6 * rateSquared);
  local.addWork(working.fill(0), strainRate, 0, 1);
  local.addProduct(U, working, U, working, 2 * weight * thinning);
}

/**
 * In elements so large that viscosity does nothing, as far from a bead are, the balance of inertia and pressure is also
 * tested upwind. That of the viscous and elastic stresses is left out of it, and is small there.
 */
function addInertia(local: Local, density: number, drive: number): void {
  const { carrier, slopes, rates, convected, values, weight, point } = local;
  const { shape, xXi, xEta, yXi, yEta, jacobian } = point;
  upwind.forMomentum(local, density);
  for (let n = 0; n < 6; n++) {
    tests[n] = shape[n] + upwind.shifts[n];
    carried[n] = local.shift * shape[n] + convected[n];
  }
  for (let i = 0; i < 2; i++) {
    const row = i === 0 ? U : V;
    pressureSlopes[1] = (i === 0 ? yEta : -xEta) / jacobian;
    pressureSlopes[2] = (i === 0 ? -yXi : xXi) / jacobian;
    pressureSlopes[0] = -pressureSlopes[1] - pressureSlopes[2];
    const inertia =
      density * (quadraticAt(rates, row, shape) + carrier[0] * slopes[2 * i] + carrier[1] * slopes[2 * i + 1]);
    const imbalance = inertia + linearAt(values, P, pressureSlopes) - (i === 0 ? drive : 0);
    local.addTested(row, shape, weight * inertia);
    local.addTested(row, upwind.shifts, weight * imbalance);
    if (!local.block) continue;
    local.addProduct(row, tests, row, carried, weight * density);
    local.addProduct(row, upwind.shifts, P, pressureSlopes, weight);
    for (let axis = 0; axis < 2; axis++) {
      for (let n = 0; n < 6; n++)
        byCarrier[n] = tests[n] * density * slopes[2 * i + axis] + imbalance * upwind.slopes[axis][n];
      local.addProduct(row, byCarrier, axis === 0 ? U : V, shape, weight);
      if (axis === 0 && local.frame >= 0) local.addProduct(row, byCarrier, local.frame, ONE, -weight);
    }
  }
}

function addProjection(local: Local, splitViscosity: number): void {
  const { gradient, parts, weight } = local;
  const { linear } = local.point;
  for (let part = STRETCHING; part <= SHEARING; part++) {
    const first = E + 3 * part;
    const excess = gradient[part] - linearAt(local.values, first, linear);
    local.addTested(first, linear, -weight * excess);
    local.stress[part === STRETCHING ? HALF : SHEAR] += 2 * splitViscosity * excess;
    if (!local.block) continue;
    local.addProduct(first, linear, first, linear, weight);
    local.addProduct(first, linear, U, parts[part], -weight);
    local.addProduct(U, parts[part], first, linear, -4 * weight * splitViscosity);
  }
}

/** It comes after the modes have added their stresses. */
export function addMomentum(local: Local, problem: FlowProblem, load: number, splitViscosity: number): void {
  const { gradient, slopes, stress, weight, pressure, point } = local;
  const { fluid } = problem;
  const viscosity = fluid.inelastic.length > 0 ? viscosityAt(fluid, local.rateSquared) : fluid.solventViscosity;
  strainRate[MEAN] = slopes[0] + slopes[3];
  strainRate[HALF] = 2 * gradient[STRETCHING];
  strainRate[SHEAR] = 2 * gradient[SHEARING];
  strainRate[ACROSS] = 2 * gradient[HOOP];
  for (let k = 0; k < 4; k++) stress[k] += viscosity * strainRate[k];
  stress[MEAN] -= pressure;
  stress[ACROSS] -= pressure;
  if (fluid.laws.length > 0) addProjection(local, splitViscosity);
  local.addWork(local.residual, stress, 0, weight);
  local.addTested(P, point.linear, -weight * (strainRate[MEAN] + gradient[HOOP]));
  if (local.block) addViscousBlock(local, problem, viscosity, fluid.laws.length > 0 ? splitViscosity : 0);
  if (problem.density > 0) addInertia(local, problem.density, load * problem.pressureGradient);
  if (problem.pressureGradient !== 0) local.addTested(U, point.shape, -weight * load * problem.pressureGradient);
}
