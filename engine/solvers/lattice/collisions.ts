export const SOLID = -1;

interface Collision {
  time: number;
  bead: number;
  /** Another bead, or SOLID. */
  partner: number;
  /** How many collisions had taken place when it was foreseen. */
  foreseen: number;
}

/** The collisions that are foreseen within a flight. Each that takes place voids the others of its beads. */
export class Collisions {
  /** The soonest last, once they are in order. */
  private readonly pending: Collision[] = [];
  private isInOrder = false;
  /** The number of each bead's latest collision. */
  private readonly latest: Float64Array;
  private count = 0;

  constructor(beads: number) {
    this.latest = new Float64Array(beads);
  }

  add(time: number, bead: number, partner: number): void {
    const { pending } = this;
    let place = pending.length;
    while (this.isInOrder && place > 0 && pending[place - 1].time <= time) place--;
    pending.splice(place, 0, { time, bead, partner, foreseen: this.count });
  }

  /** The soonest that still stands, which is then held to take place. With none, the flight is over. */
  next(): Collision | undefined {
    const { pending, latest } = this;
    if (!this.isInOrder && pending.length > 1) pending.sort((a, b) => b.time - a.time || b.bead - a.bead);
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { bead, partner, foreseen } = next;
      if (latest[bead] > foreseen || (partner !== SOLID && latest[partner] > foreseen)) continue;
      latest[bead] = ++this.count;
      if (partner !== SOLID) latest[partner] = this.count;
      this.isInOrder = true;
      return next;
    }
    this.isInOrder = false;
    return undefined;
  }
}
