import { formatQuantity } from '../../../../engine/display/numbers.ts';
import { scaled } from '../../../../engine/physics/geometry/shape.ts';
import { inksOf, rgbOf } from '../../colours/inks.ts';
import { velocityField } from '../../fields/catalogue.ts';
import { spreadOfValues } from '../../fields/spread.ts';
import { linesPart } from '../../painters/part.ts';
import { pointsInFluid } from '../../space/cut.ts';
import { lengthOf, moved } from '../../space/vectors.ts';
import { inkAt, inWords, plainColour, type Subject } from '../../worker/subject.ts';
import type { Drawing } from '../contract.ts';
import { flowOf } from '../flow.ts';
import { type FlowArrow, flowArrows, gradientInWords, strongestGradient } from './imposed-flow.ts';
import type { Arrows } from './layer.ts';

/** Shorter arrows than this share of a whole one would be dots. */
const SHORTEST = 0.03;

const endsOf = ({ middle, vector }: FlowArrow) => [-0.5, 0.5].map((share) => moved(middle, share, vector));

function drawImposed({ colouring, opacity }: Arrows, subject: Subject): Drawing {
  const { frames, timeUnit } = subject.order.run.timeline;
  const gradient = frames[subject.index].velocityGradient;
  if (!gradient) return { parts: [] };
  const entries = gradientInWords(gradient, timeUnit);
  for (const text of entries.length > 0 ? entries : ['No flow']) subject.note(text);
  const lines = flowArrows(gradient, strongestGradient(frames), subject.space.scene.size).map(endsOf);
  const ink = plainColour(colouring) ?? rgbOf(inksOf(subject.order.dark).faint);
  return {
    parts: [linesPart(lines, { ink, width: 1, opacity, heads: 'end' })],
    caption: lines.length > 0 ? 'arrows of the imposed flow' : undefined,
  };
}

async function velocitiesIn(subject: Subject, density: number) {
  const [{ space }, { cut }] = [subject, subject.order];
  const field = await subject.field(velocityField(space.scene)?.name);
  const [flow, { points, pitch }] = [
    flowOf(field, space, cut),
    pointsInFluid(space, cut, 60 * (cut ? 30 : 20) ** density),
  ];
  const found = points.flatMap((middle) => {
    const vector = flow(middle)?.velocity;
    return vector ? { middle, vector } : [];
  });
  return { field, pitch, found };
}

/** On an even grid. An arrow nearly reaches the next at the fastest speed of those that share its scale. */
export async function drawArrows(layer: Arrows, subject: Subject): Promise<Drawing> {
  if (!velocityField(subject.space.scene)) return drawImposed(layer, subject);
  const [{ colouring, density, opacity }, { cut }] = [layer, subject.order];
  const { field, pitch, found } = await velocitiesIn(subject, density);
  const spreadIn = async (other: Subject) =>
    spreadOfValues(Float32Array.from((await velocitiesIn(other, density)).found, ({ vector }) => lengthOf(vector)));
  const survey = { key: `arrows/${density}/${JSON.stringify(cut)}`, spreadIn };
  const { own, covered } = await subject.spreads(survey, { from: layer.steady ? 'later' : 'frame' });
  const fastest = own.whole?.high ?? 0;
  const whole = Math.max(fastest, covered.whole?.high ?? 0);
  const shown = found.filter(({ vector }) => lengthOf(vector) > SHORTEST * whole);
  const speed = formatQuantity(fastest, field.description.unit, 3);
  subject.note(shown.length > 0 ? `Longest arrow: ${speed}` : `Arrows too short to draw: ${speed} at most`);

  const lines = shown.map(({ middle, vector }) => endsOf({ middle, vector: scaled(vector, (0.85 * pitch) / whole) }));
  const shading = colouring.field === null ? undefined : await subject.shading(colouring);
  const ink = shading
    ? inkAt(
        shading,
        shown.flatMap(({ middle }) => [...middle, ...middle]),
      )
    : plainColour(colouring);
  return {
    parts: [linesPart(lines, { ink, width: 1, opacity, heads: 'end', onCut: Boolean(cut) })],
    caption: `arrows of ${inWords(field.description.label)}${shading ? `, coloured by ${inWords(shading.scale.label)}` : ''}`,
    scale: shading?.scale,
  };
}
