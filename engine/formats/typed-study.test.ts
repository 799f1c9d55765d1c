import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { rewriteJson } from './rewrite-json.ts';
import { parseStudyJson } from './study-text.ts';
import { mergeStudies, shownText, slipOf, withDraft, withText } from './typed-study.ts';

const draft = { coilflow: 1, kind: 'brownian', polymer: { beads: 2, hStar: 0.1 }, time: { duration: 5 } };
const text = `// From the notebook
{
  "coilflow": 1,
  "kind": "brownian",
  "polymer": {
    "beads": 2, // a dumbbell
    "hStar": 0.1 // theta
  },
  "time": { "duration": 5 }
}`;
const [plain, typed] = [{ draft }, { draft, text }];
const withPolymer = (study, polymer) =>
  withDraft(study, { ...study.draft, polymer: { ...study.draft.polymer, ...polymer } });
const withDuration = (study, duration) => withDraft(study, { ...study.draft, time: { duration } });
const retyped = (study, old, now) => withText(study, shownText(study).replace(old, now));

test('a change in the form leaves the rest of the text as it was typed', () => {
  expect(withPolymer(typed, { beads: 24 }).text).toBe(text.replace('"beads": 2,', '"beads": 24,'));
  expect(withPolymer(typed, { b: 50 }).text).toBe(text.replace('0.1 // theta', '0.1, // theta\n    "b": 50'));
  expect(withDraft(withPolymer(typed, { b: 50 }), draft).text).toBe(text);
  expect(withDraft(typed, { ...draft, polymer: { beads: 2 } }).text).toMatch(/"beads": 2 \/\/ a dumbbell\s+\/\/ theta/);
});

test('any change of values gives a text that says them, and keeps every comment outside what was replaced', async () => {
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof({ maxDepth: 3 }, fc.nat(3), fc.constant('a, // b'), tie('list'), tie('group')),
    list: fc.array(tie('value'), { maxLength: 3 }),
    group: fc.dictionary(fc.constantFrom('a', 'b', 'c'), tie('value'), { noNullPrototype: true }),
  }));
  const study = fc.dictionary(fc.constantFrom('a', 'b', 'c', 'd'), value, { noNullPrototype: true });
  const gaps = fc.array(fc.constantFrom('', ' ', '\n  ', '\r\n', ' // #, }\n', '/* #, ] */'), { minLength: 11 });
  const holds = fc.property(study, study, gaps, fc.boolean(), (before, after, gap, trailing) => {
    let count = 0;
    const next = () => gap[count].replace('#', `<${count++}>`);
    const entries = Object.entries(before).map(
      ([key, each]) => `${next()}"${key}": ${JSON.stringify(each, null, count % 2)}${next()}`,
    );
    const given = `${next()}{${entries.join(',')}${trailing && entries.length > 0 ? ',' : ''}${next()}}${next()}`;
    const rewritten = rewriteJson(given, before, after);
    expect(parseStudyJson(rewritten)).toEqual(after);
    expect(rewritten.match(/<\d+>/g)).toEqual(given.match(/<\d+>/g));
  });
  await fc.assert(holds, { seed: 1, numRuns: 3000 });
});

test.each([
  ['"beads": 2,', '"beads": 2', /line 7, column 5: comma expected/],
  ['"brownian"', '"lattice"', /keeps the method .* Write "kind": "brownian", or make a new study/],
  ['"coilflow": 1,', '"coilflow": 1, "units": "physical",', /keeps the units .* Write "units": "reduced"/],
  [text, '{}', /keeps the format .* Write "coilflow": 1\./],
  [text, '[]', /is a JSON object/],
])('with %j as %j the text is kept beside the last sound one', (old, now, message) => {
  const slipped = retyped(typed, old, now);
  expect(slipped).toEqual({ ...typed, slip: text.replace(old, now) });
  expect(slipOf(slipped)).toMatch(message);
  expect(withText(slipped, text)).toEqual(typed);
});

test('a study that has no known method can be given one', () => {
  expect(withText({ draft: {} }, text, false)).toEqual(typed);
});

test.each([plain, typed])('changes to different settings are joined, and to the same one are not', (base) => {
  const mine = withPolymer(base, { beads: 3 });
  expect(mergeStudies(base, mine, withDuration(base, 9))).toEqual(withDuration(mine, 9));
  expect(mergeStudies(base, mine, withPolymer(base, { hStar: 0 }))).toEqual(withPolymer(mine, { hStar: 0 }));
  expect(mergeStudies(base, mine, withPolymer(base, { beads: 4 }))).toBeUndefined();
});

test('comments and slips are joined too', () => {
  const [mine, theirs] = [retyped(typed, 'a dumbbell', 'two beads'), retyped(typed, 'notebook', 'paper')];
  expect(mergeStudies(typed, mine, theirs)).toEqual(retyped(mine, 'notebook', 'paper'));
  expect(mergeStudies(typed, mine, retyped(typed, 'a dumbbell', 'the least'))).toBeUndefined();
  const slipped = retyped(typed, '"beads": 2,', '"beads": 2');
  expect(mergeStudies(typed, slipped, withDuration(typed, 9))).toEqual(
    retyped(withDuration(typed, 9), '"beads": 2,', '"beads": 2'),
  );
});
