/** Where a link or a picture of the manual leads. */
import { type Token, type Tokens, walkTokens } from 'marked';

/** The topic of the README. */
export const FRONT = 'README';

export interface Target {
  /** From the root of the source. Absent for an address on the web. */
  path?: string;
  /** Set if it is a page of the manual. */
  topic?: string;
  anchor?: string;
}

export const topicOf = (path: string): string | undefined =>
  path === 'README.md' ? FRONT : /^docs\/([^/]+)\.md$/.exec(path)?.[1];

/** `from` is the path of the page that holds the link. */
export function resolveLink(from: string, href: string): Target {
  const { protocol, pathname, hash } = new URL(href, `file:///${from}`);
  if (protocol !== 'file:') return {};
  const path = decodeURIComponent(pathname.slice(1));
  return { path, topic: topicOf(path), anchor: decodeURIComponent(hash.slice(1)) || undefined };
}

/** Links and pictures, however deep. */
export function linksOf(tokens: Token[]): (Tokens.Link | Tokens.Image)[] {
  const links: (Tokens.Link | Tokens.Image)[] = [];
  void walkTokens(tokens, (token) => {
    if (token.type === 'link' || token.type === 'image') links.push(token as Tokens.Link | Tokens.Image);
  });
  return links;
}
