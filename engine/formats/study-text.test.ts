import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseStudyText } from './study-text.ts';

const text = '// A comment\r\n{ "name": "5 µm", /* another */ "size": [1, 2,], }\r\n';
const utf16 = (content) => Buffer.from(content, 'utf16le');

test.each([
  ['UTF-8', Buffer.from(text)],
  ['UTF-8 with a mark', Buffer.from(`\uFEFF${text}`)],
  ['UTF-16', utf16(text)],
  ['UTF-16 with a mark', utf16(`\uFEFF${text}`)],
  ['big-endian UTF-16', utf16(`\uFEFF${text}`).swap16()],
])('%s is read, with comments and trailing commas', (_, bytes) => {
  expect(parseStudyText(bytes)).toEqual({ name: '5 µm', size: [1, 2] });
});

test.each([
  ['line 2, column 9: comma expected', '{\n "a": 1 "b": 2 }'],
  ['line 1, column 1: value expected', ''],
  ['time.duration: is given a second time on line 2', '{ "time": { "duration": 1,\n "duration": 2 } }'],
  ['__proto__: is not a key', '{ "__proto__": { "seed": 2 } }'],
  ['nested over 32 deep', '['.repeat(100_000)],
  ['too large for a study', ' '.repeat(3e6)],
  ['Save it as UTF-8', Buffer.from('{ "name": "5 µm" }', 'latin1')],
])('"%s" is reported', (message, content) => {
  expect(() => parseStudyText(Buffer.from(content))).toThrow(message);
});

test('damaged text is refused, or read as JSON reads it', async () => {
  const whole = '{"a":[1,-2.5e3,{"b":null}],"c":"d\\n"}';
  const survives = fc.property(fc.nat(whole.length), fc.nat(3), fc.string({ maxLength: 2 }), (at, removed, added) => {
    const damaged = whole.slice(0, at) + added + whole.slice(at + removed);
    let study;
    try {
      study = parseStudyText(Buffer.from(damaged));
    } catch (error) {
      return error.name === 'Refusal';
    }
    expect(study).toEqual(JSON.parse(damaged.replace(/,\s*([\]}])/g, '$1')));
  });
  await fc.assert(survives, { seed: 1, numRuns: 1000 });
});
