import { ductMean } from '../../../physics/geometry/duct.ts';
import type { Pair } from '../../../physics/geometry/plane.ts';
import { rounded } from '../../../study/problem.ts';
import type { Measurement } from '../../../study/run-record.ts';
import { scratchRun } from '../scratch-run.ts';
import { type Comparison, errorUnder, near, type Suite } from '../suite.ts';
import { rectangle, T_JUNCTION } from './outlines.ts';

/** The unit of the outlines, the viscosity and the flow rate, in SI units. */
const [WIDTH, VISCOSITY, FLOW_RATE] = [1e-4, 1e-3, 1e-10];

/** As deep as the outlines' unit, and entered by the first of the edges. */
async function onBoth(outline: Pair[], [inlet, ...outlets]: number[], threads?: number) {
  const device = {
    type: 'device',
    outline: outline.map((point) => point.map((part) => `${part * WIDTH} m`)),
    span: `${WIDTH} m`,
    ports: [{ edge: inlet, flowRate: `${FLOW_RATE} m^3/s` }, ...outlets.map((edge) => ({ edge, pressure: '0 Pa' }))],
  };
  const [common, viscosity] = [{ coilflow: 1, units: 'physical' }, `${VISCOSITY} Pa s`];
  const studies = [
    { ...common, kind: 'continuum', fluid: { solventViscosity: viscosity }, geometry: device },
    {
      ...common,
      kind: 'lattice',
      solvent: { viscosity, temperature: '0 K' },
      domain: device,
      time: { duration: 'auto' },
    },
  ];
  return {
    grid: (await scratchRun(studies[0], threads)).summary,
    lattice: (await scratchRun(studies[1], threads)).summary,
  };
}

/** Their difference must be within the errors that they state. */
function agreeing(label: string, grid: Measurement, lattice: Measurement): Comparison {
  const stated = ((grid.discretisationError ?? 0) + (lattice.discretisationError ?? 0)) / Math.abs(lattice.value);
  return errorUnder(
    `${label}: the grid's ${rounded(grid.value, 4)} against the lattice's ${rounded(lattice.value, 4)}`,
    { value: Math.abs(grid.value / lattice.value - 1) },
    stated,
  );
}

export const gridAndLattice: Suite = {
  name: 'device-3d',
  title: 'A duct and a T-junction in 3D, on the grid and on the lattice, at automatic settings',
  source: "Each other, within the sum of their stated errors; and Boussinesq's series for the duct.",
  sensitivity: { error: 0.04, of: 'a pressure drop or a share of the flow' },
  async *run({ threads }) {
    const duct = await onBoth(rectangle(0, 0, 6, 2), [4, 2], threads);
    const exact = (6 * VISCOSITY * FLOW_RATE) / (2 * ductMean(2, 1) * WIDTH ** 3);
    yield near('Pressure drop of the duct on the grid', duct.grid.pressureDrop, exact, 0.01);
    yield near('On the lattice', duct.lattice.pressureDrop, exact, 0.01);
    yield agreeing('Pressure drop of the duct', duct.grid.pressureDrop, duct.lattice.pressureDrop);
    const { grid, lattice } = await onBoth(T_JUNCTION, [8, 3, 5], threads);
    yield agreeing('Pressure drop of the T-junction', grid.pressureDrop, lattice.pressureDrop);
    yield agreeing('Flow through its longer arm', grid.portFlowRate2, lattice.portFlowRate2);
  },
};
