import type { Polyline } from '../../../../engine/physics/geometry/drawing.ts';
import type { Shape } from '../../../../engine/physics/geometry/shape.ts';
import type { Vector } from '../../../../engine/study/run-record.ts';
import { inksOf, rgbOf } from '../../colours/inks.ts';
import { coloursOf } from '../../colours/maps.ts';
import { stressField, wallStressOf } from '../../fields/catalogue.ts';
import { spreadOfValues } from '../../fields/spread.ts';
import { type Ink, linesPart, packed, type Part, type SurfacePart } from '../../painters/part.ts';
import { longestSide } from '../../space/box.ts';
import { coarseCorners } from '../../space/coarsen.ts';
import { type Cut, placeOn, planeOf, pointOn } from '../../space/cut.ts';
import type { Space } from '../../space/space.ts';
import { clipToBox, type Triangles } from '../../space/triangles.ts';
import { tripleAt } from '../../space/vectors.ts';
import { inWords, plainColour, type Subject } from '../../worker/subject.ts';
import type { ColourScale, Drawing } from '../contract.ts';
import type { Solids } from './layer.ts';
import { dividedLine, type Fineness, surfaceOf } from './surfaces.ts';
import { onWall, shearStressOn, valueBeside, type WallValue } from './wall-values.ts';

/** Of a side that is coloured, in shares of the box: in the 2D view, and in the 3D one. */
const COLOURED_SIDES = { flat: 1 / 1000, space: 1 / 64 };

/** The fewest of a body while the picture moves. */
const DRAFT_TRIANGLES = 600;

function finenessOf({ space, order }: Subject, isColoured: boolean, pixel = order.pixel): Fineness {
  const [side, isFlat] = [longestSide(space.scene), order.projection !== 'space'];
  return {
    tolerance: Math.max(pixel / 2, (isFlat ? 1e-6 : 2e-5) * side),
    longest: isColoured ? side * COLOURED_SIDES[isFlat ? 'flat' : 'space'] : Infinity,
  };
}

/** Closed lines, but for those of a face of the box. */
function sectionsOf(shape: Shape, cut: Cut, fineness: Fineness) {
  const plane = planeOf(cut);
  return (plane ? shape.section(plane) : []).map(({ outlines, through }) => ({
    through,
    outlines: outlines.map((outline) => {
      const line = (shape.flat ? outline : [...outline, outline[0]]).map((place) => pointOn(cut, ...place));
      return dividedLine(shape, line, fineness, cut);
    }),
  }));
}

function trianglesOf({ scene }: Space, shape: Shape, fineness: Fineness) {
  const surface = surfaceOf(shape, fineness);
  clipToBox(surface.triangles, scene.size, 1e-6 * longestSide(scene));
  return surface;
}

/** The colours that the solids take, if they take any. */
async function paintOf(
  { colouring }: Solids,
  subject: Subject,
): Promise<{ value: WallValue; scale: ColourScale } | undefined> {
  const [{ scene }, { cut, projection }] = [subject.space, subject.order];
  const [wallStress, stress] = [wallStressOf(scene), stressField(scene)?.name];
  if (colouring.field === null) return undefined;
  if (scene.markers)
    subject.note('Markers blur the stress within two cells of a solid, so its colours are a sketch', 'warning');
  else if (!scene.meshed) subject.note('Values on solids are extrapolated from the nearest cells');
  if (colouring.field !== wallStress?.name) {
    const { scalar, scale } = await subject.shading(colouring);
    return { value: onWall(scalar), scale };
  }
  async function spreadIn(other: Subject) {
    const [{ space }, fineness, value] = [
      other,
      finenessOf(other, true, Infinity),
      shearStressOn(await other.field(stress)),
    ];
    const values = space.shapes.flatMap((shape) => {
      const triples = cut
        ? sectionsOf(shape, cut, fineness).flatMap(({ outlines }) => outlines.flat(2))
        : trianglesOf(space, shape, fineness).triangles.points;
      return Array.from({ length: triples.length / 3 }, (_, n) =>
        valueBeside(space, shape, tripleAt(triples, n), value),
      );
    });
    return spreadOfValues(Float32Array.from(values.filter(Number.isFinite)));
  }
  const survey = { key: `wallStress/${projection}/${JSON.stringify(cut)}`, spreadIn };
  const scale = await subject.scaleFor(colouring, { field: wallStress, component: 0 }, survey);
  return { value: shearStressOn(await subject.field(stress)), scale };
}

type Paint = Awaited<ReturnType<typeof paintOf>>;

function flatParts({ colouring, opacity }: Solids, subject: Subject, cut: Cut, paint: Paint): Part[] {
  const [{ space, order }, fineness] = [subject, finenessOf(subject, paint !== undefined)];
  const sections = space.shapes.flatMap((shape) =>
    sectionsOf(shape, cut, fineness).map((section) => ({ shape, ...section })),
  );
  const inPlane = (outlines: Polyline[]) => outlines.map((outline) => outline.map((point) => placeOn(cut, point)));
  const section: Part = {
    kind: 'section',
    // Light adds up the fluid before and behind a solid that does not span the box.
    regions: sections
      .filter(({ shape }) => !shape.flat)
      .map(({ outlines, through }) => ({
        outlines: inPlane(outlines),
        hollow: order.projection === 'light' && (!through || space.scene.axisymmetric === true),
      })),
    walls: sections.flatMap(({ shape, outlines }) =>
      shape.flat ? inPlane(outlines).map((line) => [line[0], line[line.length - 1]]) : [],
    ),
    fill: plainColour(colouring) ?? rgbOf(inksOf(order.dark).wall),
    opacity,
  };
  if (!paint) return [section];
  const [lines, values]: [Polyline[], number[]] = [[], []];
  for (const { shape, outlines } of sections) {
    for (const outline of outlines) {
      const found = outline.map((point) => valueBeside(space, shape, point, paint.value));
      for (let n = 1; n < outline.length; n++) {
        if (Number.isNaN(found[n - 1] + found[n])) continue;
        lines.push([outline[n - 1], outline[n]]);
        values.push(found[n - 1], found[n]);
      }
    }
  }
  return [
    section,
    linesPart(lines, { ink: coloursOf(paint.scale.palette, values.length, (n) => values[n]), width: 5, opacity: 1 }),
  ];
}

function draftOf(triangles: Triangles, ink: Ink): SurfacePart['draft'] {
  const count = triangles.corners.length / 3;
  if (count < 3 * DRAFT_TRIANGLES) return undefined;
  return { ...packed({ ...triangles, corners: coarseCorners(triangles, Math.max(DRAFT_TRIANGLES, count / 8)) }), ink };
}

/** Walls are solid behind the flow and glass in front of it. Blocks are glass, being often as large as the flow that they would hide. */
function spaceParts({ colouring, opacity }: Solids, subject: Subject, paint: Paint): Part[] {
  const [{ space }, inks, fineness] = [subject, inksOf(subject.order.dark), finenessOf(subject, paint !== undefined)];
  const outline = rgbOf(inks.outline);
  return space.shapes.flatMap((shape): Part[] => {
    const { triangles, edges } = trianglesOf(space, shape, fineness);
    const valueAt = (n: number) =>
      paint ? valueBeside(space, shape, tripleAt(triangles.points, n), paint.value) : NaN;
    const plain: Vector = plainColour(colouring) ?? rgbOf(shape.part === 'wall' ? inks.wall : inks.body);
    const ink: Ink = paint ? coloursOf(paint.scale.palette, triangles.points.length / 3, valueAt) : plain;
    const surface = { kind: 'surface', ...packed(triangles), ink, finish: 'matt', sides: 'front', opacity } as const;
    const rims = linesPart(edges, { ink: outline, width: 1, opacity });
    if (shape.part === 'body') {
      const draft = draftOf(triangles, ink);
      return [{ ...surface, draft, sides: opacity < 1 ? 'front' : 'both', finish: paint ? 'matt' : 'glossy' }];
    }
    if (shape.part === 'block') return [rims, { ...surface, opacity: paint ? opacity : 0.2 * opacity }];
    return [
      rims,
      space.revolved && !paint ? { ...surface, finish: 'glossy' } : surface,
      { ...surface, ink: outline, sides: 'back', opacity: 0.06 * opacity },
    ];
  });
}

export async function drawSolids(layer: Solids, subject: Subject): Promise<Drawing> {
  const [paint, { cut }] = [await paintOf(layer, subject), subject.order];
  return {
    parts: cut ? flatParts(layer, subject, cut, paint) : spaceParts(layer, subject, paint),
    caption: paint && `solids, coloured by ${inWords(paint.scale.label)}`,
    scale: paint?.scale,
  };
}
