import { createReadStream } from 'node:fs';
import { dirname } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { unpack } from '../../engine/formats/packed-study.ts';
import { LARGEST_PACKED_BYTES, parseStudyText } from '../../engine/formats/study-text.ts';
import { refuse } from '../../engine/study/problem.ts';

const causes: Partial<Record<string, string>> = {
  ENOENT: 'there is no such file. Check the path.',
  EISDIR: 'is a folder. Name a study file.',
  EACCES: 'may not be read. Check its permissions.',
};

/** One byte past the limit is enough to refuse a file of any size. */
export const readStudyBytes = (path: string): Promise<Buffer> =>
  buffer(createReadStream(path, { end: LARGEST_PACKED_BYTES })).catch((error: NodeJS.ErrnoException) =>
    refuse(path, causes[error.code ?? ''] ?? error.message),
  );

/** The study, and where its files are. */
export const readStudyFile = async (path: string): Promise<ReturnType<typeof unpack>> =>
  unpack(parseStudyText(await readStudyBytes(path)), { path: dirname(path), confined: false });
