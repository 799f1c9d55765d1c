import { Menu, MenuDivider, MenuItem } from '@blueprintjs/core';
import { use } from 'react';
import { asValues } from '../../engine/editing/values.ts';
import type { Material } from '../../main/api/types.ts';
import { askForName } from '../dialogs/RenameDialog.tsx';
import { call } from '../host/host.ts';
import { MenuButton } from '../shell/MenuButton.tsx';
import { addMaterial } from '../state/data-actions.ts';
import { useStore } from '../state/store.ts';
import { attempt, toast } from '../state/toasts.ts';
import { FormContext, type FieldProps } from './context.ts';

/** Fills a study's fluid or polymer from the project's materials, or saves it among them. */
export function MaterialMenu({
  part,
  value,
  onChange,
}: Pick<Material, 'part'> & Pick<FieldProps, 'value' | 'onChange'>) {
  const { units } = use(FormContext);
  const materials = useStore(({ project }) => project?.materials) ?? [];
  // Inertia is a choice of the study, and a rheometer has none.
  const { density, ...keys } = asValues(value);
  async function save() {
    const name = await askForName('', `Save this ${part}`, 'Save');
    if (!name) return;
    const saved = await addMaterial(() => call('material.save', { name, part, units, keys }));
    toast(`Saved as ${saved.name}`, { icon: 'tick' });
  }
  const menu = (
    <Menu>
      {materials
        .filter((material) => material.part === part)
        .map((material) => (
          <MenuItem
            key={material.id ?? material.name}
            text={material.name}
            disabled={material.units !== units}
            label={material.units === units ? undefined : `${material.units} units`}
            onClick={() => onChange({ ...material.keys, ...(density !== undefined && { density }) })}
          />
        ))}
      <MenuDivider />
      <MenuItem
        icon="floppy-disk"
        text={`Save this ${part}…`}
        disabled={value === undefined}
        onClick={() => attempt(save)}
      />
    </Menu>
  );
  return <MenuButton size="small" icon="book" text="Materials" endIcon="caret-down" menu={menu} />;
}
