import { expect, test } from 'vitest';
import { fileStem } from './names.ts';

test('a long name does not crowd the run and the frame out of a file’s name', () => {
  expect(fileStem(['Café '.repeat(30), 'run 12', 'frame 3'])).toMatch(/^cafe-.{30,43}-run-12-frame-3$/);
});
