/** How large and how slow a molecule is, before it is simulated: good enough to choose settings by. */
import { backboneOf, contourLength, expectedSize } from '../../../physics/polymer/chain-model.ts';
import { strainRateSquared } from '../../../physics/polymer/observables.ts';
import { idealDistances, slowestMode } from '../../../physics/polymer/slowest-mode.ts';
import { idealGyration } from '../../../physics/polymer/topology.ts';
import { absolute, type LinearFlow, stretchingOf } from '../flow/linear-flow.ts';
import { FRICTION, type Molecule } from '../molecule.ts';

export interface Scales {
  gyrationRadius: number;
  /** The longest relaxation time of the stress, which is half that of the slowest mode's vector. */
  relaxationTime: number;
  /** The same with the dashpots' delay. */
  settlingTime: number;
}

/** Zimm's preaveraged mobility of a mode. `swelling` multiplies every mean square distance. */
function modeMobility(molecule: Molecule, shape: number[], swelling: number): number {
  if (molecule.interactionRadius === 0) return 1;
  // ⟨a/r⟩² between Gaussian beads one bond apart. Overlap keeps the coupling under 1.
  const near = (2 * molecule.interactionRadius ** 2) / (Math.PI * swelling);
  let sum = 1;
  for (const row of idealDistances(molecule)) {
    const bead = row.length;
    for (let other = 0; other < bead; other++)
      sum += 2 * shape[bead] * shape[other] * Math.sqrt(near / (row[other] + near));
  }
  return sum;
}

export function scalesOf(molecule: Molecule): Scales {
  const { shape, eigenvalue } = slowestMode(molecule);
  const { gyration } = expectedSize(molecule);
  // A soft repulsion swells a chain only as far as its cores fill the bonds.
  const filled = Math.min(1, (2 * (molecule.exclusion?.diameter ?? 0)) / molecule.bond.rmsLength);
  const ideal = expectedSize({ ...molecule, exclusion: undefined }).gyration;
  const gyrationRadius = Math.max(ideal, ideal + filled * (gyration - ideal));
  const swelling = gyrationRadius ** 2 / (3 * idealGyration(molecule));
  const relaxationTime = (FRICTION * swelling) / (2 * eigenvalue * modeMobility(molecule, shape, swelling));
  return { gyrationRadius, relaxationTime, settlingTime: relaxationTime + 2 * molecule.internalViscosity };
}

/** What a flow does to a chain at most, in the run's middle bond and overall. */
export interface Loading {
  /** The size of κ, or the frequency of its oscillation. */
  rate: number;
  weissenberg: number;
  tension: number;
  extension: number;
}

/** `relaxationTime` is the one that turns Wi into a rate. */
export function loadingOf(flow: LinearFlow, molecule: Molecule, scales: Scales, relaxationTime: number): Loading {
  const signed = absolute(flow.rate, relaxationTime);
  const rate = Math.abs(signed) * Math.max(...flow.pattern.map(Math.abs));
  const frequency = absolute(flow.frequency, relaxationTime);
  const weissenberg =
    (Math.abs(signed) * Math.sqrt(strainRateSquared(flow.pattern))) / (1 / scales.relaxationTime + frequency);
  // A tumbling chain is pulled only while it is tilted, by an angle that falls as Wi^(−1/3).
  const stretching = stretchingOf(flow.pattern.map((entry) => entry * signed));
  const pulling = Math.max(stretching, (0.5 * weissenberg) / (scales.relaxationTime * Math.cbrt(1 + weissenberg)));
  const coil = 3 * scales.gyrationRadius * Math.hypot(1, weissenberg);
  const contour = contourLength(molecule);
  const unravels = stretching * scales.relaxationTime > 0.3 && Number.isFinite(contour);
  const extension = unravels ? contour : 1 / Math.hypot(1 / coil, 1 / contour);
  // A rod's drag, summed from its end to its middle. Slender-body theory shields it by a logarithm.
  const spacing = Math.max(extension / backboneOf(molecule).length, 2 * molecule.interactionRadius);
  const shielding = 1 + (3 * molecule.interactionRadius * Math.log(Math.max(1, molecule.beads / 4))) / spacing;
  const tension = (FRICTION * pulling * extension * molecule.beads) / (8 * shielding);
  return { rate: Math.max(rate, frequency), weissenberg, tension, extension };
}
