import { createReadStream } from 'node:fs';
import { dirname } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { LARGEST_STUDY_BYTES, parseStudyText } from '../../engine/formats/study-text.ts';
import type { StudyFolder } from '../../engine/study/files.ts';
import { refuse } from '../../engine/study/problem.ts';

const causes: Partial<Record<string, string>> = {
  ENOENT: 'there is no such file. Check the path.',
  EISDIR: 'is a folder. Name a study file.',
  EACCES: 'may not be read. Check its permissions.',
};

/** One byte past the limit is enough to refuse a file of any size. */
export const readStudyBytes = (path: string): Promise<Buffer> =>
  buffer(createReadStream(path, { end: LARGEST_STUDY_BYTES })).catch((error: NodeJS.ErrnoException) =>
    refuse(path, causes[error.code ?? ''] ?? error.message),
  );

export const readStudyFile = async (path: string): Promise<unknown> => parseStudyText(await readStudyBytes(path));

export const folderOfStudy = (path: string): StudyFolder => ({ path: dirname(path), confined: false });
