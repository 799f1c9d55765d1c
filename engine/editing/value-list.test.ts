import { expect, test } from 'vitest';
import { listOfText, textOfList } from './value-list.ts';

test.each([
  ['0.5, 1.5,', [0.5, 1.5]],
  ['0.5; 1.5', [0.5, 1.5]],
  ['0.1,0.5,1,2', [0.1, 0.5, 1, 2]],
  ['1,-2', [1, -2]],
  ['1 1/s,2 1/s', ['1 1/s', '2 1/s']],
  ['explicit,implicit', ['explicit', 'implicit']],
  ['0,5; 1,5', ['0,5', '1,5']],
  ['0,5, 1,5', ['0,5', '1,5']],
  ['0,5,1,5', ['0,5,1,5']],
  ['0.5, 1,5', [0.5, '1,5']],
  ['1,000', ['1,000']],
  ['1,000.5', ['1,000.5']],
  [',5, -,5', [',5', '-,5']],
  ['0,5 um, 1 um', ['0,5 um', '1 um']],
])('"%s" is the list %j, and is shown so that it stays that', (text, values) => {
  expect(listOfText(text)).toEqual(values);
  expect(listOfText(textOfList(values))).toEqual(values);
});
