/** A drawn device as the mesh takes it, in units of its throat. */
import { type Fluid, fluidOf, zeroShearViscosity } from '../../../../physics/constitutive/fluid.ts';
import type { Device } from '../../../../physics/geometry/device/device.ts';
import { drawnIn } from '../../../../physics/geometry/device/drawn.ts';
import { isPort, withPressureLevel } from '../../../../physics/geometry/device/drives.ts';
import { rangeOfShares } from '../../../../physics/geometry/device/protocol.ts';
import type { Drawn } from '../../../../physics/geometry/device/readings.ts';
import type { GivenDevice } from '../../../../physics/geometry/device/schema.ts';
import { sectionOf } from '../../../../physics/geometry/device/throat.ts';
import { deviceSizing, usualCount } from '../../../../physics/geometry/meshing/device-sizing.ts';
import { type Curve, reversed } from '../../../../physics/geometry/outline.ts';
import type { Pair } from '../../../../physics/geometry/plane.ts';
import { deviceRecord, rimOf } from '../../../../physics/geometry/shapes/device.ts';
import { magnitude } from '../../../../study/quantity.ts';
import type { Scene } from '../../../../study/run-record.ts';
import { Scale, studyScale } from '../../../../study/scale.ts';
import { drawnWith } from '../../geometry/drawn.ts';
import type { ContinuumStudy } from '../../schema.ts';
import type { Outline } from '../plan/outlines.ts';
import { sampledScene } from '../plan/scene.ts';
import type { Boundary, Port } from '../problem.ts';

/** Of the regular grid on which frames are sampled, and across the throat where that takes more. */
const POINTS = { usual: 60_000, across: 24, most: 400_000 };

/**
 * A given flow is developed where it enters. One that may leave brings a history with it, unless the fluid is `plain`: without
 * memory or inertia.
 */
function portsOf(device: Device, plain: boolean): Port[] {
  return withPressureLevel(device.openings).map((opening, n) => {
    const { given, value, protocol } = opening;
    const kind = isPort(opening) ? 'open' : 'seam';

    if (given === 'pressure') return { given, value, protocol, kind };
    const enters = rangeOfShares(protocol).every((share) => share * value >= 0);
    return {
      given: 'speed',
      value: value / sectionOf(device, n).area,
      protocol,
      kind: kind === 'open' && (enters || plain) ? 'developed' : kind,
    };
  });
}

const mirrored = <Each extends Curve>(curve: Each): Each => {
  const image = ([x, y]: Pair): Pair => [x, 0 - y];
  const { from, to, arc } = curve;
  return reversed({
    ...curve,
    from: image(from),
    to: image(to),
    arc: arc && { centre: image(arc.centre), angle: -arc.angle },
  });
};

/** An axisymmetric device is shown as its whole section. */
function sceneOf({ device, throat }: Drawn, { low, high }: Outline, fluid: Fluid, scale: Scale): Scene {
  const wanted = ((high[0] - low[0]) * (high[1] - low[1]) * POINTS.across ** 2) / throat.width ** 2;
  const half = rimOf(device.curves.filter(({ role }) => role !== 'axis'));
  const curves = device.axisymmetric ? [...half, ...half.map(mirrored)] : half;
  return {
    ...sampledScene({ low, high }, Math.min(POINTS.most, Math.max(POINTS.usual, wanted)), fluid, scale),
    axisymmetric: device.axisymmetric || undefined,
    shapes: [deviceRecord(curves, [-low[0], -low[1]], scale.toStudy('length', 1))],
  };
}

export function deviceLayout(
  study: ContinuumStudy,
  given: GivenDevice,
): { scale: Scale; outline: Outline; scene: Scene } {
  const own = drawnWith(study, given);
  const [length, viscosity] = [own.throat.width / 2, zeroShearViscosity(fluidOf(study.fluid, magnitude))];
  const time = length / own.throat.speed;
  const scale = new Scale(studyScale(study.units).units, viscosity * length * time, length, time);
  const [drawn, fluid] = [drawnIn(own, given, 'geometry', scale), fluidOf(study.fluid, scale.toSolver)];
  const { device } = drawn;
  const curves = device.curves.map((curve): Boundary => {
    const isDriven = curve.opening !== undefined && curve.edge === device.openings[curve.opening].edge;
    return { ...curve, port: isDriven ? curve.opening : undefined };
  });
  const outline: Outline = {
    type: 'device',
    drawn,
    curves,
    sizingOf: deviceSizing,
    usual: usualCount(own.device.curves, own.gaps),
    low: [device.low[0], device.axisymmetric ? -device.high[1] : device.low[1]],
    high: device.high,
    pressureGradient: 0,
    ports: portsOf(device, fluid.laws.length === 0 && study.fluid.density === undefined),
    walls: device.walls,
  };
  return { scale, outline, scene: sceneOf(drawn, outline, fluid, scale) };
}
