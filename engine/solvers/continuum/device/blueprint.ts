/** A drawn device on the grid. Its ports are on the sides of the box, and its walls are other sides, or markers. */
import { type Fluid, zeroShearViscosity } from '../../../physics/constitutive/fluid.ts';
import { type Device, type DeviceCurve, touchingHoles } from '../../../physics/geometry/device/device.ts';
import { drawnIn } from '../../../physics/geometry/device/drawn.ts';
import { isPort, withPressureLevel } from '../../../physics/geometry/device/drives.ts';
import { thinnestSolid } from '../../../physics/geometry/device/gaps.ts';
import { patchesAlong } from '../../../physics/geometry/device/patches.ts';
import { CONSTANT } from '../../../physics/geometry/device/protocol.ts';
import { Reader } from '../../../physics/geometry/device/reader.ts';
import type { Drawn } from '../../../physics/geometry/device/readings.ts';
import type { GivenDevice } from '../../../physics/geometry/device/schema.ts';
import { misplacementOf, requireWalledPorts, sideOf } from '../../../physics/geometry/device/sides.ts';
import { layered } from '../../../physics/geometry/footprints/footprint.ts';
import { curveBetween, placed } from '../../../physics/geometry/outline.ts';
import { type Axis, type Pair, pairOf } from '../../../physics/geometry/plane.ts';
import { deviceRecord, distanceToRim, type RimCurve } from '../../../physics/geometry/shapes/device.ts';
import { Scale, studyScale } from '../../../study/scale.ts';
import { type Blueprint, spanFeature, spanSide } from '../geometry/blueprint.ts';
import type { Domain } from '../geometry/domain.ts';
import { drawnWith } from '../geometry/drawn.ts';
import type { ContinuumStudy } from '../schema.ts';
import { PortFaces } from './faces.ts';
import { cellsOf, type Reach, reachOf, requireGriddable, roundingErrorOf } from './fit.ts';

/** In cells. */
export interface GridDevice extends Drawn {
  /** From the drawing to the box. */
  shift: Pair;
  /** The device's, in the box. One that is `open` has no markers. */
  curves: (DeviceCurve & RimCurve)[];
  ports: PortFaces[];
  /** A pressure that is taken off those of all the ports. */
  datum: number;
  /** Of the pressures, from moving the high sides to whole cells. */
  roundingError: number;
  /** The same in a Newtonian fluid whose viscosity is the unit, and so many times the solvent's. */
  inNewtonian(): { domain: Domain; viscosity: number };
}

function boxed(device: Device, reaches: Reach[], cells: number[], shift: Pair): GridDevice['curves'] {
  const onSide = (place: number, axis: number) => {
    const end = [device.low, device.high].findIndex(
      (corner) => Math.abs(place - shift[axis] - corner[axis]) < 1e-6 * cells[axis],
    );
    return end < 0 || reaches[axis].padded[end] ? place : end * cells[axis];
  };
  return device.curves.map((curve) => {
    const [moved, side] = [placed(curve, shift), sideOf(device, curve)];
    const [from, to] = [moved.from, moved.to].map((end) => pairOf((axis) => onSide(end[axis], axis)));
    const isWhole = curve.from.join() === curve.to.join();
    return {
      ...moved,
      ...(!isWhole && curveBetween(from, to, curve.arc?.angle)),
      open: side && !reaches[side.axis].padded[Number(side.high)],
    };
  });
}

function laid(
  drawn: Drawn,
  reaches: Reach[],
  cells: number[],
  entering: Fluid | undefined,
  inNewtonian: GridDevice['inNewtonian'],
): Domain {
  const { device, throat } = drawn;
  const [planar, shift] = [
    device.span === undefined,
    pairOf((axis) => cellsOf(reaches[axis], 1).start - device.low[axis]),
  ];
  const [curves, periodic] = [boxed(device, reaches, cells, shift), [reaches[0].periodic, reaches[1].periodic, planar]];
  const distance = distanceToRim(curves, { size: cells, periodic });
  const openings = withPressureLevel(device.openings);
  const ports = openings.filter(isPort).map((opening, n) => {
    const curve = device.curves.findIndex((each) => each.opening === n);
    const side = sideOf(device, device.curves[curve]) ?? { axis: 0, high: false };
    const ends = [curves[curve].from, curves[curve].to].map((end) => end[1 - side.axis]).toSorted((a, b) => a - b);
    return new PortFaces(opening, side, ends, cells, distance, entering);
  });
  const driven = curves.find(
    ({ role, opening = 0, edge }) =>
      role === 'seam' && openings[opening].value !== 0 && edge === openings[opening].edge,
  );
  const holds = (place: number[]) =>
    [0, 1].every((axis) => periodic[axis] || (place[axis] > 0.4 && place[axis] < cells[axis] - 0.4));
  const datum =
    ports.find(({ opening }) => opening.given === 'pressure' && opening.protocol === CONSTANT)?.opening.value ?? 0;
  return {
    cells,
    planar,
    periodic,
    lids: !planar,
    sideVelocity(axis, position) {
      const port = ports.find((each) => each.holds(axis, position));
      if (!port) return 0;
      return port.opening.given === 'pressure' ? 'open' : port.inward * port.opening.value * port.shareAt(position);
    },
    openFaces: ports.reduce(
      (sum, { opening, columns }) => sum + (opening.given === 'pressure' ? columns.length * cells[2] : 0),
      0,
    ),
    pressureGradient: driven ? ((driven.from[0] === 0 ? 1 : -1) * openings[driven.opening ?? 0].value) / cells[0] : 0,
    solid: curves.every(({ open }) => open)
      ? undefined
      : {
          distance,
          patches: layered(patchesAlong(curves, distance, holds), cells[2]),
          records: (unit) => [deviceRecord(curves, [0, 0], unit)],
        },
    speed: throat.speed,
    length: throat.width / 2,
    topSpeed: (planar ? 1.5 : 2.1) * throat.speed,
    walledAxes: ([0, 1, 2] as Axis[]).filter((axis) => (axis < 2 ? reaches[axis].walled : !planar)),
    drawn: {
      ...drawn,
      shift,
      curves,
      ports,
      datum,
      inNewtonian,
      roundingError: reaches.reduce((sum, reach) => sum + roundingErrorOf(reach, 1, throat.narrowest), 0),
    },
  };
}

/** This much error from moving sides counts as much as walls that lie a quarter of a cell from the faces. */
const ROUNDING = 0.006;

function misfitOf({ device, throat }: Drawn, reaches: Reach[], spacing: number): number {
  const misplaced = misplacementOf(
    device,
    spacing,
    reaches.map((reach) => cellsOf(reach, spacing).start),
  );
  return reaches.reduce(
    (total, reach) => total + roundingErrorOf(reach, spacing, throat.narrowest) / ROUNDING,
    4 * misplaced,
  );
}

export function deviceBlueprint(study: ContinuumStudy, given: GivenDevice): Blueprint {
  const [own, reader] = [drawnWith(study, given), new Reader('geometry', studyScale(study.units))];
  const { device, throat } = own;
  requireGriddable(device, study.fluid.modes.length > 0, reader);
  requireWalledPorts(device, reader, 'on the grid', ({ given: drive }) => drive === 'flowRate');
  const reaches = [0, 1].map((axis) => reachOf(device, axis, device.span ?? device.high[1] - device.low[1]));
  const [thinnest, usual] = [thinnestSolid(device.curves), device.span === undefined ? 24 : 16];
  const lay: Blueprint['lay'] = (cells, scale, fluid, entering) => {
    const spacing = scale.toStudy('length', 1);
    const inNewtonian = () => {
      const viscosity = zeroShearViscosity(fluid);
      const thicker = new Scale(scale.units, viscosity * scale.toStudy('mass', 1), spacing);
      return { viscosity, domain: lay(cells, thicker, { solventViscosity: 1, laws: [], inelastic: [] }) };
    };
    const drawn = { ...drawnIn(own, given, 'geometry', scale), unweighed: touchingHoles(device) };
    return laid(
      drawn,
      reaches.map((reach) => ({ ...reach, extent: reach.extent / spacing })),
      cells,
      entering,
      inNewtonian,
    );
  };
  return {
    features: [
      { name: 'the narrowest passage', length: throat.narrowest, least: 6, usual },
      ...(thinnest < Infinity ? [{ name: 'the thinnest solid', length: thinnest, least: 4, usual: usual / 2 }] : []),
      ...spanFeature(given.span).map((feature) => ({ ...feature, usual })),
    ],
    sides: [
      ...reaches.map(({ extent, exact }, axis) => ({
        key: 'outline',
        length: extent,
        exact: exact || (axis === 1 && device.span === undefined),
      })),
      ...spanSide(given.span),
    ],
    reshape: ([, , layers], spacing) => [...reaches.map((reach) => cellsOf(reach, spacing).count), layers],
    misfit: (spacing) => misfitOf(own, reaches, spacing),
    lay,
  };
}
