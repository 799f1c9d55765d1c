import { type Problem, Refusal } from './problem.ts';

/** What `work` is refused for; nothing if it is not. */
export function problemsOf(work: () => unknown): Problem[] {
  try {
    work();
    return [];
  } catch (error) {
    if (error instanceof Refusal) return error.problems;
    throw error;
  }
}

/** Like `map`, but the refusal of one item does not hide those of the others. */
export function mapOrRefuse<Item, Result>(items: Item[], work: (item: Item, index: number) => Result): Result[] {
  const results: Result[] = [];
  const problems = items.flatMap((item, index) => problemsOf(() => results.push(work(item, index))));
  if (problems.length > 0) throw new Refusal(problems);
  return results;
}
