/** Which way imports may point. docs/architecture.md draws the same. */
import { posix } from 'node:path';

const numerics = ['engine/kernels', 'engine/numerics', 'engine/statistics'];
const shared = [...numerics, 'engine/polymer', 'engine/mobility', 'engine/formats', 'engine/study', 'engine/display'];
const browserSafe = ['engine/study/problem.ts', 'engine/study/unit-labels.ts', 'engine/formats/study-text.ts'];
const continuum = [...shared, 'engine/continuum', 'engine/rheometry'];

/** For the first entry that a file lies under: what it may import, besides that folder itself and packages. */
const layers: [string, string[]][] = [
  ['renderer', [...browserSafe, 'engine/display', 'assets']],
  ['main', ['engine', 'assets', 'package.json']],
  ['engine/display', browserSafe],
  ['engine/kernels', []],
  ['engine/numerics', numerics],
  ['engine/statistics', numerics],
  ['engine/formats', ['engine/study']],
  ['engine/polymer', shared],
  ['engine/mobility', shared],
  ['engine/lattice', shared],
  ['engine/brownian', shared],
  ['engine/continuum', continuum],
  ['engine/rheometry', continuum],
  ['engine/study/kinds.ts', ['engine']],
  ['engine/study', [...shared, 'package.json']],
  ['engine', ['assets', 'package.json']],
];

/** What leaves no trace in the renderer's bundle. */
const typesAlone: Partial<Record<string, string[]>> = {
  renderer: ['main/api', 'main/cluster/resources.ts', 'engine'],
  'engine/display': ['engine'],
};

const barredPackages: [string, RegExp][] = [
  ['renderer', /^(node:|electron$|better-sqlite3$|ws$)/],
  ['engine', /^(electron|react|react-dom|better-sqlite3|@blueprintjs|@kitware)(\/|$)/],
  ['main', /^(react|react-dom|@blueprintjs|@kitware)(\/|$)/],
];

const isUnder = (path: string, folder: string): boolean => path === folder || path.startsWith(`${folder}/`);

function isAllowed(file: string, specifier: string, typesOnly: boolean): boolean {
  if (!specifier.startsWith('.'))
    return !barredPackages.some(([folder, barred]) => isUnder(file, folder) && barred.test(specifier));
  const layer = layers.find(([folder]) => isUnder(file, folder));
  if (!layer) return true;
  const target = posix.join(posix.dirname(file), specifier);
  return [layer[0], ...layer[1], ...(typesOnly ? (typesAlone[layer[0]] ?? []) : [])].some((folder) =>
    isUnder(target, folder),
  );
}

/** The imports of one source file that point the wrong way. `file` is relative to the root, with forward slashes. */
export function wrongImports(file: string, source: string): string[] {
  const imports = source.matchAll(
    /^(?:import|export)( type)?\b[^;']*?(?:from|(?<=import)) '([^']+)'|\bimport\('([^']+)'\)/gm,
  );
  return [...imports]
    .map(([, type, fixed, dynamic]) => ({ specifier: fixed ?? dynamic, typesOnly: type !== undefined }))
    .filter(({ specifier, typesOnly }) => !isAllowed(file, specifier, typesOnly))
    .map(({ specifier }) => specifier);
}
