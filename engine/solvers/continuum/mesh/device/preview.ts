/** The first mesh of a device, and on it how elastic and how inertial its flow is from place to place. */
import type { FrontalKernels } from '../../../../kernels/frontal/table.ts';
import { fluidOf, longestRelaxation } from '../../../../physics/constitutive/fluid.ts';
import { deviceOf } from '../../../../physics/geometry/device/device.ts';
import { gapsAlong } from '../../../../physics/geometry/device/gaps.ts';
import type { GivenDevice } from '../../../../physics/geometry/device/schema.ts';
import { deviceSizing, usualCount } from '../../../../physics/geometry/meshing/device-sizing.ts';
import { elementCount, type Mesh } from '../../../../physics/geometry/meshing/element.ts';
import { meshOutline } from '../../../../physics/geometry/meshing/mesher.ts';
import { times } from '../../../../physics/geometry/meshing/metric.ts';
import { gradedMetric } from '../../../../physics/geometry/meshing/sizing.ts';
import type { Curve } from '../../../../physics/geometry/outline.ts';
import type { Scale } from '../../../../study/scale.ts';
import type { ContinuumStudy } from '../../schema.ts';
import { System } from '../equations/system.ts';
import { finish, Newton } from '../newton.ts';
import { deviceLayout } from './layout.ts';

export interface DevicePreview {
  /** x and y of the three corners of each, in the study's units. */
  triangles: number[];
  /** In each: λγ̇, and ρuw/η with the width w of the passage. Both are of the creeping flow of a Newtonian fluid. */
  weissenberg?: number[];
  reynolds?: number[];
}

/** A device with more elements on its first level is too slow to follow a pointer. */
const MOST_ELEMENTS = 8000;
/** In kg/m³. A study in physical units that gives no density is shown whether water's would matter. */
const WATER = 1000;

function meshFor(curves: Curve[], count = usualCount(curves, gapsAlong(curves))): Mesh | undefined {
  if (count > MOST_ELEMENTS) return undefined;
  const metricAt = gradedMetric(deviceSizing(curves));
  return meshOutline(curves, (x, y) => times(metricAt(x, y), count < MOST_ELEMENTS / 4 ? 4 : 1));
}

const trianglesOf = ({ nodes, elements }: Mesh, unit: number): number[] =>
  [...elements].flatMap((node, n) => (n % 6 < 3 ? [unit * nodes[2 * node], unit * nodes[2 * node + 1]] : []));

/** Of a device that has no flow yet. */
export function previewMesh(given: GivenDevice, scale: Scale): DevicePreview | undefined {
  const mesh = meshFor(deviceOf(given, 'geometry', scale).curves);
  return mesh && { triangles: trianglesOf(mesh, 1) };
}

/** A device in 3D is shown by its planar flow, to which the shear on its floor and lid is added. */
export function previewFlow(
  study: ContinuumStudy,
  given: GivenDevice,
  kernels: FrontalKernels,
): DevicePreview | undefined {
  const { scale, outline } = deviceLayout(study, { ...given, depth: given.depth ?? given.span, span: undefined });
  const { curves, walls } = outline;
  const mesh = meshFor(curves, outline.usual);
  if (!mesh) return undefined;
  const fluid = { solventViscosity: 1, laws: [], inelastic: [] };
  const system = new System(
    mesh,
    {
      curves,
      ports: outline.ports,
      walls,
      fluid,
      density: 0,
      pressureGradient: 0,
      axisymmetric: given.axisymmetric === true,
    },
    kernels,
  );
  const [state, triangles] = [system.vector(), trianglesOf(mesh, scale.toStudy('length', 1))];
  system.load = 1;
  if (!finish(new Newton(system).solve(state, 1e-3, 3)).converged) return { triangles };
  const [memory, { gapAt }] = [longestRelaxation(fluidOf(study.fluid, scale.toSolver)), deviceSizing(curves)];
  const density = scale.toSolver('density', study.fluid.density ?? (study.units === 'physical' ? WATER : 0));
  const span = given.span === undefined ? Infinity : scale.toSolver('length', given.span);
  const numbers = Array.from({ length: elementCount(mesh) }, (_, element) => {
    const local = system.gather(element, state);
    local.moveTo(mesh, element, 1 / 3, 1 / 3, 0);
    const speed = Math.hypot(...local.carrier);
    return [
      memory * Math.hypot(Math.sqrt(local.rateSquared), (6 * speed) / span),
      density * speed * Math.min(span, gapAt(local.point.x, local.point.y)),
    ];
  });
  return {
    triangles,
    weissenberg: memory > 0 ? numbers.map(([first]) => first) : undefined,
    reynolds: density > 0 ? numbers.map(([, second]) => second) : undefined,
  };
}
