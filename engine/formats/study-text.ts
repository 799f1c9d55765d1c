import { type ParseError, parse, printParseErrorCode, visit } from 'jsonc-parser';
import { isValues } from '../editing/values.ts';
import { bytesText, refuse } from '../study/problem.ts';

export const LARGEST_STUDY_BYTES = 2e6;
/** With the files that it holds. */
export const LARGEST_PACKED_BYTES = 24e6;
const DEEPEST_NESTING = 32;

function tooLarge(limit: number): never {
  refuse('', `The file is over ${bytesText(limit)}, too large for a study. Check that it is the right file.`);
}

/** UTF-8, or UTF-16 as Windows saves it. A study starts with an ASCII character, which shows the order of its bytes. */
export function decodeStudy(bytes: Uint8Array): string {
  if (bytes.length > LARGEST_PACKED_BYTES) tooLarge(LARGEST_PACKED_BYTES);
  const little = (bytes[0] === 0xff && bytes[1] === 0xfe) || bytes[1] === 0;
  const big = (bytes[0] === 0xfe && bytes[1] === 0xff) || bytes[0] === 0;
  try {
    return new TextDecoder(little ? 'utf-16le' : big ? 'utf-16be' : 'utf-8', { fatal: true }).decode(bytes);
  } catch {
    return refuse('', 'The study is not UTF-8 or UTF-16 text. Save it as UTF-8.');
  }
}

/** Refuses what a parser would pass over in silence, or choke on. */
function checkStructure(text: string): void {
  const open: Set<string>[] = [];
  const begin = () => {
    if (open.push(new Set()) > DEEPEST_NESTING)
      refuse('', `The study is nested over ${DEEPEST_NESTING} deep. Check its brackets.`);
  };
  const end = () => void open.pop();
  visit(text, {
    onObjectBegin: begin,
    onArrayBegin: begin,
    onObjectEnd: end,
    onArrayEnd: end,
    onObjectProperty(key, _offset, _length, line, _column, parentPath) {
      const path = () => [...parentPath(), key].join('.');
      if (key === '__proto__') refuse(path(), 'is not a key here. Remove it.');
      if (open[open.length - 1].has(key))
        refuse(path(), `is given a second time on line ${line + 1}. Keep one of the two.`);
      open[open.length - 1].add(key);
    },
  });
}

/** JSON, with comments and trailing commas allowed. */
export function parseStudyJson(text: string): unknown {
  const isLarge = text.length > LARGEST_STUDY_BYTES;
  if (isLarge && !text.includes('"files"')) tooLarge(LARGEST_STUDY_BYTES);
  checkStructure(text);
  const errors: ParseError[] = [];
  const study: unknown = parse(text, errors, { allowTrailingComma: true });
  if (isLarge && isValues(study) && JSON.stringify({ ...study, files: undefined }).length > LARGEST_STUDY_BYTES)
    tooLarge(LARGEST_STUDY_BYTES);
  if (errors.length === 0) return study;
  const lines = text.slice(0, errors[0].offset).split(/\r\n?|\n/);
  const fault = printParseErrorCode(errors[0].error)
    .replace(/\B[A-Z]/g, ' $&')
    .toLowerCase();
  return refuse(
    '',
    `The study is not valid JSON at line ${lines.length}, column ${lines[lines.length - 1].length + 1}: ${fault}. Mend it there.`,
  );
}

/** Reads a study file. */
export const parseStudyText = (bytes: Uint8Array): unknown => parseStudyJson(decodeStudy(bytes));
