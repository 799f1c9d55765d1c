import type { Basis } from '../../kernels/continuum/transform.ts';

/**
 * Orthonormal waves along one axis, at the centres and on the faces, paired so that the difference of face wave m
 * across a cell is `wavenumbers[m]` times centre wave m: sin(kx + ψ) and −cos(kx + ψ), with 2 sin(k/2).
 * Between two sides ψ is zero, so tangential velocity and pressure vanish there and normal velocity is free.
 */
export interface Waves {
  centres: Basis;
  faces: Basis;
  wavenumbers: Float64Array;
}

export function wavesAlong(cells: number, periodic: boolean): Waves {
  const period = periodic ? cells : 2 * cells;
  const waves = Array.from({ length: periodic ? cells : cells + 1 }, (_, m) => {
    const bin = periodic ? Math.ceil(m / 2) : m;
    const amplitude = Math.sqrt((bin === 0 || 2 * bin === period ? 1 : 2) / cells);
    return { bin, amplitude, k: (2 * Math.PI * bin) / period, phase: periodic && m % 2 === 0 ? Math.PI / 2 : 0 };
  });
  const roots = Float64Array.from({ length: 2 * period }, (_, n) => {
    const angle = (2 * Math.PI * Math.floor(n / 2)) / period;
    return n % 2 === 0 ? Math.cos(angle) : -Math.sin(angle);
  });
  const basis = (points: number, endWeight: number, phaseOf: (wave: (typeof waves)[number]) => number): Basis => ({
    points,
    endWeight,
    roots,
    bins: Int32Array.from(waves, ({ bin }) => bin),
    cosines: Float64Array.from(waves, (wave) => wave.amplitude * Math.cos(phaseOf(wave))),
    sines: Float64Array.from(waves, (wave) => wave.amplitude * Math.sin(phaseOf(wave))),
  });
  return {
    centres: basis(cells, 1, ({ k, phase }) => k / 2 + phase - Math.PI / 2),
    faces: basis(waves.length, periodic ? 1 : 0.5, ({ bin, phase }) => Math.PI + (bin === 0 ? 0 : phase)),
    wavenumbers: Float64Array.from(waves, ({ k }) => 2 * Math.sin(k / 2)),
  };
}
