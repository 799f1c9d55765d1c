import { expect, test } from 'vitest';
import { summaryOf } from '../../../evidence/testing/studies.ts';
import {
  deviceStudy,
  pillar,
  pumped,
  rectangle,
  T_JUNCTION,
  WATER_LIKE,
} from '../../../evidence/validation/devices/outlines.ts';
import { checkStudy } from '../../../index.ts';
import { ductMean } from '../../../physics/geometry/duct.ts';

const T_PORTS = [{ edge: 8, flowRate: 1 }, ...[3, 5].map((edge) => ({ edge, pressure: 0 }))];
const onCells = (spacing) => ({ grid: { spacing }, output: { frames: 0 } });

/** The same device, 100 µm for each unit, under a flow whose stresses are those of the study in pascals. */
const onLattice = ({ geometry: { outline, ports, span, holes = [] } }, spacing) => ({
  coilflow: 1,
  kind: 'lattice',
  units: 'physical',
  solvent: { viscosity: '1 Pa s', temperature: '0 K' },
  domain: {
    type: 'device',
    outline: outline.map((point) => point.map((part) => `${100 * part} um`)),
    ...(span && { span: `${100 * span} um` }),
    holes: holes.map(({ center, radius }) => pillar(...center.map((part) => `${100 * part} um`), `${100 * radius} um`)),
    ports: ports.map(({ edge, flowRate }) =>
      flowRate ? { edge, flowRate: span ? '1e-12 m^3/s' : '1e-8 m^2/s' } : { edge, pressure: '0 Pa' },
    ),
  },
  time: { duration: 'auto' },
  ...onCells(`${100 * spacing} um`),
});

test('a square duct has the exact pressure drop on the grid and on the lattice, and its tracers the exact mean time', async () => {
  const study = deviceStudy(WATER_LIKE, rectangle(0, 0, 2, 1), { span: 1, ports: pumped(1) }, onCells(1 / 16));
  const [grid, lattice] = [await summaryOf(study), await summaryOf(onLattice(study, 1 / 12))];
  for (const { pressureDrop } of [grid, lattice]) expect(pressureDrop.value).toBeWithin(2 * 28.454, 0.02);
  expect(grid.meanResidenceTime.value).toBeWithin(2, 0.03);
});

test('a duct whose sides have no common measure is as true, and a spacing that moves its wall far is warned of', async () => {
  const study = deviceStudy(WATER_LIKE, rectangle(0, 0, 1, 1.377), { span: 1, ports: pumped(1) });
  const { value, discretisationError } = (await summaryOf(study)).pressureDrop;
  const exact = 1 / (1.377 * ductMean(1.377, 1));
  expect(value).toBeWithin(exact, 0.015);
  expect(Math.abs(value - exact)).toBeLessThan(2 * discretisationError);
  expect(checkStudy({ ...study, ...onCells(1 / 12) }).warnings).toMatchObject([{ path: 'geometry.outline' }]);
});

test('the grid and the lattice divide the flow of a T-junction as the mesh does', async () => {
  const study = deviceStudy(WATER_LIKE, T_JUNCTION, { ports: T_PORTS });
  const mesh = await summaryOf({ ...study, mesh: { elements: 1500 } });
  const others = [await summaryOf({ ...study, ...onCells(1 / 24) }), await summaryOf(onLattice(study, 1 / 16))];
  for (const { pressureDrop, portFlowRate1, portFlowRate2 } of others) {
    expect(pressureDrop.value).toBeWithin(mesh.pressureDrop.value, 0.02);
    expect(portFlowRate2.value / portFlowRate1.value).toBeWithin(mesh.portFlowRate2.value, 0.01);
  }
});

test('a pillar between a floor and a lid has the same drag on the grid and on the lattice', async () => {
  const keys = { span: 1, holes: [pillar(2, 1.5, 0.7)], ports: pumped(1) };
  const study = deviceStudy(WATER_LIKE, rectangle(0, 0, 4, 3), keys, onCells(1 / 14));
  const [grid, lattice] = [await summaryOf(study), await summaryOf(onLattice(study, 1 / 10))];
  expect(grid.drag1.value).toBeWithin(1e8 * lattice.drag1.value, 0.02);
});

test('a port that the grid cannot take is refused with the remedy', () => {
  const slanted = rectangle(0, 0, 4, 1).with(2, [3, 1]);
  const { problems } = checkStudy(deviceStudy(WATER_LIKE, slanted, { span: 1, ports: pumped(1) }));
  expect(problems).toMatchObject([
    { path: 'geometry.ports.1.edge', message: expect.stringMatching(/side of the box/) },
  ]);
});

test('a planar run of a chip says what its floor and lid would add', () => {
  const { warnings } = checkStudy(deviceStudy(WATER_LIKE, rectangle(0, 0, 4, 1), { depth: 1, ports: pumped(1) }));
  // 28.454 over 12.
  expect(warnings).toMatchObject([{ path: 'geometry.depth', message: expect.stringContaining('about 2.4 times') }]);
});
