import { Button } from '@blueprintjs/core';
import { Logo } from '../shell/Logo.tsx';
import { execute } from '../state/commands.ts';
import { Examples } from './Examples.tsx';
import { RecentProjects } from './RecentProjects.tsx';
import './welcome.css';

const starts = [
  { command: 'study.new', icon: 'lab-test', text: 'New study…' },
  { command: 'study.import', icon: 'import', text: 'Import study…' },
  { command: 'project.new', icon: 'folder-new', text: 'New project…' },
  { command: 'project.open', icon: 'folder-open', text: 'Open project…' },
  { command: 'show.manual', icon: 'manual', text: 'Manual' },
  { command: 'show.validation', icon: 'endorsed', text: 'Check against the papers' },
] as const;

export function WelcomePage() {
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
        <Examples />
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
