import { createContext, use, type ComponentType } from 'react';
import type { Remark } from '../../engine/editing/outline.ts';
import { textOf, type Values } from '../../engine/editing/values.ts';
import type { AccuracyOption } from '../../engine/run/accuracy-options.ts';
import type { FormNode } from '../../engine/study/form.ts';
import type { Figure } from '../../engine/study/run-record.ts';
import type { UnitSystem } from '../../engine/study/unit-labels.ts';
import { formatFigure } from '../text/amounts.ts';

export interface FieldProps<Node extends FormNode = FormNode> {
  node: Node;
  path: string;
  value: unknown;
  /** Undefined takes the key out of the study. */
  onChange: (value: unknown) => void;
}

interface FormContextValue {
  remarks: Remark[];
  /** What the engine would choose for the keys left automatic. */
  choices: Partial<Record<string, Figure>>;
  accuracies: AccuracyOption[];
  units: UnitSystem;
  /** Draws any node. Groups and lists take it from here, since it draws them in turn. */
  Field: ComponentType<FieldProps>;
}

export const FormContext = createContext<FormContextValue>({
  remarks: [],
  choices: {},
  accuracies: [],
  units: 'reduced',
  Field: () => null,
});

/** The whole study, for an editor whose field bears on others. */
export const DraftContext = createContext<{ draft: Values; onChange: (draft: Values) => void }>({
  draft: {},
  onChange: () => {},
});

export const useRemarks = (path: string): Remark[] => use(FormContext).remarks.filter(({ field }) => field === path);

/** What an empty field stands for. */
export function usePlaceholder(node: FormNode, path: string): string {
  const choice = use(FormContext).choices[path];
  if (node.default !== undefined) return textOf(node.default);
  if (choice) return `automatic: ${formatFigure('example' in node && node.example ? choice : { ...choice, unit: '' })}`;
  return node.absent ?? ('example' in node && node.example ? `such as ${node.example}` : '');
}

export const controlId = (path: string): string => `field:${path}`;

/** The attributes that tie a control to its label, help and problems. */
export function useControl(path: string) {
  const remarks = useRemarks(path);
  const invalid = remarks.some(({ severity }) => severity === 'error');
  return {
    id: controlId(path),
    name: path,
    'aria-invalid': invalid,
    'aria-describedby': `help:${path} remarks:${path}`,
    intent: invalid ? ('danger' as const) : remarks.length > 0 ? ('warning' as const) : undefined,
  };
}

export function focusField(path: string): void {
  const row = document.querySelector(`[data-field="${CSS.escape(path)}"]`);
  row?.scrollIntoView({ block: 'center', behavior: 'smooth' });
  row?.querySelector<HTMLElement>('input, select, textarea, button')?.focus({ preventScroll: true });
}
