/** The peers' scripts. Each reads the beads and then the forces, as doubles, from one file. */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type BenchOptions, runPeer } from '../benchmark.ts';

const READING = `
import json, sys, time
from importlib.metadata import version
import numpy as np

job = json.loads(sys.argv[1])
positions, forces = np.fromfile(job['file']).reshape(2, -1, 3).transpose(0, 2, 1)
`;

/** How the FMM3D that was found had been built. */
export interface Fmm3dBuild {
  name: string;
  threads: number;
  vectorKernels: boolean;
}

/**
 * The Stokeslet sum at the loosest setting whose error, against a direct sum on the same beads, is small enough. FMM3D's own
 * library is taken if it lies in the Python's `lib`, since fmm3dpy is built with neither threads nor vector kernels.
 */
export const FMM3D = `${READING}
import ctypes, pathlib

sources, strengths = np.asfortranarray(positions), np.asfortranarray(forces)
count = positions.shape[1]
built = next(pathlib.Path(sys.prefix, 'lib').glob('libfmm3d.[sd]*'), None)
if built:
    name, library = built.name, ctypes.CDLL(str(built))

    def stokeslets(eps):
        found, unused = np.zeros((3, count), order='F'), np.zeros(9 * count)
        one, none, size = (np.array([value], dtype=np.int64) for value in (1, 0, count))
        # Stokeslets, but no stresslets, rotlets or doublets; velocities at the sources, and no other targets.
        given = [one, np.array([float(eps)]), size, sources, one, strengths, *[none, unused, unused] * 3]
        wanted = [one, found, unused, unused, none, unused, none, unused, unused, unused, none.copy()]
        library.stfmm3d_(*(array.ctypes for array in given + wanted))
        return found

else:
    import fmm3dpy

    name, library = 'fmm3dpy ' + version('fmm3dpy'), ctypes.CDLL(fmm3dpy.stfmm3d_fortran.__file__)

    def stokeslets(eps):
        return fmm3dpy.stfmm3d(eps=eps, sources=sources, stoklet=strengths, ifppreg=1).pot.reshape(3, -1)


build = {
    'name': name,
    'threads': library.omp_get_max_threads() if hasattr(library, 'omp_get_max_threads') else 1,
    'vectorKernels': hasattr(library, 'l3ddirectcg_cpp_'),
}


def velocity_of(bead):
    offsets = positions - positions[:, [bead]]
    squares = (offsets**2).sum(0)
    squares[bead] = np.inf
    return (forces + offsets * ((offsets * forces).sum(0) / squares)) @ squares**-0.5 / (8 * np.pi)


exact = np.transpose([velocity_of(bead) for bead in job['checked']])


def trial(eps):
    start = time.perf_counter()
    found = stokeslets(eps)
    seconds = time.perf_counter() - start
    return seconds, np.linalg.norm(found[:, job['checked']] - exact) / np.linalg.norm(exact), eps


# A small cloud bisects the settings. A large one goes on from the setting that served the small.
low, high, middle, best = 0, len(job['settings']), 0, None
while low < high:
    result = trial(job['settings'][middle])
    if result[1] <= job['error']:
        best, high = result, middle
    else:
        low = middle + 1
    middle = low if count > 1e5 else (low + high) // 2
if not best:
    sys.exit(f'it reaches no smaller error than {result[1]}')
seconds, error, eps = min(best, trial(best[2])) if count <= 1e5 else best
print(json.dumps({'seconds': seconds, 'error': error, 'setting': eps, 'build': build}))
`;

export const PYSTOKES = `${READING}
import pystokes

count = positions.shape[1]
bodies = pystokes.unbounded.Rbm(1.0, count, 1 / (6 * np.pi))
places, pushes, best = positions.flatten(), forces.flatten(), float('inf')
for _ in range(5):
    velocities = np.zeros(3 * count)
    start = time.perf_counter()
    bodies.mobilityTT(velocities, places, pushes)
    best = min(best, time.perf_counter() - start)
print(json.dumps({'seconds': best, 'version': version('pystokes')}))
`;

export function runOnBeads<Result>(
  options: BenchOptions,
  script: string,
  { positions, forces }: { positions: Float64Array; forces: Float64Array },
  job: object = {},
): Result | string {
  const folder = mkdtempSync(join(tmpdir(), 'coilflow-'));
  try {
    const file = join(folder, 'beads');
    writeFileSync(file, Buffer.concat([positions, forces].map(({ buffer }) => Buffer.from(buffer))));
    return runPeer<Result>(options, script, { ...job, file });
  } finally {
    rmSync(folder, { recursive: true });
  }
}
