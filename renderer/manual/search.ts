/** Searching the manual, a section at a time. */
import MiniSearch from 'minisearch';
import { searchWords } from '../text/search-words.ts';
import { type ManualPage, passagesOf } from './read-page.ts';

export interface Hit {
  topic: string;
  anchor: string;
  page: string;
  /** Empty for a page's opening. */
  section: string;
  /** Which of the section's passages has most of the words. The heading is the first. */
  passage: number;
  excerpt: string;
  /** The words of the manual that matched. */
  terms: string[];
}

const MOST_HITS = 30;
const EXCERPT = { before: 40, length: 150 };

function excerptOf(text: string, terms: string[]): string {
  const first =
    [...text.matchAll(/\S+/g)].find(([word]) => searchWords(word).some((each) => terms.includes(each)))?.index ?? 0;
  const start = first <= EXCERPT.before ? 0 : text.lastIndexOf(' ', first - EXCERPT.before) + 1;
  const end = text.indexOf(' ', start + EXCERPT.length);
  return `${start > 0 ? '…' : ''}${end < 0 ? text.slice(start) : `${text.slice(start, end)}…`}`;
}

/** The first passage that has the most words of the query. `meant` gives the word of the query that each term stands for. */
function bestOf(passages: Set<string>[], meant: Map<string, string>): { passage: number; count: number } {
  const counts = passages.map(
    (words) => new Set([...meant].flatMap(([term, word]) => (words.has(term) ? word : []))).size,
  );
  const count = Math.max(...counts);
  return { passage: counts.indexOf(count), count };
}

/** Every word of a query must be in a section, or begin one of its words. A slip of a letter is forgiven if nothing else is found. */
export function searchOf(pages: ManualPage[]): (query: string) => Hit[] {
  const sections = pages.flatMap(({ topic, title: page, sections: own }) =>
    own.map(({ anchor, title, depth, tokens }) => ({
      place: { topic, anchor, page, section: depth === 1 ? '' : title },
      title,
      passages: passagesOf(tokens).map((text) => text.replaceAll(/\s+/g, ' ').trim()),
    })),
  );
  const index = new MiniSearch({
    fields: ['page', 'title', 'text'],
    tokenize: searchWords,
    searchOptions: { combineWith: 'AND', prefix: true, boost: { title: 3, page: 1.5 } },
  });
  index.addAll(
    sections.map(({ place: { page }, title, passages }, id) => ({
      id,
      page,
      title,
      text: passages.slice(1).join(' '),
    })),
  );
  const wordSets = sections.map(({ passages }) => passages.map((text) => new Set(searchWords(text))));
  return (query) => {
    const [exact, asked] = [index.search(query), searchWords(query)];
    const ranked = (exact.length > 0 ? exact : index.search(query, { fuzzy: 0.2 })).map(({ id, terms }) => {
      const meant = new Map(terms.map((term) => [term, asked.find((word) => term.startsWith(word)) ?? term]));
      return { ...sections[id], terms, ...bestOf(wordSets[id], meant) };
    });
    // Words that stand together say more than the same words all over a long section.
    return ranked
      .toSorted((a, b) => b.count - a.count)
      .slice(0, MOST_HITS)
      .map(({ place, passages, passage, terms }) => ({
        ...place,
        passage,
        terms,
        excerpt: excerptOf(passages.at(Math.max(1, passage)) ?? '', terms),
      }));
  };
}
