/** The start-up of an Oldroyd-B fluid with inertia between walls at y = ±h, under a sudden pressure gradient. */

export interface StartUp {
  density: number;
  solventViscosity: number;
  modulus: number;
  relaxationTime: number;
  halfWidth: number;
  pressureGradient: number;
}

const TERMS = 400;

/**
 * The flow rate (Waters and King 1970). Each wave cos ky has a speed u and a polymer stress −τ sin ky, with
 * ρu̇ = f − η_s k² u − kτ and τ̇ = G k u − τ/λ. So u is a damped oscillator that starts from rest with the slope f/ρ.
 */
export function startUpFlowRate(flow: StartUp, time: number): number {
  const { density, solventViscosity, modulus, relaxationTime, halfWidth, pressureGradient } = flow;
  let flowRate = 0;
  for (let n = 0; n < TERMS; n++) {
    const k = ((n + 0.5) * Math.PI) / halfWidth;
    const slope = (2 * pressureGradient) / (k * halfWidth * density);
    const damping = (solventViscosity * k * k) / density / 2 + 1 / relaxationTime / 2;
    const stiffness = ((solventViscosity / relaxationTime + modulus) * k * k) / density;
    const [steady, excess] = [slope / relaxationTime / stiffness, damping ** 2 - stiffness];
    const rate = Math.sqrt(Math.abs(excess));
    const [slow, fast, envelope] = [rate - damping, -rate - damping, -damping].map((each) => Math.exp(each * time));
    const even = excess > 0 ? (slow + fast) / 2 : envelope * Math.cos(rate * time);
    const odd = (excess > 0 ? (slow - fast) / 2 : envelope * Math.sin(rate * time)) / rate;
    flowRate += (2 / k) * (steady * (1 - even) + (slope - damping * steady) * odd);
  }
  return flowRate;
}

export const startUpStudy = ({
  density,
  solventViscosity,
  modulus,
  relaxationTime,
  halfWidth,
  pressureGradient,
}: StartUp) => ({
  fluid: { solventViscosity, density, modes: [{ model: 'oldroyd-b', modulus, relaxationTime }] },
  geometry: { type: 'channel', length: 2 * halfWidth, width: 2 * halfWidth, pressureGradient },
});
