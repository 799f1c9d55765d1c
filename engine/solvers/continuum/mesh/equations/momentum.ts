/**
 * The balances of momentum and mass at a point of a Taylor–Hood element, but for the polymer's stress:
 *
 *     (ρ Du/Dt − f, v) + (2η D − p I + 2α (D − G), ∇v) = 0,    (∇·u, q) = 0,    (G − ∇u, H) = 0.
 *
 * G is the continuous projection of the velocity gradient. The term in α vanishes as the mesh is refined, and keeps the
 * problem elliptic however little solvent there is: DEVSS-G (Guénette and Fortin 1995; Liu et al. 1998).
 */
import { viscosityAt } from '../../../../physics/constitutive/fluid.ts';
import type { FlowProblem } from '../problem.ts';
import { type Local, ONE, valueOf } from './local.ts';
import { HOOP, SHEARING, STRETCHING } from './log-conformation.ts';
import { G, P, U, V } from './unknowns.ts';

/** 2 D : ∇v and ∇·v for each velocity, and the material derivative of each shape function. */
const [working, divergence, carried] = [12, 12, 6].map((length) => new Float64Array(length));

function addViscous(local: Local, { fluid }: FlowProblem): void {
  const { gradient, parts, spreading, slopes, weight, rateSquared, point } = local;
  const viscosity = fluid.inelastic.length > 0 ? viscosityAt(fluid, rateSquared) : fluid.solventViscosity;
  const spread = slopes[0] + slopes[3];
  for (let n = 0; n < 12; n++) {
    const deviatoric = gradient[STRETCHING] * parts[STRETCHING][n] + gradient[SHEARING] * parts[SHEARING][n];
    working[n] = spread * spreading[n] + 4 * deviatoric + 2 * gradient[HOOP] * parts[HOOP][n];
    divergence[n] = spreading[n] + parts[HOOP][n];
  }
  local.addTested(U, working, weight * viscosity);
  local.addTested(U, divergence, -weight * local.pressure);
  local.addTested(P, point.linear, -weight * (spread + gradient[HOOP]));
  if (!local.block) return;

  local.addProduct(U, spreading, U, spreading, weight * viscosity);
  local.addProduct(U, parts[STRETCHING], U, parts[STRETCHING], 4 * weight * viscosity);
  local.addProduct(U, parts[SHEARING], U, parts[SHEARING], 4 * weight * viscosity);
  if (local.axisymmetric) local.addProduct(U, parts[HOOP], U, parts[HOOP], 2 * weight * viscosity);
  local.addProduct(U, divergence, P, point.linear, -weight);
  local.addProduct(P, point.linear, U, divergence, -weight);
  if (fluid.inelastic.length === 0 || rateSquared === 0) return;
  const thinning = (viscosityAt(fluid, rateSquared * (1 + 1e-6)) - viscosity) / (1e-6 * rateSquared);
  local.addProduct(U, working, U, working, 2 * weight * thinning);
}

function addInertia(local: Local, density: number): void {
  const { carrier, slopes, rates, convected } = local;
  const { shape } = local.point;
  const mass = local.weight * density;
  for (let n = 0; n < 6; n++) carried[n] = local.shift * shape[n] + convected[n];
  for (let i = 0; i < 2; i++) {
    const row = i === 0 ? U : V;
    local.addTested(
      row,
      shape,
      mass * (valueOf(rates, row, shape) + carrier[0] * slopes[2 * i] + carrier[1] * slopes[2 * i + 1]),
    );
    if (!local.block) continue;
    local.addProduct(row, shape, row, carried, mass);
    local.addProduct(row, shape, U, shape, mass * slopes[2 * i]);
    local.addProduct(row, shape, V, shape, mass * slopes[2 * i + 1]);
    if (local.frame >= 0) local.addProduct(row, shape, local.frame, ONE, -mass * slopes[2 * i]);
  }
}

function addProjection(local: Local, splitViscosity: number): void {
  const { gradient, projected, parts, weight } = local;
  const { linear } = local.point;
  for (let part = 0; part < HOOP; part++) {
    const first = G + 3 * part;
    const stiffness = part > SHEARING ? 0 : 4 * weight * splitViscosity;
    local.addTested(first, linear, weight * (projected[part] - gradient[part]));
    local.addTested(U, parts[part], stiffness * (gradient[part] - projected[part]));
    if (!local.block) continue;
    local.addProduct(first, linear, first, linear, weight);
    local.addProduct(first, linear, U, parts[part], -weight);
    if (stiffness === 0) continue;
    local.addProduct(U, parts[part], U, parts[part], stiffness);
    local.addProduct(U, parts[part], first, linear, -stiffness);
  }
}

export function addMomentum(local: Local, problem: FlowProblem, load: number, splitViscosity: number): void {
  addViscous(local, problem);
  if (problem.density > 0) addInertia(local, problem.density);
  if (problem.fluid.laws.length > 0) addProjection(local, splitViscosity);
  if (problem.pressureGradient !== 0)
    local.addTested(U, local.point.shape, -local.weight * load * problem.pressureGradient);
}
