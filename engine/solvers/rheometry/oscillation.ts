import { Matrix, solve } from 'ml-matrix';
import { gaussLegendre } from '../../numerics/gauss-legendre.ts';
import { integrateStiff } from '../../numerics/stiff-integrator.ts';
import { largestMagnitude } from '../../numerics/vectors.ts';
import { cautiousStep, Elements, STATE, stressOf } from '../../physics/constitutive/elements.ts';
import type { ViscosityLaw } from '../../physics/constitutive/inelastic-model.ts';
import type { Law } from '../../physics/constitutive/model.ts';
import { deformations } from './material-functions.ts';

/** The parts of the shear stress over γ₀ that go as sin ωt, cos ωt, sin 3ωt and cos 3ωt, when the strain is γ₀ sin ωt. */
export type Harmonics = number[];

const PHASES = 128;
const MOST_ROUNDS = 40;
const PERIODIC = 1e-6;
const HALVINGS = 30;
const GAUSS = gaussLegendre(8);

/** Every elastic model is a Maxwell element at small strain. */
export function linearHarmonics({ modulus, relaxationTime }: Law, omega: number): Harmonics {
  const deborah = omega * relaxationTime;
  return [(modulus * deborah ** 2) / (1 + deborah ** 2), (modulus * deborah) / (1 + deborah ** 2), 0, 0];
}

/**
 * Without memory the stress is in phase with the rate. It turns sharply where the flow reverses, so a quarter period is
 * integrated in panels that halve towards there.
 */
export function inelasticHarmonics(law: ViscosityLaw, omega: number, strain: number): Harmonics {
  let [first, third] = [0, 0];
  for (let panel = 0, width = Math.PI / 4; panel < HALVINGS; panel++, width /= 2)
    for (const { node, weight } of GAUSS) {
      const sinceReversal = (width * (3 + node)) / 2;
      const cosine = Math.sin(sinceReversal);
      const share = (2 / Math.PI) * width * weight * omega * cosine * law.viscosity((strain * omega * cosine) ** 2);
      first += share * cosine;
      third -= share * Math.sin(3 * sinceReversal);
    }
  return [0, first, 0, third];
}

/**
 * The state that comes back after a period. Start-up lasts about ωλ periods, so it is not followed one by one: each
 * round is an implicit step over many periods of the map P from one to the next, (I/N + I − P′) δ = P(y) − y.
 */
function periodicState(afterPeriod: (state: Float64Array) => Float64Array): Float64Array {
  let state = afterPeriod(new Float64Array(STATE + 1));
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const [next, size, periods] = [afterPeriod(state), largestMagnitude(state.subarray(0, STATE)), 4 ** round];
    const matrix = Matrix.eye(STATE, STATE, 1 + 1 / periods);
    for (let j = 0; j < STATE; j++) {
      const nudge = -1e-4 * size;
      const moved = afterPeriod(state.with(j, state[j] + nudge));
      for (let i = 0; i < STATE; i++) matrix.set(i, j, matrix.get(i, j) - (moved[i] - next[i]) / nudge);
    }
    const drift = Array.from({ length: STATE }, (_, i) => [next[i] - state[i]]);
    const change = solve(matrix, drift).to1DArray();
    if (round > 4 && largestMagnitude(change) <= PERIODIC * size + 1e-12) return state;
    state = afterPeriod(state.map((value, i) => value + (change.at(i) ?? 0)));
  }
  throw new Error('The stress reaches no periodic state. Use a smaller flow.strain or a lower frequency.');
}

export function nonlinearHarmonics(law: Law, omega: number, strain: number): Harmonics {
  const period = (2 * Math.PI) / omega;
  const imposed = (time: number) => strain * omega * Math.cos(omega * time);
  const system = new Elements([{ law, deformation: deformations.shear }], { imposed });
  let step = cautiousStep([law], strain * omega);
  const values = periodicState((state) => {
    const next = state.slice();
    integrateStiff(system, next, [0, period], period / PHASES);
    return next;
  });

  const harmonics = [0, 0, 0, 0];
  for (let phase = 1; phase <= PHASES; phase++) {
    step = integrateStiff(system, values, [((phase - 1) * period) / PHASES, (phase * period) / PHASES], step);
    const [angle, share] = [(2 * Math.PI * phase) / PHASES, (2 * stressOf(law, values, 3)) / (PHASES * strain)];
    const sinusoids = [Math.sin(angle), Math.cos(angle), Math.sin(3 * angle), Math.cos(3 * angle)];
    for (const [n, sinusoid] of sinusoids.entries()) harmonics[n] += share * sinusoid;
  }
  return harmonics;
}
