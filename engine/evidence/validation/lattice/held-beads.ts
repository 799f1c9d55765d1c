import { backend } from '../../../kernels/backend.ts';
import { Fluid } from '../../../solvers/lattice/fluid.ts';
import { Geometry } from '../../../solvers/lattice/geometry.ts';

export const HELD_VISCOSITY = 1 / 6;

/** A periodic cube whose uniform counter-force balances `force` along x. */
export function periodicFluid(side: number, force: number, temperature = 0, viscosity = HELD_VISCOSITY): Fluid {
  const geometry = new Geometry([side, side, side], [true, true, true], []);
  const bodyForce = [-force / side ** 3, 0, 0];
  return new Fluid(
    { geometry, viscosity, temperature, fluctuations: 'all', bodyForce, locallyForced: true, seed: 1 },
    backend().kernels,
  );
}

/**
 * Beads that have velocities but stay in place, which Stokes flow allows (Usta et al., III B). The first is pulled along x.
 * Returns what takes a step, and gives the beads' mean velocities over it.
 */
export function holdBeads(
  fluid: Fluid,
  places: number[],
  force: number,
  temperature: number,
): (step: number) => Float64Array {
  const [mass, friction] = [10, 10];
  const [velocities, forces, means] = [0, 0, 0].map(() => new Float64Array(places.length));
  const beads = { positions: Float64Array.from(places), velocities, forces, mass, temperature };
  const coupling = backend().kernels.bindCoupling(fluid.state, {
    ...beads,
    frictions: new Float64Array(places.length / 3).fill(friction),
    inBlocks: true,
    implicitness: 0.5,
    threePoint: true,
    walled: [false, false, false],
    wallSpeed: 0,
  });
  return (step) => {
    fluid.collideAndStream(step);
    velocities[0] += force / mass;
    means.set(velocities);
    coupling.exchangeMomentum(step + 1);
    for (let at = 0; at < means.length; at++) means[at] = (means[at] + velocities[at]) / 2;
    return means;
  };
}
