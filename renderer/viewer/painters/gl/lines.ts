import vtkConeSource from '@kitware/vtk.js/Filters/Sources/ConeSource.js';
import { scaled } from '../../../../engine/physics/geometry/shape.ts';
import { lengthPerPixel } from '../../camera/camera.ts';
import { contrastFor } from '../../picture.ts';
import { between, clamp, lengthOf, tripleAt, unit } from '../../space/vectors.ts';
import { forEachLine, type LinesPart } from '../part.ts';
import { glyphActor, glyphPoints } from './glyphs.ts';
import { actorOf, onChange, pointsOf, type Prop, setInk, type Setting } from './prop.ts';

/** In pixels: the length of a head, and the way between two. */
const [HEAD, PITCH] = [8, 260];
const MOST_HEADS = 24;
/** Towards the eye, in graphics coordinates, so that lines do not flicker through the slice or the solid that they lie on. */
const LIFT = 0.002;

/** At the end of an arrow, or evenly along a line and about `pitch` apart. */
function headsOf(part: LinesPart, side: number, pitch: number) {
  const heads: { point: number; direction: number[]; longest: number }[] = [];
  forEachLine(part, (first, end) => {
    const stepTo = (point: number) => between(tripleAt(part.points, point - 1), tripleAt(part.points, point));
    const steps = Array.from({ length: end - first - 1 }, (_, n) => lengthOf(stepTo(first + n + 1)) / side);
    const length = steps.reduce((sum, step) => sum + step, 0);
    const count = clamp(Math.round(length / pitch), 1, MOST_HEADS);
    for (const share of part.heads === 'end' ? [0.99] : Array.from({ length: count }, (_, n) => (n + 0.5) / count)) {
      let passed = 0;
      const point = first + 1 + steps.findIndex((step) => (passed += step) > share * length);
      if (point > first) heads.push({ point, direction: unit(stepTo(point)), longest: 0.6 * length });
    }
  });
  return heads;
}

export function linesProp(part: LinesPart, { side }: Setting): Prop {
  const { points, ends, ink, width, opacity } = part;
  if (ends.length === 0) return { actors: [] };
  const [data, cells] = [pointsOf(points, side, ink), new Uint32Array(points.length / 3 + ends.length)];
  let next = 0;
  forEachLine(part, (first, end) => {
    cells[next++] = end - first;
    for (let point = first; point < end; point++) cells[next++] = point;
  });
  data.getLines().setData(cells);
  const strokes = actorOf(data, ink ?? [0, 0, 0], { lighting: false, opacity });

  const cone = vtkConeSource.newInstance({ height: 1, radius: 0.3, resolution: 6 }).getOutputData();
  const cones = part.heads ? glyphActor(cone, ink ?? [0, 0, 0], { lighting: false, opacity }) : undefined;
  let hasHeads = false;
  const setHeads = onChange((pixel: number) => {
    const [heads, length] = [headsOf(part, side, PITCH * pixel), HEAD * Math.sqrt(width) * pixel];
    hasHeads = heads.length > 0;

    const copies = {
      points: Float32Array.from(heads.flatMap(({ point }) => tripleAt(points, point))),
      direction: Float32Array.from(heads.flatMap(({ direction }) => direction)),
      size: Float32Array.from(heads.flatMap(({ longest }) => Array<number>(3).fill(Math.min(length, longest)))),
      ink:
        ink instanceof Uint8Array
          ? Uint8Array.from(heads.flatMap(({ point }) => [...ink.subarray(4 * point, 4 * point + 4)]))
          : ink,
    };
    cones?.getMapper()?.setInputData(glyphPoints(copies, side), 0);
  });
  const actors = cones ? [strokes, cones] : [strokes];
  return {
    actors: actors.map((actor) => ({ pass: 'lines', actor })),
    update(picture, { resolution, isDraft }) {
      // A line cannot be thinner than a pixel, so it is fainter instead.
      const pixels = width * resolution;
      strokes.getProperty().setLineWidth(Math.max(1, isDraft ? 1 : pixels));
      strokes.getProperty().setOpacity(opacity * Math.min(1, Math.max(0.5, pixels)));
      for (const actor of actors) {
        actor.setPosition(...scaled(picture.lens.back, LIFT));
        if (!ink) setInk(actor, contrastFor(part, picture));
      }
      const wantsHeads = part.heads === 'end' || !isDraft;
      if (cones && wantsHeads) setHeads(lengthPerPixel(picture.lens));
      cones?.setVisibility(wantsHeads && hasHeads);
    },
  };
}
