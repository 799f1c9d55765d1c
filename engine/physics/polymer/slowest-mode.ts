import { isRing, ringOrder, type Topology } from './topology.ts';

type Graph = { beads: number } & Topology;

const ITERATIONS = 40;

function normalised(values: number[]): number[] {
  const mean = values.reduce((a, b) => a + b) / values.length;
  const norm = Math.sqrt(values.reduce((sum, value) => sum + (value - mean) ** 2, 0));
  return values.map((value) => (value - mean) / norm);
}

/** The displacements of a tree of unit springs under loads that sum to zero. A bond carries all that hangs on it. */
function deflection({ beads, bonds }: Graph, loads: number[]): number[] {
  const carried = [...loads];
  for (let bead = beads - 1; bead > 0; bead--) carried[bonds[bead - 1][0]] += carried[bead];
  const displacements = [0];
  for (const [parent, bead] of bonds) displacements[bead] = displacements[parent] + carried[bead];
  return displacements;
}

/** The first Rouse mode of any topology: the unit eigenvector of the springs' matrix with the least eigenvalue above 0. */
export function slowestMode(graph: Graph): { shape: number[]; eigenvalue: number } {
  let shape = [...Array(graph.beads).keys()];
  if (isRing(graph)) {
    for (const [place, bead] of ringOrder(graph.beads).entries())
      shape[bead] = Math.cos((2 * Math.PI * place) / graph.beads);
  } else {
    for (let n = 0; n < ITERATIONS; n++) shape = deflection(graph, normalised(shape));
  }
  shape = normalised(shape);
  return { shape, eigenvalue: graph.bonds.reduce((sum, [a, b]) => sum + (shape[a] - shape[b]) ** 2, 0) };
}

/**
 * For each bead in turn, its mean square distance from each earlier one in a Gaussian molecule, over that of a free bond.
 * The next row overwrites it.
 */
export function* idealDistances(graph: Graph): Generator<Float64Array> {
  const { beads, bonds } = graph;
  const parents = Int32Array.from({ length: beads }, (_, bead) => (bead > 0 ? bonds[bead - 1][0] : -1));
  const [row, ring] = [new Float64Array(beads), isRing(graph)];
  for (let bead = 0; bead < beads; bead++) {
    row.fill(0, 0, bead);
    for (let above = parents[bead], steps = 1; above >= 0; above = parents[above]) row[above] = steps++;
    for (let other = 1; other < bead; other++) row[other] ||= row[parents[other]] + 1;
    for (let other = 0; ring && other < bead; other++) row[other] = (row[other] * (beads - row[other])) / beads;
    yield row.subarray(0, bead);
  }
}
