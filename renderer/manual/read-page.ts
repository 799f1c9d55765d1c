/** A page of Markdown, cut into its sections. */
import { lexer, type MarkedToken, type Token } from 'marked';
import { topicOf } from './links.ts';

export interface Section {
  /** As GitHub makes it, so that one link serves both. */
  anchor: string;
  title: string;
  depth: number;
  /** Its heading, and all that is drawn up to the next. */
  tokens: Token[];
}

export interface ManualPage {
  path: string;
  topic: string;
  title: string;
  tokens: Token[];
  sections: Section[];
}

function wordsOf(token: MarkedToken): string {
  switch (token.type) {
    case 'table':
    case 'list':
      return passagesOf([token]).join('\n');
    case 'code':
      return token.lang === 'math' ? '' : `${token.text}\n`;
    case 'space':
    case 'br':
      return '\n';
    default:
      return 'tokens' in token && token.tokens ? plainText(token.tokens) : 'text' in token ? token.text : '';
  }
}

/** What a reader sees of them, but for equations. */
const plainText = (tokens: Token[]): string => (tokens as MarkedToken[]).map(wordsOf).join('');

/** The text of each block, row of a table and item of a list. */
export const passagesOf = (blocks: Token[]): string[] =>
  (blocks as MarkedToken[]).flatMap((block) => {
    if (block.type === 'table') return block.rows.map((row) => row.map(({ tokens }) => plainText(tokens)).join(' · '));
    return block.type === 'list' ? block.items.map(({ tokens }) => plainText(tokens)) : wordsOf(block);
  });

const slugOf = (title: string): string =>
  title
    .toLowerCase()
    .replaceAll(/[^\p{L}\d _-]/gu, '')
    .replaceAll(' ', '-');

export function readPage(path: string, text: string): ManualPage {
  const [tokens, topic] = [lexer(text), topicOf(path) ?? path];
  const sections: Section[] = [];
  for (const token of tokens as MarkedToken[]) {
    if (['space', 'html', 'def'].includes(token.type)) continue;
    if (token.type === 'heading' || sections.length === 0) {
      const [title, depth] = token.type === 'heading' ? [plainText(token.tokens), token.depth] : [topic, 1];
      const namesakes = sections.filter((section) => slugOf(section.title) === slugOf(title)).length;
      sections.push({ anchor: slugOf(title) + (namesakes > 0 ? `-${namesakes}` : ''), title, depth, tokens: [] });
    }
    sections[sections.length - 1].tokens.push(token);
  }
  return { path, topic, title: sections.at(0)?.title ?? topic, tokens, sections };
}
