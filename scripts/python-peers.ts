import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';

const folder = resolve('node_modules/.cache/python-peers');
const succeeds = (command: string, ...words: string[]) => spawnSync(command, words, { stdio: 'ignore' }).status === 0;

/** A Python with the programs that the tests open our exports in. It is set up if need be; undefined if that fails. */
export function pythonWithPeers(): string | undefined {
  const python =
    process.env.COILFLOW_PYTHON ?? resolve(folder, process.platform === 'win32' ? 'Scripts/python.exe' : 'bin/python');
  if (succeeds(python, '-c', 'import vtkmodules, MDAnalysis, pypdfium2')) return python;
  if (process.env.COILFLOW_PYTHON) return undefined;
  console.error('Installing VTK, MDAnalysis and PDFium, to read the exports with…');
  const made = ['python3', 'python'].some((command) => succeeds(command, '-m', 'venv', folder));
  const install = [
    '-m',
    'pip',
    'install',
    '--quiet',
    '--no-compile',
    '--only-binary=:all:',
    'vtk',
    'MDAnalysis',
    'pypdfium2',
  ];
  return made && spawnSync(python, install, { stdio: 'inherit' }).status === 0 ? python : undefined;
}
