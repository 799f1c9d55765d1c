import { Dialog, DialogBody } from '@blueprintjs/core';
import { Logo } from '../shell/Logo.tsx';
import { keysOf, shortcutText } from '../shell/shortcuts.ts';
import { useHost } from '../state/store.ts';
import { formatBytes } from '../text/amounts.ts';
import { counted } from '../text/words.ts';
import { ask } from './ask.tsx';

function AboutDialog({ onClose }: { onClose: () => void }) {
  const { version, machine, menus } = useHost();
  const entries = menus.flatMap(({ sections }) => sections.flat());
  return (
    <Dialog isOpen title="Shortcuts and version" className="about" onClose={onClose}>
      <DialogBody>
        <header>
          <Logo size={44} />
          <div>
            <strong>Coilflow {version}</strong>
            <div className="muted">
              {machine.backend === 'native' ? 'Native' : 'TypeScript'} kernels · {counted(machine.threads, 'thread')} ·{' '}
              {formatBytes(machine.memoryBytes)} of memory · MIT licence
            </div>
          </div>
        </header>
        <dl>
          {entries.filter(keysOf).map((entry) => (
            <div key={entry.command}>
              <dt>{entry.label.replace('…', '')}</dt>
              <dd>
                <kbd>{shortcutText(entry)}</kbd>
              </dd>
            </div>
          ))}
        </dl>
      </DialogBody>
    </Dialog>
  );
}

export const showAbout = () => ask<void>((answer) => <AboutDialog onClose={() => answer()} />);
