import * as z from 'zod';

const name = z.string().regex(/^\w[\w.,-]{0,99}$/, 'may hold only letters, digits and . , _ -');
const count = (most: number) =>
  z.int(`must be a whole number from 1 to ${most}.`).min(1, 'must be 1 or more.').max(most, `must be ${most} or less.`);

/** What each job asks of Slurm, whose own defaults hold for what is left out. */
export const resourcesSchema = z.strictObject({
  partition: name.optional(),
  account: name.optional(),
  time: z
    .string()
    .regex(/^(\d{1,3}-)?\d{1,6}(:\d\d){0,2}$/, 'must be minutes, or as in 2:30:00 or 1-12:00:00.')
    .optional(),
  memory: z
    .string()
    .regex(/^\d{1,7}[MGT]$/, 'must be as in 800M or 4G.')
    .optional(),
  threads: count(1024).default(1),
  /** The jobs among which an ensemble's replicas are divided. */
  parts: count(1000).default(1),
});

export type Resources = z.infer<typeof resourcesSchema>;
