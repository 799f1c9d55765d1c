/**
 * The stress within a plane, as ellipses. Each lies along the greater principal stress, and its semi-axes are r (1 ± s),
 * with s in proportion to the difference of the two. So a pressure alone gives a circle.
 */
import { formatQuantity } from '../../../../engine/display/numbers.ts';
import { stressField } from '../../fields/catalogue.ts';
import { contracted } from '../../fields/field.ts';
import { spreadOfValues } from '../../fields/spread.ts';
import { linesPart } from '../../painters/part.ts';
import { type Cut, cutOf, placeOn, pointOn, pointsInFluid } from '../../space/cut.ts';
import { inkAt, inWords, plainColour, type Subject } from '../../worker/subject.ts';
import type { Drawing } from '../contract.ts';
import type { Ellipses } from './layer.ts';

const [POINTS, FLATTEST] = [21, 0.85];

/** The angle is from the cut's u towards its v. */
export function principalIn({ across, up }: Cut, stress: ArrayLike<number>): { difference: number; angle: number } {
  const normal = contracted(stress, across, across) - contracted(stress, up, up);
  const shear = 2 * contracted(stress, across, up);
  return { difference: Math.hypot(normal, shear), angle: Math.atan2(shear, normal) / 2 };
}

async function stressesIn(subject: Subject, density: number) {
  const [{ scene }, stress] = [subject.space, new Float64Array(6)];
  const cut = subject.order.cut ?? cutOf({ axis: 2, coordinate: scene.size[2] / 2 }, scene.size);
  const field = await subject.field(stressField(scene)?.name);
  const { points, pitch } = pointsInFluid(subject.space, cut, 60 * 30 ** density);
  const found = points.flatMap((point) =>
    field.sample(...point, stress) > 0 ? { point, ...principalIn(cut, stress) } : [],
  );
  return { field, cut, pitch, found };
}

export async function drawEllipses(
  { colouring, density, steady, opacity }: Ellipses,
  subject: Subject,
): Promise<Drawing> {
  const { field, cut, pitch, found } = await stressesIn(subject, density);
  const spreadIn = async (other: Subject) =>
    spreadOfValues(Float32Array.from((await stressesIn(other, density)).found, ({ difference }) => difference));
  const survey = { key: `ellipses/${density}/${JSON.stringify(cut)}`, spreadIn };
  const { own, covered } = await subject.spreads(survey, { from: steady ? 'later' : 'frame' });
  const largest = own.whole?.high ?? 0;
  const whole = Math.max(largest, covered.whole?.high ?? 0);
  subject.note(`Flattest ellipse: principal stresses ${formatQuantity(largest, field.description.unit, 3)} apart`);

  const lines = found.map(({ point, difference, angle }) => {
    const [[u, v], flatness] = [placeOn(cut, point), whole > 0 ? (FLATTEST * difference) / whole : 0];
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    return Array.from({ length: POINTS }, (_, n) => {
      const turn = (2 * Math.PI * n) / (POINTS - 1);
      const [along, out] = [(1 + flatness) * Math.cos(turn), (1 - flatness) * Math.sin(turn)];
      return pointOn(cut, u + (pitch / 4) * (cos * along - sin * out), v + (pitch / 4) * (sin * along + cos * out));
    });
  });
  const shading = colouring.field === null ? undefined : await subject.shading(colouring);
  const centres = found.flatMap(({ point }) => Array.from({ length: POINTS }, () => point).flat());
  const ink = shading ? inkAt(shading, centres) : plainColour(colouring);
  return {
    parts: [linesPart(lines, { ink, width: 1, opacity, onCut: true })],
    caption: `ellipses of ${inWords(field.description.label)}, which lie along the greatest tension in their plane`,
    scale: shading?.scale,
  };
}
