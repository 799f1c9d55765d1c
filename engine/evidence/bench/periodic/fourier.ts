/** Our Fourier transform against rustfft's. */
import { allocateStreams } from '../../../kernels/allocate.ts';
import { backend } from '../../../kernels/backend.ts';
import { layoutOf } from '../../../kernels/continuum/layout.ts';
import { fourierModesAlong } from '../../../solvers/continuum/stokes/fourier-modes.ts';
import { rounded } from '../../../study/problem.ts';
import { atLeast, type Benchmark, bestSeconds, shown } from '../benchmark.ts';
import { runRustPeer } from '../rust-peer.ts';
import { rustfftCubes } from './rustfft.ts';

/** The meshes of solutions and the automatic grids have factors up to 7. A typed spacing may give any. */
const SIDES = [16, 24, 30, 48, 56, 64, 100, 128, 44, 52, 62, 94];
const WORTH_KEEPING = 1.3;

/** Less the time of calls with no lines, which a kernel that used rustfft would take too. */
function cubeSeconds(side: number): number {
  const { kernels } = backend();
  const [layout, basis] = [layoutOf([side, side, side], false), fourierModesAlong(side, true).centres];
  const [cube, waves] = allocateStreams(kernels, Float64Array, 2, layout.length);
  for (let at = 0; at < cube.length; at++) cube[at] = Math.sin(at);
  function secondsOf(extents: number[]): number {
    const passes = [0, 1, 2].map((axis) => ({ layout, axis, extents, basis, inverse: false }));
    const expand = () => {
      for (const pass of passes) kernels.continuum.transform(pass, pass.axis === 0 ? cube : waves, waves);
    };
    return bestSeconds(expand, 1, Math.ceil(5 + 1e7 / side ** 3));
  }
  return secondsOf(layout.cells) - secondsOf([0, 0, 0]);
}

export const fourier: Benchmark = {
  name: 'fft',
  title: 'Our Fourier transform of a real cube, against rustfft, both on one thread',
  *run() {
    backend().kernels.setThreads(1);
    const peer = runRustPeer<[whole: number, alone: number][]>({ threads: 1 }, rustfftCubes, SIDES);
    if (typeof peer === 'string') yield { label: 'rustfft', value: peer };
    for (const [n, side] of SIDES.entries()) {
      const seconds = cubeSeconds(side);
      yield { label: `${side}³ points`, value: `${rounded((1e9 * seconds) / side ** 3)} ns a point` };
      if (typeof peer === 'string') continue;
      yield atLeast("  rustfft's time over it", peer[n][0] / seconds, WORTH_KEEPING);
      yield shown('  the same, had it no lines to gather and scatter', peer[n][1] / seconds);
    }
  },
};
