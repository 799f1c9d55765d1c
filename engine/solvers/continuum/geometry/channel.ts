import { zeroShearViscosity } from '../../../physics/constitutive/fluid.ts';
import { ductMean } from '../../../physics/geometry/duct.ts';
import { type Blueprint, lengthOf, passageSides, spanFeature, throughFlow } from './blueprint.ts';
import { inflowOf, onlyOf } from './inflow.ts';
import type { GeometryOf } from './schema.ts';

export const channelBlueprint = (given: GeometryOf<'channel'>): Blueprint => ({
  features: [
    { name: 'the width', length: lengthOf(given.width), least: 6, usual: given.span === undefined ? 32 : 24 },
    { name: 'the length', length: lengthOf(given.length), least: 4, usual: 4 },
    ...spanFeature(given.span).map((feature) => ({ ...feature, usual: 24 })),
  ],
  sides: passageSides(given),
  lay(cells, scale, fluid, entering) {
    const [key, drive] = onlyOf(given, ['pressureGradient', 'flowRate']);
    if (key === 'flowRate') {
      const inflow = inflowOf(given, scale.toSolver, cells[1], cells, entering);
      return { ...throughFlow(cells, inflow), speed: inflow.mean, length: cells[1] / 2, topSpeed: inflow.peak };
    }
    const planar = given.span === undefined;
    const pressureGradient = scale.toSolver('pressureGradient', drive);
    const speed = (pressureGradient * ductMean(cells[1], planar ? Infinity : cells[2])) / zeroShearViscosity(fluid);
    return {
      cells,
      planar,
      periodic: [true, false, planar],
      lids: true,
      sideVelocity: () => 0,
      pressureGradient,
      speed,
      length: cells[1] / 2,
      topSpeed: 2 * speed,
      walledAxes: planar ? [1] : [1, 2],
    };
  },
});
