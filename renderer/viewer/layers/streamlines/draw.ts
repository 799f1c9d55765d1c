import type { Polyline } from '../../../../engine/physics/geometry/drawing.ts';
import { velocityField } from '../../fields/catalogue.ts';
import { linesPart } from '../../painters/part.ts';
import type { Cut } from '../../space/cut.ts';
import type { Space } from '../../space/space.ts';
import { lengthOf } from '../../space/vectors.ts';
import { inkAt, inWords, plainColour, type Subject } from '../../worker/subject.ts';
import type { Drawing } from '../contract.ts';
import { type Flow, flowOf } from '../flow.ts';
import { evenLines, evenSpacing } from './even.ts';
import type { Streamlines } from './layer.ts';
import { seedsOf } from './seeds.ts';
import { lineThrough, RESTING } from './tracing.ts';

function linesOf(layer: Streamlines, space: Space, flow: Flow, cut?: Cut): Polyline[] {
  const { size } = space.scene;
  if (layer.seeds === 'even') return evenLines(flow, size, evenSpacing(space, cut, layer.density), cut);
  const seeds = seedsOf(layer, space, flow, cut);
  const leastSpeed = RESTING * Math.max(0, ...seeds.map((seed) => flow(seed)?.speed ?? 0));
  const tracer = { flow, leastSpeed, longestStep: lengthOf(size) / 150, longestLine: 4 * lengthOf(size) };
  return seeds.map((seed) => lineThrough(tracer, seed)).filter(({ length }) => length > 1);
}

/** A flow that leaves a cut by less than this share of its speed has true streamlines in it. */
const IN_PLANE = 0.02;

export async function drawStreamlines(layer: Streamlines, subject: Subject): Promise<Drawing> {
  const [{ space, order }, { colouring, width, opacity }] = [subject, layer];
  const velocity = await subject.field(velocityField(space.scene)?.name);
  const flow = flowOf(velocity, space, order.cut);
  const lines = linesOf(layer, space, flow, order.cut);
  const leaves = lines.some((line) => {
    const motion = flow(line[line.length >> 1]);
    return motion && lengthOf(motion.velocity) ** 2 < (1 - IN_PLANE ** 2) * motion.speed ** 2;
  });
  if (lines.length === 0) {
    const where =
      layer.seeds === 'even' ? (order.cut && !space.scene.planar ? ' within the slice' : '') : ' at the seeds';
    subject.note(`No streamlines: nothing flows${where}`);
  } else if (leaves) subject.note('Streamlines of the velocity within the slice');

  const part = linesPart(lines, {
    ink: plainColour(colouring),
    width,
    opacity,
    heads: 'along',
    onCut: Boolean(order.cut),
  });
  const shading = colouring.field === null ? undefined : await subject.shading(colouring);
  return {
    parts: [shading ? { ...part, ink: inkAt(shading, part.points) } : part],
    caption: `streamlines of ${inWords(velocity.description.label)}${shading ? `, coloured by ${inWords(shading.scale.label)}` : ''}`,
    scale: shading?.scale,
  };
}
