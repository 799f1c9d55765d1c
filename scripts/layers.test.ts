import { expect, test } from 'vitest';
import { wrongImports } from './layers.ts';

test.each([
  ['engine/kernels/a.ts', "import { b } from '../polymer/b.ts';"],
  ['engine/polymer/a.ts', "import type {\n  B,\n} from '../lattice/b.ts';"],
  ['engine/lattice/plan/a.ts', "export { b } from '../../brownian/b.ts';"],
  ['engine/study/run.ts', "const b = await import('../../main/b.ts');"],
  ['engine/study/run.ts', "import 'electron';"],
  ['main/a.ts', "import { b } from '../renderer/b.ts';"],
  ['renderer/a.tsx', "import { api } from '../main/api/contract.ts';"],
  ['renderer/a.tsx', "import { readFile } from 'node:fs';"],
])('%s may not say %s', (file, source) => {
  expect(wrongImports(file, source)).toHaveLength(1);
});

test.each([
  ['engine/lattice/a.ts', "import { b } from '../polymer/b.ts';\nimport * as z from 'zod';"],
  ['renderer/a.tsx', "import type { Api } from '../main/api/contract.ts';"],
  ['engine/study/kinds.ts', "import { b } from '../lattice/kind.ts';"],
])('%s may say %s', (file, source) => {
  expect(wrongImports(file, source)).toEqual([]);
});
