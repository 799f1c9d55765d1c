import { useSyncExternalStore } from 'react';
import { useStore } from '../state/store.ts';

const system = matchMedia('(prefers-color-scheme: dark)');

function followSystem(onChange: () => void): () => void {
  system.addEventListener('change', onChange);
  return () => system.removeEventListener('change', onChange);
}

export function useDark(): boolean {
  const theme = useStore(({ preferences }) => preferences.theme);
  const systemIsDark = useSyncExternalStore(followSystem, () => system.matches);
  return theme === 'system' ? systemIsDark : theme === 'dark';
}
