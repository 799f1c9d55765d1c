import type { Space } from '../geometry/space.ts';
import { CellList } from './cell-list.ts';

/** The pairs of beads that can be within `range` while chains are placed. A run in time has `Contacts` instead. */
export class NeighbourList {
  /** Two beads for each pair. */
  pairs: number[] = [];
  /** Where the beads were at the last build. */
  private readonly reference: Float64Array;
  private readonly positions: Float64Array;
  private readonly skin: number;
  private readonly cells: CellList;

  constructor(positions: Float64Array, space: Space, range: number, skin: number) {
    this.positions = positions;
    this.skin = skin;
    this.reference = positions.slice();
    this.cells = new CellList(this.reference, space, range + skin);
    this.rebuild();
  }

  private rebuild(): void {
    this.pairs = [];
    this.cells.clear();
    for (let bead = 0; 3 * bead < this.reference.length; bead++) {
      this.cells.forEachNear(bead, (other) => void this.pairs.push(other, bead));
      this.cells.add(bead);
    }
  }

  /** Makes the list again if a bead has used up its half of the skin. */
  update(): void {
    const { positions, reference } = this;
    const allowed = this.skin / 2;
    for (let at = 0; at < positions.length; at += 3) {
      const x = positions[at] - reference[at];
      const y = positions[at + 1] - reference[at + 1];
      const z = positions[at + 2] - reference[at + 2];
      if (x * x + y * y + z * z <= allowed * allowed) continue;
      reference.set(positions);
      this.rebuild();
      return;
    }
  }
}
