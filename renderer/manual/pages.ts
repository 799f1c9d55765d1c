/** The README and every page in docs/, as they are built into the app. */
import { type ManualPage, readPage } from './read-page.ts';
import { FRONT, linksOf, resolveLink } from './links.ts';

const texts = import.meta.glob<string>(['../../README.md', '../../docs/*.md'], {
  eager: true,
  query: '?raw',
  import: 'default',
});
const addresses = import.meta.glob<string>(
  ['../../docs/images/*.{png,jpg,svg}', '../../assets/examples/pictures/*.jpg'],
  {
    eager: true,
    import: 'default',
  },
);

const fromRoot = (path: string): string => path.slice('../../'.length);

/** The address of a picture, by its path from the root. */
export const images = new Map(Object.entries(addresses).map(([path, address]) => [fromRoot(path), address]));

const found = Object.entries(texts).map(([path, text]) => readPage(fromRoot(path), text));

/** As the tables of the README list them. Any other page comes last. */
function placeOf(page: ManualPage, listed: string[]): number {
  const place = listed.indexOf(page.topic);
  return page.topic === FRONT ? -1 : place < 0 ? listed.length : place;
}

function listedTopics({ path, tokens }: ManualPage): string[] {
  const [methods = [], ...others] = tokens
    .filter(({ type }) => type === 'table')
    .map((table) => linksOf([table]).flatMap(({ href }) => resolveLink(path, href).topic ?? []));
  // The methods follow the page that helps to choose among them.
  const topics = others.flat();
  return topics.toSpliced(topics.indexOf('methods') + 1, 0, ...methods);
}

const listed = found.filter(({ topic }) => topic === FRONT).flatMap(listedTopics);

export const pages = found.toSorted((a, b) => placeOf(a, listed) - placeOf(b, listed));
