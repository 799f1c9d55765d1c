import { spawn, type StdioOptions } from 'node:child_process';
import { resolve } from 'node:path';

const folder = resolve('node_modules/.cache/python-peers');

const succeeds = (command: string, words: string[], stdio: StdioOptions = 'ignore') =>
  new Promise<boolean>((answer) => {
    spawn(command, words, { stdio })
      .on('error', () => answer(false))
      .on('exit', (status) => answer(status === 0));
  });

/** A Python with the programs that the tests open our exports in. It is set up if need be; undefined if that fails. */
export async function pythonWithPeers(): Promise<string | undefined> {
  const python =
    process.env.COILFLOW_PYTHON ?? resolve(folder, process.platform === 'win32' ? 'Scripts/python.exe' : 'bin/python');
  if (await succeeds(python, ['-c', 'import vtkmodules, MDAnalysis, pypdfium2'])) return python;
  if (process.env.COILFLOW_PYTHON) return undefined;
  console.error('Installing VTK, MDAnalysis and PDFium, to read the exports with…');
  const venv = ['-m', 'venv', folder];
  const made = (await succeeds('python3', venv)) || (await succeeds('python', venv));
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
  return made && (await succeeds(python, install, 'inherit')) ? python : undefined;
}
