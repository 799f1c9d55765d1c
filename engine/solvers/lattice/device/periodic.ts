/** A periodic device as a domain for chains, noise and inertia: a box, with the rest of its walls as one obstacle. */
import { type Device, deviceOf, isSliding } from '../../../physics/geometry/device/device.ts';
import { isPort } from '../../../physics/geometry/device/drives.ts';
import { CONSTANT } from '../../../physics/geometry/device/protocol.ts';
import { Reader } from '../../../physics/geometry/device/reader.ts';
import type { GivenDevice } from '../../../physics/geometry/device/schema.ts';
import { periodAxisOf, senseOfPair, sideOf } from '../../../physics/geometry/device/sides.ts';
import { pointOn } from '../../../physics/geometry/outline.ts';
import { deviceRecord } from '../../../physics/geometry/shapes/device.ts';
import { wallsAcross } from '../../../physics/geometry/shapes/wall.ts';
import { refuse } from '../../../study/problem.ts';
import type { Convert } from '../../../study/quantity.ts';
import type { Vector } from '../../../study/run-record.ts';
import { Scale } from '../../../study/scale.ts';
import type { UnitSystem } from '../../../study/unit-labels.ts';
import { Geometry, isWhole } from '../geometry.ts';
import type { LatticeStudy } from '../schema.ts';

/** Refuses what no lattice takes. Returns the axis of each periodic pair, by its place among the openings. */
export function periodsOf(device: Device, reader: Reader): Map<number, number> {
  const { curves, openings, walls } = device;
  const elsewhere = 'or run it as a continuum flow';
  if (device.axisymmetric)
    reader.refuse('axisymmetric', `is not for the lattice. Use the domain "tube"; ${elsewhere}.`);
  const mirror = curves.find(({ role }) => role === 'symmetry');
  if (mirror)
    reader.refuse('symmetry', `is not for the lattice. Draw the whole device; ${elsewhere}.`, pointOn(mirror, 0.5));
  for (const { key, protocol } of [...openings, ...walls])
    if (protocol !== CONSTANT)
      reader.refuse(`${key}.protocol`, `is not for the lattice, whose drives are constant. Remove it; ${elsewhere}.`);
  const axes = new Map(
    openings.flatMap((opening, n) => (isPort(opening) ? [] : [[n, periodAxisOf(device, n, reader)] as const])),
  );
  if (new Set(axes.values()).size < axes.size)
    reader.refuse(
      'periodic',
      `has two pairs along one axis. Draw them as one pair of edges, with a hole between the channels; ${elsewhere}.`,
    );
  return axes;
}

const STEADY_ONLY =
  'only for the steady flow of the solvent alone: with no polymer, flow or solvent.density, and at a temperature of zero';

/** The study with the pressure drop of its periodic pair as its flow. */
export function withPairAsFlow(study: LatticeStudy, given: GivenDevice): LatticeStudy {
  const scale = new Scale(study.units);
  const [device, reader] = [deviceOf(given, 'domain', scale), new Reader('domain', scale)];
  const [axes, { openings, curves, low, high }] = [periodsOf(device, reader), device];
  if (openings.some(isPort))
    reader.refuse('ports', `are ${STEADY_ONLY}. Change that, or join two edges as a periodic pair.`);
  if (curves.some((curve) => isSliding(device, curve)))
    reader.refuse('walls', `slide ${STEADY_ONLY}. Change that, or use the domain "slit".`);
  if (![...axes.values()].includes(0))
    reader.refuse('periodic', 'has no pair of edges across x, along which chains and flows repeat. Add one.');
  if (study.polymer && (device.span ?? device.depth) === undefined)
    reader.refuse(
      'span',
      'is missing, and chains move in three dimensions. Give it for a floor and a lid, or domain.depth for a period along z.',
    );
  if (device.lines.length > 0)
    reader.refuse('lines', `are ${STEADY_ONLY}. Remove them, and draw a line in the viewer.`);
  const driven = [...axes.keys()].filter((n) => openings[n].value !== 0 || openings[n].given === 'flowRate');
  for (const n of driven) {
    const { key, given: drive } = openings[n];
    if (drive === 'flowRate')
      reader.refuse(`${key}.flowRate`, `is ${STEADY_ONLY}. Change that, or give a pressureDrop.`);
    if (axes.get(n) !== 0)
      reader.refuse(
        `${key}.pressureDrop`,
        `drives a flow along y, which is ${STEADY_ONLY}. Change that, or turn the device.`,
      );
    if (study.flow) refuse('flow', `cannot be given together with domain.${key}.pressureDrop. Remove one of them.`);
  }
  if (driven.length === 0) return study;
  const pressureGradient = (senseOfPair(device, driven[0]) * openings[driven[0]].value) / (high[0] - low[0]);
  return { ...study, flow: { type: 'poiseuille', pressureGradient } };
}

/** `cells` are given where the unit is the cell. */
export function periodicGeometry(given: GivenDevice, units: UnitSystem, convert: Convert, cells?: Vector): Geometry {
  const device = deviceOf(given, 'domain', new Scale(units));
  const [{ low, high, span, depth }, unit] = [device, convert('length', 1)];
  const sides = [high[0] - low[0], high[1] - low[1], span ?? depth ?? high[1] - low[1]].map((side) => unit * side);
  const size = sides.map((side) => (cells && isWhole(side) ? Math.round(side) : side)) as Vector;
  const isPeriodic = device.curves.some((curve) => curve.role === 'seam' && sideOf(device, curve)?.axis === 1);
  const periodic: Geometry['periodic'] = [true, isPeriodic, span === undefined];
  const walls = ([1, 2] as const).filter((axis) => !periodic[axis]).flatMap((axis) => wallsAcross(axis));
  const curves = device.curves.map((curve) => ({
    ...curve,
    open: curve.role === 'seam' || (!isPeriodic && sideOf(device, curve)?.axis === 1),
  }));
  const rest = curves.every(({ open }) => open) ? [] : [deviceRecord(curves, [-low[0], -low[1]], unit)];
  return new Geometry(size, periodic, [...walls, ...rest], cells);
}
