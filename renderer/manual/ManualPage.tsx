import { Button } from '@blueprintjs/core';
import { memo, useEffect, useLayoutEffect, useRef } from 'react';
import { focusOpenedPage, focusPageIfLost } from '../shell/focus.ts';
import { useStore } from '../state/store.ts';
import { Contents } from './Contents.tsx';
import './manual.css';
import { Markdown } from './Markdown.tsx';
import { pages } from './pages.ts';
import type { ManualPage as Page } from './read-page.ts';
import { goBack, useTrail } from './trail.ts';

/** Within a section, the elements of what `passagesOf` lists. */
const PASSAGES = ':scope > :not(ul, ol, .manual-table), :scope > :is(ul, ol) > li, :scope > .manual-table tbody > tr';

const Article = memo(({ page: { path, title, sections } }: { page: Page }) => (
  <article aria-label={title}>
    {sections.map(({ anchor, tokens }) => (
      <section key={anchor} data-anchor={anchor}>
        <Markdown tokens={tokens} path={path} />
      </section>
    ))}
  </article>
));

/** Calls `place` now, and again whenever a picture or a font moves the text, until the reader takes over. */
function holdPlace(pane: HTMLElement, place: () => void): () => void {
  const [sizes, held] = [new ResizeObserver(place), new AbortController()];
  held.signal.addEventListener('abort', () => sizes.disconnect());
  for (const article of pane.children) sizes.observe(article);
  for (const type of ['wheel', 'pointerdown', 'keydown'])
    pane.addEventListener(type, () => held.abort(), { signal: held.signal, passive: true });
  place();
  return () => held.abort();
}

export function ManualPage() {
  const selection = useStore((state) => state.selection);
  const { visits, returnedTo } = useTrail();
  const pane = useRef<HTMLDivElement>(null);
  const { topic, anchor = '', passage = 0 } = selection.page === 'manual' ? selection : {};
  const page = pages.find((each) => each.topic === topic) ?? pages[0];

  useEffect(focusOpenedPage, []);
  useEffect(focusPageIfLost, [selection]);
  useLayoutEffect(() => {
    const { current } = pane;
    if (!current) return undefined;
    const section = current.querySelector<HTMLElement>(`[data-anchor="${CSS.escape(anchor)}"]`);
    const found = passage > 0 ? section?.querySelectorAll(PASSAGES).item(passage) : undefined;
    found?.setAttribute('data-found', '');
    const release = holdPlace(current, () => {
      if (returnedTo?.selection === selection) current.scrollTop = returnedTo.scrollTop;
      else if (found) found.scrollIntoView({ block: 'center' });
      else current.scrollTop = section?.offsetTop ?? 0;
    });
    return () => {
      release();
      found?.removeAttribute('data-found');
    };
  }, [selection, anchor, passage, returnedTo]);

  return (
    <main className="page">
      <header className="page-header">
        <div className="page-title">
          <h1>Manual</h1>
          <p>{page.title}</p>
        </div>
        <Button icon="arrow-left" text="Back" disabled={visits.length === 0} onClick={goBack} />
      </header>
      <div className="page-body manual">
        <Contents open={page} />
        <div ref={pane} className="manual-text" data-opening tabIndex={0}>
          <Article key={page.topic} page={page} />
        </div>
      </div>
    </main>
  );
}
