/** The plan of the solvent's steady, creeping flow through a device. Its walls and ports may lie anywhere among the cells. */
import { type Device, touchingHoles } from '../../../physics/geometry/device/device.ts';
import { drawnIn, drawnOf, throatFigures } from '../../../physics/geometry/device/drawn.ts';
import { Reader } from '../../../physics/geometry/device/reader.ts';
import { mainOfDevice } from '../../../physics/geometry/device/readings.ts';
import type { GivenDevice } from '../../../physics/geometry/device/schema.ts';
import { requireWalledPorts } from '../../../physics/geometry/device/sides.ts';
import { depthWarnings, unweighedWarnings } from '../../../physics/geometry/device/warnings.ts';
import { ductMean } from '../../../physics/geometry/duct.ts';
import { reentrantCorners } from '../../../physics/geometry/outline.ts';
import { pairOf } from '../../../physics/geometry/plane.ts';
import { deviceRecord, rimOf } from '../../../physics/geometry/shapes/device.ts';
import { wallsAcross } from '../../../physics/geometry/shapes/wall.ts';
import { planAccuracy } from '../../../study/accuracy.ts';
import type { Plan, Resolution } from '../../../study/contract.ts';
import type { Machine } from '../../../study/machine.ts';
import { refuse } from '../../../study/problem.ts';
import { magnitude } from '../../../study/quantity.ts';
import type { Scene, Vector } from '../../../study/run-record.ts';
import { Scale } from '../../../study/scale.ts';
import { timeless } from '../../../study/schedule.ts';
import { Geometry, isWhole } from '../geometry.ts';
import { describeFields } from '../observe/fields.ts';
import { estimateSteadyCost, requireMemory } from '../plan/cost.ts';
import { quickestFor } from '../plan/steady.ts';
import type { LatticeStudy } from '../schema.ts';
import { CREEPING } from '../steady-solvent.ts';
import { periodsOf } from './periodic.ts';
import { type DeviceSetup, DeviceSolver, solvesOf } from './solver.ts';
import { DeviceSpacings } from './spacings.ts';

type DeviceStudy = LatticeStudy & { domain: GivenDevice; solvent: NonNullable<LatticeStudy['solvent']> };

/** In lattice units the density is always given, and only ports ask for the steady flow. */
export function isSteadyDevice(study: LatticeStudy): study is DeviceStudy {
  const { domain, polymer, flow, solvent, units } = study;
  if (domain.type !== 'device' || polymer || flow || !solvent || magnitude('temperature', solvent.temperature) > 0)
    return false;
  return units === 'lattice' ? Boolean(domain.ports?.length) : solvent.density === undefined;
}

const COMPANIONS = [2, 1.41];

/** In cells. Along an axis that does not repeat, a solid cell lies before the device and one after it. */
function boxOf({ curves, low, high, span }: Device, axes: number[]) {
  const shift = pairOf((axis) => Number(!axes.includes(axis)) - low[axis]);
  const sides = pairOf((axis) =>
    axes.includes(axis) ? Math.round(high[axis] - low[axis]) : Math.ceil(high[axis] - low[axis] - 1e-6) + 2,
  );
  const depth = span === undefined || isWhole(span) ? Math.round(span ?? 1) : span;
  const closed = deviceRecord(
    curves.map((curve) => ({ ...curve, open: curve.role === 'seam' })),
    shift,
  );
  const records = [...(span === undefined ? [] : wallsAcross(2)), closed];
  return {
    shift,
    geometry: new Geometry([...sides, depth], [true, true, span === undefined], records, [...sides, Math.round(depth)]),
  };
}

function resolutionOf(
  { units }: DeviceStudy,
  spacings: DeviceSpacings,
  { drawn, scale, viscosity }: DeviceSetup,
): Resolution | string {
  if (units === 'lattice') return 'In lattice units the cell is part of the study. Use physical units for an estimate.';
  const [spacing, { device, throat }] = [scale.toStudy('length', 1), drawn];
  return {
    order: reentrantCorners(device.curves).length > 0 ? 1 : 2,
    companions: COMPANIONS,
    main: mainOfDevice(drawn, (6 * viscosity * throat.speed) / Math.min(throat.width, device.span ?? Infinity), scale),
    scaled(asked) {
      const wanted = asked * spacing;
      const found =
        asked === 1
          ? spacing
          : spacings.near(
              wanted,
              asked > 1 ? [Math.max(1.15 * spacing, wanted / 1.2), 1.2 * wanted] : [wanted / 2, spacing / 1.15],
            );
      if (found === undefined)
        return 'No other grid.spacing near this one both resolves the device and divides its periods.';
      return {
        factor: found / spacing,
        settings: { 'grid.spacing': new Scale(units).figure('Grid spacing', 'length', found) },
      };
    },
  };
}

function sceneOf({ drawn: { device }, geometry, periods, shift, scale }: DeviceSetup): Scene {
  const [spacing, isPlanar] = [scale.toStudy('length', 1), device.span === undefined];
  const [x, y] = [0, 1].map((axis) => [...periods.values()].includes(axis));
  return {
    size: geometry.size.map((side) => side * spacing) as Vector,
    lengthUnit: scale.unit('length'),
    periodic: [x, y, isPlanar],
    cells: geometry.cells,
    shapes: [...(isPlanar ? [] : wallsAcross(2)), deviceRecord(rimOf(device.curves), shift, spacing)],
    fields: describeFields(scale),
    fieldsAveraged: false,
  };
}

export function planDevice(study: DeviceStudy, machine: Machine): Plan {
  const [plain, viscosity] = [new Scale(study.units), magnitude('viscosity', study.solvent.viscosity)];
  const own = drawnOf(
    study.domain,
    'domain',
    plain,
    (gradient, width, span) => (gradient * ductMean(width, span)) / viscosity,
  );
  const reader = new Reader('domain', plain);
  const periods = periodsOf(own.device, reader);
  requireWalledPorts(own.device, reader, 'on the lattice', () => true);
  if ((study.output.frames ?? 1) > 1) refuse('output.frames', 'is more than a steady solve has. Use 0 or 1.');
  const spacings = new DeviceSpacings(own, [...periods.values()]);
  const spacing = spacings.choose(study);

  const permeability = ductMean(own.throat.narrowest, own.device.span ?? Infinity) / spacing ** 2;
  const [onLattice, step] = [quickestFor(permeability), (CREEPING * spacing) / own.throat.speed];
  const scale = new Scale(study.units, (viscosity * step * spacing) / onLattice, spacing, step);
  const drawn = { ...drawnIn(own, study.domain, 'domain', scale), unweighed: touchingHoles(own.device) };
  const { geometry, shift } = boxOf(drawn.device, [...periods.values()]);
  requireMemory(study, geometry.cells, machine, true);
  const setup: DeviceSetup = { drawn, periods, shift, geometry, viscosity: onLattice, scale };

  const choices: Plan['choices'] = {};
  const isGiven = study.units === 'lattice' || study.grid?.spacing !== undefined;
  const accuracy = planAccuracy(study, isGiven, choices);
  if (!isGiven) choices['grid.spacing'] = plain.figure('Grid spacing', 'length', spacing);
  return {
    schedule: timeless(1, study.output.frames ?? 1),
    estimate: estimateSteadyCost(study, geometry, solvesOf(drawn.device), machine),
    warnings: [...depthWarnings(drawn, 'domain'), ...unweighedWarnings(drawn, 'domain')],
    figures: { cells: { label: 'Cells', value: geometry.cells.join(' × '), unit: '' }, ...throatFigures(drawn, scale) },
    choices,
    scene: sceneOf(setup),
    observables: [],
    stochastic: false,
    accuracy,
    resolution: resolutionOf(study, spacings, setup),
    createSolver: (kernels) => new DeviceSolver(setup, kernels),
  };
}
