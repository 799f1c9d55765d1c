/** A time in which a flow will probably settle. */
import { type Fluid, fluidOf, longestRelaxation, zeroShearViscosity } from '../../physics/constitutive/fluid.ts';
import { protocolsOf } from '../../physics/geometry/device/device.ts';
import type { Drawn } from '../../physics/geometry/device/readings.ts';
import { refuse } from '../../study/problem.ts';
import { magnitude } from '../../study/quantity.ts';
import { driveOf, periodOf } from './bead/drive.ts';
import { lengthOf } from './geometry/blueprint.ts';
import { drawnWith } from './geometry/drawn.ts';
import { meanInflowOf } from './geometry/inflow.ts';
import { ringSettlingTime } from './geometry/ring.ts';
import type { GeometryOf } from './geometry/schema.ts';
import { tubeAsDevice } from './geometry/tube.ts';
import { SHEDDING } from './results/shedding.ts';
import type { ContinuumStudy } from './schema.ts';

/** Of the slowest decay. They leave e⁻⁹ of it in the last tenth of the run, which is averaged. */
const DECAYS = 10;
const PERIODS = { ofDrive: 4, ofWake: 50 };
/** How many times the fluid passes through a geometry before the start-up has been washed out. */
const PASSAGES = 3;

/** The slowest of the polymer, and of a wave of momentum with half a wavelength `across`. Elastic waves fade at 1/2λ or faster. */
function decayTime(fluid: Fluid, density: number, across: number): number {
  const [memory, mass] = [longestRelaxation(fluid), density * (across / Math.PI) ** 2];
  const ofWaves = memory > 0 ? 2 / (1 / memory + fluid.solventViscosity / mass) : 0;
  return Math.max(memory, mass / zeroShearViscosity(fluid), density > 0 ? ofWaves : 0);
}

function ofBead(geometry: GeometryOf<'bead' | 'one-way-bead'>, fluid: Fluid, density: number): number {
  const [drive, radius] = [driveOf(geometry, magnitude), lengthOf(geometry.radius)];
  // The disturbance of a bead with no box spreads for ever, and has mostly done so at ten radii.
  const reach =
    geometry.type === 'bead' && geometry.boxSize !== undefined ? lengthOf(geometry.boxSize) / 2 : 10 * radius;
  const settling = DECAYS * decayTime(fluid, density, reach);
  if (drive.angularFrequency > 0) return PERIODS.ofDrive * periodOf(drive);
  if (drive.releaseAt < Infinity) return drive.releaseAt + (settling || drive.releaseAt);
  const speed = drive.amplitude / (drive.prescribed === 'force' ? 6 * Math.PI * zeroShearViscosity(fluid) * radius : 1);
  return settling || radius / speed;
}

function ofDevice({ device, throat }: Drawn, fluid: Fluid, density: number): number {
  const [protocols, crossing] = [protocolsOf(device), throat.width / throat.speed];
  const canShed =
    device.holes.length > 0 &&
    (density * throat.speed * throat.width) / 2 > SHEDDING.reynolds * zeroShearViscosity(fluid);
  const settling = Math.max(
    DECAYS * decayTime(fluid, density, Math.min(throat.width, device.span ?? Infinity)),
    canShed ? (PERIODS.ofWake * SHEDDING.period * crossing) / 2 : 0,
  );
  const changing = Math.max(...protocols.map(({ riseTime, stepAt }) => (stepAt < Infinity ? stepAt : riseTime)));
  const slowest = Math.min(...protocols.map(({ angularFrequency }) => angularFrequency || Infinity));
  return Math.max(changing + (settling || changing), (PERIODS.ofDrive * 2 * Math.PI) / slowest) || crossing;
}

/** A flow with neither memory nor inertia is steady at once, and gets the time in which it passes its geometry. */
export function firstDuration({ fluid: given, geometry, units }: ContinuumStudy): number {
  const [fluid, density] = [fluidOf(given, magnitude), magnitude('density', given.density ?? 0)];
  if (geometry.type === 'bead' || geometry.type === 'one-way-bead') return ofBead(geometry, fluid, density);
  if (geometry.type === 'elastic-ring') return DECAYS * ringSettlingTime(geometry, fluid, density);
  if (geometry.type === 'device' || geometry.type === 'tube')
    return ofDevice(
      drawnWith({ fluid: given, units }, geometry.type === 'tube' ? tubeAsDevice(geometry, units) : geometry),
      fluid,
      density,
    );
  if (!('width' in geometry))
    refuse('time.duration', 'cannot be "auto" in this geometry, whose bodies go on moving. Give a time.');
  const [width, viscosity] = [lengthOf(geometry.width), zeroShearViscosity(fluid)];
  const settling = DECAYS * decayTime(fluid, density, width);
  if (geometry.type === 'channel' && geometry.pressureGradient !== undefined)
    return settling || (12 * viscosity) / (magnitude('pressureGradient', geometry.pressureGradient) * width);
  const span = geometry.flowRate !== undefined && geometry.span !== undefined ? lengthOf(geometry.span) : Infinity;
  const speed = meanInflowOf(geometry, magnitude, width, span);
  const passage = lengthOf(geometry.length) / speed;
  const radius = geometry.type === 'cylinder' ? lengthOf(geometry.radius) : 0;
  const canShed = density * speed * radius > SHEDDING.reynolds * viscosity;
  return (
    Math.max(
      DECAYS * longestRelaxation(fluid),
      Math.min(settling, PASSAGES * passage),
      canShed ? (PERIODS.ofWake * SHEDDING.period * radius) / speed : 0,
    ) || passage
  );
}
