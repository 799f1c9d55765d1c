/** The schemas that several calls share. */
import * as z from 'zod';

export const id = z.uuid();
export const name = z.string().min(1).max(200);
export const path = z.string().min(1).max(4096);
export const byId = z.strictObject({ id });
/** The page's name for a call that it may want to cancel. */
export const ticket = name.optional();
export const json: z.ZodType = z.json();
export const draft = z.record(z.string(), json);
