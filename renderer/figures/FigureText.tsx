import { Button, TextArea } from '@blueprintjs/core';
import { useId, useRef } from 'react';
import { CONFLICT, mergeText } from '../../engine/editing/merge.ts';
import { Banner } from '../shell/Banner.tsx';
import { attempt, toast } from '../state/toasts.ts';
import { confirmOutdated } from './export-figure.ts';
import type { EditedText } from './figure.ts';
import { changeFigure, readFigure, saveFigure } from './saved-figures.ts';

interface FigureTextProps {
  /** Of the figure. */
  id: string;
  part: 'caption' | 'methods';
  edited?: EditedText;
  /** Undefined until the runs have been read. */
  generated?: string;
  error?: string;
}

const headings = { caption: 'Caption', methods: 'Methods' };

/** Generated text follows the runs. Once the user has edited it, it says when they have moved on. */
export function FigureText({ id, part, edited, generated, error }: FigureTextProps) {
  const inputId = useId();
  /** What it was when the typing began. */
  const typing = useRef<{ before?: EditedText }>(undefined);
  const text = edited?.text ?? generated ?? '';
  const isOutdated = edited !== undefined && generated !== undefined && edited.basis !== generated;
  const merged = isOutdated ? mergeText(edited.basis, edited.text, generated) : CONFLICT;
  const set = (next?: string) => () =>
    attempt(() =>
      changeFigure(id, { [part]: next === undefined ? undefined : { text: next, basis: generated ?? '' } }),
    );

  function type(typed: string) {
    typing.current ??= { before: edited };
    saveFigure(id, { [part]: typed === generated ? undefined : { text: typed, basis: edited?.basis ?? text } });
  }
  function endTyping() {
    if (typing.current) changeFigure(id, {}, { ...readFigure(id), [part]: typing.current.before });
    typing.current = undefined;
  }
  async function copy() {
    if (isOutdated && !(await confirmOutdated('Copy'))) return;
    await navigator.clipboard.writeText(text).catch((cause: unknown) => {
      throw new Error('The clipboard is closed to this page. Select the text, and copy it with the keys.', { cause });
    });
    toast('Copied.', { icon: 'clipboard', timeout: 2000 });
  }

  return (
    <section className="figure-text" aria-label={`${headings[part]} text`}>
      <header>
        <label htmlFor={inputId}>{headings[part]}</label>
        <span className="muted">{edited ? 'Edited by you' : 'Follows the runs, until you edit it'}</span>
        {edited && <Button size="small" variant="minimal" icon="reset" text="Use the generated text" onClick={set()} />}
        <Button size="small" variant="minimal" icon="clipboard" text="Copy" onClick={() => attempt(copy)} />
      </header>
      {error && <Banner tone="danger">{`The text could not be brought up to date. ${error}`}</Banner>}
      {isOutdated && (
        <Banner
          tone="warning"
          actions={
            <>
              {merged !== CONFLICT && <Button size="small" text="Update, and keep my edits" onClick={set(merged)} />}
              <Button size="small" text="Mine is right" onClick={set(text)} />
            </>
          }
        >
          The figure or its runs have changed since you edited this.
          <details>
            <summary>What the generated text now says</summary>
            {generated}
          </details>
        </Banner>
      )}
      {/* The copy of the text gives the box its height. */}
      <div className="figure-text-box" data-text={text}>
        <TextArea
          id={inputId}
          disabled={!edited && generated === undefined}
          value={text}
          onChange={({ target }) => type(target.value)}
          onBlur={() => attempt(endTyping)}
        />
      </div>
    </section>
  );
}
