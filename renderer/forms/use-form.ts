import { textOf } from '../../engine/editing/values.ts';
import type { GroupNode } from '../../engine/study/form.ts';
import { unitSystems, type UnitSystem } from '../../engine/study/unit-labels.ts';
import type { Draft } from '../../main/api/types.ts';
import { call } from '../host/host.ts';
import { useLoaded, type Loaded } from '../host/use-loaded.ts';
import { useStore } from '../state/store.ts';

export const unitsOf = ({ units }: Draft): UnitSystem => unitSystems.find((known) => known === units) ?? 'reduced';

/** A form never changes, so one that has been seen can be filled in while the connection is down. */
const forms = new Map<string, GroupNode>();

export async function loadForm(draft: Draft): Promise<GroupNode> {
  const [kind, units] = [textOf(draft.kind), unitsOf(draft)];
  const key = `${kind}/${units}`;
  const form = forms.get(key) ?? (await call('study.form', { kind, units }));
  forms.set(key, form);
  return form;
}

export function useForm(draft: Draft): Loaded<GroupNode> {
  const [kind, units] = [textOf(draft.kind), unitsOf(draft)];
  const connection = useStore((state) => state.connection);
  return useLoaded(() => loadForm(draft), `${kind}/${units}/${connection}`);
}
