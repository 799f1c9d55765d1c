import { vectorOf } from '../../../../engine/physics/geometry/shape.ts';
import { inksOf, rgbOf } from '../../colours/inks.ts';
import { tensionOf } from '../../fields/catalogue.ts';
import { spreadOfValues } from '../../fields/spread.ts';
import type { BeadsPart } from '../../painters/part.ts';
import { mixed, tripleAt } from '../../space/vectors.ts';
import { inkAt, inWords, plainColour, type Subject } from '../../worker/subject.ts';
import type { ColourScale, Drawing } from '../contract.ts';
import { coloursByChain, coloursByTension } from './colours.ts';
import type { Chains } from './layer.ts';

async function tensionSpread(subject: Subject) {
  const all = await subject.tensions();
  const finite = all.filter(Number.isFinite);
  return spreadOfValues(finite, all.length - finite.length);
}

export async function drawChains(
  { colouring, beadScale, molecule, opacity }: Chains,
  subject: Subject,
): Promise<Drawing> {
  const [{ scene }, { projection, dark }] = [subject.space, subject.order];
  if (!scene.chains) return { parts: [] };
  const { beads, bonds: pairs, beadRadius } = scene.chains;
  const [first, count] = molecule === 'all' ? [0, scene.chains.count] : [Math.min(molecule, scene.chains.count - 1), 1];
  const shown = { count, beads, bonds: pairs };
  const points = (await subject.beads()).slice(3 * beads * first, 3 * beads * (first + count));
  const bonds = Uint32Array.from({ length: 2 * count * pairs.length }, (_, end) => {
    const bond = end >> 1;
    return beads * Math.floor(bond / pairs.length) + pairs[bond % pairs.length][end & 1];
  });

  const tension = tensionOf(scene);
  // A lone bead of a continuum is a body, like the one that it follows.
  const isBody = pairs.length === 0 && scene.fields.some(({ name }) => /^(polymerS|s)tress$/.test(name));
  const plain = plainColour(colouring) ?? (isBody ? rgbOf(inksOf(dark).body) : null);
  let inks: Pick<BeadsPart, 'ink' | 'bondInk'> = plain ? { ink: plain, bondInk: plain } : coloursByChain(shown, first);
  let scale: ColourScale | undefined;
  if (tension && colouring.field === tension.name) {
    scale = await subject.scaleFor(
      colouring,
      { field: tension, component: 0 },
      { key: tension.name, spreadIn: tensionSpread },
    );
    const tensions = (await subject.tensions()).subarray(pairs.length * first, pairs.length * (first + count));
    inks = coloursByTension(shown, tensions, scale.palette);
  } else if (colouring.field !== null) {
    const shading = await subject.shading(colouring);
    const inBox = (point: number[]) =>
      vectorOf(
        (axis) =>
          point[axis] - (scene.periodic[axis] ? scene.size[axis] * Math.floor(point[axis] / scene.size[axis]) : 0),
      );
    const middleOf = (bond: number) =>
      mixed(tripleAt(points, bonds[2 * bond]), tripleAt(points, bonds[2 * bond + 1]), 0.5);
    const inkOf = (items: number, pointOf: (item: number) => number[]) =>
      inkAt(shading, Array.from({ length: items }, (_, item) => inBox(pointOf(item))).flat());
    inks = {
      ink: inkOf(points.length / 3, (bead) => tripleAt(points, bead)),
      bondInk: inkOf(bonds.length / 2, middleOf),
    };
    scale = shading.scale;
  }

  const isProjected = projection !== 'space' && !scene.planar && !isBody;
  if (isProjected) subject.note('Chains are projected onto the plane');
  // A chain on its own can be bolder.
  const leastPixels = beadScale * (scene.unbounded ? 4 : count * beads < 500 && !scene.planar ? 3 : 1.5);
  const what = beads === 1 ? 'bead' : 'chain';
  return {
    parts: [
      {
        kind: 'beads',
        points,
        bonds,
        ...inks,
        radius: beadScale * beadRadius,
        leastPixels,
        showThrough: !isBody,
        opacity,
      },
    ],
    caption: `${count === 1 ? `a ${what}` : `${count} ${what}s`}${scale ? `, coloured by ${inWords(scale.label)}` : ''}`,
    scale,
  };
}
