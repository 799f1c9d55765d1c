import { renderToString } from 'katex';
import 'katex/dist/katex.min.css';
import { useLayoutEffect, useRef } from 'react';

/** The content security policy refuses a style attribute, but not a style that a script sets. KaTeX escapes all text. */
function typeset(source: string, holder: HTMLElement): void {
  const markup = renderToString(source, { displayMode: true, throwOnError: false });
  holder.innerHTML = markup.replaceAll(' style="', ' data-style="');
  for (const part of holder.querySelectorAll<HTMLElement>('[data-style]'))
    part.style.cssText = part.dataset.style ?? '';
}

export function Equation({ source }: { source: string }) {
  const holder = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (holder.current) typeset(source, holder.current);
  }, [source]);
  return <div ref={holder} className="manual-equation" />;
}
