/** A study as its author left it: its values, the text that they were typed in, and any later text that cannot be read. */
import { CONFLICT, isSameValue, mergeText, mergeValues } from '../editing/merge.ts';
import { asValues, isValues, type Values } from '../editing/values.ts';
import { Refusal, refuse } from '../study/problem.ts';
import { rewriteJson } from './rewrite-json.ts';
import { parseStudyJson } from './study-text.ts';

export interface TypedStudy {
  draft: Values;
  /** Says just what `draft` does. Absent where it would be the plain JSON of that. */
  text?: string;
  /** What has been typed over it since, with a mistake. The study cannot run until that is mended. */
  slip?: string;
}

const plainText = (draft: Values): string => JSON.stringify(draft, null, 2);

export const soundText = ({ draft, text }: TypedStudy): string => text ?? plainText(draft);

export const shownText = (study: TypedStudy): string => study.slip ?? soundText(study);

export const isSameStudy = (a: TypedStudy, b: TypedStudy): boolean =>
  isSameValue(a.draft, b.draft) && a.text === b.text && a.slip === b.slip;

const typedAs = (draft: Values, text: string): TypedStudy => (text === plainText(draft) ? { draft } : { draft, text });

const fixedKeys = { coilflow: 'format', kind: 'method', units: 'units' };

/** `fixed` is the study whose method and units it must keep. */
function read(text: string, fixed?: Values): Values | Refusal {
  try {
    const draft = parseStudyJson(text);
    if (!isValues(draft)) refuse('', 'A study is a JSON object, in braces.');
    for (const [key, what] of fixed ? Object.entries(fixedKeys) : []) {
      const [was, is] = [asValues(fixed), draft].map((each) => each[key] ?? (key === 'units' ? 'reduced' : undefined));
      const way = key === 'coilflow' ? '' : ', or make a new study';
      if (was !== is)
        refuse('', `A study keeps the ${what} that it was made with. Write "${key}": ${JSON.stringify(was)}${way}.`);
    }
    return draft;
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

/** Why its latest text cannot be read. */
export function slipOf({ draft, slip }: TypedStudy): string | undefined {
  const found = slip === undefined ? undefined : read(slip, draft);
  return found instanceof Refusal ? found.message : undefined;
}

export function requireNoSlip(study: TypedStudy): Values {
  const fault = slipOf(study);
  return fault === undefined ? study.draft : refuse('', `The study's JSON has a mistake. ${fault}`);
}

/** After typing in its text. A study that has no known method yet is not `fixed`, so that it can be given one. */
export function withText({ draft, text }: TypedStudy, typed: string, fixed = true): TypedStudy {
  const found = read(typed, fixed ? draft : undefined);
  return found instanceof Refusal ? { draft, text, slip: typed } : typedAs(found, typed);
}

/** After a change of its values. The text follows, and keeps its comments. */
export function withDraft(study: TypedStudy, draft: Values): TypedStudy {
  const sound = study.text === undefined ? { draft } : typedAs(draft, rewriteJson(study.text, study.draft, draft));
  if (study.slip === undefined) return sound;
  const slip = mergeText(soundText(study), study.slip, soundText(sound));
  return withText(sound, slip === CONFLICT ? study.slip : slip);
}

function mergeSound(...three: TypedStudy[]): TypedStudy | undefined {
  const [base, mine, theirs] = three.map(({ draft, text }) => ({ draft, text }));
  const draft = mergeValues(base.draft, mine.draft, theirs.draft);
  if (!isValues(draft)) return undefined;
  const hasOnlyOtherValues = (each: TypedStudy) => withDraft(base, each.draft).text === each.text;
  if (hasOnlyOtherValues(mine)) return withDraft(theirs, draft);
  if (hasOnlyOtherValues(theirs)) return withDraft(mine, draft);
  const text = mergeText(soundText(base), soundText(mine), soundText(theirs));
  return text !== CONFLICT && isSameValue(read(text), draft) ? typedAs(draft, text) : undefined;
}

/** `theirs`, with the change from `base` to `mine` made to it too. Undefined where both have changed the same part. */
export function mergeStudies(base: TypedStudy, mine: TypedStudy, theirs: TypedStudy): TypedStudy | undefined {
  if (isSameStudy(base, theirs)) return mine;
  if (isSameStudy(base, mine) || isSameStudy(mine, theirs)) return theirs;
  const sound = mergeSound(base, mine, theirs);
  if (!sound || [base, mine, theirs].every(({ slip }) => slip === undefined)) return sound;
  const shown = mergeText(shownText(base), shownText(mine), shownText(theirs));
  return shown === CONFLICT ? undefined : withText(sound, shown);
}
