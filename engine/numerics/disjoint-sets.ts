/** The one that stands for the set of `member`, where each has a parent and that one is its own. It shortens the way there. */
export function rootIn(parents: Int32Array, member: number): number {
  let n = member;
  while (parents[n] !== n) n = parents[n] = parents[parents[n]];
  return n;
}
