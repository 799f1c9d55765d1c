import { renderToString } from 'katex';
import { walkTokens } from 'marked';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { studyKinds } from '../../engine/run/kinds.ts';
import { linksOf, resolveLink } from './links.ts';
import { images, pages } from './pages.ts';
import { readPage } from './read-page.ts';
import { searchOf } from './search.ts';
import { topicFor } from './topics.ts';

const topics = pages.map(({ topic }) => topic);

function tokensOf(page, wanted) {
  const tokens = [];
  void walkTokens(page.tokens, (token) => void tokens.push(token));
  return tokens.filter(wanted);
}

test('it has the README and then every page of docs/, the tutorial first', () => {
  const files = readdirSync('docs').flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : []));
  expect(pages.map(({ path }) => path).toSorted()).toEqual(['README.md', ...files.toSorted()]);
  expect(topics.slice(0, 2)).toEqual(['README', 'tutorial']);
});

test.each(pages)('each link and picture of $path leads somewhere, and nothing in it is left undrawn', (page) => {
  const broken = linksOf(page.tokens).filter(({ type, href }) => {
    const { path, topic, anchor } = resolveLink(page.path, href);
    if (type === 'image') return !images.has(path);
    if (!topic) return path !== undefined && !existsSync(path);
    const target = pages.find((each) => each.topic === topic);
    return !target || (anchor && !target.sections.some((section) => section.anchor === anchor));
  });
  expect(broken.map(({ href }) => href)).toEqual([]);
  const markup = tokensOf(page, ({ type, raw }) => type === 'html' && !raw.startsWith('<!--'));
  expect(markup.map(({ raw }) => raw)).toEqual([]);
});

test('every equation typesets, and each method has some', () => {
  const equationsOf = (page) => tokensOf(page, ({ lang }) => lang === 'math').map(({ text }) => text);
  for (const source of pages.flatMap(equationsOf))
    expect(() => renderToString(source, { displayMode: true, strict: 'error' }), source).not.toThrow();
  const typeset = pages.filter((page) => equationsOf(page).length > 0).map(({ topic }) => topic);
  expect(typeset).toEqual(expect.arrayContaining(studyKinds.map(({ kind }) => kind)));
});

test('a section with all the words in one passage comes before one that has them scattered, and more often', () => {
  const search = searchOf([
    readPage(
      'docs/a.md',
      '# A\n\n## Far\n\nCoil coil.\n\nStretch stretch.\n\n## Near\n\nFirst.\n\nA coil may well stretch.',
    ),
  ]);
  expect(search('coil stretch')).toMatchObject([{ anchor: 'near', passage: 2 }, { anchor: 'far' }]);
});

test('anchors are GitHub’s, also for headings of one name', () => {
  const { title, sections } = readPage('docs/a.md', '# The `a_b` kind\n\n## Péclet, R²\n\n## Limits\n\n### Limits');
  expect(title).toBe('The a_b kind');
  expect(sections.map(({ anchor }) => anchor)).toEqual(['the-a_b-kind', 'péclet-r', 'limits', 'limits-1']);
});

test.each([
  ['polymer-in-a-channel', 'lattice'],
  ['active-microbead', 'continuum'],
  ['t-junction', 'devices'],
  ['steady-shear', 'rheometry'],
  ['master-curve', 'fitting'],
  ['dna-in-shear', 'brownian'],
  ['theta-solution', 'solutions'],
  ['dna-by-name', 'samples'],
])('the form of %s leads to %s', (example, topic) => {
  expect(topicFor(JSON.parse(readFileSync(`assets/examples/${example}.json`, 'utf8')))).toBe(topic);
  expect(topics).toContain(topic);
});

test('a search finds sections by all its words, their beginnings, and despite accents or a slip', () => {
  const search = searchOf([
    readPage(
      'docs/a.md',
      `# Flow\n\nIt mentions walls.\n\n## Numbers\n\n${'Some words. '.repeat(20)}The **Péclet** number.`,
    ),
    readPage('docs/b.md', '# Chains\n\n## Walls\n\n| Key | Is |\n|-|-|\n| `grid.spacing` | A number |'),
  ]);
  const found = (query) => search(query).map(({ topic, anchor }) => `${topic}#${anchor}`);
  expect(found('walls')).toEqual(['b#walls', 'a#flow']);
  for (const query of ['peclet', 'PÉCL numb', 'peclat']) expect(found(query)).toEqual(['a#numbers']);
  expect(found('grid.spacing')).toEqual(['b#walls']);
  expect(['peclet spacing', '(*'].flatMap(found)).toEqual([]);
  expect(['walls', 'spacing'].map((query) => search(query)[0].passage)).toEqual([0, 1]);
  expect(search('peclet')[0].excerpt).toMatch(/^….* The Péclet number\.$/);
});
