import { Icon } from '@blueprintjs/core';
import { useState } from 'react';
import { formatForecast } from '../../engine/display/durations.ts';
import type { Example } from '../../main/api/types.ts';
import { Subscripted } from '../plots/Subscripted.tsx';
import { SearchBox } from '../shell/SearchBox.tsx';
import { useHost } from '../state/store.ts';
import { addExample } from '../state/study-actions.ts';
import { attempt } from '../state/toasts.ts';
import { matchingExamples } from './matching-examples.ts';

/** Made by `npm run gallery`. */
const pictures = import.meta.glob<string>('../../assets/examples/pictures/*.jpg', { eager: true, import: 'default' });

function ExampleCard({ example, onPick }: { example: Example; onPick: () => void }) {
  const { id, name, description, seconds } = example;
  return (
    <button type="button" className="example card plain-button" onClick={({ detail }) => detail < 2 && onPick()}>
      <img src={pictures[`../../assets/examples/pictures/${id}.jpg`]} alt="" loading="lazy" />
      <h3>{name}</h3>
      <p>
        <Subscripted text={description} />
      </p>
      <footer>
        <Icon icon="time" size={12} />
        {seconds === null ? 'Too large for this machine' : `About ${formatForecast(seconds)}`}
        <Icon icon="arrow-right" size={14} />
      </footer>
    </button>
  );
}

/** The examples by method, that of the first example first. */
export function Examples() {
  const { examples, kinds } = useHost();
  const [query, setQuery] = useState('');
  const found = matchingExamples(examples, kinds, query);
  const groups = kinds
    .map((method) => ({ ...method, members: found.filter(({ kind }) => kind === method.kind) }))
    .filter(({ members }) => members.length > 0)
    .sort((a, b) => Number(b.kind === examples[0].kind) - Number(a.kind === examples[0].kind));

  // Neither a double click nor an impatient one may add the example twice.
  const [adding, setAdding] = useState(false);
  const pick = (id: string) => {
    if (adding) return;
    setAdding(true);
    attempt(() => addExample(id).finally(() => setAdding(false)));
  };

  return (
    <section aria-label="Examples">
      <div className="example-search">
        <SearchBox
          label="Search the examples"
          placeholder="Search the examples: DNA, slit, Giesekus…"
          value={query}
          onValueChange={setQuery}
        />
        <span className="muted" aria-live="polite">
          {found.length < examples.length && `${found.length} of `}
          {examples.length} examples
        </span>
      </div>
      {found.length === 0 && <p className="muted">No example has all of those words. Try fewer.</p>}
      {groups.map(({ kind, label, description, members }) => (
        <div className="example-group" key={kind}>
          <h2>{label}</h2>
          <p className="muted">{description}</p>
          <div>
            {members.map((example) => (
              <ExampleCard key={example.id} example={example} onPick={() => pick(example.id)} />
            ))}
          </div>
        </div>
      ))}
    </section>
  );
}
