import type { MenuEntry } from '../../main/api/types.ts';
import { isDesktop } from '../host/host.ts';

const isMac = navigator.userAgent.includes('Macintosh');

export const keysOf = ({ keys, browserKeys }: MenuEntry): string | undefined =>
  isDesktop ? keys : (browserKeys ?? keys);

export function shortcutText(entry: MenuEntry): string | undefined {
  const keys = keysOf(entry);
  if (!isMac) return keys?.replace('CmdOrCtrl', 'Ctrl');
  return keys?.replace('CmdOrCtrl+', '⌘').replace('Shift+', '⇧').replace('Alt+', '⌥');
}

export function isPressed(entry: MenuEntry, event: KeyboardEvent): boolean {
  const parts = keysOf(entry)?.split('+');
  if (!parts) return false;
  const key = parts[parts.length - 1];
  // Option on a Mac, and the digit row of some layouts, type other characters.
  const byPlace = event.code === `Digit${key}` || (event.altKey && event.code === `Key${key}`);
  return (
    (byPlace || event.key?.toLowerCase() === key.toLowerCase()) &&
    parts.includes('CmdOrCtrl') === (isMac ? event.metaKey : event.ctrlKey) &&
    parts.includes('Shift') === event.shiftKey &&
    parts.includes('Alt') === event.altKey
  );
}
