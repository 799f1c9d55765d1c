import type { FlightKernels, FlightState } from '../../kernels/beads/moves.ts';
import type { Kernels } from '../../kernels/table.ts';
import { nearestImage, periodsOf, type Solids, type Space } from '../../physics/geometry/space.ts';
import type { Contacts } from '../../physics/polymer/contacts.ts';
import { Collisions, SOLID } from './collisions.ts';

const NONE = -1;
/** The share of its distance from a solid that a bead may travel before that is asked again. */
const TRUSTED = 0.5;

/** Hears how each collision changes a bead's velocity: by `amount` times a vector. */
export interface CollisionListener {
  /** `separation` leads to the other bead, whose change is the opposite. */
  onPair(amount: number, separation: ArrayLike<number>): void;
  /** Each bead is then at its position + its velocity × `time`. */
  onSolid(bead: number, time: number, amount: number, direction: ArrayLike<number>): void;
}

export interface HardSpheres {
  diameter: number;
  contacts: Contacts;
}

/**
 * Moves beads of equal mass in straight lines, with elastic collisions, in their true order, against each other and
 * against solids. All fly first, and the few that collide are then put right. A flight ends at the time 0, and during it a
 * bead is at position + velocity × time: a collision changes both, and keeps that sum.
 */
export class CollidingBeads {
  listener?: CollisionListener;
  private readonly positions: Float64Array;
  private readonly velocities: Float64Array;
  private readonly rooms: Float64Array;
  private readonly cornered: Int32Array;
  private readonly kernels: FlightKernels;
  private readonly periods: Float64Array;
  private readonly solids?: Solids;
  private readonly clearance: number;
  private readonly spheres?: HardSpheres;
  private readonly separation = new Float64Array(3);
  private readonly collisions: Collisions;
  /** Each sphere's places among the contacts' beads form a chain: its first, and the next after each. */
  private readonly firstPlace: Int32Array;
  private nextPlace = new Int32Array(0);

  constructor(
    beads: Pick<FlightState, 'positions' | 'velocities' | 'forces'>,
    { space, clearance, spheres }: { space: Space; clearance: number; spheres?: HardSpheres },
    kernels: Kernels,
  ) {
    const count = beads.positions.length / 3;
    this.positions = beads.positions;
    this.velocities = beads.velocities;
    this.periods = periodsOf(space);
    this.solids = space.solids;
    this.clearance = clearance;
    this.spheres = spheres;
    this.rooms = new Float64Array(this.solids ? count : 0);
    this.cornered = new Int32Array(this.rooms.length);
    this.collisions = new Collisions(count);
    this.firstPlace = new Int32Array(spheres ? count : 0);
    this.kernels = kernels.beads.bindFlight({ ...beads, rooms: this.rooms, cornered: this.cornered });
  }

  /** Follows any change of the positions that this did not make. */
  moved(): void {
    this.rooms.fill(0);
  }

  /** Adds `factor` times its force to each velocity. */
  kick(factor: number): void {
    this.kernels.fly(factor, 0);
  }

  /** A kick by that factor, and then a flight. */
  move(kick: number, duration: number): void {
    const { spheres, solids, collisions } = this;
    if (spheres) this.kick(kick);
    const pairs = spheres ? this.findNeighbours(spheres, duration) : 0;
    const cornered = this.kernels.fly(spheres ? 0 : kick, duration);
    for (let pair = 0; spheres && pair < pairs; pair++) {
      const { beads } = spheres.contacts;
      this.foreseePair(beads[2 * pair], beads[2 * pair + 1], -duration, spheres.diameter);
    }
    for (let n = 0; solids && n < cornered; n++) this.foreseeSolid(this.cornered[n], -duration, solids);
    for (let handled = 0, next = collisions.next(); next; handled++, next = collisions.next()) {
      if (handled > 1000 + 10 * this.positions.length)
        throw new Error('Beads are jammed. Use fewer or smaller beads, or a wider channel.');
      this.collide(next.time, next.bead, next.partner);
    }
  }

  /** Returns the number of pairs that can meet in this time. */
  private findNeighbours({ contacts }: HardSpheres, duration: number): number {
    // Collisions can hand one bead the speed of several.
    const travel = 2 * this.topSpeed() * duration;
    contacts.update(0, travel);
    const count = contacts.find(2 * travel);
    const { beads } = contacts;
    if (this.nextPlace.length < beads.length) this.nextPlace = new Int32Array(beads.length);
    this.firstPlace.fill(NONE);
    for (let place = 0; place < 2 * count; place++) {
      this.nextPlace[place] = this.firstPlace[beads[place]];
      this.firstPlace[beads[place]] = place;
    }
    return count;
  }

  private topSpeed(): number {
    const v = this.velocities;
    let top = 0;
    for (let at = 0; at < v.length; at += 3)
      top = Math.max(top, v[at] * v[at] + v[at + 1] * v[at + 1] + v[at + 2] * v[at + 2]);
    return Math.sqrt(top);
  }

  private at(index: number, time: number): number {
    return this.positions[index] + this.velocities[index] * time;
  }

  private foreseePair(bead: number, partner: number, now: number, diameter: number): void {
    let approach = 0;
    let gap = -diameter * diameter;
    let speedSquared = 0;
    for (let axis = 0; axis < 3; axis++) {
      const separation = nearestImage(
        this.at(3 * partner + axis, now) - this.at(3 * bead + axis, now),
        this.periods[axis],
      );
      const velocity = this.velocities[3 * partner + axis] - this.velocities[3 * bead + axis];
      approach -= separation * velocity;
      gap += separation * separation;
      speedSquared += velocity * velocity;
    }
    const discriminant = approach * approach - speedSquared * gap;
    if (approach <= 0 || discriminant <= 0) return;
    const time = now + Math.max(0, gap / (approach + Math.sqrt(discriminant)));
    if (time < 0) this.collisions.add(time, bead, partner);
  }

  private roomAt(bead: number, time: number, solids: Solids): number {
    return (
      solids.distance(this.at(3 * bead, time), this.at(3 * bead + 1, time), this.at(3 * bead + 2, time)) -
      this.clearance
    );
  }

  private foreseeSolid(bead: number, now: number, solids: Solids): void {
    this.rooms[bead] = TRUSTED * this.roomAt(bead, 0, solids);
    if (this.rooms[bead] >= 0) return;
    let before = now;
    let after = 0;
    for (let halving = 0; halving < 30; halving++) {
      const middle = (before + after) / 2;
      if (this.roomAt(bead, middle, solids) >= 0) before = middle;
      else after = middle;
    }
    this.collisions.add(before, bead, SOLID);
  }

  private turn(bead: number, time: number, direction: ArrayLike<number>, amount: number): void {
    for (let axis = 0; axis < 3; axis++) {
      this.velocities[3 * bead + axis] += amount * direction[axis];
      this.positions[3 * bead + axis] -= amount * direction[axis] * time;
    }
  }

  private speedAlong(bead: number, direction: ArrayLike<number>): number {
    const v = this.velocities;
    return v[3 * bead] * direction[0] + v[3 * bead + 1] * direction[1] + v[3 * bead + 2] * direction[2];
  }

  private reflect(bead: number, time: number, solids: Solids): void {
    const normal = solids.normal(this.at(3 * bead, time), this.at(3 * bead + 1, time), this.at(3 * bead + 2, time));
    const speed = this.speedAlong(bead, normal);
    // In a corner the nearest surface may be one that the bead is leaving. It then turns back the way it came.
    const direction = speed < 0 ? normal : this.velocities.slice(3 * bead, 3 * bead + 3);
    const amount = speed < 0 ? -2 * speed : -2;
    this.turn(bead, time, direction, amount);
    this.listener?.onSolid(bead, time, amount, direction);
  }

  private rebound(bead: number, partner: number, time: number): void {
    const { separation } = this;
    for (let axis = 0; axis < 3; axis++)
      separation[axis] = nearestImage(
        this.at(3 * partner + axis, time) - this.at(3 * bead + axis, time),
        this.periods[axis],
      );
    const lengthSquared = separation[0] ** 2 + separation[1] ** 2 + separation[2] ** 2;
    const transfer = (this.speedAlong(partner, separation) - this.speedAlong(bead, separation)) / lengthSquared;
    this.turn(bead, time, separation, transfer);
    this.turn(partner, time, separation, -transfer);
    this.listener?.onPair(transfer, separation);
  }

  private collide(time: number, bead: number, partner: number): void {
    const { solids, spheres } = this;
    if (partner !== SOLID) this.rebound(bead, partner, time);
    else if (solids) this.reflect(bead, time, solids);
    for (const one of partner === SOLID ? [bead] : [bead, partner]) {
      if (solids) this.foreseeSolid(one, time, solids);
      if (!spheres) continue;
      for (let place = this.firstPlace[one]; place !== NONE; place = this.nextPlace[place]) {
        const other = spheres.contacts.beads[place ^ 1];
        if (other !== bead && other !== partner) this.foreseePair(one, other, time, spheres.diameter);
      }
    }
  }
}
