/** Nested dissection of a mesh's elements: halves, and halves of halves, with few sides between them (George 1973). */

export interface ElementGraph {
  /** Three for each element, and −1 where there is none. */
  neighbours: Int32Array;
  /** x and y of each. */
  centres: Float64Array;
}

/** The elements `order[from]` up to `order[to]`. Unless it is a leaf, its two halves come before it. */
export interface Part {
  from: number;
  to: number;
  leaf: boolean;
}

const LEAF = 4;
const LEAST_SHARE = 0.3;
const HEADINGS = [
  [1, 0],
  [0, 1],
  [1, 1],
  [1, -1],
];

export function dissect({ neighbours, centres }: ElementGraph): { order: Int32Array; parts: Part[] } {
  const count = neighbours.length / 3;
  const order = Int32Array.from({ length: count }, (_, element) => element);
  /** Each element's place in the ordering that is being tried, and −1 outside the part that is being cut. */
  const place = new Int32Array(count).fill(-1);
  const [key, near, far] = [new Float64Array(count), new Int32Array(count), new Int32Array(count)];
  const parts: Part[] = [];
  const placeAcross = (side: number) => (neighbours[side] < 0 ? -1 : place[neighbours[side]]);

  /** Counts the sides crossed on the way to each element, and returns the farthest. */
  function walk(members: Int32Array, start: number, steps: Int32Array): number {
    for (const element of members) steps[element] = count;
    steps[start] = 0;
    const queue = [start];
    for (const element of queue) {
      for (let side = 3 * element; side < 3 * element + 3; side++) {
        if (placeAcross(side) < 0 || steps[neighbours[side]] < count) continue;
        steps[neighbours[side]] = steps[element] + 1;
        queue.push(neighbours[side]);
      }
    }
    return queue[queue.length - 1];
  }

  function cutBy(members: Int32Array, keyOf: (element: number) => number) {
    for (const element of members) key[element] = keyOf(element);
    const sorted = members.toSorted((a, b) => key[a] - key[b] || a - b);
    for (let n = 0; n < sorted.length; n++) place[sorted[n]] = n;
    const best = { sorted, at: 0, cost: Infinity };
    for (let n = 0, crossed = 0; n + 1 < sorted.length; n++) {
      for (let side = 3 * sorted[n]; side < 3 * sorted[n] + 3; side++)
        if (placeAcross(side) >= 0) crossed += placeAcross(side) > n ? 1 : -1;
      const share = (n + 1) / sorted.length;
      const cost = (crossed + 1) / (share * (1 - share));
      if (Math.min(share, 1 - share) >= LEAST_SHARE && cost < best.cost) Object.assign(best, { at: n + 1, cost });
    }
    return best;
  }

  /** Moves the elements that have more neighbours across the cut than on their own side. Returns the first half's size. */
  function straighten(members: Int32Array, { sorted, at }: ReturnType<typeof cutBy>): number {
    for (let n = 0; n < sorted.length; n++) place[sorted[n]] = n < at ? 0 : 1;
    for (const element of sorted.length > 4 * LEAF ? sorted : []) {
      let gain = 0;
      for (let side = 3 * element; side < 3 * element + 3; side++)
        if (placeAcross(side) >= 0) gain += placeAcross(side) === place[element] ? -1 : 1;
      if (gain > 0) place[element] = 1 - place[element];
    }
    const first = sorted.filter((element) => place[element] === 0);
    if (first.length === 0 || first.length === sorted.length) return at;
    members.set(first);
    members.set(
      sorted.filter((element) => place[element] === 1),
      first.length,
    );
    return first.length;
  }

  function divide(from: number, to: number): void {
    const members = order.subarray(from, to);
    if (members.length > LEAF) {
      const cuts = HEADINGS.map(([x, y]) =>
        cutBy(members, (each) => x * centres[2 * each] + y * centres[2 * each + 1]),
      );
      // Where elements are stretched or graded, the short cuts are those of the graph and not of the plane.
      walk(members, walk(members, walk(members, members[0], near), near), far);
      cuts.push(
        cutBy(members, (each) => near[each] - far[each]),
        cutBy(members, (each) => near[each]),
        cutBy(members, (each) => far[each]),
      );
      const middle =
        from +
        straighten(
          members,
          cuts.reduce((best, cut) => (cut.cost < best.cost ? cut : best)),
        );
      for (const element of members) place[element] = -1;
      divide(from, middle);
      divide(middle, to);
    }
    parts.push({ from, to, leaf: members.length <= LEAF });
  }

  divide(0, count);
  return { order, parts };
}
