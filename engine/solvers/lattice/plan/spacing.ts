import { thinnestSolid } from '../../../physics/geometry/device/gaps.ts';
import { USUAL_ACCURACY } from '../../../study/accuracy.ts';
import type { Machine } from '../../../study/machine.ts';
import { refuse } from '../../../study/problem.ts';
import { magnitude } from '../../../study/quantity.ts';
import { Scale } from '../../../study/scale.ts';
import { NUMERICS } from '../fluid.ts';
import { isWhole } from '../geometry.ts';
import type { LatticeStudy } from '../schema.ts';
import { requireMemory } from './cost.ts';
import { type Physics, sizeKey } from './physics.ts';
import type { Scales } from './scales.ts';
import { isSteady } from './steady.ts';

const FEWEST_CELLS = 4;
/** In cells: about half of the largest radius that friction on the lattice can give. */
const USUAL_LARGEST_BEAD = 0.55;
/** In cells, with the usual weights and with stretched ones. */
const LARGEST_BEAD = { usual: 1.2 * USUAL_LARGEST_BEAD, stretched: 5 };
/** A bead's radius over the domain's least side, up to which stretched weights fit on any lattice of eight cells or more. */
const LARGEST_SHARE = { 'three-point': 0.22, trilinear: 0.165 };
/** Cells across each, at the usual accuracy. A fluid alone can afford more across its channel. */
const ACROSS = { gap: 10, obstacle: 10, channel: 32, channelWithChains: 12 };
/** The first lattice has no more cells than this for the sake of a gap. */
const MOST_CELLS_FOR_A_GAP = 2e7;
/** A steady flow on so few takes under a second. Up to twice as fine, its companions too resolve the solids. */
const CHEAP_CELLS = 2e4;

const thinnestObstacle = ({ geometry }: Physics): number =>
  Math.min(
    ...geometry.obstacles.flatMap(({ bounds, record }) =>
      record.type === 'device'
        ? thinnestSolid(record.curves)
        : bounds.sides.filter((_, axis) => !geometry.uniformAxes.includes(axis)),
    ),
  );

/** Two cells a bond resolve a short chain's flow; a long one needs only R_g of over five cells (Usta et al., III C). */
const forChain = ({ chain }: Physics, { gyrationRadius }: Scales): number =>
  !chain ? Infinity : chain.bond ? Math.max(chain.bond.rmsLength / 2, gyrationRadius / 6) : 4 * chain.beadRadius;

function firstRevisionSpacing(physics: Physics, scales: Scales): number {
  const { chain, geometry } = physics;
  const finestObstacle = Math.min(...geometry.obstacles.flatMap(({ bounds }) => bounds.sides)) / 8;
  if (!chain) return Math.min(scales.width / 32, finestObstacle);
  return Math.max(
    Math.min(forChain(physics, scales), scales.width / 12, finestObstacle),
    chain.beadRadius / USUAL_LARGEST_BEAD,
  );
}

/** The lattices that fit a domain. Lengths are in the study's units. */
export class Spacings {
  /** Those that have one cell, since nothing varies along them. */
  readonly singleAxes: number[];
  /** Those that must be a whole number of cells. */
  private readonly wholeAxes: number[];
  private readonly varying: number[];
  private readonly finest: number;
  private readonly study: LatticeStudy;
  private readonly physics: Physics;

  /** A plain flow, with no chains or noise, has walls anywhere. */
  constructor(study: LatticeStudy, physics: Physics, isPlainFlow: boolean, numerics: number) {
    const { size, periodic, uniformAxes } = physics.geometry;
    this.study = study;
    this.physics = physics;
    this.singleAxes = isPlainFlow && uniformAxes.length < 3 ? uniformAxes : [];
    const axes = [0, 1, 2].filter((axis) => !this.singleAxes.includes(axis));
    this.wholeAxes = axes.filter((axis) => periodic[axis] || !isPlainFlow);
    this.varying = axes.map((axis) => size[axis]);
    const radius = physics.chain?.beadRadius ?? 0;
    const stretches = numerics >= 2 && radius <= LARGEST_SHARE[study.method.interpolation] * Math.min(...size);
    this.finest = radius / LARGEST_BEAD[stretches ? 'stretched' : 'usual'];
  }

  cellsAt(spacing: number): number[] {
    return this.physics.geometry.size.map((side, axis) =>
      this.singleAxes.includes(axis) ? 1 : Math.max(1, Math.round(side / spacing)),
    );
  }

  /** The count of cells along the shortest of some sides that is nearest to a spacing's, and the range that it may have. */
  private countsFor(sides: number[], wanted: number) {
    const shortest = Math.min(...sides);
    const least = Math.ceil((FEWEST_CELLS * shortest) / Math.min(...this.varying) - 1e-9);
    const most = Math.max(least, Math.floor(shortest / this.finest));
    return { shortest, least, most, usual: Math.min(most, Math.max(least, Math.round(shortest / wanted))) };
  }

  /** The nearest spacing that divides some sides, if one has within the share `reach` of the cells. */
  private dividing(sides: number[], wanted: number, reach: number): number | undefined {
    const { shortest, least, most, usual } = this.countsFor(sides, wanted);
    for (let offset = 0; offset <= reach * usual; offset++) {
      const counts = [usual + offset, usual - offset].filter((cells) => cells >= least && cells <= most);
      const fit = counts.find((cells) => sides.every((side) => isWhole((side * cells) / shortest)));
      if (fit) return shortest / fit;
    }
    return undefined;
  }

  private get wholeSides(): number[] {
    const sides = this.wholeAxes.map((axis) => this.physics.geometry.size[axis]);
    return sides.length > 0 ? sides : [Math.min(...this.varying)];
  }

  /** Walls are put midway between cells where that costs little. */
  nearest(wanted: number): number | undefined {
    return this.dividing(this.varying, wanted, 0.1) ?? this.dividing(this.wholeSides, wanted, 0.5);
  }

  /**
   * A coarser lattice need not divide a period along which nothing varies: it takes the nearest whole number of cells instead.
   * `periods` are those that change, by key.
   */
  coarser(wanted: number): { spacing?: number; periods: Record<string, number> } {
    const { size, periodic, obstacles } = this.physics.geometry;
    const open =
      obstacles.length > 0 || this.study.domain.type === 'device'
        ? []
        : this.wholeAxes.filter((axis) => periodic[axis]);
    if (open.length === 0 || this.dividing(this.varying, wanted, 0.1))
      return { spacing: this.nearest(wanted), periods: {} };
    const across = size.filter((_, axis) => !periodic[axis]);
    const spacing = this.dividing(across.length > 0 ? across : [Math.min(...size)], wanted, 0.5);
    if (spacing === undefined) return { periods: {} };
    const keyOf = (axis: number) => (this.physics.geometry.isTube ? 'domain.length' : `domain.size.${axis}`);
    const changed = open.filter((axis) => !isWhole(size[axis] / spacing));
    return {
      spacing,
      periods: Object.fromEntries(changed.map((axis) => [keyOf(axis), spacing * Math.round(size[axis] / spacing)])),
    };
  }

  whyNone(wanted: number): string {
    if (wanted < this.finest) return 'The beads are too large for finer cells.';
    if (Math.min(...this.varying) < FEWEST_CELLS * wanted)
      return `The domain would be under ${FEWEST_CELLS} cells across.`;
    return 'No other spacing near this one divides all sides of the domain. Give sides in a simpler ratio.';
  }

  private ideal(scales: Scales): number {
    const { study, physics, varying } = this;
    const { chain, geometry } = physics;
    const narrowest = Math.min(...(geometry.walledAxes.length > 0 ? [scales.width] : varying));
    const spacingOf = (cells: number) => (varying.reduce((a, b) => a * b) / cells) ** (1 / varying.length);
    const needed = Math.min(
      Math.max(forChain(physics, scales), (chain?.beadRadius ?? 0) / USUAL_LARGEST_BEAD),
      narrowest / (chain ? ACROSS.channelWithChains : ACROSS.channel),
      thinnestObstacle(physics) / ACROSS.obstacle,
      study.flow ? Math.max(scales.gap / ACROSS.gap, spacingOf(MOST_CELLS_FOR_A_GAP)) : Infinity,
    );
    const isCheap = isSteady(study, physics, NUMERICS) && geometry.obstacles.length > 0;
    const usual = isCheap ? Math.min(needed, Math.max(needed / 2, spacingOf(CHEAP_CELLS))) : needed;
    return Math.max(this.finest, usual * Math.min(1.6, Math.sqrt((study.accuracy ?? USUAL_ACCURACY) / USUAL_ACCURACY)));
  }

  /** The width of a cell, once the lattice is known to fit the domain and the machine. */
  choose(scales: Scales, machine: Machine, numerics: number): number {
    const { study, physics } = this;
    const text = (length: number) => new Scale(study.units).text('length', length, 8);
    const given = study.units === 'lattice' ? 1 : study.grid?.spacing;
    const automatic = () => (numerics < 2 ? firstRevisionSpacing(physics, scales) : this.ideal(scales));
    const wanted = given === undefined ? automatic() : magnitude('length', given);
    requireMemory(study, this.cellsAt(wanted), machine, isSteady(study, physics, numerics));

    const { shortest, usual } = this.countsFor(this.wholeSides, wanted);
    const spacing = given === undefined ? (this.nearest(wanted) ?? shortest / usual) : wanted;
    for (const [axis, side] of physics.geometry.size.entries()) {
      if (this.singleAxes.includes(axis)) continue;
      const [cells, key, along] = [side / spacing, sizeKey(study, axis), `along ${'xyz'[axis]} the domain`];
      const share = key === 'domain.radius' ? 0.5 : 1;
      if (cells < FEWEST_CELLS - 1e-3)
        refuse(key, `${along} is under ${FEWEST_CELLS} cells. Use ${text(share * FEWEST_CELLS * spacing)} or more.`);
      if (this.wholeAxes.includes(axis) && !isWhole(cells))
        refuse(
          key,
          `${along} is not a whole number of cells of ${text(spacing)}. Use ${text(share * Math.round(cells) * spacing)}.`,
        );
    }
    return spacing;
  }
}
