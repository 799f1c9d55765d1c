/** The part of the contract that saves what a user has typed or set. A page sends all of it through `edits.save`. */
import * as z from 'zod';
import { draft, id, json, name, path } from './parameters.ts';

const typed = { draft, text: z.string().optional(), slip: z.string().optional() };
const annotation = {
  name: z.string().max(200).optional(),
  notes: z.string().max(1_000_000).optional(),
  tags: z.array(name).max(100).optional(),
};

/** `base` is what the edit was made to. Whatever another page has changed since then is kept. */
const edits = {
  'study.save': z.strictObject({ id, ...typed, base: z.strictObject(typed).optional() }),
  'run.annotate': z.strictObject({ id, ...annotation, base: z.strictObject(annotation).optional() }),
  'view.save': z.strictObject({ key: name, value: json }),
};

const editBy = <Method extends keyof typeof edits>(method: Method) =>
  z.strictObject({ sequence: z.int().positive(), method: z.literal(method), parameters: edits[method] });

export const editRequests = {
  ...edits,
  /** Each author numbers its edits, so that one which is sent again is not made again. */
  'edits.save': z.strictObject({
    folder: path,
    author: name,
    edits: z.array(z.discriminatedUnion('method', [editBy('study.save'), editBy('run.annotate'), editBy('view.save')])),
  }),
};

export type EditBatch = z.infer<(typeof editRequests)['edits.save']>;
export type Edit = {
  [M in keyof typeof edits]: { method: M; parameters: z.infer<(typeof edits)[M]> };
}[keyof typeof edits];
