import { refuse } from './problem.ts';

/** Refuses a group that has both of two alternative keys, or neither, and says which it is. */
export function refuseBothOrNeither(group: string, [key, other]: [string, string], hasBoth: boolean): never {
  refuse(
    `${group}.${key}`,
    hasBoth ? `is given, and so is ${other}. Give one of the two, and not both.` : `is missing. Give it, or ${other}.`,
  );
}
