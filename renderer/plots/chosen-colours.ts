/** The colours that the user has given to runs and quantities, which hold throughout the project. */
import * as z from 'zod';
import { type ViewChange, savedView } from '../state/views.ts';
import { asJson, isNewer, newerNotice } from './saved-value.ts';

const VERSION = 1;
export const COLOURS_KEY = 'colours';

/** By the name of a `ColourKey`. */
export type Colours = Partial<Record<string, string>>;

const hexadecimal = z.string().regex(/^#[\da-f]{6}$/);
const schema = z.object({
  version: z.literal(VERSION),
  colours: z.record(z.string(), hexadecimal.optional().catch(undefined)),
});

export const parseColours = (saved: unknown): Colours => schema.safeParse(saved).data?.colours ?? {};

export const coloursProblem = (saved: unknown): string | undefined =>
  isNewer(saved, VERSION) ? newerNotice('The project’s colours') : undefined;

/** In `changed`, undefined takes a choice back. */
export const withColours = (saved: unknown, changed: Colours): object =>
  asJson({ version: VERSION, colours: { ...parseColours(saved), ...changed } });

/** From the colours as they are saved at this moment. */
export function coloursChange(changed: Colours): ViewChange {
  const saved = savedView(COLOURS_KEY);
  const problem = coloursProblem(saved);
  if (problem) throw new Error(problem);
  return { key: COLOURS_KEY, before: withColours(saved, {}), after: withColours(saved, changed) };
}
