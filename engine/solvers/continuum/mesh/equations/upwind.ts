/** Streamline upwinding (SUPG; Brooks and Hughes 1982) tests an equation with w + t u·∇w, for some short time t. */
import type { Local } from './local.ts';

/** In units of the element's side, the flow goes 1/CROSSING in the time t, where convection rules. */
const CROSSING = 4;
/** The Reynolds number of an element at which the momentum balance has half of that. */
const ONSET = 20;

export class Upwind {
  /** t u·∇w for each shape function, and with a block its derivatives by the two components of the carrier. */
  readonly shifts = new Float64Array(6);
  readonly slopes = [new Float64Array(6), new Float64Array(6)];
  private xi = 0;
  private eta = 0;

  /** The square of the sides crossed in unit time. The form ξ² + ξη + η² gives all three sides unit length. */
  private pace({ point, carrier }: Local): number {
    this.xi = (carrier[0] * point.yEta - carrier[1] * point.xEta) / point.jacobian;
    this.eta = (carrier[1] * point.xXi - carrier[0] * point.yXi) / point.jacobian;
    return this.xi * this.xi + this.xi * this.eta + this.eta * this.eta;
  }

  /** `byPace` is the derivative of the time. */
  private fill({ point, convected, block }: Local, time: number, byPace: number): void {
    const { xi, eta, shifts, slopes } = this;
    for (let n = 0; n < 6; n++) shifts[n] = time * convected[n];
    if (!block) return;
    const byU = (byPace * ((2 * xi + eta) * point.yEta - (2 * eta + xi) * point.yXi)) / point.jacobian;
    const byV = (byPace * ((2 * eta + xi) * point.xXi - (2 * xi + eta) * point.xEta)) / point.jacobian;
    for (let n = 0; n < 6; n++) {
      slopes[0][n] = time * point.byX[n] + byU * convected[n];
      slopes[1][n] = time * point.byY[n] + byV * convected[n];
    }
  }

  /** The time is at most that of the mode's relaxation. */
  forMode(local: Local, relaxationTime: number): void {
    const time = 1 / Math.sqrt(CROSSING * CROSSING * this.pace(local) + 1 / (relaxationTime * relaxationTime));
    this.fill(local, time, (-CROSSING * CROSSING * time * time * time) / 2);
  }

  /** The time vanishes with the square of the element's Reynolds number, at unit viscosity. */
  forMomentum(local: Local, density: number): void {
    const pace = this.pace(local);
    const onset = (ONSET / (density * local.point.jacobian)) ** 2;
    const time = Math.sqrt(pace) / (CROSSING * (pace + onset));
    // Fluid that is all but at rest can have a pace whose inverse overflows.
    this.fill(local, time, pace > 1e-100 ? time * (0.5 / pace - 1 / (pace + onset)) : 0);
  }
}
