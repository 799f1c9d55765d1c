import { Virial } from '../../../physics/polymer/measures.ts';
import type { Chains, ChainSetup } from '../chains.ts';
import type { CollisionListener } from '../colliding-beads.ts';

/**
 * The stress that the chains exert on the fluid. A solid's push on a bead is a force like any other, without which a
 * confined chain would have a stress at rest. It makes the tensor asymmetric: σ_ij is the force along i on a plane across j.
 * Collisions are impulses and not forces, so their share is the mean since the sample before.
 */
export class ChainStress implements CollisionListener {
  private readonly setup: ChainSetup;
  private readonly chains: Chains;

  /** Of the collisions, for beads of unit mass. */
  private readonly impulses = new Virial();

  constructor(setup: ChainSetup, chains: Chains) {
    this.setup = setup;
    this.chains = chains;

    chains.beads.listener = this;
  }

  onPair(amount: number, separation: ArrayLike<number>): void {
    this.impulses.addPair(amount, separation[0], separation[1], separation[2]);
  }

  onSolid(bead: number, time: number, amount: number, direction: ArrayLike<number>): void {
    const { positions, velocities } = this.chains;
    const { beads } = this.setup.model;
    const first = 3 * beads * Math.floor(bead / beads);
    for (let j = 0; j < 3; j++) {
      let arm = positions[3 * bead + j] + velocities[3 * bead + j] * time;
      for (let at = first + j; at < first + 3 * beads; at += 3) arm -= (positions[at] + velocities[at] * time) / beads;
      for (let i = 0; i < 3; i++) this.impulses.values[3 * i + j] -= amount * direction[i] * arm;
    }
  }

  /** Over n kT, `steps` after the sample before. */
  measure(centres: Float64Array, steps: number): number[] {
    const { chains, impulses } = this;
    const { count, model, mass, temperature } = this.setup;
    const virial = new Virial();
    if (steps > 0) virial.values.set(impulses.values.map((sum) => (mass * sum) / steps));
    impulses.values.fill(0);
    chains.forces.addVirial(virial, centres);
    return virial.stress(count, model.beads, temperature);
  }

  state(): Record<string, Float64Array> {
    return { impulses: this.impulses.values };
  }
}
