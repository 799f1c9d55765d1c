import { rgbOf } from '../../colours/inks.ts';
import { isMesh, quantityKey, quantityLabel, quantityOf, scalarOf, type Stored } from '../../fields/field.ts';
import { levelsOf } from '../../fields/levels.ts';
import { linesPart } from '../../painters/part.ts';
import { pointAt } from '../../space/box.ts';
import { between, lengthOf, mixed } from '../../space/vectors.ts';
import type { Subject } from '../../worker/subject.ts';
import type { Drawing } from '../contract.ts';
import type { Probe } from './layer.ts';

const ON_MESH = 2000;

/** Twice in each of the finest cells of a grid. */
const stepsAlong = (stored: Stored, length: number): number =>
  isMesh(stored) ? ON_MESH : Math.ceil((2 * length) / Math.min(...levelsOf(stored).flatMap(({ spacing }) => spacing)));

export async function drawProbe({ colouring, ends, opacity }: Probe, subject: Subject): Promise<Drawing> {
  const { scene, isFluid } = subject.space;
  const field = await subject.field(colouring.field);
  const quantity = quantityOf(field.description, colouring.component);
  const [[from, to], scalar] = [ends.map((end) => pointAt(scene, end)), scalarOf(field, quantity.component)];
  const length = lengthOf(between(from, to));
  const steps = Math.max(1, stepsAlong(field.stored, length));
  const points = Array.from({ length: steps + 1 }, (_, n) => mixed(from, to, n / steps));
  const [x, inFluid] = [points.map((_, n) => (length * n) / steps), points.map(isFluid)];
  return {
    parts: [linesPart([[from, to]], { ink: rgbOf('#cd4246'), width: 1.5, opacity, onCut: true })],
    caption: 'the line of a probe',
    profile: {
      key: quantityKey(quantity),
      label: quantityLabel(quantity),
      unit: quantity.field.unit,
      x,
      y: points.map((point, n) => (inFluid[n] ? scalar(...point) : NaN)),
      gaps: { x: x.filter((_, n) => !inFluid[n]), reason: 'in a solid' },
    },
  };
}
