import type { Example, KindEntry } from '../../main/api/types.ts';
import { searchWords } from '../text/search-words.ts';

/** Those in which each word of the query begins some word: of the name, the description, the method or the settings. */
export function matchingExamples(examples: Example[], kinds: KindEntry[], query: string): Example[] {
  const wanted = searchWords(query);
  return examples.filter(({ id, name, description, kind, keywords }) => {
    const method = kinds.find((each) => each.kind === kind)?.label ?? '';
    const words = searchWords([id, name, description, kind, method, ...keywords].join(' '));
    return wanted.every((start) => words.some((word) => word.startsWith(start)));
  });
}
