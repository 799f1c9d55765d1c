/** The parts of the manual that can be tested. */
import { readdirSync, readFileSync } from 'node:fs';

const FENCE = /^```(\w+)\n([^]*?)^```/gm;

export const pages = [
  'README.md',
  ...readdirSync('docs').flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
];

const proseOf = (page) => readFileSync(page, 'utf8').replaceAll(FENCE, '');
const found = (page, pattern) => [...proseOf(page).matchAll(pattern)].map(([, text]) => text);

/** A block that is a file names it in its first line; a table, which has no comments, in the sentence before it. Equations are left out. */
export const blocksOf = (page) =>
  [...readFileSync(page, 'utf8').matchAll(FENCE)]
    .filter(([, language]) => language !== 'math')
    .map(({ 1: language, 2: text, input, index }) => ({
      language,
      text,
      file: (language === 'csv' ? /`(\S+)`:\s*$/.exec(input.slice(0, index)) : /^\/\/ (\S+)\n/.exec(text))?.[1],
    }));

export const spansOf = (page) => found(page, /`([^`]+)`/g);

export const linksOf = (page) => found(page, /\]\((?!https:)([^)]+)\)/g);

export const anchorsOf = (page) =>
  found(page, /^#+ (.*)/gm).map((title) =>
    title
      .toLowerCase()
      .replaceAll(/[^\p{L}\d -]/gu, '')
      .replaceAll(' ', '-'),
  );
