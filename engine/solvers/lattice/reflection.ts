/**
 * Walls that lie anywhere on a link, by multireflection (Ginzburg and d'Humières 2003, doi:10.1103/PhysRevE.68.066614).
 * Let link i meet a surface at the fraction δ from its fluid cell x, and let x′ = x − c_i. Then
 *
 *     f_−i(x, t + 1) = f*_i(x, t) + κ₀ D(x) + κ₁ D(x′) + α Λ⁻ (g(x) − 3 w_i c_i·F) − 3 α w_i c_i·u_w,
 *
 *     D(x) = f_i(x, t + 1) − f*_−i(x, t),    g = ½ (f*_i − f*_−i) − ½ (f_i − f_−i),
 *     α = 4/(1 + δ)²,    κ₀ = α (1 − 2δ − 2δ²)/4,    κ₁ = α δ²/4.
 *
 * Λ⁺ and Λ⁻ are Hénon's parameters of the even and odd modes. In a steady flow this says u + δ ∂u + ½ δ² ∂²u = u_w along
 * the link, at any viscosity, so that a parabolic flow is exact and a wall adds an error of third order.
 */
import { DIRECTIONS, modeGroups, opposite, velocities, weights } from '../../kernels/lattice/d3q19.ts';
import { type InterpolatedWalls, wallWeight } from '../../kernels/lattice/state.ts';
import { retentionOf } from './collision.ts';
import type { Cell, Crossing, Crossings } from './crossings.ts';
import type { FluidSetup } from './fluid.ts';

/**
 * The lattice viscosities at which multireflection is stable. Beyond them, and with other kinetic rates, a link takes the
 * linear rule of the same family, which is of second order: κ₀ = (1 − 2δ)/(1 + 2δ), α = 2 (1 + κ₀), and no other term.
 */
const STABLE = { from: 0.02, to: 2, betweenTwoSurfacesFrom: 0.16, shareOfProduct: 0.7 };

/** One end of a line of cells. `motion` is 3 w c·u_w, with the c of the link that is being worked out. */
interface End {
  fraction: number;
  motion: number;
  /** A face of the box that lies midway is left to plain bounce-back. */
  isPlain: boolean;
}

/** The weights of g(x), g(x′), D(x) and D(x′) in what is added to f*_i(x), and the rest of it. */
type Rule = Partial<Record<'near' | 'far' | 'nearFlux' | 'farFlux', number>> & { constant: number };

interface Medium {
  even: number;
  odd: number;
  /** 3 w c·F. */
  force: number;
}

function multireflection({ fraction, motion }: End, { odd, force }: Medium) {
  const alpha = 4 / (1 + fraction) ** 2;
  return {
    near: alpha * odd,
    nearFlux: (alpha * (1 - 2 * fraction - 2 * fraction ** 2)) / 4,
    farFlux: (alpha * fraction ** 2) / 4,
    constant: -alpha * (odd * force + motion),
  };
}

function linear({ fraction, motion }: End): Rule {
  const nearFlux = (1 - 2 * fraction) / (1 + 2 * fraction);
  return { nearFlux, constant: -2 * (1 + nearFlux) * motion };
}

/** With two cells between two surfaces, D(x′) is what the other surface adds, so their rules are solved together. */
function acrossTwoCells(end: End, other: End, medium: Medium): Rule {
  const { near, nearFlux, farFlux, constant } = multireflection(end, medium);
  if (other.isPlain) return { near, nearFlux, constant: constant + farFlux * 2 * other.motion };
  const back = multireflection(other, medium);
  const gain = 1 / (1 - farFlux * back.farFlux);
  return {
    near: gain * near,
    far: -gain * farFlux * back.near,
    nearFlux: gain * (nearFlux - farFlux * back.nearFlux),
    constant: gain * (constant - farFlux * back.constant),
  };
}

/** With one, the flow is the parabola through both surfaces whose curvature is −g/Λ⁺; or with no `medium`, the line. */
function acrossOneCell(end: End, other: End, medium?: Medium): Rule {
  const [ahead, behind] = [end.fraction, other.fraction];
  const line = ((2 * behind + 1) * end.motion + (2 * ahead - 1) * other.motion) / (ahead + behind);
  if (!medium) return { constant: -line };
  // The odd part of the two populations would grow if this product passed Λ⁺ (1 + 2Λ⁻).
  const product = Math.min(ahead * behind, STABLE.shareOfProduct * medium.even * (1 + 2 * medium.odd));
  return {
    near: 2 * medium.odd - (product + (ahead - behind) / 2) / medium.even,
    constant: -line - 2 * medium.odd * medium.force,
  };
}

/** Numbers the connected surfaces, and gives the number of each cell's. */
function surfacesOf(cells: Map<number, Cell>, crossings: Crossings): Map<number, number> {
  const surfaces = new Map<number, number>();
  for (const [first, start] of cells) {
    if (surfaces.has(first)) continue;
    const number = surfaces.size;
    surfaces.set(first, number);
    for (const waiting = [start]; waiting.length > 0;) {
      const cell = waiting.pop() as Cell;
      for (let direction = 1; direction < DIRECTIONS; direction++) {
        const next = crossings.neighbour(cell, direction);
        const at = next ? crossings.indexOf(next) : -1;
        if (!next || !cells.has(at) || surfaces.has(at)) continue;
        surfaces.set(at, number);
        waiting.push(next);
      }
    }
  }
  return surfaces;
}

export const noWalls = (): InterpolatedWalls => ({
  links: new Int32Array(),
  weights: new Float64Array(),
  surfaceEnds: new Int32Array(),
  corrections: new Float64Array(),
});

const isMidway = ({ fraction }: Crossing): boolean => Math.abs(fraction - 0.5) < 1e-6;

/** None where every surface lies midway between cells. */
export function interpolatedWalls(setup: FluidSetup, crossings: Crossings): InterpolatedWalls {
  const { geometry, viscosity, bodyForce } = setup;
  const oddRetention = retentionOf(setup)[modeGroups.indexOf('oddKinetic')];
  const henon = { even: 3 * viscosity, odd: (1 + oddRetention) / (2 * (1 - oddRetention)) };
  const isParabolic = setup.kineticRelaxation === undefined && viscosity >= STABLE.from && viscosity <= STABLE.to;

  function ruleOf(cell: Cell, direction: number, crossing: Crossing): Rule {
    const [c, back] = [velocities[direction], opposite(direction)];
    const along = (vector: number[]) =>
      3 * weights[direction] * (c[0] * vector[0] + c[1] * vector[1] + c[2] * vector[2]);
    const endOf = (found: Crossing): End => ({
      fraction: found.fraction,
      motion: along(found.shape.velocity ?? setup.surfaceVelocity?.(found.place) ?? [0, 0, 0]),
      isPlain: found.shape.flat === true && isMidway(found),
    });
    const [end, medium] = [endOf(crossing), { ...henon, force: along(bodyForce) }];
    const far = crossings.neighbour(cell, back);
    if (!far) {
      const isCurved = isParabolic && viscosity >= STABLE.betweenTwoSurfacesFrom;
      return acrossOneCell(end, endOf(crossings.crossing(cell, back)), isCurved ? medium : undefined);
    }
    if (!isParabolic) return linear(end);
    if (crossings.neighbour(far, back)) return multireflection(end, medium);
    return acrossTwoCells(end, endOf(crossings.crossing(far, back)), medium);
  }

  /** What bounce-back adds by itself, on a link that leaves the box through a sliding wall. */
  function slidingTerm(y: number, direction: number): number {
    const [cx, cy] = velocities[direction];
    const leaves = y + cy < 0 || y + cy >= geometry.cells[1];
    return leaves ? -6 * weights[direction] * cx * cy * geometry.wallSpeed : 0;
  }

  const [links, terms]: number[][] = [[], []];
  const cells = new Map<number, Cell>();
  let isAnyOff = setup.surfaceVelocity !== undefined;
  crossings.forEachCut(DIRECTIONS, geometry.cells[0], (cell, direction) => {
    const crossing = crossings.crossing(cell, direction);
    if (crossing.shape.flat && isMidway(crossing)) return;
    isAnyOff ||= !isMidway(crossing);
    const { constant, near = 0, far = 0, nearFlux = 0, farFlux = 0 } = ruleOf(cell, direction, crossing);
    links.push(direction, ...cell);
    terms.push(constant - slidingTerm(cell[1], direction), near / 2, far / 2, nearFlux, farFlux);
    cells.set(crossings.indexOf(cell), cell);
  });
  if (!isAnyOff) return noWalls();

  const surfaces = surfacesOf(cells, crossings);
  const surfaceOf = Int32Array.from(
    { length: links.length / 4 },
    (_, link) => surfaces.get(crossings.indexOf(links.slice(4 * link + 1, 4 * link + 4))) as number,
  );
  const order = [...surfaceOf.keys()].toSorted((a, b) => surfaceOf[a] - surfaceOf[b]);
  const sorted = (values: number[], width: number) => (_: unknown, at: number) =>
    values[width * order[Math.floor(at / width)] + (at % width)];
  return {
    links: Int32Array.from(links, sorted(links, 4)),
    weights: Float64Array.from(terms, sorted(terms, wallWeight.length)),
    surfaceEnds: Int32Array.from(
      order.flatMap((link, n) => (surfaceOf[order[n + 1]] === surfaceOf[link] ? [] : n + 1)),
    ),
    corrections: new Float64Array(order.length),
  };
}
