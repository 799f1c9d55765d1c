import { Menu, MenuDivider, MenuItem } from '@blueprintjs/core';
import { Fragment } from 'react';
import type { MenuDescription } from '../../main/api/types.ts';
import { execute } from '../state/commands.ts';
import { openProject } from '../state/project-actions.ts';
import { useHost, useStore } from '../state/store.ts';
import { attempt } from '../state/toasts.ts';
import { Logo } from './Logo.tsx';
import { MenuButton } from './MenuButton.tsx';
import { shortcutText } from './shortcuts.ts';
import { useEnabledCommands } from './use-commands.ts';

function OpenRecent() {
  const { recent } = useStore(({ preferences }) => preferences);
  return (
    <MenuItem text="Open recent" disabled={recent.length === 0}>
      {recent.map(({ name, path, isProject }) => (
        <MenuItem
          key={path}
          text={name}
          htmlTitle={path}
          disabled={!isProject}
          onClick={() => attempt(() => openProject(path))}
        />
      ))}
    </MenuItem>
  );
}

function CommandMenu({ sections }: MenuDescription) {
  const enabled = useEnabledCommands();
  const { theme } = useStore(({ preferences }) => preferences);
  return (
    <Menu>
      {sections.map((section, index) => (
        <Fragment key={section[0].command}>
          {index > 0 && <MenuDivider />}
          {section.map((entry) => (
            <Fragment key={entry.command}>
              <MenuItem
                text={entry.label}
                label={entry.command === `theme.${theme}` ? '✓' : shortcutText(entry)}
                disabled={!enabled.includes(entry.command)}
                onClick={() => execute(entry.command)}
              />
              {entry.command === 'project.open' && <OpenRecent />}
            </Fragment>
          ))}
        </Fragment>
      ))}
    </Menu>
  );
}

/** A browser's stand-in for the native menu. */
export function MenuBar() {
  const { menus } = useHost();
  return (
    <nav className="menu-bar" aria-label="Menus">
      <Logo size={20} />
      {menus.map((menu) => (
        <MenuButton key={menu.label} text={menu.label} size="small" align="start" menu={<CommandMenu {...menu} />} />
      ))}
    </nav>
  );
}
