/** A study that travels with its files, which it holds under the key `files` by the names that it gives them. */
import * as z from 'zod';
import { isValues } from '../editing/values.ts';
import { digestOf, type HeldFile, type StudyFolder } from '../study/files.ts';
import { refuse } from '../study/problem.ts';

/** As JSON. With a study of the largest size, this is within what the app imports. */
const MOST_HELD_BYTES = 2e7;

// zod's own check decodes the text, which is slow for a large file.
export const isBase64 = (text: string): boolean => text.length % 4 === 0 && /^[A-Za-z0-9+/]*={0,2}$/.test(text);

const heldFile = z.union([
  z.string(),
  z.strictObject({ base64: z.string().refine(isBase64) }),
  z.strictObject({ sha256: z.string().regex(/^[\da-f]{64}$/) }),
]);

/** The study alone, and where its files are. */
export function unpack(input: unknown, folder: StudyFolder): { study: unknown; folder: StudyFolder } {
  if (!isValues(input) || input.files === undefined) return { study: input, folder };
  const { files, ...study } = input;
  if (!isValues(files)) refuse('files', 'must be an object, with an entry for each file that the study holds.');
  const held = Object.entries(files).map(([name, file]) => [
    name,
    heldFile.safeParse(file).data ??
      refuse('files', `cannot hold "${name}" so. Give its text, { "base64": … } or { "sha256": … }.`),
  ]);
  return { study, folder: { ...folder, held: Object.fromEntries(held) as Record<string, HeldFile> } };
}

/** Text stays text, for a person to read. Those that do not fit are known by their digests alone. */
export function pack(files: [name: string, bytes: Buffer][]): Record<string, HeldFile> {
  let room = MOST_HELD_BYTES;
  const held = files.map(([name, bytes]): [string, HeldFile] => {
    const text = bytes.length > room ? undefined : bytes.toString();
    const isText = text !== undefined && !text.includes('\0') && Buffer.from(text).equals(bytes);
    const whole = isText ? text : text !== undefined && { base64: bytes.toString('base64') };
    const size = Buffer.byteLength(JSON.stringify(whole));
    if (whole === false || size > room) return [name, { sha256: digestOf(bytes) }];
    room -= size;
    return [name, whole];
  });
  return Object.fromEntries(held);
}
