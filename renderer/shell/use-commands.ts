import { useEffect } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { call, isDesktop } from '../host/host.ts';
import { enabledCommands, execute } from '../state/commands.ts';
import { useHost, useStore } from '../state/store.ts';
import { attempt } from '../state/toasts.ts';
import { isPressed } from './shortcuts.ts';

export const useEnabledCommands = (): string[] => useStore(useShallow(enabledCommands));

/** Tells the native menu which commands apply; in a browser, listens for their keys. */
export function useCommands(): void {
  const { menus } = useHost();
  const commands = useEnabledCommands();

  useEffect(() => {
    if (isDesktop) attempt(() => call('desktop.enableCommands', { commands }));
  }, [commands]);

  useEffect(() => {
    if (isDesktop) return undefined;
    const entries = menus.flatMap(({ sections }) => sections.flat());
    const onKey = (event: KeyboardEvent) => {
      const entry = entries.find((candidate) => isPressed(candidate, event));
      if (!entry) return;
      event.preventDefault();
      if (!event.repeat) execute(entry.command);
    };
    window.addEventListener('keydown', onKey);
    return () => window.removeEventListener('keydown', onKey);
  }, [menus]);
}
