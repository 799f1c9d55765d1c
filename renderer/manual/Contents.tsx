import { useDeferredValue, useMemo, useState } from 'react';
import { SearchBox } from '../shell/SearchBox.tsx';
import { searchWords } from '../text/search-words.ts';
import { pages } from './pages.ts';
import type { ManualPage } from './read-page.ts';
import { Scripted } from './Scripted.tsx';
import { type Hit, searchOf } from './search.ts';
import { TopicLink } from './TopicLink.tsx';
import { showManual } from './trail.ts';

let search: ReturnType<typeof searchOf> | undefined;

/** The index is made at the first search. */
const hitsOf = (query: string): Hit[] | undefined => (query.trim() ? (search ??= searchOf(pages))(query) : undefined);

function Excerpt({ excerpt, terms }: Hit) {
  return excerpt
    .split(/([\p{L}\p{N}_^]+)/u)
    .map((part, n) =>
      searchWords(part).some((word) => terms.includes(word)) ? (
        <mark key={n}>{part}</mark>
      ) : (
        <Scripted key={n} text={part} />
      ),
    );
}

function Hits({ hits }: { hits: Hit[] }) {
  if (hits.length === 0) return <p className="muted">Nothing in the manual has all of those words.</p>;
  return hits.map((hit) => (
    <TopicLink
      key={`${hit.topic}#${hit.anchor}`}
      className="manual-hit"
      topic={hit.topic}
      anchor={hit.anchor}
      passage={hit.passage}
    >
      <strong>{[hit.page, hit.section].filter(Boolean).join(' › ')}</strong>
      <small>
        <Excerpt {...hit} />
      </small>
    </TopicLink>
  ));
}

/** At first, and as the open page changes, its entry is brought into view. */
const reveal = (entry: HTMLElement | null) => entry?.scrollIntoView({ block: 'nearest' });

function Topics({ open }: { open: ManualPage }) {
  return pages.map(({ topic, title, sections }) =>
    topic === open.topic ? (
      <div key={topic} ref={reveal}>
        <TopicLink topic={topic} aria-current="page">
          {title}
        </TopicLink>
        {sections
          .filter(({ depth }) => depth === 2)
          .map((section) => (
            <TopicLink key={section.anchor} className="manual-section" topic={topic} anchor={section.anchor}>
              {section.title}
            </TopicLink>
          ))}
      </div>
    ) : (
      <TopicLink key={topic} topic={topic}>
        {title}
      </TopicLink>
    ),
  );
}

/** The pages, or while something is searched for, the sections that have it. Enter opens the first. */
export function Contents({ open }: { open: ManualPage }) {
  const [query, setQuery] = useState('');
  const sought = useDeferredValue(query);
  const hits = useMemo(() => hitsOf(sought), [sought]);
  return (
    <nav className="manual-contents" aria-label="Contents">
      <SearchBox
        label="Search the manual"
        value={query}
        onValueChange={setQuery}
        onKeyDown={({ key }) => {
          const first = key === 'Enter' ? hitsOf(query)?.at(0) : undefined;
          if (first) showManual(first);
        }}
      />
      <div key={sought}>{hits ? <Hits hits={hits} /> : <Topics open={open} />}</div>
    </nav>
  );
}
