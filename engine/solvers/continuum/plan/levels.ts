/** Laying out the levels of a refined grid, or saying why they cannot nest. */
import type { Fluid } from '../../../physics/constitutive/fluid.ts';
import { type Problem, refuse, rounded } from '../../../study/problem.ts';
import type { Scene, Vector } from '../../../study/run-record.ts';
import type { Scale } from '../../../study/scale.ts';
import { isConstant } from '../bead/drive.ts';
import type { FlowSetup } from '../flow.ts';
import type { Demands, Domain } from '../geometry/domain.ts';
import { CLEARANCE, depthsIn, farCorner, holdsBead, type LevelBox, nestBoxes } from '../refinement/nesting.ts';
import type { GridStudy } from './grid-study.ts';
import { passageOf } from './passage.ts';
import { automaticSpacing, divideBox, isQuick } from './spacing.ts';

/** In radii, from the solids to the sides of the finest level. */
const USUAL_MARGIN = 2;
/** Across the coarsest level. The pressure drop of a duct of N cells is about 4/N² too low. */
const COARSEST_CELLS = { least: 8, usual: 16 };
/** Those of the coarsest level across the layer in which a fluid thins at the walls. */
const LAYER_CELLS = 4;

const coarsestCell = (levels: number): number => 2 ** (levels - 1);

export function requireRefinable({ grid, geometry, fluid, method }: GridStudy): void {
  if (grid.levels === 1) {
    if (grid.finestSize !== undefined)
      refuse('grid.finestSize', 'is for a refined grid. Raise grid.levels, or remove this.');
    return;
  }
  if (geometry.type !== 'bead' && geometry.type !== 'bead-pair' && geometry.type !== 'body')
    refuse(
      'grid.levels',
      `refines the grid round a solid that touches no wall: a bead, a pair or a body. Use 1 for a ${geometry.type}; or, in a planar flow, the mesh.`,
    );
  if (fluid.density !== undefined) refuse('grid.levels', 'is for creeping flow. Use 1, or remove fluid.density.');
  if (method.constraints === 'lsc')
    refuse('method.constraints', 'is for a uniform grid. Use "mobility", or one level.');
}

/** The finest spacing, such that the coarsest divides the box, and resolves the flow between any walls. */
export function nestedSpacing({ features, sides, bore }: Demands, levels: number): number {
  const factor = coarsestCell(levels);
  const coarse = features.map((each) => ({ ...each, length: factor * each.length }));
  const spacing = automaticSpacing({ sides, features: coarse });
  // With fewer cells than the least it is the levels that are too many, and they are refused.
  if (levels === 1 || !bore || bore / spacing < COARSEST_CELLS.least) return spacing / factor;
  return (
    automaticSpacing({ sides, features: [...coarse, { name: 'the duct', length: bore, ...COARSEST_CELLS }] }) / factor
  );
}

/** As `divideBox`, with a length that may be rounded made a whole number of the coarsest cells. */
export function divideLevels(demands: Demands & { slack?: number }, asked: number, plain: Scale, levels: number) {
  const factor = coarsestCell(levels);
  const divided = divideBox(demands, asked, plain);
  for (const [axis, { key, length, exact }] of demands.sides.entries()) {
    if (exact || divided.cells[axis] % factor === 0) continue;
    const [path, count] = [`geometry.${key}`, Math.max(1, Math.round(divided.cells[axis] / factor))];
    const taken = count * factor * divided.spacing;
    divided.cells[axis] = count * factor;
    divided.warnings = divided.warnings.filter((warning) => warning.path !== path);
    if (Math.abs(taken / length - 1) <= (demands.slack ?? 0)) continue;
    const message = `is taken as ${plain.text('length', taken, 5)}, or ${count} whole cells of the coarsest level.`;
    divided.warnings.push({ path, message });
  }
  return divided;
}

/** The least multiple of four from `least` up whose transforms are quick. */
const quickWidth = (least: number, count = 4 * Math.ceil(least / 4 - 1e-9)): number =>
  isQuick(count) ? count : quickWidth(least, count + 4);

function requireDivisible(cells: number[], levels: number, scale: Scale): void {
  const [factor, shortest] = [coarsestCell(levels), Math.min(...cells)];
  if (shortest / factor < COARSEST_CELLS.least) {
    const most = 1 + Math.floor(Math.log2(shortest / COARSEST_CELLS.least));
    refuse(
      'grid.levels',
      `leaves the coarsest level ${rounded(shortest / factor)} cells, and it needs ${COARSEST_CELLS.least}. Use ${most} or fewer.`,
    );
  }
  const uneven = cells.find((count) => count % factor !== 0);
  if (uneven === undefined) return;
  const sides = cells.slice(1).map((length) => ({ key: 'span', length, exact: true }));
  const spacing = automaticSpacing({ sides, features: [{ name: '', length: factor, least: 1, usual: 1 }] }) / factor;
  refuse(
    'grid.spacing',
    `makes the box ${uneven} cells, which ${levels} levels need to be a multiple of ${factor}. Use ${scale.text('length', spacing, 6)}.`,
  );
}

/** Boxes that leave the solids the same margin on every side, as far as the whole box has room. */
export function planLevels({ grid }: GridStudy, { cells, solidBounds, body }: Domain, scale: Scale) {
  if (grid.levels === 1 || !solidBounds) return undefined;
  requireDivisible(cells, grid.levels, scale);
  const [solid, larger] = body ? ['bead', 'a larger geometry.boxSize'] : ['body', 'a wider duct'];
  const longest = Math.max(...solidBounds);
  const radius = body?.radius ?? Math.cbrt(solidBounds.reduce((volume, side) => volume * side)) / 2;
  const given = grid.finestSize === undefined ? undefined : scale.toSolver('length', grid.finestSize);
  const margin = given === undefined ? Math.max(CLEARANCE, USUAL_MARGIN * radius) : (given - longest) / 2;
  if (margin < CLEARANCE - 1e-9)
    refuse(
      'grid.finestSize',
      `does not hold the ${solid} with room to spare. Use ${scale.text('length', longest + 2 * CLEARANCE + 1)} or more.`,
    );
  const asked = solidBounds.map((side) => side + 2 * margin);
  if (asked.every((side, axis) => side >= cells[axis]))
    refuse(
      given === undefined ? 'grid.levels' : 'grid.finestSize',
      `makes the finest level as large as the box. Use one level, or ${larger}.`,
    );
  const boxes = nestBoxes(
    cells,
    grid.levels,
    asked.map((side) => quickWidth(side)),
  );
  const depths = depthsIn(
    boxes[0],
    cells.map((count) => count / 2),
  );
  if (
    depths.some((depth, axis) => depth < solidBounds[axis] / 2 + CLEARANCE) ||
    boxes[0].cells[solidBounds.indexOf(longest)] < (given ?? 0) - 1e-9
  )
    refuse('grid.levels', `cannot nest round the ${solid} in a box of this size. Use fewer, or ${larger}.`);
  return boxes;
}

/** Of a duct whose walls lie on too coarse a level. */
function wallWarnings(domain: Domain, { cells, spacing }: LevelBox, fluid: Fluid): Problem[] {
  const across = Math.min(cells[1], cells[2]);
  const { layer = Infinity } = passageOf({ ...domain, hasDrag: false, length: (across * spacing) / 2 }, fluid) ?? {};
  if (across >= COARSEST_CELLS.usual && layer >= LAYER_CELLS * spacing) return [];
  const fault =
    across < COARSEST_CELLS.usual
      ? `${across} cells across the duct`
      : `${rounded(layer / spacing, 2)} cells across the layer in which the fluid thins at the walls`;
  const message = `leaves the coarsest level ${fault}, so the pressure drop and the drag may be several per cent off. Use fewer, or a smaller grid.spacing.`;
  return [{ path: 'grid.levels', message }];
}

/** Of a second bead that will leave the finest level. Beads that are apart keep at least half of their own mobility. */
function driftWarnings({ body, partner, speed }: Domain, finest: LevelBox, duration: number): Problem[] {
  if (!body || !partner || !isConstant(body.drive) || (body.drive.prescribed === 'speed' && partner.share !== 0))
    return [];
  const end = partner.centre.with(0, partner.centre[0] + ((partner.share - 1) * speed * duration) / 2);
  if (holdsBead(finest, end, body.radius)) return [];
  const message =
    'is too small for the way that the second bead will drift from the first, and the run will stop when it reaches the side. Use a larger one, or a shorter time.duration.';
  return [{ path: 'grid.finestSize', message }];
}

/** `duration` is zero for a steady solve. */
export function levelWarnings({ domain, boxes, stepping }: FlowSetup, duration: number): Problem[] {
  if (!boxes) return [];
  return domain.walledAxes.length > 0
    ? wallWarnings(domain, boxes[boxes.length - 1], stepping.fluid)
    : driftWarnings(domain, boxes[0], duration);
}

/** The inner levels, from the outside in. */
export const outlinesOf = (boxes: LevelBox[], unit: number): Scene['levels'] =>
  boxes
    .slice(0, -1)
    .reverse()
    .map((box) => ({
      low: box.corner.map((part) => unit * part) as Vector,
      high: farCorner(box).map((part) => unit * part) as Vector,
    }));
