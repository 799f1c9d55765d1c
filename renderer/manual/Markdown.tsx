/** Markdown's tokens as elements. No text of the manual is ever taken as markup. */
import type { MarkedToken, Token, Tokens } from 'marked';
import type { ReactNode } from 'react';
import { isDesktop } from '../host/host.ts';
import { Equation } from './Equation.tsx';
import { resolveLink } from './links.ts';
import { images } from './pages.ts';
import { Scripted } from './Scripted.tsx';
import { TopicLink } from './TopicLink.tsx';

interface MarkdownProps {
  tokens: Token[];
  /** Of the page that they are in. */
  path: string;
}

/** The desktop app opens nothing on the web, and neither host has the source, so those are only named. */
function Link({ href, from, children }: { href: string; from: string; children: ReactNode }) {
  const { path, topic, anchor } = resolveLink(from, href);
  if (topic)
    return (
      <TopicLink topic={topic} anchor={anchor}>
        {children}
      </TopicLink>
    );
  if (path !== undefined || isDesktop) return <span title={path ?? href}>{children}</span>;
  return (
    <a href={href} target="_blank" rel="noreferrer">
      {children}
    </a>
  );
}

function Table({ table: { header, rows }, path }: { table: Tokens.Table; path: string }) {
  const cellsOf = (row: Tokens.TableCell[], Cell: 'th' | 'td') =>
    row.map(({ tokens, align }, column) => (
      <Cell key={column} data-align={align}>
        <Markdown tokens={tokens} path={path} />
      </Cell>
    ));
  return (
    <div className="manual-table">
      <table>
        <thead>
          <tr>{cellsOf(header, 'th')}</tr>
        </thead>
        <tbody>
          {rows.map((row, n) => (
            <tr key={n}>{cellsOf(row, 'td')}</tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

const TAGS = {
  paragraph: 'p',
  strong: 'strong',
  em: 'em',
  del: 'del',
  blockquote: 'blockquote',
  list_item: 'li',
} as const;
const HEADINGS = ['h2', 'h3', 'h4', 'h5', 'h6', 'h6'] as const;

function Part({ token, path }: { token: MarkedToken; path: string }): ReactNode {
  const inner = 'tokens' in token && token.tokens && <Markdown tokens={token.tokens} path={path} />;
  switch (token.type) {
    case 'paragraph':
    case 'strong':
    case 'em':
    case 'del':
    case 'blockquote':
    case 'list_item': {
      const Tag = TAGS[token.type];
      return <Tag>{inner}</Tag>;
    }
    case 'heading': {
      const Heading = HEADINGS[token.depth - 1];
      return <Heading>{inner}</Heading>;
    }
    case 'list': {
      const items = <Markdown tokens={token.items} path={path} />;
      return token.ordered ? <ol start={Number(token.start)}>{items}</ol> : <ul>{items}</ul>;
    }
    case 'table':
      return <Table table={token} path={path} />;
    case 'code':
      return token.lang === 'math' ? <Equation source={token.text} /> : <pre>{token.text}</pre>;
    case 'codespan':
      return <code>{token.text}</code>;
    case 'link':
      return (
        <Link href={token.href} from={path}>
          {inner}
        </Link>
      );
    case 'image':
      return <img src={images.get(resolveLink(path, token.href).path ?? '')} alt={token.text} />;
    case 'text':
      return inner || <Scripted text={token.text} />;
    case 'escape':
      return token.text;
    case 'br':
      return <br />;
    case 'hr':
      return <hr />;
    default:
      return null;
  }
}

export function Markdown({ tokens, path }: MarkdownProps) {
  return (tokens as MarkedToken[]).map((token, n) => <Part key={n} token={token} path={path} />);
}
