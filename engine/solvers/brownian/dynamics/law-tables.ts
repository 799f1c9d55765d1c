import { tabulate } from '../../../numerics/tabulate.ts';
import type { Tape, Values } from '../../../numerics/tape/tape.ts';
import type { PairTable } from '../../../numerics/tape/vectors.ts';
import { curvatureOf } from '../../../physics/polymer/bond.ts';
import type { SpringLaw } from '../../../physics/polymer/law.ts';
import type { Molecule } from '../molecule.ts';
import { coreOf, withCore } from './contacts.ts';
import { pushAgainstLingering } from './lingering.ts';

/** A function of squared lengths, on a tape. */
export type Tabulated = (tape: Tape, squares: Values) => Values;

/** Against Q²/(1 − Q²/Q₀²), which spreads the approach to Q₀ over many pieces. Past Q₀ it gives NaN. */
function alongSpring({ maxLength }: SpringLaw, f: (lengthSquared: number) => number): Tabulated {
  const inverse = 1 / maxLength ** 2;
  const table = tabulate((x) => f(x / (1 + x * inverse)));
  return (tape, squares) =>
    tape.lookUp(table, inverse === 0 ? squares : tape.divide(squares, tape.multiplyAdd(-inverse, squares, 1)));
}

/** Against (r/range)², which puts the cut-off between two pieces. */
const withinRange = (range: number, f: (lengthSquared: number) => number): PairTable => ({
  table: tabulate((x) => (x < 1 ? f(x * range ** 2) : 0)),
  unit: range,
  limit: 1,
});

/** In l_H. Beads further apart need no push. */
const FARTHEST_PUSHED = 1e4;

/** The length Q that solves Q + weight × F(Q) = `target`. It is below Q₀ whatever the target. */
export function implicitLength(spring: SpringLaw, weight: number, target: number): number {
  let low = 0;
  let high = Math.min(spring.maxLength, target + spring.restLength);
  for (let halving = 0; halving < 52; halving++) {
    const length = (low + high) / 2;
    if (length * (1 + weight * spring.stiffness(length * length)) > target) high = length;
    else low = length;
  }
  return low;
}

/** A molecule's force laws as tables, so that a law written once in TypeScript runs in the native kernels too. */
export class LawTables {
  readonly spring: { stiffness: Tabulated; energy: Tabulated };
  readonly exclusion?: { stiffness: PairTable; energy: Tabulated };
  /** Whether the spring's stiffness, though not its energy, includes the repulsion of its own two beads. */
  readonly hasCoreInBonds: boolean;
  private readonly law: SpringLaw;
  private readonly radius: number;
  private readonly pushes = new Map<number, PairTable>();
  private slope?: Tabulated;
  private readonly shrinkages = new Map<number, Float64Array>();

  constructor(molecule: Molecule, coreInBonds = false) {
    const { spring, exclusion } = molecule;
    const core = coreInBonds ? coreOf(molecule) : undefined;
    this.hasCoreInBonds = core !== undefined;
    this.radius = molecule.interactionRadius;
    this.law = core ? withCore(spring, core) : spring;
    this.spring = { stiffness: alongSpring(spring, this.law.stiffness), energy: alongSpring(spring, spring.energy) };
    if (!exclusion?.force) return;
    const { range, force } = exclusion;
    const { table } = withinRange(range, force.energy);
    this.exclusion = {
      stiffness: withinRange(range, force.stiffness),
      energy: (tape, squares) => tape.lookUp(table, tape.multiply(1 / range ** 2, squares)),
    };
  }

  /** The slope of the spring's tension. */
  curvature(tape: Tape, squares: Values): Values {
    this.slope ??= alongSpring(this.law, (lengthSquared) => curvatureOf(this.law, Math.sqrt(lengthSquared)));
    return this.slope(tape, squares);
  }

  /** What undoes the lingering of pairs while the mobility is kept for this time. Each bead moves by half the push. */
  push(time: number): PairTable {
    let found = this.pushes.get(time);
    if (!found) {
      const pushAt = pushAgainstLingering(this.radius, time);
      const table = tabulate((square) => -pushAt(Math.sqrt(square)) / (2 * Math.sqrt(square)));
      this.pushes.set(time, (found = { table, unit: 1, limit: FARTHEST_PUSHED ** 2 }));
    }
    return found;
  }

  /** The table of Q/R against R², where Q + weight × F(Q) = R. */
  shrinkage(weight: number): Float64Array {
    const table =
      this.shrinkages.get(weight) ??
      tabulate((square) => implicitLength(this.law, weight, Math.sqrt(square)) / Math.sqrt(square));
    this.shrinkages.set(weight, table);
    return table;
  }
}
