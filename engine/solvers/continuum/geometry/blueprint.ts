/** What the geometries share. */
import type { Fluid } from '../../../physics/constitutive/fluid.ts';
import { magnitude, type Quantity } from '../../../study/quantity.ts';
import type { Scale } from '../../../study/scale.ts';
import type { Demands, Domain } from './domain.ts';
import type { Inflow } from './inflow.ts';

/** A geometry before its grid is known. */
export interface Blueprint extends Demands {
  /** Without a fluid that is `entering`, an inlet has the Newtonian profile. */
  lay(cells: number[], scale: Scale, fluid: Fluid, entering?: Fluid): Domain;
}

export const lengthOf = (given: Quantity | undefined): number => magnitude('length', given ?? 0);

export const spanSide = (span: Quantity | undefined): Demands['sides'] =>
  span === undefined ? [] : [{ key: 'span', length: lengthOf(span), exact: true }];

export const spanFeature = (span: Quantity | undefined): Demands['features'] =>
  span === undefined ? [] : [{ name: 'the span', length: lengthOf(span), least: 6, usual: 8 }];

export const passageSides = (given: { length: Quantity; width: Quantity; span?: Quantity }): Demands['sides'] => [
  { key: 'length', length: lengthOf(given.length), exact: false },
  { key: 'width', length: lengthOf(given.width), exact: true },
  ...spanSide(given.span),
];

/** Fluid enters at x = 0 and leaves through the open far end, between walls. */
export function throughFlow(cells: number[], inflow: Inflow) {
  const planar = cells[2] === 1;
  return {
    cells,
    planar,
    periodic: [false, false, planar],
    lids: !planar,
    pressureGradient: 0,
    sideVelocity: (axis, position, size) => (axis === 1 ? 0 : position[0] === 0 ? inflow.at(position, size) : 'open'),
    openFaces: cells[1] * cells[2],
    walledAxes: planar ? [1] : [1, 2],
  } satisfies Partial<Domain>;
}
