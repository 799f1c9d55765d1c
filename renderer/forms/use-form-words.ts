import { inFormWords, quotedLabel, type Relabel } from '../../engine/editing/labels.ts';
import type { Draft } from '../../main/api/types.ts';
import { useStore } from '../state/store.ts';
import { useForm } from './use-form.ts';

export interface FormWords {
  relabel: Relabel;
  nameOf: (key: string) => string;
}

const asTheyAre: FormWords = { relabel: (message) => message, nameOf: (key) => key };

/** For the engine's messages about a study, or about a run of it with these `results`. Without a form they keep their keys. */
export function useFormWords(draft: Draft, results?: Record<string, { label: string }>): FormWords {
  const { value: form } = useForm(draft);
  if (!form) return asTheyAre;
  return { relabel: inFormWords(form, draft, results), nameOf: (key) => quotedLabel(form, draft, key) };
}

export const useRelabel = (studyId: string | undefined): Relabel =>
  useFormWords(useStore(({ project }) => project?.studies.find(({ id }) => id === studyId)?.draft) ?? {}).relabel;
