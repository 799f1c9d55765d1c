/** Steady shear, without following the start-up: a mode's state, a fluid's flow curve, and its flow between two walls. */
import { bracketedRoot } from '../../numerics/bracketed-root.ts';
import { gaussLegendre } from '../../numerics/gauss-legendre.ts';
import { type Fluid, viscosityAt, zeroShearViscosity } from './fluid.ts';
import type { Law } from './model.ts';

export interface FlowPoint {
  stress: number;
  rate: number;
}

export interface DevelopedFlow {
  wallStress: number;
  wallRate: number;
  meanSpeed: number;
  peakSpeed: number;
  /** γ̇ / |dγ̇/dy| at the wall, which is the half-width in a Newtonian fluid. */
  wallLayer: number;
}

/** Weissenberg numbers: the range in which a curve may turn, and one at which every model has its last power law. */
const [LINEAR, LAST_TURN, ASYMPTOTIC] = [0.03, 1e6, 1e30];
/** Beyond this the approach to a plateau is lost in rounding. */
const FLAT = 1e12;
const SCAN_RATIO = 1.4;
const GAUSS = gaussLegendre(8);

/**
 * The steady C − I if the coefficients kept their values at one trace. C is then a multiple of the conformation of a
 * Giesekus mode, whose closed form (Giesekus 1982) is arranged here so that nothing cancels, and α may be zero.
 */
function shearedAt(law: Law, rate: number, trace: number): number[] {
  const [decay, quadratic] = [law.decay(trace), law.quadratic ?? 0];
  const source = law.source(trace);
  const relaxation = quadratic === 0 ? decay : Math.sqrt(decay ** 2 + 4 * quadratic * source);
  const size = (2 * source) / (decay + relaxation);
  const zz = (2 * (source - decay - (law.source(3) - law.decay(3)))) / (decay + 2 * quadratic + relaxation);
  const [alpha, weissenberg] = [(quadratic * size) / relaxation, rate / relaxation];
  const root = Math.sqrt(1 + 16 * alpha * (1 - alpha) * weissenberg ** 2);
  const chi = Math.sqrt(2 / (1 + root));
  const divisor = 1 + (1 - 2 * alpha) * chi;
  const overAlpha = (16 * (1 - alpha) * (weissenberg / (1 + root)) ** 2) / ((1 + chi) * divisor);
  const [thinning, rest] = [alpha * overAlpha, (2 * (1 - alpha) * chi) / divisor];
  const yy = zz - size * thinning;
  const xy = (size * weissenberg * rest ** 2) / (1 + (1 - 2 * alpha) * thinning);
  return [yy + (2 * size * overAlpha * (1 - alpha * thinning)) / rest, yy, zz, xy];
}

/** The tr C − 3 whose coefficients give that same trace back. */
function steadyExcess(law: Law, rate: number): number {
  const surplus = (excess: number) => {
    const state = shearedAt(law, rate, 3 + excess);
    return state[0] + state[1] + state[2] - excess;
  };
  const most = (law.traceLimit ?? Infinity) * (1 - 4 * Number.EPSILON) - 3;
  let [low, high] = [0, Math.min(surplus(0), 1, most)];
  while (high > low && surplus(high) > 0) [low, high] = [high, Math.min(4 * high, high + 0.9 * (most - high))];
  return high > low ? bracketedRoot(surplus, low, high) : high;
}

/** The steady C − I of a mode in the flow u_x = rate · y, as xx, yy, zz and xy. */
export function steadyShear(law: Law, rate: number): number[] {
  const excess = steadyExcess(law, rate);
  const state = shearedAt(law, rate, 3 + excess);
  // Near the limit of the trace the spring magnifies any error in it, so the state must have the very trace that was found.
  return excess > 1 ? state.with(0, excess - state[1] - state[2]) : state;
}

/** The steady shear stress of the solvent and all the modes. */
export const shearStressAt = (fluid: Fluid, rate: number): number =>
  fluid.laws.reduce(
    (sum, law) => {
      const trace = 3 + steadyExcess(law, rate);
      return sum + law.modulus * (law.spring?.(trace) ?? 1) * shearedAt(law, rate, trace)[3];
    },
    viscosityAt(fluid, rate ** 2) * rate,
  );

/** d ln τ / d ln γ̇. */
function slopeAt(fluid: Fluid, rate: number): number {
  const nudge = 1e-4;
  const [below, above] = [-nudge, nudge].map((step) => shearStressAt(fluid, rate * Math.exp(step)));
  return Math.log(above / below) / (2 * nudge);
}

const timesOf = ({ laws, inelastic }: Fluid): number[] => [
  ...laws.map((law) => law.relaxationTime),
  ...inelastic.map((law) => law.time),
];

/** A rate near `rate` at which the curve falls, if the dip in its slope there goes below zero. */
function fallNear(fluid: Fluid, rate: number): number | undefined {
  let [centre, least] = [rate, slopeAt(fluid, rate)];
  for (let ratio = SCAN_RATIO; least >= 0 && ratio > 1.001; ratio = Math.sqrt(ratio))
    for (const trial of [centre / ratio, centre * ratio]) {
      const slope = slopeAt(fluid, trial);
      if (slope < least) [centre, least] = [trial, slope];
    }
  return least < 0 ? centre : undefined;
}

/** The local maxima of the flow curve, by rising rate. */
function peaksOf(fluid: Fluid): FlowPoint[] {
  if (fluid.laws.length === 0) return [];
  const times = timesOf(fluid);
  const [first, last] = [LINEAR / Math.max(...times), LAST_TURN / Math.min(...times)];
  const count = Math.ceil(Math.log(last / first) / Math.log(SCAN_RATIO));
  const rates = Array.from({ length: count + 1 }, (_, n) => first * SCAN_RATIO ** n);
  const stresses = rates.map((rate) => shearStressAt(fluid, rate));
  const rises = rates.slice(1).map((_, n) => Math.log(stresses[n + 1] / stresses[n]) / Math.log(SCAN_RATIO));
  const peaks: FlowPoint[] = [];
  for (let n = 1; n < count - 1; n++) {
    // A fall may be so short that it shows only as a dip in the rise from one rate to the next.
    const dips = rises[n] < 0.05 && rises[n] < rises[n - 1] && rises[n] <= rises[n + 1];
    if (rises[n - 1] < 0 || !(rises[n] < 0 || dips)) continue;
    const falling = fallNear(fluid, Math.sqrt(rates[n] * rates[n + 1]));
    if (falling === undefined) continue;
    let rising = falling;
    while (slopeAt(fluid, rising) <= 0) rising /= SCAN_RATIO;
    const rate = bracketedRoot((trial) => slopeAt(fluid, trial), rising, falling, 1e-9);
    peaks.push({ rate, stress: shearStressAt(fluid, rate) });
  }
  return peaks;
}

/** The stress that the curve levels off at, if it does. A solvent or a finite chain keeps it rising. */
function plateauOf(fluid: Fluid): number | undefined {
  const times = timesOf(fluid);
  if (fluid.solventViscosity > 0 || times.length === 0 || fluid.laws.some((law) => law.traceLimit)) return undefined;
  const rate = ASYMPTOTIC / Math.min(...times);
  return slopeAt(fluid, rate) < 1e-6 ? shearStressAt(fluid, rate) : undefined;
}

/**
 * Where shear banding and spurt begin: the first local maximum of a flow curve that is not monotonic. A curve that only
 * approaches a plateau has it at an infinite rate.
 */
export function bandingOf(fluid: Fluid): FlowPoint | undefined {
  const peak = peaksOf(fluid).at(0);
  if (peak) return peak;
  const stress = plateauOf(fluid);
  return stress === undefined ? undefined : { stress, rate: Infinity };
}

/** The rate at which a `measure` that never falls reaches `goal`, searched upwards from `guess`. */
function rateReaching(measure: (rate: number) => number, goal: number, guess: number, most: number) {
  let [low, high] = [0, guess];
  while (!(measure(high) >= goal)) {
    if (high >= most) return undefined;
    [low, high] = [high, 8 * high];
  }
  return bracketedRoot((rate) => measure(rate) / goal - 1, low, high, 1e-12);
}

/** The flow curve as it is climbed from rest: from each top the rate jumps, at that stress, to the next rising branch. */
function climbOf(fluid: Fluid) {
  const [peaks, longest] = [peaksOf(fluid), Math.max(0, ...timesOf(fluid))];
  const most = (plateauOf(fluid) === undefined ? ASYMPTOTIC : FLAT) / longest;
  const stressAt = (rate: number) =>
    Math.max(shearStressAt(fluid, rate), ...peaks.filter((peak) => peak.rate <= rate).map((peak) => peak.stress));
  const corners = peaks.flatMap(({ stress, rate }) => [
    rate,
    rateReaching(stressAt, stress * (1 + 1e-11), rate, most) ?? Infinity,
  ]);
  return { stressAt, corners, most, linearBelow: LINEAR / longest };
}

/**
 * The stress is linear across the gap. So with s = τ(γ̇)/τ_w, and by parts, the peak speed is h ∫ (1 − s) dγ̇ and the mean
 * h ∫ (1 − s²)/2 dγ̇, up to the wall's rate. These are the two over h.
 */
function speedsAt({ stressAt, corners, linearBelow }: ReturnType<typeof climbOf>, wallRate: number) {
  const [wallStress, speeds] = [stressAt(wallRate), { mean: 0, peak: 0 }];
  for (let high = wallRate; high > 0;) {
    const smooth = high > Math.max(linearBelow, 1e-14 * speeds.mean) ? high / 3 : 0;
    const low = Math.max(smooth, ...corners.filter((corner) => corner < high));
    for (const { node, weight } of GAUSS) {
      const share = stressAt((high + low + node * (high - low)) / 2) / wallStress;
      speeds.peak += (weight * (high - low) * (1 - share)) / 2;
      speeds.mean += (weight * (high - low) * (1 - share ** 2)) / 4;
    }
    high = low;
  }
  return speeds;
}

/**
 * The steady flow between parallel walls, on the branch that is reached from rest. It is undefined if the fluid cannot
 * bear the stress. All but the wall layer have the sign of the drive.
 */
export function developedFlow(
  fluid: Fluid,
  halfWidth: number,
  drive: { wallStress: number } | { meanSpeed: number },
): DevelopedFlow | undefined {
  const given = 'wallStress' in drive ? drive.wallStress : drive.meanSpeed;
  const [sign, size, viscosity] = [Math.sign(given), Math.abs(given), zeroShearViscosity(fluid)];
  if (viscosity === 0 || !Number.isFinite(size)) return undefined;
  if (size === 0) return { wallStress: 0, wallRate: 0, meanSpeed: 0, peakSpeed: 0, wallLayer: halfWidth };
  const climb = climbOf(fluid);
  const rate =
    'wallStress' in drive
      ? rateReaching(climb.stressAt, size, size / viscosity, climb.most)
      : rateReaching((trial) => speedsAt(climb, trial).mean, size / halfWidth, (3 * size) / halfWidth, climb.most);
  if (rate === undefined) return undefined;
  const { mean, peak } = speedsAt(climb, rate);
  return {
    wallStress: sign * climb.stressAt(rate),
    wallRate: sign * rate,
    meanSpeed: sign * halfWidth * mean,
    peakSpeed: sign * halfWidth * peak,
    wallLayer: halfWidth * Math.abs(slopeAt(fluid, rate)),
  };
}
