import { slice, type Tape, type Values } from '../../../numerics/tape/tape.ts';
import { dots, type Pairs, pull, pullAll, scaled, separations } from '../../../numerics/tape/vectors.ts';
import { isPulled } from '../../../physics/polymer/chain-model.ts';
import type { Molecule } from '../molecule.ts';
import type { LawTables } from './law-tables.ts';

/** The conservative forces on one molecule, and their energies, on a tape. */
export class Potential {
  private readonly tape: Tape;
  private readonly molecule: Molecule;
  private readonly tables: LawTables;
  private readonly external?: Values;

  constructor(tape: Tape, molecule: Molecule, tables: LawTables) {
    const { beads, externalForce } = molecule;
    this.tape = tape;
    this.molecule = molecule;
    this.tables = tables;
    if (isPulled(molecule))
      this.external = tape.constants(Array.from({ length: 3 * beads }, (_, n) => externalForce[n % 3]));
  }

  private spans(pairs: Pairs, positions: Values): { vectors: Values; squares: Values } {
    const vectors = separations(this.tape, pairs, positions);
    return { vectors, squares: dots(this.tape, vectors, vectors) };
  }

  bondSquares(positions: Values): Values {
    return this.spans(this.molecule.bonds, positions).squares;
  }

  /** Each spring's pull on its first bead. */
  tensions(positions: Values): Values {
    const { vectors, squares } = this.spans(this.molecule.bonds, positions);
    return scaled(this.tape, this.tables.spring.stiffness(this.tape, squares), vectors);
  }

  /** The two bonds at each joint, and the cosine of the turn between them. */
  private joints(positions: Values) {
    const { tape } = this;
    const [before, after] = [0, 1].map((n) => {
      const pairs = this.molecule.angles.map((angle) => [angle[n], angle[n + 1]] as const);
      return { pairs, ...this.spans(pairs, positions) };
    });
    const inverse = tape.divide(1, tape.sqrt(tape.multiply(before.squares, after.squares)));
    return { before, after, inverse, cosines: tape.multiply(dots(tape, before.vectors, after.vectors), inverse) };
  }

  /** With p and q the bonds at a joint, the tension in p is −κ ∂cos θ/∂p = κ (cos θ p/|p|² − q/|p||q|). */
  private addBending(positions: Values, forces: Values): void {
    const { tape } = this;
    const { before, after, inverse, cosines } = this.joints(positions);
    for (const own of [before, after]) {
      const along = scaled(tape, tape.divide(cosines, own.squares), own.vectors);
      const turning = tape.subtract(along, scaled(tape, inverse, (own === before ? after : before).vectors));
      pull(tape, own.pairs, tape.multiply(this.molecule.bending, turning), forces);
    }
  }

  /** All but the springs'. */
  otherForces(positions: Values): Values {
    const { tape, tables } = this;
    const forces = this.external ? tape.copy(this.external) : tape.zeros(positions.length);
    if (tables.exclusion)
      pullAll(tape, tables.exclusion.stiffness, positions, forces, tables.hasCoreInBonds ? this.molecule.bonds : []);
    if (this.molecule.bending > 0) this.addBending(positions, forces);
    return forces;
  }

  forces(positions: Values, tensions = this.tensions(positions)): Values {
    return pull(this.tape, this.molecule.bonds, tensions, this.otherForces(positions));
  }

  /** The terms that the molecule has, by their names among the results. NaN where a spring is overstretched. */
  energies(positions: Values): Record<string, Values> {
    const { tape, tables } = this;
    const terms: Record<string, Values> = {
      springEnergy: tape.sum(tables.spring.energy(tape, this.bondSquares(positions))),
    };
    if (tables.exclusion) {
      const total = (terms.exclusionEnergy = tape.zeros(1));
      // The pairs that are equally far apart in number are taken together, which needs no list of them.
      for (let length = positions.length - 3; length > 0; length -= 3) {
        const vectors = tape.subtract(slice(positions, positions.length - length, length), slice(positions, 0, length));
        tape.add(total, tape.sum(tables.exclusion.energy(tape, dots(tape, vectors, vectors))), total);
      }
    }
    if (this.molecule.bending > 0) {
      const turns = tape.subtract(1, this.joints(positions).cosines);
      terms.bendingEnergy = tape.multiply(this.molecule.bending, tape.sum(turns));
    }
    return terms;
  }

  /** With the work against the external force. */
  energy(positions: Values): Values {
    const { tape, external } = this;
    const internal = Object.values(this.energies(positions)).reduce((sum, term) => tape.add(sum, term));
    return external ? tape.subtract(internal, tape.dot(external, positions)) : internal;
  }
}
