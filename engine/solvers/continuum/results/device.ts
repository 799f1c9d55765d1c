/** The results of a device that are more than its samples, on the mesh and on the grid alike. */
import type { Fluid } from '../../../physics/constitutive/fluid.ts';
import { isPort, slides } from '../../../physics/geometry/device/drives.ts';
import { reportLines, type Sampler } from '../../../physics/geometry/device/lines.ts';
import { type DeviceState, type Drawn, reportHoles, throughFlowOf } from '../../../physics/geometry/device/readings.ts';
import { lengthOfCurve, pointOn, reentrantCorners, tangentOf } from '../../../physics/geometry/outline.ts';
import { rounded } from '../../../study/problem.ts';
import { named } from '../../../study/readings.ts';
import type { Report } from '../../../study/report.ts';
import type { LabelledMeasurement } from '../../../study/run-record.ts';
import { offerDepth } from './depth.ts';
import { PEAK_WALL_SHEAR_STRESS } from './names.ts';
import { reportResidence, type Stay } from './residence.ts';
import { turned } from './stations.ts';
import { reportWalls, type WallProfile } from './walls.ts';

export interface DeviceFlow {
  state: DeviceState;
  walls: WallProfile[];
  sample: Sampler;
}

const SHARP = {
  path: 'geometry.outline',
  message:
    'has a sharp corner, or a point where a wall’s speed jumps. The stress there is unbounded, so peakWallShearStress grows as the cells shrink. Round the corners to get a true peak.',
};

const JUMP =
  'make the speed jump at a corner. The polymer’s stress has no bound there, and the results may depend on the size of the cells by more than their stated errors. Compare two sizes.';

const POINTS_ACROSS = 64;
/** A change of the tension that is less than these shares of itself, or of the accuracy of the pressure drop, does not matter. */
const RELAXED = { ofTension: 0.05, ofAccuracy: 5 };

/** A port takes the flow beyond it to be developed. A polymer that is still relaxing would draw on the fluid there. */
function judgePorts(report: Report, drawn: Drawn, { state, sample }: DeviceFlow, target: number): void {
  const { curves, openings } = drawn.device;
  const drop = Math.abs(throughFlowOf(drawn, state)?.drop ?? 0);
  for (const curve of curves) {
    if (curve.role !== 'port' || curve.opening === undefined || !(state.flows[curve.opening] < 0) || drop === 0)
      continue;
    const [[u, v], width] = [tangentOf(curve, 0), lengthOfCurve(curve)];
    const [near, far] = [0.1, 0.6].map((back) => {
      let sum = 0;
      for (let n = 0.5; n < POINTS_ACROSS; n++) {
        const [x, y] = pointOn(curve, n / POINTS_ACROSS);
        const [along, across] = turned(sample(x - back * width * v, y + back * width * u)?.stress ?? [0, 0, 0, 0], [
          v,
          -u,
        ]);
        sum += (along - across) / POINTS_ACROSS;
      }
      return sum;
    });
    const change = Math.abs(near - far);
    if (change <= Math.max(RELAXED.ofTension * Math.abs(near), RELAXED.ofAccuracy * target * drop)) continue;
    report.warn(
      `geometry.${openings[curve.opening].key}`,
      `is where the polymer is still relaxing: over the last half width its tension changes by ${rounded((100 * change) / drop, 2)}% of the pressure drop. The pressures may be off by a part of that. Draw the channel longer.`,
    );
  }
}

/** Of the flow as it is now. */
export function reportDevice(
  report: Report,
  drawn: Drawn,
  flow: DeviceFlow,
  { fluid, density }: { fluid: Fluid; density: number },
  target: number,
): void {
  const { device } = drawn;
  reportHoles(report, drawn, flow.state);
  reportLines(report, device, 'geometry', flow.sample);
  reportWalls(report, flow.walls, { sharpCorner: reentrantCorners(device.curves).length > 0 }, SHARP);
  const peak = report.analysis.summary[PEAK_WALL_SHEAR_STRESS.name] as LabelledMeasurement | undefined;
  if (peak && device.span !== undefined) peak.label += ' in the mid-plane';
  if (fluid.laws.length > 0) judgePorts(report, drawn, flow, target);
  if (fluid.laws.length > 0 && device.curves.some(({ speedJump }) => speedJump)) report.warn('geometry.walls', JUMP);
  offerDepth(report, drawn, fluid.laws.length > 0 || density > 0);
}

/** What takes a solve of its own, and has a meaning only in a steady flow. */
export interface SteadyFindings {
  state: DeviceState;
  /** Under the same drives, with the viscosity at rest. */
  newtonian?: DeviceState;
  stays: Stay[];
}

export function reportSteadyDevice(report: Report, drawn: Drawn, { state, newtonian, stays }: SteadyFindings): void {
  reportResidence(report, stays);
  const [own, plain] = [state, newtonian].map((each) => each && throughFlowOf(drawn, each));
  if (!own || !plain) return;
  // Under given pressures the two flow rates differ, and only a drop that is in proportion to them can be carried over.
  const { openings, walls } = drawn.device;
  const isPumped =
    openings.some(({ given }) => given === 'flowRate') &&
    openings.every((each) => isPort(each) || each.given === 'flowRate' || each.value === 0);
  if (!isPumped && walls.some(slides)) return;
  const drop = (plain.drop * own.flow) / plain.flow;
  if (!(Math.abs(drop) > 1e-6)) return;
  report.result(named('newtonianPressureDrop', 'Pressure drop of a Newtonian fluid', 'stress'), drop);
  report.result(named('pressureDropRatio', 'Pressure drop over the Newtonian one', 'number'), own.drop / drop);
}
