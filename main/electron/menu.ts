import { Menu, type MenuItemConstructorOptions as Item } from 'electron';
import { menus } from '../api/menus.ts';
import type { MenuEntry } from '../api/types.ts';
import type { Workbench } from '../workbench/workbench.ts';

const separator: Item = { type: 'separator' };
const isMac = process.platform === 'darwin';

/** What the system does itself, after a menu's own commands. */
const systemItems: Partial<Record<string, Item[]>> = {
  File: isMac ? [] : [separator, { role: 'quit', accelerator: 'CmdOrCtrl+Q' }],
  Edit: [separator, { role: 'cut' }, { role: 'copy' }, { role: 'paste' }, { role: 'selectAll' }],
  View: [separator, { role: 'zoomIn' }, { role: 'zoomOut' }, { role: 'resetZoom' }, { role: 'togglefullscreen' }],
  Help: [{ role: 'toggleDevTools' }],
};

/** Keeps the native menu in step with the preferences. Returns the function that says which commands apply. */
export function installMenu(workbench: Workbench): (commands: string[]) => void {
  let enabled = new Set<string>();

  function build(): void {
    const { theme, recent } = workbench.preferences();
    const openRecent: Item = {
      label: 'Open recent',
      enabled: recent.length > 0,
      submenu: recent.map(({ path, isProject }) => ({
        label: path.replaceAll('&', '&&'),
        enabled: isProject,
        click: () => workbench.emit({ type: 'open-recent', folder: path }),
      })),
    };
    const toItems = ({ command, label, keys }: MenuEntry): Item[] => [
      {
        id: command,
        label,
        accelerator: keys,
        enabled: enabled.has(command),
        click: () => workbench.emit({ type: 'command', command }),
        ...(command.startsWith('theme.') && { type: 'radio', checked: command === `theme.${theme}` }),
      },
      ...(command === 'project.open' ? [openRecent] : []),
    ];
    const template = menus.map(({ label, sections }): Item => {
      const items = sections.flatMap((section) => [separator, ...section.flatMap(toItems)]).slice(1);
      return { label: `&${label}`, submenu: [...items, ...(systemItems[label] ?? [])] };
    });
    Menu.setApplicationMenu(Menu.buildFromTemplate(isMac ? [{ role: 'appMenu' }, ...template] : template));
  }

  build();
  workbench.listen(({ type }) => type === 'preferences' && build());
  return (commands) => {
    enabled = new Set(commands);
    for (const { command } of menus.flatMap(({ sections }) => sections.flat())) {
      const item = Menu.getApplicationMenu()?.getMenuItemById(command);
      if (item) item.enabled = enabled.has(command);
    }
  };
}
