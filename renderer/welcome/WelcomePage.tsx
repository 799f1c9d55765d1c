import { Button, Icon } from '@blueprintjs/core';
import { useState } from 'react';
import type { Example } from '../../main/api/types.ts';
import { Subscripted } from '../plots/Subscripted.tsx';
import { Logo } from '../shell/Logo.tsx';
import { execute } from '../state/commands.ts';
import { useHost } from '../state/store.ts';
import { addExample } from '../state/study-actions.ts';
import { attempt } from '../state/toasts.ts';
import { formatForecast } from '../text/amounts.ts';
import { RecentProjects } from './RecentProjects.tsx';
import './welcome.css';

function ExampleCard({ example, onPick }: { example: Example; onPick: () => void }) {
  const { name, description, kind, seconds } = example;
  const method = useHost().kinds.find((known) => known.kind === kind)?.label;
  return (
    <button type="button" className="example card plain-button" onClick={onPick}>
      <h3>
        {name}
        <Icon icon="arrow-right" size={14} />
      </h3>
      <p>
        <Subscripted text={description} />
      </p>
      <footer>
        <span>{method}</span>
        <span>
          <Icon icon="time" size={12} />{' '}
          {seconds === null ? 'too large for this machine' : `about ${formatForecast(seconds)}`}
        </span>
      </footer>
    </button>
  );
}

export function WelcomePage() {
  const { examples } = useHost();
  // A double click must not add the example twice.
  const [adding, setAdding] = useState(false);
  const pick = (id: string) => {
    if (adding) return;
    setAdding(true);
    attempt(() => addExample(id).finally(() => setAdding(false)));
  };

  return (
    <main className="welcome">
      <div className="welcome-content">
        <header>
          <Logo size={60} />
          <div>
            <h1>Coilflow</h1>
            <p>Polymer solutions in flow. Pick an example, change what you like, and press Run.</p>
          </div>
        </header>
        <section className="welcome-examples" aria-label="Examples">
          <h2 className="eyebrow">Examples</h2>
          <div>
            {examples.map((example) => (
              <ExampleCard key={example.id} example={example} onPick={() => pick(example.id)} />
            ))}
          </div>
        </section>
        <div className="welcome-side">
          <section aria-label="Start">
            <h2 className="eyebrow">Start</h2>
            {starts.map(({ command, ...button }) => (
              <Button
                key={command}
                variant="minimal"
                fill
                alignText="start"
                {...button}
                onClick={() => execute(command)}
              />
            ))}
          </section>
          <RecentProjects />
        </div>
      </div>
    </main>
  );
}

const starts = [
  { command: 'study.new', icon: 'lab-test', text: 'New study…' },
  { command: 'study.import', icon: 'import', text: 'Import study…' },
  { command: 'project.new', icon: 'folder-new', text: 'New project…' },
  { command: 'project.open', icon: 'folder-open', text: 'Open project…' },
] as const;
